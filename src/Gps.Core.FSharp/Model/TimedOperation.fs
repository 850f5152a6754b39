namespace Gps.Core

/// One line of a schedule from outside, in the input's unit. Its times may be finer than the instance's ticks.
[<Struct>]
type TimedOperation =
    {
        /// The job's id.
        JobId: string
        /// The machine's number.
        Machine: int
        /// When the operation starts.
        Start: decimal
        /// When it ends.
        End: decimal
    }
