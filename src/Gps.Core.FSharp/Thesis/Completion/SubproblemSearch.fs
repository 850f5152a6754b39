[<RequireQualifiedAccess>]
module Gps.Core.SubproblemSearch

open System.Collections.Generic

/// The schedules whose counted completions, in order, lie between `Lows` and `Highs`.
[<NoEquality; NoComparison>]
type private Box = { Lows: int64[]; Highs: int64[] }

/// The steps that a subproblem takes even if it is pruned at once.
let private stepsPerSubproblem: int64 = 100L

let private total (times: int64[]) : float = Array.sumBy float times

/// Keeps the part of a box that is in rising order and adds up to less than `allowed`, if there is one.
let private narrow (window: Window) (allowed: float) (box: Box) : Box option =
    let lows = Array.scan max 0L box.Lows |> Array.tail
    let spare = allowed - total lows

    let affordable (low: int64) (high: int64) =
        if float low + spare < float high then
            min high (window.BoundFrom(low + int64 spare))
        else
            high

    if spare <= 0.0 then
        None
    else
        let highs =
            Array.scanBack min (Array.map2 affordable lows box.Highs) window.Length
            |> Array.take lows.Length

        if Array.forall2 (<=) lows highs then
            Some { Lows = lows; Highs = highs }
        else
            None

/// Cuts the widest range at one of the window's bounds. There is nothing to cut once no range holds one inside it.
let private halves (window: Window) (box: Box) : Box list =
    let divisible =
        [ 0 .. box.Lows.Length - 1 ]
        |> List.filter (fun rank -> window.BoundFrom box.Lows[rank] < box.Highs[rank])

    if divisible.IsEmpty then
        []
    else
        let rank = divisible |> List.maxBy (fun rank -> box.Highs[rank] - box.Lows[rank])
        let low, high = box.Lows[rank], box.Highs[rank]
        let middle = window.BoundFrom((low + high) / 2L)
        let cut = if middle < high then middle else window.BoundFrom low

        [
            { box with
                Highs = Array.updateAt rank cut box.Highs
            }
            { box with
                Lows = Array.updateAt rank (cut + 1L) box.Lows
            }
        ]

/// Bisects for a time before which the solver refutes so many completions, to a fraction of ε.
let private earliestFrom (memo: SegmentedMemo) (epsilon: float) (count: int) (least: int64) (horizon: int64) : int64 =
    let mutable low = least
    let mutable high = horizon

    while float (high - low) > float low * epsilon / 2.0 do
        let middle = (low + high) / 2L

        match memo.Ask [ { Deadline = middle; Count = count } ] with
        | Attempt.Found part -> high <- min middle (part.TimeOfCount count)
        | Attempt.NothingBetter -> low <- middle + 1L
        | Attempt.Abandoned _ -> high <- low

    low

/// The search for one subproblem. It ends when α·β times the cost of every schedule is at least `Target`.
[<Sealed>]
type private Search(memo: SegmentedMemo, alpha: float, problem: Subproblem) =
    let window = problem.Window
    let mutable best = None
    let mutable target = problem.Cutoff

    member _.Best: PartialSchedule option = best

    /// What the counted completions, timed from the window's start, must add up to less than to matter.
    member _.Allowed: float =
        target / (alpha * window.Growth)
        - float (problem.Count - problem.Earlier) * window.Start

    member _.Offer(part: PartialSchedule) : unit =
        if
            part.Count >= problem.Count
            && float (part.TimeOfCount problem.Count) <= alpha * float window.Length
        then
            let cost = WellStructured.cost alpha window problem.Earlier problem.Count part

            if cost < target then
                target <- cost
                best <- Some part

    /// Works through the boxes, depth first. Gives the reason if it is abandoned.
    member this.Explore(boxes: Box list) : string option =
        let pending = Stack boxes
        let mutable failure = None

        while failure.IsNone && pending.Count > 0 do
            for box in narrow window this.Allowed (pending.Pop()) |> Option.toList do
                let milestones =
                    box.Highs
                    |> Seq.mapi (fun index bound ->
                        {
                            Deadline = bound
                            Count = problem.Earlier + index + 1
                        })

                match memo.Ask milestones with
                | Attempt.Abandoned reason -> failure <- Some reason
                | Attempt.NothingBetter -> ()
                | Attempt.Found part ->
                    this.Offer part
                    halves window box |> List.rev |> List.iter pending.Push

        failure

let solver
    (budget: Budget)
    (epsilon: float)
    (alpha: float)
    (segmented: Milestone list -> SegmentedOutcome)
    (instance: Instance)
    : SubproblemSolver =
    let memo = SegmentedMemo(budget, alpha, segmented, instance)
    let lengths = Array.init instance.JobCount instance.Length |> Array.sort
    let earliestTimes = List [ 0L ]

    // By n' and n'': what the counted completions add up to at least, in windows up to some length.
    let floors = Dictionary<struct (int * int), (int64 * float) list>()

    let earliest (count: int) =
        while earliestTimes.Count <= count do
            let next = earliestTimes.Count
            let least = max earliestTimes[next - 1] lengths[next - 1]
            earliestTimes.Add(earliestFrom memo epsilon next least instance.Horizon)

        earliestTimes[count]

    let solve (problem: Subproblem) =
        let key, length = struct (problem.Earlier, problem.Count), problem.Window.Length
        let lows = [| for rank in problem.Earlier + 1 .. problem.Count -> earliest rank |]
        let known = floors.GetValueOrDefault(key, [])

        let floor =
            known
            |> List.fold (fun most (upTo, sum) -> if upTo >= length then max most sum else most) (total lows)

        let search = Search(memo, alpha, problem)
        budget.Spend(stepsPerSubproblem + int64 (lows.Length + known.Length))

        if floor < search.Allowed then
            budget.Spend(int64 memo.Schedules.Count * int64 lows.Length)
            Seq.iter search.Offer memo.Schedules

        let failure =
            if floor >= search.Allowed then
                memo.Failure
            else
                let highs = Array.create lows.Length length
                let stopped = search.Explore [ { Lows = lows; Highs = highs } ]

                if stopped.IsNone then
                    floors[key] <- (length, search.Allowed) :: known

                stopped

        match failure, search.Best with
        | Some reason, _ -> Attempt.Abandoned reason
        | None, Some part -> Attempt.Found(PartialSchedule.truncate problem.Count part)
        | None, None -> Attempt.NothingBetter

    {
        Alpha = alpha
        Beta = 1.0 + epsilon
        Earliest = earliest
        Solve = solve
    }
