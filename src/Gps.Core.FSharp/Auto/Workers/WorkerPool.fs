namespace Gps.Core

open System
open System.Collections.Generic
open System.Threading.Tasks

/// A worker's place in the queue. The worker is made at its first slice.
[<Sealed>]
type private Ticket(part: int, number: int, share: float) =
    member _.Part: int = part
    member _.Number: int = number
    member _.Share: float = share
    member val Work: (Worker * Lazy<IEnumerator<unit>>) option = None with get, set

    /// Findings that wait for the end of the round, in a repeatable run.
    member val Pending: List<Finding> = List()

[<Sealed>]
type internal WorkerPool(run: Run, budget: Budget, parts: PartIncumbents, plan: Worker -> Stage) =
    /// Each part has so many random streams.
    static let mostThreads = 64

    /// What handing a slice out counts as, in steps.
    static let overhead = 1000L

    /// Long enough to pay for handing a schedule over, and short enough for 200 steps of a cooling.
    static let sliceSeconds (operations: float) (left: float) =
        max (operations * 3e-7) (Math.Clamp(min (left / 200.0) (operations * 2e-5), 1e-4, 5e-3))

    let threads = min mostThreads budget.Threads
    let allowance = Option.map Options.secondsOf run.Options.Iterations
    let queue = PriorityQueue<Ticket, struct (float * int * int)>()
    let mutable liveShare = 0.0
    let mutable allowanceUsed = 0.0

    do
        for part in 0 .. parts.Parts.Length - 1 do
            if parts.IsOpen part then
                for number in 0 .. max 2 (threads / parts.Parts.Length) - 1 do
                    let ticket = Ticket(part, number, float parts.Parts[part].OperationCount)
                    queue.Enqueue(ticket, struct (0.0, part, number))
                    liveShare <- liveShare + ticket.Share

    let remaining () =
        match allowance with
        | Some seconds -> seconds - allowanceUsed
        | None -> budget.SecondsLeft

    let start (ticket: Ticket) =
        let publish finding =
            lock parts (fun () ->
                if allowance.IsSome then
                    ticket.Pending.Add finding
                else
                    parts.Take(ticket.Part, finding))

        let role =
            List.tryItem ticket.Number [ Role.Leading; Role.Bounding ]
            |> Option.defaultValue Role.Helping

        let rng =
            Rng(
                Rng(run.Options.Seed).Bits()
                + uint64 (ticket.Part * mostThreads + ticket.Number)
                |> int64
            )

        let first, shop = parts.Standing ticket.Part, parts.Parts[ticket.Part].Shop

        let worker =
            Worker(role, run.Objective, first, shop, rng, Briefing(ticket.Number, allowance.IsSome), infinity, publish)
        // The plan looks at the worker, which is not ready until the first slice.
        worker, lazy ((plan worker).GetEnumerator())

    let prepare (ticket: Ticket) =
        if ticket.Work.IsNone then
            ticket.Work <- Some(start ticket)

        let worker = fst ticket.Work.Value
        worker.Adopt(parts.Standing ticket.Part)
        let briefing = worker.Briefing
        briefing.Targets <- parts.Targets ticket.Part
        briefing.Round <- parts.Round ticket.Part
        briefing.Near <- parts.Near ticket.Part
        briefing.Remaining <- remaining ()
        briefing.Expected <- worker.Remaining * min 1.0 (float threads * ticket.Share / liveShare)
        let seconds = min worker.Remaining (sliceSeconds ticket.Share worker.Left)
        briefing.Slice <- Slice(budget.With(parts.Token ticket.Part, 1), int64 (seconds / Slice.StepSeconds) + 1L)

    /// The worker that has had the least for its share, made ready.
    let next () =
        let mutable found = None

        while found.IsNone
              && queue.Count > 0
              && not parts.IsStopped
              && not budget.IsSpent
              && remaining () > 0.0 do
            let ticket = queue.Dequeue()

            if parts.IsOpen ticket.Part then
                prepare ticket
                found <- Some ticket
            else
                liveShare <- liveShare - ticket.Share

        found

    /// Runs one slice. Returns its seconds, and whether the worker has more to do.
    let work (ticket: Ticket) =
        let worker, stages = ticket.Work.Value
        let began = budget.Elapsed
        let hasMore = stages.Value.MoveNext()

        let seconds =
            if allowance.IsSome then
                float (worker.Slice.Spent + overhead) * Slice.StepSeconds
            else
                budget.Elapsed - began

        worker.Briefing.Used <- worker.Used + seconds
        seconds, hasMore

    let putBack (ticket: Ticket) (hasMore: bool) =
        if hasMore then
            queue.Enqueue(ticket, struct ((fst ticket.Work.Value).Used / ticket.Share, ticket.Part, ticket.Number))
        else
            liveShare <- liveShare - ticket.Share

    /// The caller's thread is one of them. If one fails, the others are stopped and its exception is passed on.
    let onThreads (count: int) (body: int -> unit) =
        let guarded thread =
            try
                body thread
            with _ ->
                parts.Stop()
                reraise ()

        let others =
            Task.WhenAll
                [|
                    for thread in 1 .. count - 1 ->
                        Task.Factory.StartNew((fun () -> guarded thread), TaskCreationOptions.LongRunning)
                |]

        try
            guarded 0
        finally
            others.GetAwaiter().GetResult()

    let runFreely () =
        onThreads (min threads queue.Count) (fun _ ->
            let mutable current = lock parts next

            while current.IsSome do
                let ticket = current.Value
                let _, hasMore = work ticket

                current <-
                    lock parts (fun () ->
                        putBack ticket hasMore
                        next ()))

    let runInRounds () =
        let nextRound () =
            Array.init threads (fun _ -> next ()) |> Array.choose id

        let mutable tickets = nextRound ()

        while tickets.Length > 0 do
            let round = tickets
            let results = Array.zeroCreate round.Length
            onThreads round.Length (fun thread -> results[thread] <- work round[thread])
            allowanceUsed <- allowanceUsed + fst (Array.maxBy fst results)

            for ticket, (_, hasMore) in Array.zip round results do
                ticket.Pending.ForEach(fun finding -> parts.Take(ticket.Part, finding))
                ticket.Pending.Clear()
                putBack ticket hasMore

            tickets <- nextRound ()

    member _.Run() : unit =
        if allowance.IsSome then runInRounds () else runFreely ()
