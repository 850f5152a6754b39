namespace Gps.Core

/// How far the moves of an `InsertionOrderAnnealer` reach.
type internal OrderMoves =
    {
        /// With more jobs than this, a move is judged only by the next few dozen.
        MostWhole: int
        /// The share of the order that a job may move.
        Farthest: float
        /// A move is given up when it is this many typical costs past its allowance.
        Recoverable: float
    }

/// Simulated annealing on the order in which whole jobs are booked into idle gaps. One move can reroute many jobs,
/// which finds the broad shape of a good schedule. A cursor runs along the order, and moves change only what lies from
/// the cursor on, so the jobs before it are booked once for many moves.
[<Sealed>]
type internal InsertionOrderAnnealer =

    /// `start` has the jobs that the booking can move.
    new:
        instance: Instance * objective: Objective * filling: TrialFilling * moves: OrderMoves * start: int[] * rng: Rng ->
            InsertionOrderAnnealer

    member BestValue: int64

    member Best: unit -> Schedule

    /// Anneals at a temperature, given as a multiple of the typical cost of delaying one job by one operation.
    member Anneal: slice: Slice * heat: float -> unit

    /// A long order is valued only when the cursor has reached its end. This books all of it to value it now.
    member Review: unit -> unit
