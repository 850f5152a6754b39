namespace Gps.Core

open System

/// Converts between instants and the working time since a start, both in ticks of 100 ns. It remembers the working
/// periods as far as anyone has asked, and is safe to share between threads. Past the calendar's ends, it raises
/// OverflowException.
[<Sealed>]
type internal WorkingTime =
    new: start: DateTimeOffset * zone: TimeZoneInfo * hours: WorkingHours -> WorkingTime

    /// The pauses after the start, in order and by their distances from it.
    member Pauses: (int64 * int64) seq

    /// The working time from the start to an instant, negative before the start.
    member Until: instant: int64 -> int64

    /// The first instant with so much working time: a closing time rather than the next opening.
    member Earliest: work: int64 -> int64

    /// The last instant with so much working time: an opening time rather than the close before it.
    member Latest: work: int64 -> int64

    /// Whether so many seconds of work, before or after the start, surely lie within the calendar.
    member Holds: seconds: decimal -> bool
