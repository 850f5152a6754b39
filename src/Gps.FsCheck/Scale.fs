namespace Gps.FsCheck

open System

/// The most jobs, machines and time per operation in a generated instance. FsCheck's own size is not used, so a
/// scale that suits the oracle stays that small however many cases run.
[<Sealed>]
type Scale(jobs: int, machines: int, time: int) =
    do
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(jobs, nameof jobs)
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(machines, nameof machines)
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(time, nameof time)

    /// The most jobs.
    member _.Jobs: int = jobs

    /// The most machines.
    member _.Machines: int = machines

    /// The longest time of an operation.
    member _.Time: int = time

    /// 5 jobs, 4 machines and times up to 9: quick for the oracle.
    static member Small: Scale = Scale(5, 4, 9)

    /// 40 jobs, 12 machines and times up to 99: for properties that need no oracle, which refuses many of these.
    static member Medium: Scale = Scale(40, 12, 99)
