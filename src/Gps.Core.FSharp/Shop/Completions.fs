namespace Gps.Core

open System
open System.Collections.Generic

/// A job without work passes its links on. They are never spelt out, which would cost the jobs before it times those behind.
[<RequireQualifiedAccess>]
module internal Followers =
    /// Visits a job's followers, and goes on to those of each one without work for which `visit` is true.
    let inline walk (shop: Shop) (job: int) ([<InlineIfLambda>] visit: int -> bool) : unit =
        let mutable passing: Stack<int> = null
        let mutable next = job

        while next >= 0 do
            for follower in shop.Followers next do
                if visit follower && not (shop.HasWork follower) then
                    if isNull passing then
                        passing <- Stack()

                    passing.Push follower

            next <-
                if isNull passing || passing.Count = 0 then
                    -1
                else
                    passing.Pop()

/// When each job completes, at first at the soonest. That of a job without work follows from those before it.
[<Sealed>]
type internal Completions(shop: Shop) =
    let times = Array.init shop.Instance.JobCount shop.Soonest
    let isOutdated = Array.zeroCreate<bool> times.Length
    let pending = Stack<int>()

    let update (job: int) =
        pending.Push job

        while pending.Count > 0 do
            let next, depth = pending.Peek(), pending.Count
            let mutable latest = shop.Soonest next

            for other in
                (if isOutdated[next] then
                     shop.Awaited next
                 else
                     Array.Empty()) do
                latest <- Math.Max(latest, times[other])

                if isOutdated[other] then
                    pending.Push other

            if pending.Count = depth && isOutdated[pending.Pop()] then
                times[next] <- latest
                isOutdated[next] <- false

    member _.Of(job: int) : int64 =
        if isOutdated[job] then
            update job

        times[job]

    /// Sets that of a job with work.
    member _.Set(job: int, time: int64) : unit =
        times[job] <- time

        Followers.walk shop job (fun follower ->
            let isNews = not (shop.HasWork follower || isOutdated[follower])

            if isNews then
                isOutdated[follower] <- true

            isNews)

    /// When all that a job follows is complete, or 0.
    member this.Awaited(job: int) : int64 =
        let mutable latest = 0L

        for other in shop.Awaited job do
            latest <- Math.Max(latest, this.Of other)

        latest
