namespace Gps.Core

/// A report from the floor on one operation, in the instance's unit and on its clock. It is a fact, and is never
/// checked against standard times, changeovers, downtime or hours.
[<Sealed>]
type Booking internal (jobId: string, machine: int, start: decimal, finish: decimal option, remaining: decimal option) =
    /// The job's id.
    member _.JobId: string = jobId

    /// The machine's number.
    member _.Machine: int = machine

    /// When it really started.
    member _.Start: decimal = start

    /// When it really ended, unless it is still running.
    member _.End: decimal option = finish

    /// The work that a running operation has left, if that was said.
    member _.Remaining: decimal option = remaining

/// Makes bookings.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Booking =
    /// An operation that is done. So are its job's earlier ones, whether or not they are reported.
    let finished (jobId: string) (machine: int) (start: decimal) (finish: decimal) : Booking =
        Booking(jobId, machine, start, Some finish, None)

    /// An operation that is running. Unless its remaining work is given, that is its time less the open time that it
    /// has had, or 0.
    let running (jobId: string) (machine: int) (start: decimal) (remaining: decimal option) : Booking =
        Booking(jobId, machine, start, None, remaining)

/// How much of the old plan's order is kept.
[<RequireQualifiedAccess>]
type internal Steadiness =
    | Free
    | KeepOrder
    | Freeze of length: decimal

/// The situation in which an instance was replanned, as far as code can state it. Times are in the input's unit.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Occasion =
    {
        Now: decimal
        Old: TimedOperation seq
        Progress: Booking[] option
        Steadiness: Steadiness
    }
