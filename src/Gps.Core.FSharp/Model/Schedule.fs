namespace Gps.Core

open System

/// A start time for every operation of an instance, in ticks. It is immutable, and feasible only if
/// `Verifier.check` says so. Where a job passes a machine, its start there is the moment that it passes.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Schedule internal (whole: Instance, instance: Instance, starts: int64[]) =
    /// The most operations that are printed: about a screenful.
    [<Literal>]
    let MostShown = 60

    /// A schedule of an instance without choices.
    internal new(instance: Instance, starts: int64[]) = Schedule(instance, instance, starts)

    /// The instance that is scheduled.
    member _.Instance: Instance = whole

    /// The instance with its choices made: at each station, a job has a time only on the machine that runs it.
    member _.Assigned: Instance = instance

    /// When a job starts on a machine of its path.
    member _.Start(job: int, machine: int) : int64 =
        if machine < instance.First job || machine > instance.Last job then
            raise (ArgumentOutOfRangeException(nameof machine, $"Machine {machine} is not on the job's path."))

        starts[instance.Operation(job, machine)]

    /// When a job ends on a machine of its path, with its pauses while the machine is closed.
    member this.End(job: int, machine: int) : int64 =
        instance.EndOf(job, machine, this.Start(job, machine))

    /// When a job ends its last operation. A job with no work completes at its release, or with the last job
    /// that it follows.
    member _.Completion(job: int) : int64 =
        let final =
            if instance.IsReverse job then
                instance.First job
            else
                instance.Last job

        instance.EndOf(job, final, starts[instance.Offsets[job + 1] - 1])

    /// When a job frees a machine of its path: at its end there, or under blocking flow at its start on the next.
    member this.HeldUntil(job: int, machine: int) : int64 =
        let finish, isOccupied =
            this.End(job, machine), fun next -> instance.Time(job, next) > 0L

        if instance.Flow.IsBlocking && isOccupied machine then
            seq { machine + 1 .. instance.Last job }
            |> Seq.tryFind isOccupied
            |> Option.fold (fun _ next -> this.Start(job, next)) finish
        else
            finish

    /// For how long an operation pauses while its machine is closed. Of one that has started, only its times are known.
    member internal this.Paused(job: int, machine: int) : int64 =
        let start, finish = this.Start(job, machine), this.End(job, machine)

        if not (Past.hasStarted job machine instance) then
            finish - start - instance.Time(job, machine)
        elif instance.RulesOn(machine).Pauses && finish > 0L then
            // Closed hours in which it really started or ended were overtime, and no pause.
            let hours = instance.RulesOn(machine).Hours

            let from =
                if start < 0L then
                    0L
                else
                    max start (hours.PeriodAt start).Opens

            let until = max from (hours.EndAt(hours.Worked finish))
            until - from - instance.OpenTime(machine, from, until)
        else
            0L

    /// From when until when a machine changes over to a job, if it begins as soon as it may. `before` is the job that
    /// it runs before, or -1. Both are equal if there is no changeover.
    member internal this.ChangeoverBefore(job: int, machine: int, before: int) : int64 * int64 =
        let rules, family = instance.RulesOn machine, instance.FamilyOf(job, machine)
        let hasStarted other = Past.hasStarted other machine instance
        let left = if before < 0 then 0L else this.HeldUntil(before, machine)

        if
            instance.Table.History.IsSome
            && not (hasStarted job)
            && (before < 0 || hasStarted before)
        then
            let free = max left (Past.freeAt machine instance)

            let until =
                rules.After(free, Past.opening machine instance |> Array.tryItem family |> Option.defaultValue 0L)

            match instance.Table.History.Value.Machines[machine].Memory |> Option.bind _.Begun with
            | Some(begun, since) when Some begun = instance.FamilyOn(job, machine) ->
                let from = max left (instance.ToTicks since)

                from,
                (if until > free then
                     until
                 else
                     min free (rules.After(from, Past.whole job machine instance)))
            | _ -> free, until
        else
            let from = max 0L left

            let time =
                rules.Changeover(
                    (if before < 0 then
                         Family.Opening
                     else
                         instance.FamilyOf(before, machine)),
                    family
                )

            // What has really happened may have left less time.
            let until = rules.After(from, time)

            from,
            (if hasStarted job then
                 max from (min until (this.Start(job, machine)))
             else
                 until)

    /// Indexed by `Instance.Operation`. Never written after construction.
    member internal _.Starts: int64[] = starts

    /// Whether the other runs every operation of an equal instance on the same machine at the same time.
    override this.Equals(other: obj) : bool =
        let agrees (schedule: Schedule) (job: int) =
            seq { instance.First job .. instance.Last job }
            |> Seq.forall (fun machine ->
                let time = instance.Time(job, machine)

                time = schedule.Assigned.Time(job, machine)
                && (time = 0L || this.Start(job, machine) = schedule.Start(job, machine)))

        match other with
        | :? Schedule as schedule ->
            obj.ReferenceEquals(this, schedule)
            || (whole = schedule.Instance
                && Seq.forall (agrees schedule) (seq { 0 .. instance.JobCount - 1 }))
        | _ -> false

    /// Equal schedules have the same. It reads only the first few jobs.
    override this.GetHashCode() : int =
        let mutable code = whole.GetHashCode()

        for job in 0 .. min instance.JobCount Instance.JobsHashed - 1 do
            for machine in Array.truncate 1 (instance.MachinesOf job) do
                code <- HashCode.Combine(code, this.Start(job, machine), this.Completion job)

        code

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// The makespan and, for a small schedule, what each machine runs when. Times are in the input's form.
    override this.ToString() : string =
        let show = instance.Show
        let jobs = seq { 0 .. instance.JobCount - 1 }

        let describe (machine: int, visits: (int * int) seq) =
            let runs =
                visits
                |> Seq.sortBy (fun (job, _) -> this.Start(job, machine))
                |> Seq.map (fun (job, _) ->
                    $"{instance.Id job} {show Term.Start (this.Start(job, machine))}..{show Term.End (this.End(job, machine))}")

            $"""; machine {instance.MachineName machine}: {String.Join(", ", runs)}"""

        let details =
            if instance.OperationCount > MostShown then
                $"; {instance.JobCount} jobs, {instance.OperationCount} operations"
            else
                jobs
                |> Seq.collect (fun job -> instance.MachinesOf job |> Seq.map (fun machine -> job, machine))
                |> Seq.groupBy snd
                |> Seq.sortBy fst
                |> Seq.map describe
                |> String.concat ""

        let makespan = jobs |> Seq.map this.Completion |> Seq.fold max 0L
        $"makespan {show (fun value -> Term.Value(Objective.Makespan, value)) makespan}{details}"
