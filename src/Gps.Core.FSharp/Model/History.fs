namespace Gps.Core

/// What replanning has settled about an operation. It is an enumeration so that later releases can add to it.
type OperationState =
    /// Nothing: it is planned freely.
    | Open = 0
    /// It keeps its time: the old plan is taken to have started it, or under no-wait flow its job is under way.
    | Kept = 1
    /// It has been reported as done, and has its real start and end.
    | Done = 2
    /// It has been reported as running, and has its real start.
    | Running = 3
    /// It keeps its machine, and its order among the others there that do.
    | InOrder = 4
    /// The same, and nothing else goes before it.
    | Frozen = 5

/// What a machine remembers at the time of replanning. Times are in the input's unit.
[<RequireQualifiedAccess>]
type internal MachineMemory =
    {
        Machine: int
        /// The job that it ran last, if it has run any.
        JobId: string option
        /// That job's family, or else the one that it was set up for.
        Family: string option
        /// When that job ended there, or now if it has not.
        Ended: decimal
        /// The family that it has been changing over to, and since when.
        Begun: (string * decimal) option
    }

/// How a machine stands at the time of replanning, in ticks.
[<RequireQualifiedAccess>]
type internal MachinePast =
    {
        Memory: MachineMemory option
        /// Now, or the end of the operation that it runs.
        Free: int64
        /// The open time that the changeover that it has begun has had.
        Credit: int64
        /// The jobs whose past work here binds what follows: under same-order flow those that it has run, in order, and
        /// under blocking flow the one that still holds it.
        Binding: int[]
    }
