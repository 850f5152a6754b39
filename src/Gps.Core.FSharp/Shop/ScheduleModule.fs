namespace Gps.Core

/// Builds and measures schedules.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Schedule =
    /// The schedule with these starts, asked for as `start job machine` wherever the job has a positive time.
    let ofStarts (instance: Instance) (start: int -> int -> int64) : Schedule =
        let starts = Array.zeroCreate instance.OperationCount

        for job in 0 .. instance.JobCount - 1 do
            let mutable ready = instance.Release job

            for step in 0 .. instance.Span job - 1 do
                let machine = instance.MachineAt(job, step)
                let time = instance.Time(job, machine)
                let begins = if time > 0L then start job machine else ready
                starts[instance.Offsets[job] + step] <- begins
                ready <- begins + time

        Schedule(instance, starts)

    /// The schedule with these starts of a shop's operations.
    let internal ofColumn (shop: Shop) (starts: int64[]) : Schedule =
        let next = ref -1

        ofStarts shop.Instance (fun _ _ ->
            next.Value <- next.Value + 1
            starts[next.Value])

    /// The starts of a shop's operations.
    let internal toColumn (shop: Shop) (schedule: Schedule) : int64[] =
        shop.Map(fun job machine -> schedule.Start(job, machine))

    /// The kept work, followed by a schedule of the instance's remainder.
    let internal afterKept (instance: Instance) (rest: Schedule) : Schedule =
        if instance.Now.IsNone then
            rest
        else
            ofStarts instance (fun job machine ->
                defaultArg (instance.KeptStart(job, machine)) (rest.Start(job, machine)))

    /// A plain line needs no `Shop`, which for a million jobs would take gigabytes.
    let private bySweep (key: int -> int -> int64) (instance: Instance) : Schedule =
        let starts = Array.zeroCreate instance.OperationCount
        let ready = Sweep.releases instance
        let sorter = KeySorter instance.JobCount
        let key = OptimizedClosures.FSharpFunc<_, _, _>.Adapt key

        Sweep.machines instance (fun machine jobs count ->
            for k in 0 .. count - 1 do
                let job = jobs[k]
                sorter.Items[k] <- job

                sorter.Keys[k] <-
                    if instance.Time(job, machine) > 0L then
                        key.Invoke(job, machine)
                    else
                        0L

            sorter.Sort count
            let mutable free = 0L

            for k in 0 .. count - 1 do
                let job = sorter.Items[k]
                let time = instance.Time(job, machine)

                if time > 0L then
                    free <- max free ready[job] + time
                    ready[job] <- free

                starts[instance.Operation(job, machine)] <- ready[job] - time)

        Schedule(instance, starts)

    let private byTiming (key: int -> int -> int64) (instance: Instance) : Schedule option =
        let shop = Shop instance
        let keys = shop.Map key

        let pastFirst (order: int[]) =
            match instance.Now with
            | Some now -> order |> Sorting.byKey (fun operation -> min shop.Heads[operation] now)
            | None -> order

        shop.Orders keys
        |> Array.map pastFirst
        |> Timing.ofOrders shop
        |> Option.map (ofColumn shop)

    /// As `ofKeys`, but gives None for orders that cannot be kept.
    let internal tryOfKeys (instance: Instance) (key: int -> int -> int64) : Schedule option =
        Covers.timing.Require instance
        let rest = Remainder.ofInstance instance

        (if Covers.dispatching.Has rest then
             Some(bySweep key rest)
         else
             byTiming key rest)
        |> Option.map (afterKept instance)

    /// Runs each machine's jobs by rising `key job machine` (ties by job number), as early as all rules allow. Work
    /// that replanning keeps stays where it is. Under free flow without reverse jobs, any keys give a feasible
    /// schedule. Otherwise the orders may deadlock or break the flow, which raises ArgumentException.
    let ofKeys (instance: Instance) (key: int -> int -> int64) : Schedule =
        tryOfKeys instance key
        |> Option.defaultWith (fun () ->
            invalidArg
                (nameof key)
                $"No schedule has these machine orders: under {Flow.name instance.Flow} flow they contradict each other or the kept work.")

    /// Runs each machine's jobs in the order `orderOn machine`, as early as possible. Jobs that do not occupy the
    /// machine are passed over; raises ArgumentException if one that does is left out, and as `ofKeys` does.
    let ofOrders (instance: Instance) (orderOn: int -> int seq) : Schedule =
        let places = Array.create instance.OperationCount -1L

        for machine in 1 .. instance.MachineCount do
            for place, job in Seq.indexed (orderOn machine) do
                if instance.Time(job, machine) > 0L then
                    places[instance.Operation(job, machine)] <- int64 place

        ofKeys instance (fun job machine ->
            match places[instance.Operation(job, machine)] with
            | -1L -> invalidArg (nameof orderOn) $"The order of machine {machine} lacks job '{instance.Id job}'."
            | place -> place)

    /// Keeps each machine's order and starts everything as early as possible. If the schedule is feasible, no job
    /// completes later.
    let compact (schedule: Schedule) : Schedule =
        ofKeys schedule.Instance (fun job machine -> schedule.Start(job, machine))

    /// The jobs that occupy a machine, in the order in which they start.
    let orderOn (machine: int) (schedule: Schedule) : int[] =
        let instance = schedule.Instance

        Array.init instance.JobCount id
        |> Array.filter (fun job -> instance.Time(job, machine) > 0L)
        |> Sorting.byKey (fun job -> schedule.Start(job, machine))

    /// The schedule's value under an objective. Raises OverflowException past 64 bits.
    let value (objective: Objective) (schedule: Schedule) : int64 =
        schedule.Instance.ValueOf(Objective.cost objective, schedule.Completion)

    /// The time by which a job completes after its due date: 0 if it is on time or has none.
    let tardiness (job: int) (schedule: Schedule) : int64 =
        schedule.Instance.CostOf(Objective.cost Objective.MaxTardiness, job, schedule.Completion job)

    /// The latest completion, or 0 without jobs.
    let makespan (schedule: Schedule) : int64 = value Objective.Makespan schedule

    /// The sum of weight × completion. Raises OverflowException past 64 bits.
    let totalCompletion (schedule: Schedule) : int64 =
        value Objective.TotalCompletion schedule
