module internal Gps.Core.Constructions

let candidates (objective: Objective) (instance: Instance) : (Route * (unit -> Schedule)) list =
    let greedy route rule =
        route, fun () -> Dispatch.greedy rule instance

    let insertion exponent =
        Route.insertion, fun () -> Insertion.bySize exponent instance

    // Insertion is quadratic at worst, and cannot be interrupted.
    let canInsert = instance.JobCount <= 20_000 && instance.OperationCount <= 2_000_000
    let cost = Objective.cost objective

    let byUrgency () =
        Sorting.indicesBy instance.JobCount (fun job ->
            if cost.From.IsDue then
                instance.Origin(cost, job)
            else
                instance.Unhindered job)

    let hastily (order: unit -> int[]) =
        Route.insertion, fun () -> Insertion.hastily (order ()) instance

    // With release times, only an order that follows them fills the line from the front.
    let byRule rule () =
        Rule.order rule instance |> Sorting.byKey instance.Release

    match Objective.plain objective with
    | _ when instance.HasKeptOrder -> [ Route.oldOrder, fun () -> KeptOrder.filled (byUrgency ()) instance ]
    | _ when not (Covers.plainPlans.Has(instance, objective)) ->
        [
            if instance.Flow.IsFree then
                Route.batching,
                (fun () -> Batching(Shop instance, objective).Dispatch(Array.zeroCreate Batching.SettingCount))
            hastily byUrgency
            hastily (byRule Rule.furthestToGo)
            hastily (fun () -> Insertion.sizeOrder 0.5 instance)
            hastily (fun () -> Insertion.sizeOrder 0.0 instance)
            hastily (byRule Rule.mostWorkLeft)
        ]
    | PlainObjective.Makespan ->
        [
            greedy Route.furthestToGo Rule.furthestToGo
            greedy Route.mostWorkLeft Rule.mostWorkLeft
            Route.strictFurthestToGo, (fun () -> Dispatch.strict Rule.furthestToGo instance)
        ]
    | PlainObjective.TotalCompletion ->
        [
            greedy Route.weightedShortest (Rule.weightedShortest 0.5)
            if canInsert then
                insertion 0.5
                insertion 0.0
                insertion 1.0
            greedy Route.weightedShortest (Rule.weightedShortest 0.0)
            greedy Route.shortestToGo Rule.shortestToGo
        ]

let best (budget: Budget) (bound: int64) (objective: Objective) (instance: Instance) : Route * Schedule =
    let value = snd >> Schedule.value objective

    let all = candidates objective instance
    let mutable best = fst all.Head, snd all.Head ()

    for name, build in all.Tail do
        if value best > bound && not budget.IsSpent then
            best <- List.minBy value [ best; (name, build ()) ]

    best
