/// Finds the instants, in UTC ticks, at which a zone's clocks show a time. It asks the zone only for its offsets:
/// .NET's own tests for repeated and skipped times fail where winter time is the exception, as in Ireland.
module internal Gps.Core.LocalTime

open System

let private offset (zone: TimeZoneInfo) (instant: int64) : int64 =
    zone.GetUtcOffset(DateTime(Math.Clamp(instant, 0L, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).Ticks

let private offsetsAround (zone: TimeZoneInfo) (local: int64) : struct (int64 * int64) =
    struct (offset zone (local - TimeSpan.TicksPerDay), offset zone (local + TimeSpan.TicksPerDay))

/// In order: none for a time that the clocks skip, and two for one that they repeat.
let instants (zone: TimeZoneInfo) (local: int64) : int64[] =
    match offsetsAround zone local with
    | struct (before, after) when before = after -> [| local - before |]
    | struct (before, after) ->
        [| local - before; local - after |]
        |> Array.filter (fun instant -> instant + offset zone instant = local)

/// The first instant at which the clocks show this time or a later one.
let reached (zone: TimeZoneInfo) (local: int64) : int64 =
    match instants zone local with
    | [||] ->
        let struct (before, after) = offsetsAround zone local

        let mutable early = local - after
        let mutable late = local - before

        while late - early > 1L do
            let middle = early + (late - early) / 2L

            if offset zone middle = before then
                early <- middle
            else
                late <- middle

        late
    | found -> found[0]

/// What the clocks show at an instant.
let at (zone: TimeZoneInfo) (instant: int64) : DateTimeOffset =
    DateTimeOffset(instant, TimeSpan.Zero).ToOffset(TimeSpan(offset zone instant))

/// Whether the clocks show the same time at another instant too.
let isRepeated (zone: TimeZoneInfo) (instant: int64) : bool =
    (instants zone (instant + offset zone instant)).Length > 1

/// An instant as 2026-03-02 07:30, with its offset if the clocks repeat that time.
let show (zone: TimeZoneInfo) (instant: int64) : string =
    let local = at zone instant

    if isRepeated zone instant then
        TimeText.date local.DateTime
        + local.ToString("zzz", Globalization.CultureInfo.InvariantCulture)
    else
        TimeText.date local.DateTime
