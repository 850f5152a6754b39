/// The plans for one order of all jobs on all machines.
module internal Gps.Core.PermutationPlan

/// With fewer jobs, the searches for any line do as well.
let private leastJobs: int = 9

let suits (worker: Worker) : bool =
    let settingUpShare = 0.25

    worker.Instance.JobCount >= leastJobs
    && FlowMatrix.Suits(worker.Instance, settingUpShare * worker.Remaining)
    && worker.CanAfford Effort.StartingPermutations

/// Beams that grow the order from both ends. The best weight of idleness falls as jobs outnumber machines, and varies
/// so much between instances that several narrower beams beat one wide one.
let private beamsFromBothEnds (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    let count, usualBlend = 5, 4.5 * sqrt (float matrix.Machines / float matrix.Jobs)
    let spread = Curve.between 0.6 1.6
    let ends = BothEnds matrix

    let next () =
        ends.Ceiling <- matrix.Value(PermutationStages.bestOrder worker)
        ends.Blend <- usualBlend * spread (worker.Rng.Unit())
        ends :> IBranching

    PermutationStages.beams worker matrix next count seconds

/// Beams that append. Under blocking flow, they first learn which jobs are awkward.
let private beamsFromTheFront (worker: Worker) (matrix: FlowMatrix) (slope: float) (seconds: float) : Stage =
    let learningShare = if matrix.IsBlocking then 0.2 else 0.0

    seq {
        let branching, began = Appending(matrix, slope), worker.Used
        yield! PermutationStages.learn worker matrix branching (learningShare * seconds)
        yield! PermutationStages.beams worker matrix (fun () -> branching) 1 (seconds - (worker.Used - began))
    }

let private makespan (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    // A first good order lets the beams prune. They gain on iterated greedy as the jobs grow in number.
    let openingShare, beamShare = 0.03, min 0.7 (float matrix.Jobs / 250.0)

    // Whether early machines should count for more differs between instances, so each worker draws its own slope.
    let slope = 0.3 * worker.Rng.Unit()

    seq {
        let greedy, began = IteratedGreedy(matrix, worker.Rng), worker.Used
        yield! PermutationStages.iterateGreedily worker greedy matrix (openingShare * seconds)

        if matrix.IsPartial then
            ()
        elif matrix.IsBlocking || matrix.HasChangeovers then
            yield! beamsFromTheFront worker matrix slope (beamShare * seconds)
        else
            yield! beamsFromBothEnds worker matrix (beamShare * seconds)

        yield! PermutationStages.iterateGreedily worker greedy matrix (seconds - (worker.Used - began))
    }

let private otherCosts (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    // Beams beat annealing where they apply, and their order is then only polished.
    let beamShare, usualHeat, polishing = 0.85, 0.9, 0.1

    // Idleness on the first machine delays twice as much work as on the last.
    let sumSlope = 1.0

    let beamsApply =
        matrix.Cost.IsSum
        && matrix.Cost.From.IsZero
        && not worker.Instance.HasWeights
        && not matrix.IsPartial

    // About how long one cooling gains. With more time, several are better, and hotter ones among them.
    let cooling = 1e-6 * float matrix.Jobs ** 3.0 * sqrt (float matrix.Machines)

    seq {
        let began = worker.Used

        if beamsApply && worker.Role = Role.Leading then
            yield! beamsFromTheFront worker matrix sumSlope (beamShare * seconds)
            yield! PermutationStages.anneal worker matrix polishing (seconds - (worker.Used - began))
        else
            let count = max 1 (int (min 1000.0 (seconds / cooling)))

            for left in count .. -1 .. 1 do
                let heat = usualHeat * (if left % 2 = 0 then 1.0 + 2.0 * worker.Rng.Unit() else 1.0)
                yield! PermutationStages.anneal worker matrix heat ((seconds - (worker.Used - began)) / float left)
    }

let private isMakespan (matrix: FlowMatrix) : bool =
    not matrix.Cost.IsSum && matrix.Cost.From.IsZero

/// Looks for a better order for so many seconds.
let improve (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    if isMakespan matrix then
        makespan worker matrix seconds
    else
        otherCosts worker matrix seconds

let canProve (matrix: FlowMatrix) : bool =
    matrix.IsExact && isMakespan matrix && not matrix.IsPartial

/// Bounds the makespan, and proves it where that is likely within the time.
let prove (worker: Worker) (matrix: FlowMatrix) : Stage =
    // The tree closes many jobs on a dozen machines, or some twenty on any number; its bound hardly sees blocking
    // or changeovers.
    let isLikely =
        if matrix.IsBlocking || matrix.HasChangeovers then
            matrix.Jobs <= 14
        else
            matrix.Machines <= 12 || matrix.Jobs <= 20

    let climbingShare, tourShare = (if isLikely then 0.1 else 0.04), 0.8

    seq {
        if
            worker.Instance.Flow.IsNoWait
            && not worker.Instance.HasReleases
            && TourTree.Suits matrix
        then
            yield! PermutationStages.searchTours worker matrix (tourShare * worker.Expected)
        else
            yield! PermutationStages.climb worker matrix (climbingShare * worker.Left)

            if isLikely then
                yield! PermutationStages.searchOrders worker matrix worker.Expected
    }
