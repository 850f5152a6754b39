/// The plans for a flow shop: permutations first; then jobs may pass each other, which pays the more the fewer they are.
module internal Gps.Core.FlowShopPlan

/// CP-SAT stands in for the tree where times are too fine for that, and seldom closes more operations than this.
let private mostExactOperations: int = 250

/// After about n³m insertion steps, the best permutation seldom improves.
let private permutingSeconds (worker: Worker) (share: float) : float =
    min
        (1.5e-6
         * float worker.Instance.JobCount ** 3.0
         * float worker.Instance.MachineCount)
        (share * worker.Left)

let private searchExactly (worker: Worker) (mostOperations: int) : Stage =
    let share = 0.5

    if worker.Role = Role.Bounding && BoundStages.suitsCpSat worker mostOperations then
        BoundStages.searchExactly worker (share * worker.Left)
    else
        Seq.empty

/// The tree first raises the bound. If that leaves little of the gap, it goes at it from both sides in growing turns.
let private searchEnds (worker: Worker) (matrix: FlowMatrix) : Stage =
    let permutingShare, climbingShare, closableGap, closingShare, firstTurn =
        0.05, 0.1, 0.02, 0.8, 0.02

    let climb seconds =
        Stage.climbing worker seconds (BoundStages.searchEnds worker)

    let dive seconds =
        BoundStages.searchEnds worker worker.Best.Value seconds

    seq {
        yield! PermutationPlan.improve worker matrix (permutingSeconds worker permutingShare)
        yield! climb (climbingShare * worker.Left)

        if float worker.Best.Value < (1.0 + closableGap) * float worker.Best.Bound then
            let stop = worker.Used + closingShare * worker.Expected

            yield!
                Stage.rotating worker firstTurn [ dive; dive; climb ]
                |> Seq.takeWhile (fun () -> worker.Used < stop)
    }

let makespan (worker: Worker) : Stage =
    // Passing gains little makespan, so permutations get most of the time, and annealing stays near the best of them.
    let permutingShare, cool, warm = 0.75, 0.1, 0.2

    seq {
        let instance = worker.Instance
        let matrix = FlowMatrix(instance, worker.Objective)

        let hasTree =
            EndTree.Suits(instance, worker.Best.Value) && worker.Uses Technique.EndTree

        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker
        elif worker.Role = Role.Bounding && hasTree then
            yield! searchEnds worker matrix

        yield! PermutationPlan.improve worker matrix (permutingSeconds worker permutingShare)

        if not hasTree then
            yield! searchExactly worker mostExactOperations

        let annealer = MachineOrderAnnealer(instance, worker.Objective, worker.Rng)
        let reinsertion = lazy (RuinAndRecreate(instance, worker.Rng))

        let anneal heat seconds =
            ScheduleStages.anneal worker annealer heat seconds worker.Best.Schedule

        let reinsert seconds =
            ScheduleStages.reinsert worker reinsertion.Value seconds

        yield! Stage.rotating worker (Cooling.coolingSeconds instance) [ anneal cool; anneal warm; reinsert ]
    }

let totalCompletion (worker: Worker) : Stage =
    // The bounds of a flow shop stay weak however long they run, so they get little time.
    let splittingRounds, splittingShare, pricingShare = 200, 0.05, 0.15
    // Annealing is gentle, to keep the permutation's shape.
    let permutingShare, gentle = 0.55, 0.4

    seq {
        let instance = worker.Instance
        let matrix = FlowMatrix(instance, worker.Objective)

        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker
        elif worker.Role = Role.Bounding then
            yield! BoundStages.splitWeights worker splittingRounds (splittingShare * worker.Left)
            yield! BoundStages.priceFreed worker (pricingShare * worker.Left)

        yield! PermutationPlan.improve worker matrix (permutingSeconds worker permutingShare)
        yield! searchExactly worker CompletionPlan.mostExactOperations
        let annealer = MachineOrderAnnealer(instance, worker.Objective, worker.Rng)

        let anneal seconds =
            ScheduleStages.anneal
                worker
                annealer
                (gentle * Cooling.heatFor seconds instance)
                seconds
                worker.Best.Schedule

        yield! Stage.rotating worker (Cooling.coolingSeconds instance) [ anneal ]
    }
