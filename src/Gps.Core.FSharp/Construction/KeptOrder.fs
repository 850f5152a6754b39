/// First schedules of an instance in which some operations keep their places.
module internal Gps.Core.KeptOrder

/// Every operation on the machine and in the place that its rank gives it, if that is feasible.
let byRanks (instance: Instance) : Schedule option =
    let assigned =
        if instance.HasChoices then
            instance.Assign(fun job machine ->
                instance.RankOf(job, machine) <> 0 || instance.KeptStart(job, machine).IsSome)
        else
            instance

    Schedule.tryOfKeys assigned (fun job machine -> int64 (abs (assigned.RankOf(job, machine))))
    |> Option.map (fun timed -> Schedule(instance, assigned, timed.Starts))

/// The same for a `Remainder`, with the new jobs then taken, in this order, into gaps where they delay no other.
let filled (order: int[]) (instance: Instance) : Schedule =
    let shop, ranked = Shop instance, (byRanks instance).Value

    let isFixed =
        Array.init instance.JobCount (fun job ->
            instance.Table.IsFrozen
            || seq { shop.Offsets[job] .. shop.Offsets[job + 1] - 1 }
               |> Seq.exists (fun operation -> shop.Rank operation > 0 || shop.IsKept operation))

    for job in Array.rev instance.LinkOrder do
        for other in (if isFixed[job] then shop.Awaited job else [||]) do
            isFixed[other] <- true

    let filler =
        GapFiller.Around(shop, Schedule.chosen shop ranked, Schedule.toColumn shop ranked, Array.get isFixed)

    for job in Topology.pullForward instance.Table.After order do
        if filler.IsMovable job then
            filler.Book(job, 1L) |> ignore

    // A job that is lifted from between two others can leave them too little time for their changeover.
    let booked = filler.Schedule()

    Schedule.tryOfKeys booked.Assigned (fun job machine -> booked.Start(job, machine))
    |> Option.fold (fun _ timed -> Schedule(instance, booked.Assigned, timed.Starts)) ranked
