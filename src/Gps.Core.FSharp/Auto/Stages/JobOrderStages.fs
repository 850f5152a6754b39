module internal Gps.Core.JobOrderStages

/// Beams that grow the order from both ends. The best weight of idleness falls as jobs outnumber machines, and varies
/// so much between instances that several narrower beams beat one wide one.
let private beamsFromBothEnds (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    let count, usualBlend = 5, 4.5 * sqrt (float matrix.Machines / float matrix.Jobs)
    let spread = Curve.between 0.6 1.6
    let ends = BothEnds matrix

    let next () =
        ends.Ceiling <- matrix.Value(JobOrderSearches.bestOrder worker)
        ends.Blend <- usualBlend * spread (worker.Rng.Unit())
        ends :> IBranching

    JobOrderSearches.beams worker matrix next count seconds

/// Beams that append. Under blocking flow, they first learn which jobs are awkward.
let private beamsFromTheFront (worker: Worker) (matrix: FlowMatrix) (slope: float) (seconds: float) : Stage =
    let learningShare = if matrix.IsBlocking then 0.2 else 0.0

    seq {
        let branching, began = Appending(matrix, slope), worker.Used
        yield! JobOrderSearches.learn worker matrix branching (learningShare * seconds)
        yield! JobOrderSearches.beams worker matrix (fun () -> branching) 1 (seconds - (worker.Used - began))
    }

let private makespan (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    // A first good order lets the beams prune. They gain on iterated greedy as the jobs grow in number.
    let openingShare, beamShare = 0.03, min 0.7 (float matrix.Jobs / 250.0)

    // Whether early machines should count for more differs between instances, so each worker draws its own slope.
    let slope = 0.3 * worker.Rng.Unit()

    seq {
        let greedy, began = IteratedGreedy(matrix, worker.Rng), worker.Used
        yield! JobOrderSearches.iterateGreedily worker greedy matrix (openingShare * seconds)

        if matrix.IsPartial then
            ()
        elif matrix.IsBlocking || matrix.HasChangeovers then
            yield! beamsFromTheFront worker matrix slope (beamShare * seconds)
        else
            yield! beamsFromBothEnds worker matrix (beamShare * seconds)

        yield! JobOrderSearches.iterateGreedily worker greedy matrix (seconds - (worker.Used - began))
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
            yield! JobOrderSearches.anneal worker matrix polishing (seconds - (worker.Used - began))
        else
            let count = max 1 (int (min 1000.0 (seconds / cooling)))

            for left in count .. -1 .. 1 do
                let heat = usualHeat * (if left % 2 = 0 then 1.0 + 2.0 * worker.Rng.Unit() else 1.0)
                yield! JobOrderSearches.anneal worker matrix heat ((seconds - (worker.Used - began)) / float left)
    }

let private isMakespan (matrix: FlowMatrix) : bool =
    not matrix.Cost.IsSum && matrix.Cost.From.IsZero

let improve (kit: Toolkit) (seconds: float) : Stage =
    if isMakespan kit.Matrix.Value then
        makespan kit.Worker kit.Matrix.Value seconds
    else
        otherCosts kit.Worker kit.Matrix.Value seconds

let start (kit: Toolkit) (seconds: float) : Stage =
    // After about n³m insertion steps, the best order seldom improves.
    let enough =
        1.5e-6 * float kit.Instance.JobCount ** 3.0 * float kit.Instance.MachineCount

    kit.HasStart <- true
    improve kit (min enough seconds)

let canProve (kit: Toolkit) : bool =
    kit.Matrix
    |> Option.exists (fun matrix -> matrix.IsExact && isMakespan matrix && not matrix.IsPartial)

let isTour (kit: Toolkit) : bool =
    canProve kit
    && kit.Instance.Flow.IsNoWait
    && not kit.Instance.HasReleases
    && kit.Matrix.Value.Latest < TourTree.Longest

let searchTours (kit: Toolkit) (seconds: float) : Stage =
    JobOrderSearches.searchTours kit.Worker kit.Matrix.Value seconds

/// Whether a job's time on a machine depends on the job before it.
let private neighboursMatter (kit: Toolkit) : bool =
    not kit.Instance.Flow.IsSameOrder
    || List.contains LineRule.Changeovers kit.Instance.Rules

let suitsMeanTour (kit: Toolkit) : bool =
    // On a machine that many jobs skip, the tour slips them in wherever neighbours would cost time.
    let leastShare = 0.7

    kit.CanSearch
    && neighboursMatter kit
    && MeanTour.Suits kit.Worker.Shop
    && kit.Worker.Shop.OnMachines
       |> Array.exists (fun visits -> float visits.Length >= leastShare * float kit.Instance.JobCount)

let boundByMeanTour (kit: Toolkit) (seconds: float) : Stage =
    let worker = kit.Worker
    let tour = MeanTour(worker.Shop, worker.Best.Value)

    Stage.until worker seconds (fun () -> tour.IsDone) (fun _ ->
        tour.Search worker.Slice
        worker.Best.Prove(LowerBound.plain BoundMethod.Search tour.Bound)
        kit.Tour <- if tour.Bound >= worker.Best.Bound then tour.Best else None)

let hasFewJobs (kit: Toolkit) : bool =
    // With more, prefixes seldom end or raise the bound. Where both ends can be bounded well, that does far better.
    let mostJobs = 24

    kit.Instance.JobCount <= mostJobs
    && (neighboursMatter kit || not (canProve kit))
    && Prefixes.Suits kit.Worker.Shop

let searchPrefixes (kit: Toolkit) (seconds: float) : Stage =
    // So many jobs seldom take more than a second.
    let worker, surelyClosed, climbingShare = kit.Worker, 16, 0.8

    let below =
        JobOrderSearches.searchBelow worker (fun () -> Prefixes(worker.Shop, kit.Cost, kit.Tour))

    if kit.Instance.JobCount <= surelyClosed then
        below worker.Best.Value worker.Left
    elif kit.Tour.IsSome then
        Stage.climbing worker (climbingShare * worker.Left) below
    else
        below worker.Best.Value seconds

let prove (kit: Toolkit) (seconds: float) : Stage =
    let worker, matrix, unlikelyShare = kit.Worker, kit.Matrix.Value, 0.4
    let nodes = EndNodes matrix
    let below = JobOrderSearches.searchBelow worker (fun () -> nodes)

    // The tree closes many jobs on a dozen machines, or some twenty on any number; its bound hardly sees blocking
    // or changeovers.
    let isLikely =
        not (neighboursMatter kit) && (matrix.Machines <= 12 || matrix.Jobs <= 20)

    seq {
        yield! Stage.climbing worker (if isLikely then seconds else unlikelyShare * seconds) below

        if isLikely then
            yield! below worker.Best.Value worker.Expected
    }
