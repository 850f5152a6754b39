module internal Gps.Core.BusyMachine

open System

/// Operations that the bound looks at in all: a tenth of a second at most.
let private mostVisits: int = 10_000_000

/// The least changeover into each family from another that the machine sees.
let private leastInto (instance: Instance) (rules: MachineRules) (jobs: int[]) : int64[] =
    let present =
        jobs
        |> Array.map instance.FamilyOf
        |> Array.filter (fun family -> family >= 0)
        |> Array.distinct

    let into = Array.zeroCreate instance.Labels.FamilyNames.Length

    for after in present do
        into[after] <-
            if rules.Matrix.Length > 0 && present.Length > 1 then
                Int64.MaxValue
            else
                rules.AnyChange

        for before in (if rules.Matrix.Length > 0 then present else [||]) do
            if before <> after then
                into[after] <- min into[after] (rules.Changeover(before, after))

    into

/// `jobs` are by falling tail, where a tail is the work after this machine less the job's origin.
let private onMachine (instance: Instance) (machine: int) (heads: int64[], tails: int64[]) (jobs: int[]) : int64 =
    let rules = instance.RulesOn machine
    let into = leastInto instance rules jobs
    let seenAt = Array.create into.Length -1L

    // The first family needs no changeover, and each job without a family can stand in for one.
    let spared =
        1L
        + int64 (jobs |> Array.sumBy (fun job -> if instance.FamilyOf job < 0 then 1 else 0))

    let times =
        jobs
        |> Array.map (fun job -> heads[job])
        |> Array.distinct
        |> Array.sortDescending

    let tried = max 2 (mostVisits / instance.OperationCount)
    let mutable best = 0L

    for index, from in Array.indexed times do
        // The latest times are the likeliest to bind; the others are sampled, down to the earliest.
        if
            index < tried / 2
            || (times.Length - 1 - index) % (2 * times.Length / tried + 1) = 0
        then
            let mutable work = 0L
            let mutable changing = 0L
            let mutable longest = 0L
            let mutable worked = from
            let mutable down = rules.DownAfter from

            for job in jobs do
                if heads[job] >= from then
                    let time, family = instance.Time(job, machine), instance.FamilyOf job
                    work <- work + time
                    worked <- worked + time

                    while down < rules.Down.Length && rules.Down[down] < worked do
                        worked <- worked + rules.Down[down + 1] - Math.Max(from, rules.Down[down])
                        down <- down + 2

                    if family >= 0 && seenAt[family] <> from then
                        seenAt[family] <- from
                        changing <- changing + into[family]
                        longest <- Math.Max(longest, into[family])

                    best <- Math.Max(best, Math.Max(worked, from + work + changing - spared * longest) + tails[job])

    best

let bound (budget: Budget) (cost: Cost) (instance: Instance) : LowerBound =
    let heads = Sweep.releases instance

    let tails =
        Array.init instance.JobCount (fun job -> instance.Length job - instance.Origin(cost, job))

    let best = ref LowerBound.zero

    Sweep.machines instance (fun machine onPath count ->
        let jobs =
            onPath[.. count - 1]
            |> Array.filter (fun job -> instance.Time(job, machine) > 0L)

        for job in jobs do
            heads[job] <- instance.RulesOn(machine).Fit(heads[job], instance.Time(job, machine))
            tails[job] <- tails[job] - instance.Time(job, machine)

        if count < 1000 || not budget.IsSpent then
            let value =
                onMachine instance machine (heads, tails) (Sorting.byKey (fun job -> -tails[job]) jobs)

            best.Value <- LowerBound.stronger best.Value (LowerBound.onMachine BoundMethod.OneMachine machine value)

        for job in jobs do
            heads[job] <- heads[job] + instance.Time(job, machine))

    best.Value
