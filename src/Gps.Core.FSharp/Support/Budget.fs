namespace Gps.Core

open System
open System.Diagnostics
open System.Threading

/// The time, cancellation and threads of one run. It is the only clock in the core: a function that takes no budget
/// depends on its arguments alone. The clock starts when the budget is made, so make a new one for each run.
[<Sealed>]
type Budget internal (origin: int64, seconds: float, token: CancellationToken, threads: int, steps: int64 ref option) =
    /// Seconds since the run began.
    member _.Elapsed: float = Stopwatch.GetElapsedTime(origin).TotalSeconds

    /// The steps that may still be spent, if they are counted.
    member internal _.StepsLeft: int64 option =
        steps |> Option.map (fun left -> max 0L left.Value)

    /// Whether more steps have been spent than were allowed.
    member internal _.IsOutOfSteps: bool = steps.IsSome && steps.Value.Value < 0L

    /// Seconds until the limit: infinite without one, and 0 once it has passed or the run is cancelled.
    member this.SecondsLeft: float =
        if token.IsCancellationRequested || this.IsOutOfSteps then
            0.0
        else
            max 0.0 (seconds - this.Elapsed)

    /// Whether the limit has passed or the run is cancelled.
    member this.IsSpent: bool = this.SecondsLeft = 0.0

    /// Cancels the run.
    member _.Token: CancellationToken = token

    /// The most threads that may compute at once.
    member _.Threads: int = threads

    /// The same run, ending at most so many seconds from now.
    member internal this.Within(limit: float) : Budget =
        Budget(origin, min seconds (this.Elapsed + limit), token, threads, steps)

    /// The same run, ending after this part of the time that is left.
    member internal this.Share(part: float) : Budget = this.Within(part * this.SecondsLeft)

    /// The same run, with another token and thread cap.
    member internal _.With(other: CancellationToken, cap: int) : Budget =
        Budget(origin, seconds, other, cap, steps)

    /// The same run, spent after so many steps too. The budgets made from it share the count, so it is for one thread.
    member internal _.Counting(allowed: int64) : Budget =
        Budget(origin, seconds, token, threads, Some(ref allowed))

    /// Counts steps of about ten nanoseconds. Work that cannot be interrupted is paid for before it begins.
    member internal this.Spend(count: int64) : unit =
        match steps with
        | Some left when not this.IsOutOfSteps -> left.Value <- left.Value - count
        | _ -> ()

    /// Which limit a spent budget has reached, for a note.
    member internal this.WhySpent: string =
        if token.IsCancellationRequested then
            "the run was cancelled"
        elif this.IsOutOfSteps then
            "the iterations ran out"
        else
            "the time ran out"

/// Makes budgets.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Budget =
    /// Starts the clock. `None` is no time limit.
    let start (limit: TimeSpan option) (token: CancellationToken) (threads: int) : Budget =
        let seconds = limit |> Option.map _.TotalSeconds |> Option.defaultValue infinity
        Budget(Stopwatch.GetTimestamp(), seconds, token, max 1 threads, None)

    /// One thread for so many seconds from now.
    let ofSeconds (seconds: float) : Budget =
        Budget(Stopwatch.GetTimestamp(), seconds, CancellationToken.None, 1, None)

    /// One thread, never spent.
    let unlimited: Budget = ofSeconds infinity
