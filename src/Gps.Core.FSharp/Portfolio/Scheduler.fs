namespace Gps.Core

open System
open System.Collections.Generic
open System.Threading.Tasks

/// One line of work on one part. It is started at its first slice.
[<Sealed>]
type private Lane(part: int, number: int, share: float) =
    member _.Part: int = part
    member _.Number: int = number
    member _.Share: float = share
    member val Work: (Desk * Lazy<IEnumerator<unit>>) option = None with get, set

    /// Findings that wait for the end of the round, in a repeatable run.
    member val Pending: List<Finding> = List()

[<Sealed>]
type internal Scheduler(run: Run, budget: Budget, board: Board, plan: int -> Desk -> Stage) =
    let threads = min 64 budget.Threads

    let allowance =
        run.Options.Iterations
        |> Option.map (fun count -> float count * Options.iterationSeconds)

    let queue = PriorityQueue<Lane, struct (float * int * int)>()
    let mutable liveShare = 0.0
    let mutable allowanceUsed = 0.0

    do
        for part in 0 .. board.Parts.Length - 1 do
            if board.IsOpen part then
                for number in 0 .. max 2 (threads / board.Parts.Length) - 1 do
                    let lane = Lane(part, number, float board.Parts[part].OperationCount)
                    queue.Enqueue(lane, struct (0.0, part, number))
                    liveShare <- liveShare + lane.Share

    let remaining () =
        match allowance with
        | Some seconds -> seconds - allowanceUsed
        | None -> budget.SecondsLeft

    let start (lane: Lane) =
        let publish finding =
            lock board (fun () ->
                if allowance.IsSome then
                    lane.Pending.Add finding
                else
                    board.Take(lane.Part, finding))

        let rng =
            Rng(Rng(run.Options.Seed).Bits() + uint64 (lane.Part * 64 + lane.Number) |> int64)

        let desk =
            Desk(run.Objective, board.Standing lane.Part, rng, allowance.IsSome, publish)
        // The plan looks at the desk, which is not ready until the first slice.
        desk, lazy ((plan lane.Number desk).GetEnumerator())

    let prepare (lane: Lane) =
        if lane.Work.IsNone then
            lane.Work <- Some(start lane)

        let desk = fst lane.Work.Value
        desk.Standing <- board.Standing lane.Part
        desk.Remaining <- remaining ()
        desk.Expected <- desk.Remaining * min 1.0 (float threads * lane.Share / liveShare)
        // Long enough to pay for handing a schedule over, and short enough to follow a cooling plan.
        let seconds =
            min
                desk.Remaining
                (max (lane.Share * 3e-7) (Math.Clamp(min (desk.Left / 200.0) (lane.Share * 2e-5), 1e-4, 5e-3)))

        desk.Slice <- Slice(budget.With(board.Token lane.Part, 1), int64 (seconds / Slice.StepSeconds) + 1L)

    /// The lane that has had the least for its share, made ready.
    let next () =
        let mutable found = None

        while found.IsNone
              && queue.Count > 0
              && not board.IsStopped
              && not budget.IsSpent
              && remaining () > 0.0 do
            let lane = queue.Dequeue()

            if board.IsOpen lane.Part then
                prepare lane
                found <- Some lane
            else
                liveShare <- liveShare - lane.Share

        found

    /// Runs one slice. Returns its seconds, and whether the lane has more to do.
    let work (lane: Lane) =
        let desk, stages = lane.Work.Value
        let began = budget.Elapsed
        let hasMore = stages.Value.MoveNext()

        let seconds =
            if allowance.IsSome then
                float (desk.Slice.Spent + 1000L) * Slice.StepSeconds
            else
                budget.Elapsed - began

        desk.Used <- desk.Used + seconds
        seconds, hasMore

    let putBack (lane: Lane) (hasMore: bool) =
        if hasMore then
            queue.Enqueue(lane, struct ((fst lane.Work.Value).Used / lane.Share, lane.Part, lane.Number))
        else
            liveShare <- liveShare - lane.Share

    /// The caller's thread is one of them. If one fails, the others are stopped and its exception is passed on.
    let onThreads (count: int) (body: int -> unit) =
        let guarded thread =
            try
                body thread
            with _ ->
                board.Stop()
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
            let mutable current = lock board next

            while current.IsSome do
                let lane = current.Value
                let _, hasMore = work lane

                current <-
                    lock board (fun () ->
                        putBack lane hasMore
                        next ()))

    let runInRounds () =
        let nextRound () =
            Array.init threads (fun _ -> next ()) |> Array.choose id

        let mutable lanes = nextRound ()

        while lanes.Length > 0 do
            let round = lanes
            let results = Array.zeroCreate round.Length
            onThreads round.Length (fun thread -> results[thread] <- work round[thread])
            allowanceUsed <- allowanceUsed + fst (Array.maxBy fst results)

            for lane, (_, hasMore) in Array.zip round results do
                lane.Pending.ForEach(fun finding -> board.Take(lane.Part, finding))
                lane.Pending.Clear()
                putBack lane hasMore

            lanes <- nextRound ()

    member _.Run() : StopReason =
        if allowance.IsSome then runInRounds () else runFreely ()

        if allowance.IsSome && not budget.IsSpent then
            StopReason.IterationLimit
        else
            Outcome.stopOf budget
