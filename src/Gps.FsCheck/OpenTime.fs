namespace Gps.FsCheck

open System
open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

/// When one machine is open, in ticks. It is worked out from the hours as the author gave them.
[<Sealed>]
type internal OpenTime(instance: Instance, machine: Machine) =
    let clock = instance.Clock

    let weekly =
        match machine.Hours with
        | None when clock.IsRealTime && machine.Closed.IsEmpty -> Some clock.Hours
        | own -> own

    let isOpenAt (hours: WorkingHours) (local: DateTime) =
        let covers (day: DateOnly) (from: TimeOnly) (until: TimeOnly) =
            day.ToDateTime from <= local
            && local < day.AddDays(if until > from then 0 else 1).ToDateTime until

        let days = [ DateOnly.FromDateTime(local).AddDays -1; DateOnly.FromDateTime local ]

        let isIn (shifts: Shift list) (day: DateOnly) =
            shifts
            |> List.exists (fun shift -> shift.Day = day.DayOfWeek && covers day shift.From shift.Until)

        let isWorked (day: DateOnly) =
            not (List.contains day (hours.Holidays @ clock.Hours.Holidays))
            && (if hours.Shifts.IsEmpty then
                    day = days[1]
                else
                    isIn hours.Shifts day)

        hours.Dates
        |> List.exists (fun extra -> covers extra.Date extra.From extra.Until)
        || (List.exists isWorked days && not (List.exists (isIn hours.Stops) days))

    /// The first tick at which the line's clocks show this time or a later one.
    let reaching (local: DateTime) =
        let start = clock.Start.Value

        let offset (utc: DateTime) =
            clock.TimeZone
            |> Option.fold (fun _ zone -> zone.GetUtcOffset(DateTime(utc.Ticks, DateTimeKind.Utc))) start.Offset

        let mutable utc =
            local - max (offset (local.AddDays -1.0)) (offset (local.AddDays 1.0))

        while utc + offset utc < local do
            utc <- utc.AddSeconds 1.0

        instance.ToTicks(decimal (utc - start.UtcDateTime).Ticks / decimal TimeSpan.TicksPerSecond)

    let shiftsOf (hours: WorkingHours) =
        let edges =
            [
                TimeOnly.MinValue
                for shift in hours.Shifts @ hours.Stops do
                    yield! [ shift.From; shift.Until ]
                for extra in hours.Dates do
                    yield! [ extra.From; extra.Until ]
            ]
            |> List.distinct
            |> List.sort

        Seq.initInfinite (fun days ->
            List.map (DateOnly.FromDateTime(clock.Start.Value.Date).AddDays days).ToDateTime edges)
        |> Seq.concat
        |> Seq.pairwise
        |> Seq.filter (fst >> isOpenAt hours)
        |> Seq.map (fun (from, until) -> reaching from, reaching until)

    let closed =
        [
            for from, until in machine.Closed -> instance.ToTicks from, instance.ToTicks until
        ]

    let outside (pieces: (int64 * int64) list) (closes: int64, opens: int64) =
        pieces
        |> List.collect (fun (from, until) -> [ from, min until closes; max from opens, until ])
        |> List.filter (fun (from, until) -> from < until)

    let unlisted =
        weekly
        |> Option.fold (fun _ -> shiftsOf) [ 0L, Int64.MaxValue ]
        |> Seq.collect (fun shift -> List.fold outside [ shift ] ((0L, 0L) :: closed))
        |> _.GetEnumerator()

    let listed = ResizeArray<int64 * int64>()

    /// Whether the author gave it no hours at all.
    member val IsAlways: bool = weekly.IsNone && closed.IsEmpty

    /// The first moment from a time on at which it is open, and one up to which it stays so.
    member _.From(time: int64) : struct (int64 * int64) =
        while listed.Count = 0 || snd listed[listed.Count - 1] <= time do
            unlisted.MoveNext() |> ignore
            listed.Add unlisted.Current

        let mutable index = 0

        while snd listed[index] <= time do
            index <- index + 1

        struct (max time (fst listed[index]), snd listed[index])

    /// When so much open time has passed from a start on.
    member this.Add(start: int64, work: int64) : int64 =
        if this.IsAlways then
            start + work
        else
            let mutable now = start
            let mutable left = work

            while left > 0L do
                let struct (opens, closes) = this.From now
                let piece = min left (closes - opens)
                now <- opens + piece
                left <- left - piece

            now

    /// The first moment from a time on at which it is open.
    member this.Opens(time: int64) : int64 =
        if this.IsAlways then
            time
        else
            let struct (opens, _) = this.From time
            opens
