namespace Gps.Core

/// The time frame of one subschedule, from t_i to t_(i+1). Times are in ticks, and need not be whole.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Window =
    /// t_i = 2·A_(i-1).
    member Start: float

    /// A_i: the jobs that an optimal schedule completes by this time are run again in this window.
    member Reach: float

    /// The whole ticks from t_i to t_(i+1), or the instance's horizon if that is less.
    member Length: int64

    /// The ratio 1 + ε between one time point of the window and the next.
    member Growth: float

    /// The first bound B_h = t_i·(1 + ε)^h - t_i that is at least this time, in whole ticks and at most `Length`.
    member BoundFrom: time: int64 -> int64

    /// What `%A` and F# Interactive show.
    member internal Text: string

    /// The start, the length and the reach.
    override ToString: unit -> string

/// Well-structured schedules (Lemma 21), with c = 2 and the shortest job length as the unit of time.
[<RequireQualifiedAccess>]
module WellStructured =
    /// π = ⌈2(1 + ε)/ε²⌉: the number of offsets, and of time points in a window. ε must lie in 10⁻⁹..10⁹.
    val period: epsilon: float -> int64

    /// Every offset once, starting with the one whose first window just reaches the horizon.
    val offsets: epsilon: float -> instance: Instance -> int64 seq

    /// The windows for an offset in 0..π-1, up to the first that reaches the horizon.
    val windows: epsilon: float -> offset: int64 -> instance: Instance -> Window list

    /// The lemma's OPT': each window runs the jobs that the compacted schedule completes within its reach.
    val restructure: windows: Window list -> schedule: Schedule -> (Window * PartialSchedule) list

    /// The sum of the completion times of jobs number `earlier` + 1 to `count` of a subschedule that starts at
    /// α times the window's start.
    val cost: alpha: float -> window: Window -> earlier: int -> count: int -> part: PartialSchedule -> float
