/// Lemma 24: subproblems through segmented instances.
[<RequireQualifiedAccess>]
module Gps.Core.SubproblemSearch

/// Turns an α-approximation for segmented instances into an (α, 1 + ε)-approximation for the subproblems of windows
/// made with this ε. A segmented instance gives each of the n'' - n' completions one of the window's bounds. In place
/// of trying all of them, a branch and bound skips those that are known to fail or cannot improve the answer.
/// The solver that is returned remembers what it has learnt, and is for one thread.
val solver:
    budget: Budget ->
    epsilon: float ->
    alpha: float ->
    segmented: (Milestone list -> SegmentedOutcome) ->
    instance: Instance ->
        SubproblemSolver
