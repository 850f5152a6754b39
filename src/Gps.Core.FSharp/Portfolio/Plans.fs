module internal Gps.Core.Plans

let private boundsLane: int = 1

/// Above this, the memory of a local search is better not spent.
let private mostSearchedOperations: int = 4_000_000

/// CP-SAT seldom closes a part with more operations than this.
let private mostExactOperations (objective: Objective) (isFlowShop: bool) : int =
    match objective with
    | Objective.TotalCompletion -> 70
    | Objective.Makespan -> if isFlowShop then 250 else 1000

let private canSearch (desk: Desk) : bool =
    desk.Instance.OperationCount + 64 * desk.Instance.MachineCount
    <= mostSearchedOperations
    && desk.CanAfford 40

/// How hot annealing may start and still cool well: the less time for each operation, the cooler.
let private heatFor (desk: Desk) (seconds: float) : float =
    2.5 * min 1.0 (sqrt (1000.0 * seconds / float desk.Instance.OperationCount))

/// About how long one good cooling takes.
let private coolingSeconds (desk: Desk) : float =
    2e-5 * float desk.Instance.OperationCount * float desk.Instance.JobCount

/// Repeats `cycle count seconds` with growing lengths. The cycle that no other could follow takes all that is left.
let private cycles (desk: Desk) (first: float) (cycle: int -> float -> Stage) : Stage =
    seq {
        let mutable planned = first
        let mutable count = 0

        while desk.CanAfford 20 do
            yield!
                cycle
                    count
                    (max
                        1e-4
                        (if desk.Left < 2.5 * planned then
                             0.98 * desk.Left
                         else
                             planned))

            yield ()
            planned <- 1.5 * planned
            count <- count + 1
    }

/// Weight splitting, then as much of pricing, branching and CP-SAT as the size allows.
let private boundCompletion (desk: Desk) : Stage =
    let pricing () =
        Pricing.plan desk.Standing.Schedule (0.8 * min desk.Expected 120.0)

    let isSmall = BoundStages.suitsCpSat desk (mostExactOperations desk.Objective false)

    // Branching leaves time for CP-SAT where that has a chance: most of it if the grid is too coarse to close the gap.
    let branch (plan: Pricing.Plan) (ascent: PriceAscent) =
        let usual = 2e-3 * float desk.Instance.JobCount ** 4.0

        if not plan.HasCuts then
            Seq.empty
        elif not isSmall then
            BoundStages.branchOnPrices desk desk.Expected ascent
        elif (Array.last plan.Levels).Slot = 1L then
            BoundStages.branchOnPrices desk (min (0.9 * desk.Left) usual) ascent
        else
            BoundStages.branchOnPrices desk (min (0.2 * desk.Left) (usual / 200.0)) ascent

    seq {
        // Pricing is the stronger bound, but with few rounds it can end below a well-tuned split.
        match pricing () with
        | Some plan when plan.HasCuts -> yield! BoundStages.splitWeights desk 60 desk.Expected
        | Some _ -> yield! BoundStages.splitWeights desk 400 (0.15 * desk.Left)
        | None -> yield! BoundStages.splitWeights desk 1000 desk.Expected

        for plan in Option.toList (pricing ()) do
            yield! BoundStages.price desk plan (branch plan)

        if isSmall then
            yield! BoundStages.searchExactly desk desk.Expected
    }

let private lineCompletion (lane: int) (desk: Desk) : Stage =
    seq {
        let instance = desk.Instance

        if lane = 0 then
            yield! ScheduleStages.construct desk

        if lane = boundsLane then
            yield! boundCompletion desk
        elif instance.JobCount > 20 && desk.CanAfford 20 then
            yield!
                ScheduleStages.dispatchByTargets
                    desk
                    ((if instance.OperationCount > 50_000 then 0.8 else 0.2) * desk.Left)

        if canSearch desk then
            let annealer = Annealer(instance, desk.Objective, desk.Rng)

            let cool warmth seconds =
                ScheduleStages.anneal desk annealer (warmth * heatFor desk seconds) seconds

            yield!
                cycles desk (coolingSeconds desk) (fun count seconds ->
                    if count % 3 = 1 && instance.JobCount <= 300 then
                        ScheduleStages.annealInsertion desk (0.5 * seconds) (cool 0.4 (0.5 * seconds))
                    else
                        cool 1.0 seconds desk.Standing.Schedule)
    }

/// The jobs that keep reinsertion from a shorter schedule are the ones whose core is likely to prove it optimal.
let private lineMakespan (lane: int) (desk: Desk) : Stage =
    let instance = desk.Instance
    let reinsertion = lazy (Reinsertion(instance, desk.Rng))
    let annealer = lazy (Annealer(instance, desk.Objective, desk.Rng))

    // Reinsertion takes time in proportion to the operations for each job, so a large part needs the other searches.
    let isLarge = instance.JobCount > 300

    let improve seconds =
        seq {
            yield! ScheduleStages.reflow desk ((if isLarge then 0.2 else 0.05) * seconds)

            if canSearch desk then
                yield! ScheduleStages.reinsert desk reinsertion.Value seconds

            if canSearch desk && isLarge then
                yield! ScheduleStages.anneal desk annealer.Value 0.5 (0.3 * seconds) desk.Standing.Schedule
        }

    let prove count seconds =
        let rebuild core =
            if isLarge then
                Seq.empty
            else
                ScheduleStages.buildAround desk reinsertion.Value (0.8 * seconds) core

        seq {
            yield! ScheduleStages.reinsert desk reinsertion.Value (0.4 * seconds)
            yield! BoundStages.searchCore desk (reinsertion.Value.ByBlame()) seconds rebuild

            if
                seconds > 0.15
                && count % 2 = 0
                && BoundStages.suitsCpSat desk (mostExactOperations desk.Objective false)
            then
                yield! BoundStages.searchExactly desk (2.0 * seconds)
        }

    seq {
        if lane = 0 then
            yield! ScheduleStages.construct desk

        yield!
            cycles desk (max 0.005 (5e-6 * float instance.OperationCount)) (fun count seconds ->
                if lane = boundsLane && canSearch desk && CoreSearch.Suits instance then
                    prove count seconds
                else
                    improve seconds)
    }

/// Permutations first; then jobs may pass each other, which pays the more the fewer they are.
let private flowShop (lane: int) (desk: Desk) : Stage =
    seq {
        let instance, isMakespan = desk.Instance, desk.Objective = Objective.Makespan
        let matrix = FlowMatrix(instance, desk.Objective)

        if lane = 0 then
            yield! ScheduleStages.construct desk
        elif lane = boundsLane && not isMakespan then
            yield! BoundStages.splitWeights desk 200 (0.05 * desk.Left)

            for plan in Option.toList (Pricing.plan desk.Standing.Schedule (0.15 * desk.Left)) do
                yield! BoundStages.price desk plan (fun _ -> Seq.empty)

        let enough = 1.5e-6 * float instance.JobCount ** 3.0 * float instance.MachineCount
        let permuting = min enough ((if isMakespan then 0.75 else 0.55) * desk.Left)
        let began = desk.Used

        if lane = 0 && not isMakespan && not instance.HasWeights then
            yield! ScheduleStages.beams desk matrix (0.95 * permuting)

        yield! ScheduleStages.iterateGreedily desk matrix (permuting - (desk.Used - began))

        if
            lane = boundsLane
            && BoundStages.suitsCpSat desk (mostExactOperations desk.Objective true)
        then
            yield! BoundStages.searchExactly desk (0.5 * desk.Left)

        let annealer = Annealer(instance, desk.Objective, desk.Rng)
        let reinsertion = lazy (Reinsertion(instance, desk.Rng))

        let cool heat seconds =
            ScheduleStages.anneal desk annealer heat seconds desk.Standing.Schedule

        yield!
            cycles desk (coolingSeconds desk) (fun count seconds ->
                if not isMakespan then
                    cool (0.4 * heatFor desk seconds) seconds
                elif count % 3 = 2 then
                    ScheduleStages.reinsert desk reinsertion.Value seconds
                else
                    cool (0.1 + 0.1 * float (count % 3)) seconds)
    }

let lane (number: int) (desk: Desk) : Stage =
    let instance = desk.Instance

    if
        not instance.IsIdentical
        && instance.JobCount > 8
        && FlowMatrix.Suits instance
        && desk.CanAfford 60
    then
        flowShop number desk
    elif desk.Objective = Objective.Makespan then
        lineMakespan number desk
    else
        lineCompletion number desk
