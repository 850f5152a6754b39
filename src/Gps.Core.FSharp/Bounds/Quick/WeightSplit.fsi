namespace Gps.Core

/// The weight-splitting bound for total completion time. A job completes no earlier than its mean busy time on any
/// one machine plus half its time there plus its later work. So its weight may be split over its machines, and on
/// each machine the preemptive weighted-shortest-time rule minimises the weighted mean busy times.
[<Sealed>]
type internal WeightSplit =
    new: instance: Instance -> WeightSplit

    /// A first guess of how much of a job's weight each machine should get: nearly all goes to the most loaded ones.
    static member Pulls: instance: Instance -> float[]

    /// Evaluates the current split, then moves weight toward the machines that hold each job up most.
    member Round: budget: Budget -> unit

    /// The best bound of any round.
    member Bound: LowerBound

    /// The number of rounds so far.
    member Rounds: int

    /// The job's completion time in the relaxation, averaged over recent rounds.
    member Completion: job: int -> float
