namespace Gps.Core

/// One of a pool's machines.
[<NoEquality; NoComparison>]
type internal PooledMachine =
    {
        /// The work that it does in a tick.
        Rate: int64
        /// When it can be at work.
        Usable: Calendar
        /// Its place, by falling rate, among those that are usable at the same times.
        Rank: int
    }

/// Some machines of a station, and the operations that no other can take. An operation's work is the least, over its
/// machines, of its time there times that machine's rate. So for any rates, no schedule gets more work out of a
/// stretch of time than the pool supplies in it.
[<Sealed>]
type internal MachinePool =
    /// The pools worth checking: each station, and the sets of its machines to which most work is confined. A machine
    /// can change over during downtime, so a pool counts either its downtime or, if these are wanted, its changeovers.
    static member All: windows: TimeWindows * wantsChangeovers: bool -> MachinePool[]

    /// The first and last machine of its station.
    member Station: int * int

    member Machines: PooledMachine[]

    /// By rising head. The columns below are in this order.
    member Operations: int[]

    member Works: int64[]

    /// The work that the pool can have done before each operation's head.
    member Heads: int64[]

    /// Numbered anew, and -1 where an operation has none, or not the same on all its machines.
    member Families: int[]

    /// For each family, the least work that a changeover into it displaces.
    member ChangeoverInto: int64[]

    /// The most work that can be done before a time.
    member Supply: time: int64 -> int64

    /// For rising amounts of work, the first times by which they can be done.
    member TimesOf: supplies: int64[] -> int64[]
