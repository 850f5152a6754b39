namespace Gps.Core

/// The answer to a segmented instance, with how it was reached. A schedule in it has passed the verifier.
[<Sealed; StructuredFormatDisplay "{Text}">]
type SegmentedSolution =
    /// A schedule and its stretch, a proof of infeasibility, or neither.
    member Outcome: SegmentedOutcome

    /// Why the run ended.
    member Stop: StopReason

    /// The method that gave the answer.
    member Route: string

    /// What the outline scheme counted, if it ran.
    member Counts: (string * int64) list

    /// Anything else that the caller should know.
    member Notes: string list

    /// How long the run took, verification included.
    member Seconds: float

    /// What `%A` and F# Interactive show.
    member internal Text: string

    /// The route, why the run ended, and the outcome.
    override ToString: unit -> string

/// Segmented scheduling (Definition 16): so many jobs by each of several deadlines, and any jobs will do.
[<RequireQualifiedAccess>]
module Segmented =
    /// Finds a schedule that stretches no deadline by more than 1 + ε, or proves that none meets the milestones as
    /// they stand. The milestones may come in any order.
    ///
    /// With shortcuts, it takes any instance, tries bounds and a search before the outline scheme, and uses the time
    /// that is left to look for a schedule without stretch. Without them it is `SegmentedScheme.solve`, and refuses
    /// release times and a time per machine. Of the other options, ε, the time limit, iterations, seed and
    /// cancellation apply. It runs on one thread.
    val solve:
        options: Options -> milestones: Milestone seq -> instance: Instance -> Result<SegmentedSolution, Problem list>
