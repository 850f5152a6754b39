namespace Gps.Core

/// Books jobs in an order, for `OrderAnnealer`: some for good, and the rest on trial, again and again.
type internal IBooking =
    /// Forgets the jobs that are booked for good.
    abstract Restart: unit -> unit
    abstract Settle: job: int -> unit

    /// Forgets the jobs that are booked on trial.
    abstract BeginTrial: unit -> unit

    /// Returns the job's completion time.
    abstract Try: job: int -> int64

    /// The completion time of a job that is not for booking.
    abstract Completion: job: int -> int64

    /// The schedule that an order of all the jobs for booking gives.
    abstract Schedule: order: int[] -> Schedule

    abstract TakeSteps: unit -> int64

/// Booking under any rules, in which each machine remembers so many of its latest gaps.
[<Sealed>]
type internal PlacementBooking(table: OperationTable, memory: int) =
    let empty, settled, trial =
        Placement(table, memory), Placement(table, memory), Placement(table, memory)

    let useful = Seq.min (Seq.take table.Count table.Times)

    interface IBooking with
        member _.Restart() = settled.CopyFrom empty
        member _.Settle job = settled.Book(job, useful) |> ignore
        member _.BeginTrial() = trial.CopyFrom settled
        member _.Try job = trial.Book(job, useful)
        member _.Completion job = table.Completion(job, empty.Starts)

        member _.Schedule order =
            let placement = Placement(table, memory)

            for job in order do
                placement.Book(job, useful) |> ignore

            Schedule.ofColumn table placement.Starts

        member _.TakeSteps() = settled.TakeSteps() + trial.TakeSteps()
