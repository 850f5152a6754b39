namespace Gps.Core

/// An operation of an `Opening`. A job's follow each other in its list.
[<Struct>]
type internal EarlyOperation =
    {
        Job: int
        Machine: int
        Time: int
        /// The soonest that it can start.
        Head: int
        /// From its start, the least time until its job starts on a watched machine, which may be its own.
        Reach: int
        /// From its start, the least time until its job ends.
        Tail: int
    }

/// The part of a plan that decides its makespan under release times: the stretch in which the busiest machines, called
/// watched, still wait for work. It has the jobs that can reach one of them in that stretch, up to there. Of the jobs
/// that come later it knows only when they can arrive. All times must fit in 28 bits.
[<Sealed>]
type internal Opening =

    new: instance: Instance * watched: int[] * bottleneck: int * opens: int * closes: int -> Opening

    /// Each `width`, from 0 on, watches more machines and a longer stretch, until the opening is the whole instance.
    static member Find: instance: Instance * width: int -> Opening

    member Operations: EarlyOperation[]

    /// In line order.
    member Watched: int[]

    /// For each watched machine: the heads and times of the operations that come later, by head.
    member Later: (int * int)[][]

    /// The watched machine that can be done last.
    member Bottleneck: int

    /// The stretch of time. It closes at the greatest number if no job comes later.
    member Opens: int
    member Closes: int

    /// A schedule of all jobs in which the operations that reach a watched machine before `frontier` have the given
    /// starts, except on the last watched machine. Those must not overlap. The others are dispatched around them.
    member Complete: starts: int[] * frontier: int -> Schedule
