namespace Gps.Core

open System

/// An instance as a full table of 32-bit times, for the searches over one order of all jobs. Jobs and machines count
/// from 0, and job -1 is the empty line before the first job or after the last.
/// A no-wait flow shop is a single machine here: jobs take no time, a job is released when it could complete, and the
/// changeover between two is the least time between their completions.
[<Sealed>]
type internal FlowMatrix =

    new: instance: Instance * objective: Objective -> FlowMatrix

    /// Whether one order for all machines is a good schedule, and the table is full enough, and can be made in time.
    /// It takes up to 2,000 jobs and 200,000 cells, and no kept work, which a `Remainder` has only under a flow.
    static member Suits: instance: Instance * seconds: float -> bool

    /// Whether every schedule is an order, with the value that it has here. Otherwise values only guide: numbers may
    /// be scaled down, a job may pass others where it skips a machine, and lags and downtime may be left out.
    member IsExact: bool

    member Jobs: int
    member Machines: int
    member Cost: Cost
    member Flow: Flow
    member IsBlocking: bool

    /// Whether there are empty cells that jobs pass without waiting. If not, any are operations that take no time.
    member IsPartial: bool

    member HasChangeovers: bool

    /// The mean time of an operation of the instance.
    member MeanTime: float

    /// No order ends later.
    member Latest: int

    /// Job by job: the time of job j on machine i is at j × Machines + i.
    member Times: int[]

    /// The length of a row that has an entry for each job, and zeros up to a whole number of vectors.
    member Stride: int

    /// The times, with such a row for each machine.
    member Columns: int[]

    member Releases: int[]
    member Weights: int[]

    /// The time from which each job costs something.
    member Origins: int[]

    /// Jobs of one kind have the same changeovers.
    member Kind: job: int -> int

    /// For each pair of kinds, the changeover on each machine.
    member AllChangeovers: int[]

    /// Where those between two jobs begin.
    member Pair: before: int * after: int -> int

    /// For each kind and machine, a row of the changeovers from that kind to each job.
    member Into: int[]

    /// The same from each job to that kind.
    member OutOf: int[]

    /// Runs a job after another, moves on the times at which the machines are free, and returns its completion.
    member Append: before: int * job: int * ends: Span<int> -> int

    member CostOf: job: int * completion: int -> int

    member Value: order: int[] -> int
