module internal Gps.Core.LeftShift

/// Books a machine's jobs again in the order of their starts, each in the first gap that holds it. Returns whether
/// any has moved. A pass that the budget cuts short changes nothing.
let private shiftOnce
    (budget: Budget)
    (instance: Instance)
    (starts: int64[])
    (ready: int64[])
    (machine: int)
    (jobs: int[])
    : bool =
    let startOf job =
        starts[instance.Operation(job, machine)]

    let timeOf job = instance.Time(job, machine)
    let ordered = Sorting.byKey startOf jobs
    let shortest = jobs |> Array.map timeOf |> Array.min
    let free = FreeTime(instance.RulesOn machine)

    let atEnd job =
        free.AtEnd(ready[job], timeOf job, instance.FamilyOf(job, machine))

    let shifted = ResizeArray<int64>()

    // An operation may spare the next one a long changeover, and must then stay before it.
    let canLeave place =
        place + 1 = ordered.Length
        || (let struct (_, start) = atEnd ordered[place + 1] in start <= startOf ordered[place + 1])

    while shifted.Count < ordered.Length
          && (shifted.Count % 256 < 255 || not budget.IsSpent) do
        let place, job = shifted.Count, ordered[shifted.Count]

        let struct (found, earliest) =
            free.Find(ready[job], timeOf job, instance.FamilyOf(job, machine))

        let struct (gap, start) =
            if free.IsLast found || canLeave place then
                struct (found, earliest)
            else
                atEnd job

        free.Book(gap, start, timeOf job, instance.FamilyOf(job, machine), shortest)
        shifted.Add start

    let hasMoved =
        shifted.Count = ordered.Length
        && Seq.exists2 (fun start job -> start < startOf job) shifted ordered

    if hasMoved then
        ordered
        |> Array.iteri (fun place job -> starts[instance.Operation(job, machine)] <- shifted[place])

    hasMoved

let private byMachines (budget: Budget) (schedule: Schedule) : Schedule =
    let instance, starts = schedule.Instance, Array.copy schedule.Starts
    let ready = Sweep.releases instance

    Sweep.machines instance (fun machine onPath count ->
        let jobs =
            onPath[.. count - 1]
            |> Array.filter (fun job -> instance.Time(job, machine) > 0L)

        for job in jobs do
            ready[job] <- instance.Arrival(job, machine, ready[job])

        let mutable isOpen = jobs.Length > 0

        // With changeovers, a new neighbour can make room for an operation that has had its turn.
        while isOpen && not budget.IsSpent do
            isOpen <-
                shiftOnce budget instance starts ready machine jobs
                && instance.RulesOn(machine).HasChangeovers

        for job in jobs do
            ready[job] <- starts[instance.Operation(job, machine)] + instance.Time(job, machine))

    Schedule.ofStarts instance (fun job machine -> starts[instance.Operation(job, machine)])

/// Books each job again among all the others, where its old place is the worst that it can get, until none moves.
let private byJobs (budget: Budget) (schedule: Schedule) : Schedule =
    let shop = Shop schedule.Instance
    let filler = GapFiller.OfStarts(shop, Schedule.toColumn shop schedule)

    let jobs =
        Array.init schedule.Instance.JobCount id
        |> Array.filter (fun job -> shop.Offsets[job] < shop.Offsets[job + 1] && not (shop.IsKept shop.Offsets[job]))

    let mutable before = [||]

    while filler.Starts <> before && not budget.IsSpent do
        before <- Array.copy filler.Starts

        for job in jobs |> Sorting.byKey (fun job -> filler.Starts[shop.Offsets[job]]) do
            if not budget.IsSpent && filler.TryLift job then
                filler.Book(job, 0L) |> ignore

    Schedule.ofColumn shop filler.Starts

let private assigned (budget: Budget) (schedule: Schedule) : Schedule =
    if Covers.sweeps.Has schedule.Instance then
        byMachines budget schedule
    elif budget.IsSpent then
        schedule
    elif schedule.Instance.Flow.IsSameOrder then
        Schedule.compact schedule
    else
        byJobs budget schedule

let all (budget: Budget) (schedule: Schedule) : Schedule =
    Schedule.onAssigned (assigned budget) schedule
