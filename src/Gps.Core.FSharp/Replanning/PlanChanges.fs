namespace Gps.Core

open System
open System.Collections.Generic

/// When a job finishes in two plans. Each time is in the input's unit, and counts as its own plan does.
[<NoComparison>]
type FinishChange =
    {
        /// The job's number in the new plan's instance.
        Job: int
        /// Its finish in the old plan.
        Before: decimal
        /// That finish on the calendar, if the plans have dates.
        BeforeAt: DateTimeOffset option
        /// Its finish in the new plan.
        After: decimal
        /// How much later it finishes; negative if earlier. Between dates it is in seconds of real time.
        Shift: decimal
        /// Whether it was late: by the old plan's due date if that plan's instance is known, and else by the new one.
        WasLate: bool
        /// Whether it is late now.
        IsLate: bool
    }

/// A plan to compare another with. Its operations count as its instance does, and need not be feasible in it.
[<NoEquality; NoComparison>]
type internal EarlierPlan =
    {
        Source: Instance
        Operations: TimedOperation[]
        /// Each operation's start and end on the calendar, which the instance's working hours need not hold; or none.
        Dates: (struct (DateTimeOffset * DateTimeOffset))[]
    }

    static member Of(source: Instance, operations: TimedOperation[]) : EarlierPlan =
        let clock = source.Clock

        {
            Source = source
            Operations = operations
            Dates =
                if clock.Start.IsNone then
                    [||]
                else
                    operations
                    |> Array.map (fun operation -> struct (clock.StartAt operation.Start, clock.EndAt operation.End))
        }

/// How a plan differs from an older one, which may belong to another instance. Jobs are matched by id and machines by
/// name, and times go by their dates if the plans have them. It is immutable.
[<Sealed>]
type PlanChanges internal (earlier: EarlierPlan, schedule: Schedule) =
    let instance, source, old = schedule.Assigned, earlier.Source, earlier.Operations
    let clock = instance.Clock
    let lists = OldLists(source, old, instance)
    let isDated = clock.Start.IsSome
    let kept = List<struct (int * int)>()
    let moved = List<struct (int * int * int)>()
    let reordered = List<struct (int * int * int)>()
    let shifted = List<struct (int * int * int)>()
    let dropped = List<string>()

    /// Each job's old finish, with its date, if the old plan had the job.
    let oldEnds: (decimal * DateTimeOffset option) option[] =
        Array.create instance.JobCount None

    let between (before: DateTimeOffset) (after: DateTimeOffset) =
        if source.Clock.HasOffsets && clock.HasOffsets then
            Seconds.ofTicks (after - before).Ticks
        else
            Seconds.ofTicks (after.DateTime - before.DateTime).Ticks

    let startShift (place: int) (job: int) (machine: int) =
        let start = instance.ToTime(schedule.Start(job, machine))

        if isDated then
            let struct (before, _) = earlier.Dates[place]
            between before (clock.StartAt start)
        else
            start - old[place].Start

    let planned (job: int) (machine: int) : TimedOperation =
        {
            JobId = instance.Id job
            Machine = machine
            Start = instance.ToTime(schedule.Start(job, machine))
            End = instance.ToTime(schedule.End(job, machine))
        }

    let pairs (moves: List<struct (int * int * int)>) =
        [ for struct (place, job, machine) in moves -> old[place], planned job machine ]

    let endOf (place: int) =
        if isDated then
            let struct (_, date) = earlier.Dates[place]
            old[place].End, Some date
        else
            old[place].End, None

    let finishOf (job: int) (before: decimal, beforeAt: DateTimeOffset option) =
        let after = instance.ToTime(schedule.Completion job)

        let wasLateAs (own: int) =
            match beforeAt, source.DueAt own with
            | Some date, Some due -> date > due
            | _ -> source.Due own |> Option.exists (fun due -> before > source.ToTime due)

        {
            Job = job
            Before = before
            BeforeAt = beforeAt
            After = after
            Shift =
                match beforeAt with
                | Some date -> between date (clock.EndAt after)
                | None -> after - before
            WasLate = source.FindJob(instance.Id job) |> Option.exists wasLateAs
            IsLate = Schedule.tardiness job schedule > 0L
        }

    do
        let places, isReordered = lists.PlacesIn schedule, lists.Reordered schedule

        for place in 0 .. old.Length - 1 do
            if lists.JobAt place < 0 then
                dropped.Add old[place].JobId
            else
                oldEnds[lists.JobAt place] <- max oldEnds[lists.JobAt place] (Some(endOf place))

        // A job without work, such as a shipment, finished at its release or with the last of those that it followed.
        for own in (if source.HasLinks then source.LinkOrder else [||]) do
            match instance.FindJob(source.Id own) with
            | Some job when source.Length own = 0L ->
                let release = source.ToTime(source.Release own)

                oldEnds[job] <-
                    source.After own
                    |> List.choose (source.Id >> instance.FindJob)
                    |> List.map (Array.get oldEnds)
                    |> List.fold max (Some(release, clock.Start |> Option.map (fun _ -> source.Clock.EndAt release)))
            | _ -> ()

        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.MachinesOf job do
                let place = places[instance.Operation(job, machine)]

                if instance.KeptStart(job, machine).IsSome then
                    kept.Add(struct (job, machine))
                elif place >= 0 then
                    let move = struct (place, job, machine)

                    let hasMoved =
                        lists.MachineAt place <> machine || startShift place job machine <> 0m

                    if hasMoved then
                        moved.Add move

                    if isReordered[place] then
                        reordered.Add move
                    elif hasMoved then
                        shifted.Add move

    let finishes =
        [
            for job in 0 .. instance.JobCount - 1 do
                yield! oldEnds[job] |> Option.map (finishOf job) |> Option.toList
        ]

    /// The changes from operations that already count as the schedule's instance does.
    internal new(old: TimedOperation[], schedule: Schedule) =
        PlanChanges(EarlierPlan.Of(schedule.Instance, old), schedule)

    /// The operations that keep their times: those that had started, and under no-wait flow the rest of their jobs.
    member _.Kept: TimedOperation list =
        [ for struct (job, machine) in kept -> planned job machine ]

    /// The other operations of both plans that now start earlier or later, or on another machine of their station,
    /// each as it was and as it is, job by job.
    member _.Moved: (TimedOperation * TimedOperation) list = pairs moved

    /// The open operations that change machine, or are among the fewest that must leave their machine's list for the
    /// rest to stand in the old order.
    member _.Reordered: (TimedOperation * TimedOperation) list = pairs reordered

    /// The operations that have moved in time without being reordered.
    member _.Shifted: (TimedOperation * TimedOperation) list = pairs shifted

    /// The old and new finish of every job of both plans, in the new instance's order.
    member _.Finishes: FinishChange list = finishes

    /// The jobs of both plans that are late now and were not.
    member _.NewlyLate: FinishChange list =
        finishes |> List.filter (fun finish -> finish.IsLate && not finish.WasLate)

    /// The jobs of both plans that were late and no longer are.
    member _.NewlyOnTime: FinishChange list =
        finishes |> List.filter (fun finish -> finish.WasLate && not finish.IsLate)

    /// The jobs with work that the old plan did not have.
    member _.Added: int list =
        [ 0 .. instance.JobCount - 1 ]
        |> List.filter (fun job -> instance.Length job > 0L && oldEnds[job].IsNone)

    /// The ids of the old plan's jobs that the new instance does not have.
    member _.Dropped: string list = dropped |> Seq.distinct |> List.ofSeq

    /// `Kept`, by job and machine.
    member internal _.KeptAt: IReadOnlyList<struct (int * int)> = kept

    /// `Moved`, by place in the old plan, job and machine. So are the next two.
    member internal _.MovedAt: IReadOnlyList<struct (int * int * int)> = moved

    member internal _.ReorderedAt: IReadOnlyList<struct (int * int * int)> = reordered
    member internal _.ShiftedAt: IReadOnlyList<struct (int * int * int)> = shifted

/// Compares plans.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module PlanChanges =
    let internal since (earlier: EarlierPlan) (schedule: Schedule) : Result<PlanChanges, Problem list> =
        let counts (clock: Clock) =
            if clock.Start.IsSome then "dates"
            elif clock.Form = TimeForm.Number then "plain numbers"
            else "hours without dates"

        match counts earlier.Source.Clock, counts schedule.Instance.Clock with
        | before, after when before = after -> Ok(PlanChanges(earlier, schedule))
        | before, after ->
            Error
                [
                    Problem.general
                        Field.Keep
                        $"the old plan counts in {before} and the new one in {after}, so their times cannot be compared"
                ]

    /// How a plan differs from an older one. It refuses if only one of them has dates, or only one plain numbers.
    let between (old: Schedule) (schedule: Schedule) : Result<PlanChanges, Problem list> =
        since (EarlierPlan.Of(old.Instance, Array.ofSeq (Timetable.ofSchedule old))) schedule
