namespace Gps.Core

open System

/// When each operation can start and must end if its job has the line to itself. Unlike the shop's heads and tails,
/// these wait for closed machines. The flow is free, and there is no kept work.
[<Sealed>]
type internal TimeWindows(shop: Shop) =
    let instance = shop.Instance
    let rules = Array.init (instance.MachineCount + 1) (Changeovers.least instance)
    let starts = Array.zeroCreate<int64> shop.ChoiceCount
    let heads = Array.create shop.Count Int64.MaxValue
    let completions = Array.zeroCreate<int64> instance.JobCount

    let awaited (job: int) =
        if instance.HasLinks then
            instance.Table.After[job]
        else
            Array.Empty()

    do
        for job in instance.LinkOrder do
            let mutable ready = instance.Release job

            for other in awaited job do
                ready <- Math.Max(ready, completions[other])

            for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
                let left = ready
                let mutable choice = operation
                ready <- Int64.MaxValue

                while choice >= 0 do
                    let machine, time = shop.Machines[choice], shop.Times[choice]
                    let arrival = instance.Arrival(job, machine, left)
                    starts[choice] <- rules[machine].Start(Family.Opening, 0L, shop.Family choice, arrival, time)
                    heads[operation] <- Math.Min(heads[operation], starts[choice])
                    ready <- Math.Min(ready, shop.End(choice, starts[choice]))
                    choice <- shop.NextChoice choice

            completions[job] <- ready

    /// The last time at which a job can leave the operation before this one, or be ready for its first.
    let latestReady (operation: int) (deadline: int64) =
        let mutable latest = Int64.MinValue
        let mutable choice = operation

        while choice >= 0 do
            let lag = if shop.IsFirst operation then 0L else shop.Lags[choice]
            latest <- Math.Max(latest, shop.Rules(choice).LatestStart(deadline, shop.Times[choice]) - lag)
            choice <- shop.NextChoice choice

        latest

    member _.Shop: Shop = shop

    /// A machine's rules, with the changeovers that hold between any two of its operations.
    member _.RulesOn(machine: int) : MachineRules = rules[machine]

    /// The least start of each choice.
    member _.Starts: int64[] = starts

    /// The least start of each operation, on any machine.
    member _.Heads: int64[] = heads

    /// The least completion of each job.
    member _.Completions: int64[] = completions

    /// The latest end of each operation, or `Due.Never`, if no job is to complete more than `allowance` after its
    /// origin. Under a count, any job may be late instead, so it hurries none of those that it follows.
    member _.Deadlines(cost: Cost, allowance: int64) : int64[] =
        let deadlines = Array.create shop.Count Due.Never

        // To list a calendar as far as a due date that cannot matter would only take time.
        let limits =
            Array.init instance.JobCount (fun job ->
                let origin = instance.Origin(cost, job)

                if origin > instance.Reach || origin + allowance > instance.Horizon then
                    Due.Never
                else
                    origin + allowance)

        for job in Array.rev instance.LinkOrder do
            let mutable deadline = limits[job]

            if deadline < Due.Never then
                for operation in shop.Offsets[job + 1] - 1 .. -1 .. shop.Offsets[job] do
                    deadlines[operation] <- deadline
                    deadline <- latestReady operation deadline

                for other in (if cost.IsCount then Array.Empty() else awaited job) do
                    limits[other] <- Math.Min(limits[other], deadline)

        deadlines
