namespace Gps.Core

/// Builds and measures schedules.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Schedule =
    let private startsOf (instance: Instance) (start: int -> int -> int64) : int64[] =
        let starts = Array.zeroCreate instance.OperationCount

        for job in 0 .. instance.JobCount - 1 do
            let mutable ready = instance.Release job

            for step in 0 .. instance.Span job - 1 do
                let machine = instance.MachineAt(job, step)

                let begins =
                    if instance.Time(job, machine) > 0L then
                        start job machine
                    else
                        ready

                starts[instance.Offsets[job] + step] <- begins
                ready <- instance.EndOf(job, machine, begins)

        if instance.HasLinks then
            let schedule = Schedule(instance, starts)

            for job in instance.LinkOrder |> Array.filter (fun job -> instance.Length job = 0L) do
                let ready =
                    Seq.map schedule.Completion (instance.After job)
                    |> Seq.fold max (instance.Release job)

                System.Array.Fill(starts, ready, instance.Offsets[job], instance.Span job)

        starts

    /// The schedule with these starts, asked for as `start job machine` wherever the job has a positive time. Raises
    /// ArgumentException for an instance with choices of machine, which `ofChoices` takes.
    let ofStarts (instance: Instance) (start: int -> int -> int64) : Schedule =
        if instance.HasChoices then
            invalidArg
                (nameof instance)
                "Starts alone do not say which machine of a station runs a job; use Schedule.ofChoices."

        Schedule(instance, startsOf instance start)

    /// The same where jobs have a choice of machines. `isChosen job machine` must hold for one machine at each station
    /// that the job visits, and is not asked if the instance has no choices.
    let ofChoices (instance: Instance) (isChosen: int -> int -> bool) (start: int -> int -> int64) : Schedule =
        let assigned =
            if instance.HasChoices then
                instance.Assign isChosen
            else
                instance

        Schedule(instance, assigned, startsOf assigned start)

    /// The same machines and starts in an instance that has the same jobs, with no more work, such as its remainder.
    let internal carry (instance: Instance) (schedule: Schedule) : Schedule =
        let delay = Remainder.delay schedule.Instance instance

        ofChoices instance (fun job machine -> schedule.Assigned.Time(job, machine) > 0L) (fun job machine ->
            if instance.IsPast(job, machine) then
                instance.KeptStart(job, machine).Value
            else
                schedule.Start(job, machine) + delay)

    /// Changes a schedule as one of an instance without choices, so that every operation stays on its machine.
    let internal onAssigned (change: Schedule -> Schedule) (schedule: Schedule) : Schedule =
        Schedule(schedule.Instance, schedule.Assigned, (change (Schedule(schedule.Assigned, schedule.Starts))).Starts)

    /// Asks for the operations in the shop's order, and gives their starts.
    let private inTurn (starts: int64[]) : int -> int -> int64 =
        let next = ref -1

        fun _ _ ->
            next.Value <- next.Value + 1
            starts[next.Value]

    /// The schedule with these starts of the operations of a shop without choices.
    let internal ofColumn (shop: Shop) (starts: int64[]) : Schedule = ofStarts shop.Instance (inTurn starts)

    /// The schedule with this choice and start for each of a shop's operations.
    let internal ofChosen (shop: Shop) (chosen: int[]) (starts: int64[]) : Schedule =
        let instance = shop.Instance

        let isChosen =
            Array.zeroCreate<bool>(if instance.HasChoices then instance.OperationCount else 0)

        for operation in 0 .. (if instance.HasChoices then shop.Count - 1 else -1) do
            isChosen[instance.Operation(shop.Jobs[operation], shop.Machines[chosen[operation]])] <- true

        ofChoices instance (fun job machine -> isChosen[instance.Operation(job, machine)]) (inTurn starts)

    /// The choice that a schedule has made for each of a shop's operations.
    let internal chosen (shop: Shop) (schedule: Schedule) : int[] =
        Array.init shop.Count (fun operation ->
            let mutable choice = operation

            while shop.NextChoice choice >= 0
                  && schedule.Assigned.Time(shop.Jobs[choice], shop.Machines[choice]) = 0L do
                choice <- shop.NextChoice choice

            choice)

    /// The starts of a shop's operations.
    let internal toColumn (shop: Shop) (schedule: Schedule) : int64[] =
        chosen shop schedule
        |> Array.map (fun choice -> schedule.Start(shop.Jobs[choice], shop.Machines[choice]))

    /// The kept work, followed by a schedule of the instance's remainder.
    let internal afterKept (instance: Instance) (rest: Schedule) : Schedule =
        let delay = Remainder.delay instance rest.Instance

        if instance.Now.IsNone then
            rest
        else
            ofChoices
                instance
                (fun job machine -> instance.KeptStart(job, machine).IsSome || rest.Assigned.Time(job, machine) > 0L)
                (fun job machine -> defaultArg (instance.KeptStart(job, machine)) (rest.Start(job, machine) - delay))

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
    /// schedule. Otherwise, or where jobs follow others, the orders may deadlock or break the flow, which raises
    /// ArgumentException. So does an instance with choices of machine.
    let ofKeys (instance: Instance) (key: int -> int -> int64) : Schedule =
        tryOfKeys instance key
        |> Option.defaultWith (fun () ->
            invalidArg
                (nameof key)
                $"No schedule has these machine orders: under {Flow.name instance.Flow} flow they contradict each other or what is kept.")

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
        schedule
        |> onAssigned (fun assigned -> ofKeys assigned.Instance (fun job machine -> schedule.Start(job, machine)))

    /// The jobs that occupy a machine, in the order in which they start.
    let orderOn (machine: int) (schedule: Schedule) : int[] =
        let instance = schedule.Assigned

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
