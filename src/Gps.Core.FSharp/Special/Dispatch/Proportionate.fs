[<RequireQualifiedAccess>]
module Gps.Core.Proportionate

open System

let applies (instance: Instance) : bool =
    Instance.isProportionate instance && Covers.proportionate.Has instance

/// An order under construction. Its k-th job completes at the sum of the first k times, plus `hops` times their largest.
[<Sealed>]
type private Sequence(capacity: int, hops: int64) =
    let jobs = Array.zeroCreate<int> capacity
    let times = Array.zeroCreate<int64> capacity
    let weights = Array.zeroCreate<int64> capacity
    let largestBefore = Array.zeroCreate<int64>(capacity + 1)
    let mutable count = 0
    let mutable totalTime = 0L

    /// The place where a job adds least to the total; the latest of equal ones, as the proof needs.
    let cheapestPlace (time: int64) (weight: int64) =
        let mutable before = totalTime
        let mutable delay = 0L
        let mutable best = count
        let mutable least = weight * (before + hops * max time largestBefore[count])

        for place in count - 1 .. -1 .. 0 do
            before <- before - times[place]

            delay <-
                delay
                + weights[place] * (time + hops * max 0L (time - largestBefore[place + 1]))

            let cost = delay + weight * (before + hops * max time largestBefore[place])

            if cost < least then
                least <- cost
                best <- place

        best

    member _.Jobs: int[] = jobs

    member _.Insert(job: int, time: int64, weight: int64) : unit =
        let place = cheapestPlace time weight

        let insert (column: 'T[]) (value: 'T) =
            Array.Copy(column, place, column, place + 1, count - place)
            column[place] <- value

        insert jobs job
        insert times time
        insert weights weight
        count <- count + 1
        totalTime <- totalTime + time

        for later in place .. count - 1 do
            largestBefore[later + 1] <- max largestBefore[later] times[later]

/// By rising time / weight, then rising time. Every job has a positive time and weight.
let private bySmithsRule (instance: Instance) (jobs: int[]) : int[] =
    jobs
    |> Array.sortWith (fun a b ->
        let timeA, timeB = instance.MaxTime a, instance.MaxTime b

        match compare (timeA * instance.Weight b) (timeB * instance.Weight a) with
        | 0 when timeA = timeB -> compare a b
        | 0 -> compare timeA timeB
        | order -> order)

let private insertAll (budget: Budget) (instance: Instance) (jobs: int[]) : int[] option =
    let sequence = Sequence(jobs.Length, int64 (instance.Span 0 - 1))

    let insertInTime job =
        sequence.Insert(job, instance.MaxTime job, instance.Weight job)
        not budget.IsSpent

    if Array.forall insertInTime jobs then
        Some sequence.Jobs
    else
        None

let internal weightedOrderWithin (budget: Budget) (instance: Instance) : int[] option =
    if not (applies instance) then
        invalidArg (nameof instance) "The instance is not a proportionate flow shop without release times."

    if not instance.FitsTotalCompletion then
        raise (OverflowException "The total completion time of this instance may not fit in 64 bits.")

    let instant, timed =
        Array.init instance.JobCount id
        |> Array.partition (fun job -> instance.MaxTime job = 0L)

    let weightless, weighty =
        Array.partition (fun job -> instance.Weight job = 0L) timed

    let sorted = bySmithsRule instance weighty

    // Where Smith's rule also puts shorter jobs first, it minimises both the sums and the largest times.
    let isRising =
        Seq.pairwise sorted
        |> Seq.forall (fun (earlier, later) -> instance.MaxTime earlier <= instance.MaxTime later)

    (if isRising then
         Some sorted
     else
         insertAll budget instance sorted)
    |> Option.map (fun order -> Array.concat [ instant; order; weightless ])

let weightedOrder (instance: Instance) : int[] =
    (weightedOrderWithin Budget.unlimited instance).Value
