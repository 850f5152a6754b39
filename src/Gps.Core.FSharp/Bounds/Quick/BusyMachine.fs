module internal Gps.Core.BusyMachine

open System

/// Operations that the bound looks at in all: a tenth of a second at most.
let private mostVisits: int = 10_000_000

/// The families that the machine sees, numbered anew: each job's, or -1, and the least changeover into each from another.
let private familiesOn (instance: Instance) (machine: int) (jobs: int[]) : int[] * int64[] =
    let rules = instance.RulesOn machine

    let present =
        jobs
        |> Array.map (fun job -> instance.FamilyOf(job, machine))
        |> Array.filter (fun family -> family >= 0)
        |> Array.distinct
        |> Array.sort

    jobs
    |> Array.map (fun job -> max -1 (Array.BinarySearch(present, instance.FamilyOf(job, machine)))),
    Changeovers.leastInto rules present

/// `jobs` are by falling tail, where a tail is the work after this machine less the job's origin.
let private onMachine (instance: Instance) (machine: int) (heads: int64[], tails: int64[]) (jobs: int[]) : int64 =
    let rules = instance.RulesOn machine
    let families, into = familiesOn instance machine jobs
    let seenAt = Array.create into.Length -1L

    // The first family needs no changeover, and each job without a family can stand in for one.
    let spared =
        1L
        + int64 (
            jobs
            |> Array.sumBy (fun job -> if instance.FamilyOf(job, machine) < 0 then 1 else 0)
        )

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

            for place in 0 .. jobs.Length - 1 do
                let job = jobs[place]

                if heads[job] >= from then
                    let time, family = instance.Time(job, machine), families[place]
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
    let leads, tails = Leads instance, Array.zeroCreate<int64> instance.JobCount
    let best = ref LowerBound.zero

    leads.Sweep(fun machine jobs ->
        for job in jobs do
            tails[job] <- leads.Tails[job] - instance.Origin(cost, job)

        if instance.OperationCount < 50_000 || not budget.IsSpent then
            let value =
                onMachine instance machine (leads.Heads, tails) (Sorting.byKey (fun job -> -tails[job]) jobs)

            best.Value <- LowerBound.stronger best.Value (LowerBound.onMachine BoundMethod.OneMachine machine value))

    best.Value
