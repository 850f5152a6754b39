namespace Gps.Core

/// The jobs chosen for a deadline, with a verified schedule and a true upper bound on their number.
[<Sealed; StructuredFormatDisplay "{Text}">]
type ThroughputSolution =
    /// The chosen jobs' schedule, and the jobs left out.
    member Schedule: PartialSchedule

    /// The deadline, in ticks.
    member Deadline: int64

    /// No schedule completes more jobs by the deadline.
    member UpperBound: int

    /// The least factor, from 1 up, by which the deadline must grow to hold the schedule.
    member Stretch: float

    /// The factor α that the approximation has kept to, if it produced the schedule.
    member Factor: float option

    /// Whether the schedule keeps the deadline and has as many jobs as the bound.
    member IsOptimal: bool

    /// Why the run ended.
    member Stop: StopReason

    /// The method that produced the schedule. Any fallback shows here.
    member Route: string

    /// Anything else that the caller should know.
    member Notes: string list

    /// How long the run took, verification included.
    member Seconds: float

    /// What `%A` and F# Interactive show.
    member internal Text: string

    /// The bound, the route, why the run ended, and the chosen jobs.
    override ToString: unit -> string

/// Throughput (Definition 26): as many jobs as possible by a deadline. Every job counts as one, whatever its weight.
/// Of the options, the time limit, iterations, gap, seed and cancellation apply. It runs on one thread.
[<RequireQualifiedAccess>]
module Throughput =
    /// Keeps the deadline, and searches until the count meets the bound or a limit is reached. It takes any instance.
    val solve: options: Options -> deadline: int64 -> instance: Instance -> Result<ThroughputSolution, Problem list>

    /// Completes at least the best count, within H_m + 3 times the deadline; see `ThroughputRounding`. It refuses
    /// release times and a time per machine. If the LP gives no answer within the limits, the result is a quick schedule that
    /// keeps the deadline and has no `Factor`.
    val approximate:
        options: Options -> deadline: int64 -> instance: Instance -> Result<ThroughputSolution, Problem list>
