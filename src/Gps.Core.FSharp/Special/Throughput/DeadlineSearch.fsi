namespace Gps.Core

/// Local search for a schedule that meets milestones without stretching them. Each milestone offers as many slots as
/// it adds to the count, and the search fills as many as it can: a step takes a few jobs out and tries others in.
/// The number of filled slots never falls. For one deadline in a flow shop, most steps go to `PermutationFill`.
[<Sealed>]
type internal DeadlineSearch =
    /// Makes a first schedule whatever the budget. The milestones are essential ones, at least one, and each comes
    /// with the relaxation for its deadline.
    new: budget: Budget * seed: int64 * goals: (Milestone * Relaxation)[] * instance: Instance -> DeadlineSearch

    /// So many steps in one run include each kind of step.
    static member Round: int64

    /// The number of filled slots.
    member Filled: int

    /// Whether every milestone is met.
    member IsComplete: bool

    /// The jobs in the slots, each on time.
    member Schedule: PartialSchedule

    /// Goes on from a schedule's jobs that are on time, if they fill more slots.
    member Offer: partial: PartialSchedule -> unit

    /// Takes so many steps, or fewer if the search is complete or the budget spent.
    member Run: steps: int64 -> unit
