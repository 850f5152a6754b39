namespace Gps.Core

/// An answer to a segmented instance, with how it was reached and what that took.
[<Sealed>]
type internal SegmentedRun(route: Route, answer: SegmentedOutcome, ?counts: (string * int64) list) =
    member _.Route: Route = route
    member _.Answer: SegmentedOutcome = answer
    member _.Counts: (string * int64) list = defaultArg counts []
