/// What each lane of a part does, and for how long. Lane 0 looks for schedules and lane 1 for bounds; further lanes
/// are more searches with other random choices.
module internal Gps.Core.Plans

/// Above this, the annealer's memory is better not spent.
let private mostAnnealedOperations: int = 4_000_000

let private canAnneal (desk: Desk) : bool =
    desk.Instance.OperationCount + 64 * desk.Instance.MachineCount
    <= mostAnnealedOperations
    && desk.CanAfford 40

/// How hot annealing may start and still cool well: the less time for each operation, the cooler.
let private heatFor (desk: Desk) (seconds: float) : float =
    min 2.5 (2.5 * sqrt (1000.0 * seconds / float desk.Instance.OperationCount))

/// Repeats `cycle` for ever with doubling lengths. The cycle that the run has no time to follow takes all that is left.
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

let private annealing (desk: Desk) (first: float) : Stage =
    seq {
        if canAnneal desk then
            let annealer = Annealer(desk.Instance, desk.Objective, desk.Rng)

            let cool heat seconds start =
                ScheduleStages.anneal desk annealer (heat * heatFor desk seconds) seconds start

            yield!
                cycles desk first (fun count seconds ->
                    if count % 3 = 1 && desk.Instance.JobCount <= 300 && desk.Instance.JobCount > 1 then
                        ScheduleStages.annealInsertion desk (0.5 * seconds) (cool 0.4 (0.5 * seconds))
                    else
                        cool 1.0 seconds desk.Standing.Schedule)
    }

/// About how long one good cooling takes.
let private coolingSeconds (desk: Desk) : float =
    2e-05 * float desk.Instance.OperationCount * float desk.Instance.JobCount

let private lineCompletion (lane: int) (desk: Desk) : Stage =
    seq {
        let operations = desk.Instance.OperationCount

        if lane = 0 then
            yield! ScheduleStages.construct desk

        if lane = 1 then
            let pricing () =
                Pricing.plan desk.Standing.Schedule (0.8 * desk.Left)

            yield! BoundStages.splitWeights desk (if (pricing ()).IsSome then 60 else 1000) desk.Left

            match pricing () with
            | Some plan when plan.HasCuts ->
                yield! BoundStages.price desk plan (fun ascent -> BoundStages.branchOnPrices desk desk.Left ascent)
            | Some plan -> yield! BoundStages.price desk plan (fun _ -> Seq.empty)
            | None -> ()

            if BoundStages.suitsCpSat desk 70 then
                yield! BoundStages.searchExactly desk (0.7 * desk.Left)
        elif desk.Instance.JobCount > 20 && desk.CanAfford 20 then
            yield! ScheduleStages.dispatchByTargets desk ((if operations > 50_000 then 0.8 else 0.2) * desk.Left)

        yield! annealing desk (coolingSeconds desk)
    }

/// The jobs that keep the search from a shorter schedule are the ones whose core is likely to prove it optimal.
let private lineMakespan (lane: int) (desk: Desk) : Stage =
    seq {
        let instance = desk.Instance

        if lane = 0 then
            yield! ScheduleStages.construct desk

        let search = lazy (Reinsertion(instance, desk.Rng))
        let annealer = lazy (Annealer(instance, desk.Objective, desk.Rng))

        yield!
            cycles desk (max 0.005 (5e-6 * float instance.OperationCount)) (fun count seconds ->
                seq {
                    if lane <> 1 || not (canAnneal desk) then
                        yield! ScheduleStages.reflow desk (0.2 * seconds)

                    if canAnneal desk then
                        yield! ScheduleStages.reinsert desk search.Value ((if lane = 1 then 0.4 else 1.0) * seconds)

                        if lane <> 1 then
                            yield! ScheduleStages.anneal desk annealer.Value 0.5 (0.3 * seconds) desk.Standing.Schedule
                        elif instance.MachineCount <= 1000 then
                            yield! BoundStages.searchCore desk (search.Value.ByBlame()) seconds

                    if lane = 1 && seconds > 0.15 && count % 2 = 0 && BoundStages.suitsCpSat desk 1000 then
                        yield! BoundStages.searchExactly desk (2.0 * seconds)
                })
    }

/// Permutations first; then jobs may pass each other, which pays the more the fewer they are.
let private flowShop (lane: int) (desk: Desk) : Stage =
    seq {
        let instance, isMakespan = desk.Instance, desk.Objective = Objective.Makespan
        let matrix = FlowMatrix(instance, desk.Objective)
        let greedy = IteratedGreedy(matrix, desk.Objective, desk.Rng)
        let size = float instance.JobCount

        if lane = 0 then
            yield! ScheduleStages.construct desk
        elif lane = 1 && not isMakespan then
            yield! BoundStages.splitWeights desk 200 (0.05 * desk.Left)

        let searching =
            min
                ((if isMakespan then 0.8 else 0.8) * desk.Left)
                (1.5e-06 * size * size * size * float instance.MachineCount)

        if lane = 0 && not isMakespan && not instance.HasWeights then
            let began = desk.Used
            yield! ScheduleStages.beams desk matrix (0.95 * searching)
            yield! ScheduleStages.iterateGreedily desk greedy (searching - (desk.Used - began))
        else
            yield! ScheduleStages.iterateGreedily desk greedy searching

        if lane = 1 && BoundStages.suitsCpSat desk (if isMakespan then 250 else 70) then
            yield! BoundStages.searchExactly desk (0.5 * desk.Left)

        let annealer = Annealer(instance, desk.Objective, desk.Rng)

        yield!
            cycles desk (coolingSeconds desk) (fun _ seconds ->
                ScheduleStages.anneal
                    desk
                    annealer
                    (if isMakespan then 0.11 else 0.4 * heatFor desk seconds)
                    seconds
                    desk.Standing.Schedule)
    }

let lane (number: int) (desk: Desk) : Stage =
    if
        not desk.Instance.IsIdentical
        && FlowMatrix.Suits desk.Instance
        && desk.CanAfford 60
    then
        flowShop number desk
    elif desk.Objective = Objective.Makespan then
        lineMakespan number desk
    else
        lineCompletion number desk
