/// Kinds of instance that are solved exactly in polynomial time.
/// Non-nested and equal-time makespans need nothing here: greedy furthest-to-go meets the corridor bound on them.
module internal Gps.Core.SpecialCases

/// An optimal schedule and the name of its method, if the instance is of such a kind and the budget lasts.
val solve: budget: Budget -> objective: Objective -> instance: Instance -> (Route * Schedule) option
