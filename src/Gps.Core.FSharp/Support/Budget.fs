namespace Gps.Core

open System
open System.Diagnostics
open System.Threading

/// The time, cancellation and threads of one run. It is the only clock in the core: a function that takes no budget
/// depends on its arguments alone. The clock starts when the budget is made, so make a new one for each run.
[<Sealed>]
type Budget internal (origin: int64, seconds: float, token: CancellationToken, threads: int) =
    /// Seconds since the run began.
    member _.Elapsed: float = Stopwatch.GetElapsedTime(origin).TotalSeconds

    /// Seconds until the limit: infinite without one, and 0 once it has passed or the run is cancelled.
    member this.SecondsLeft: float =
        if token.IsCancellationRequested then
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
        Budget(origin, min seconds (this.Elapsed + limit), token, threads)

    /// The same run, ending after this part of the time that is left.
    member internal this.Share(part: float) : Budget = this.Within(part * this.SecondsLeft)

    /// The same run, with another token and thread cap.
    member internal _.With(other: CancellationToken, cap: int) : Budget = Budget(origin, seconds, other, cap)

/// Makes budgets.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Budget =
    /// Starts the clock. `None` is no time limit.
    let start (limit: TimeSpan option) (token: CancellationToken) (threads: int) : Budget =
        let seconds = limit |> Option.map _.TotalSeconds |> Option.defaultValue infinity
        Budget(Stopwatch.GetTimestamp(), seconds, token, max 1 threads)

    /// One thread for so many seconds from now.
    let ofSeconds (seconds: float) : Budget =
        Budget(Stopwatch.GetTimestamp(), seconds, CancellationToken.None, 1)

    /// One thread, never spent.
    let unlimited: Budget = ofSeconds infinity
