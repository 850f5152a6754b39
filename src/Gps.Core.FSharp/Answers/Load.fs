namespace Gps.Core

open System

/// How a machine's time is used in one day, in ticks. Work, changeovers and holds count only in its open time.
[<Struct>]
type DayLoad =
    {
        /// The machine's number.
        Machine: int
        /// The date on the line's clock, if the plan has dates.
        Date: DateOnly option
        /// When the day begins, or the plan if that is later.
        From: int64
        /// When the day ends.
        Until: int64
        /// The time in which it is neither closed nor down.
        Open: int64
        /// The part of that in which it works.
        Work: int64
        /// The part in which it changes over.
        Changeover: int64
        /// The part in which a job that has ended blocks it.
        Held: int64
        /// The time in which it would be open, but is down.
        Downtime: int64
    }

    /// The rest of its open time.
    member load.Idle: int64 = load.Open - load.Work - load.Changeover - load.Held

/// Each machine's load against its open hours.
[<RequireQualifiedAccess>]
module Load =
    /// The ticks that the days cover: to the last finish, from the first start or else the time of replanning. Of the
    /// days before that, a plan no longer has all the work.
    let private extent (schedule: Schedule) : int64 * int64 =
        let instance = schedule.Assigned

        let first =
            match instance.Now with
            | Some now -> now
            // A machine may change over from its set-up before any start.
            | None when List.contains LineRule.SetUp instance.Rules -> 0L
            | None ->
                Timetable.ofSchedule schedule
                |> Seq.fold (fun first operation -> min first (instance.ToTicks operation.Start)) Int64.MaxValue

        first, Schedule.makespan schedule

    let private over (days: (DateOnly option * int64 * int64) seq) (schedule: Schedule) : DayLoad seq =
        let times = MachineTimes schedule

        let loadOf (machine: int) (date: DateOnly option, from: int64, until: int64) =
            let totals = Array.zeroCreate<int64>(int Activity.Held + 1)
            let mutable downtime = 0L

            for struct (state, first, last) in times.Availability(machine, from, until) do
                if state = Availability.Down then
                    downtime <- downtime + (last - first)
                elif state = Availability.Open then
                    for time in times.Between(machine, first, last) do
                        totals[int time.Activity] <- totals[int time.Activity] + (time.Ends - time.Begins)

            {
                Machine = machine
                Date = date
                From = from
                Until = until
                Open = Array.sum totals
                Work = totals[int Activity.Working]
                Changeover = totals[int Activity.ChangingOver]
                Held = totals[int Activity.Held]
                Downtime = downtime
            }

        seq {
            for day in days do
                for machine in 1 .. schedule.Instance.MachineCount do
                    loadOf machine day
        }

    /// The load in stretches of so many ticks from time 0, for a plan whose days only the caller knows. It comes day
    /// by day and machine by machine, and is computed as it is read.
    let every (length: int64) (schedule: Schedule) : DayLoad seq =
        if length <= 0L || length > Limits.maxHorizon then
            raise (
                ArgumentOutOfRangeException(nameof length, "A day must be at least a tick long, and fit the horizon.")
            )

        let first, last = extent schedule

        over (seq { for from in first / length * length .. length .. last - 1L -> None, from, from + length }) schedule

    /// The load on each day from the first with work, or that of replanning, to the last, as `every` gives it. With dates, those are the days
    /// of the line's clock, closed ones too; without, 24 hours each. A plan in plain numbers is one day.
    let byDay (schedule: Schedule) : DayLoad seq =
        let instance = schedule.Instance

        match instance.Clock.Dates with
        | None when instance.Clock.Form = TimeForm.Number -> every (max 1L (Schedule.makespan schedule)) schedule
        | None -> every (instance.ToTicks(Seconds.ofTicks TimeSpan.TicksPerDay)) schedule
        | Some dates ->
            let first, last = extent schedule

            let midnight (day: int) =
                LocalTime.reached dates.Zone (int64 day * TimeSpan.TicksPerDay)
                |> dates.Work.Until
                |> Seconds.ofTicks
                |> instance.ToTicks

            let dayOf (moment: DateTimeOffset) =
                DateOnly.FromDateTime(moment.DateTime).DayNumber

            let days =
                if first >= last then
                    Seq.empty
                else
                    seq {
                        dayOf (instance.Clock.StartAt(instance.ToTime first)) .. dayOf (
                            instance.Clock.EndAt(instance.ToTime last).AddTicks -1L
                        )
                    }

            over
                (days
                 |> Seq.map (fun day -> Some(DateOnly.FromDayNumber day), midnight day, midnight (day + 1)))
                schedule
