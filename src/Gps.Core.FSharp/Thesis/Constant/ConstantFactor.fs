[<RequireQualifiedAccess>]
module Gps.Core.ConstantFactor

open System

let private capped (epsilon: float) : float =
    if epsilon > 0.0 then
        min 1.0 epsilon
    else
        raise (ArgumentOutOfRangeException(nameof epsilon, "Epsilon must be positive."))

let makespanRatio (epsilon: float) : float = 7.0 + 9.0 * capped epsilon

let throughputFactor (epsilon: float) : float = 13.0 + 9.0 * capped epsilon

// Before it is compacted, Lemma B's schedule can be seven times as long as all the work.
let internal overflow (instance: Instance) : string option =
    if instance.Horizon > Limits.maxHorizon / 4L then
        Some "overflow: constant-factor needs a total time within 2^60 ticks; use a larger unit or fewer decimal places"
    else
        None

let private plainBound (instance: Instance) : LowerBound =
    LowerBound.stronger (Bounds.congestion instance) (Bounds.dilation instance)

/// The slow and the fast ones among these jobs.
let private divide (split: JobSplit) (instance: Instance) (jobs: int[]) : int[] * int[] =
    Array.partition (instance.MaxTime >> split.IsSlow) jobs

let private splitFor (epsilon: float) (bound: int64) (instance: Instance) : JobSplit =
    JobSplit(capped epsilon, instance.MachineCount, bound)

let slowJobs (epsilon: float) (instance: Instance) : int list =
    let split = splitFor epsilon (plainBound instance).Value instance
    Array.init instance.JobCount id |> divide split instance |> fst |> List.ofArray

/// The instance with its times rounded up and counted in δ, and the greatest number of δ that a tick has become, as a
/// fraction. Any machine orders grow by at most that.
let private rounded (split: JobSplit) (slow: Instance) : Instance * (bigint * bigint) =
    let units =
        slow.Table.Times |> Array.map (fun time -> (time - 1L) / split.Unit + 1L)

    let greater (above: bigint, below: bigint) (count: int64) (time: int64) =
        if bigint count * below > above * bigint time then
            bigint count, bigint time
        else
            above, below

    slow.WithTable { slow.Table with Times = units }, Array.fold2 greater (1I, bigint split.Unit) units slow.Table.Times

/// The true times at the starts of a schedule of the rounded ones.
let private inTicks (split: JobSplit) (coarse: Schedule) (slow: Instance) : Schedule =
    Schedule.ofStarts slow (fun job machine -> split.Unit * coarse.Start(job, machine))

let internal slowSchedule (budget: Budget) (split: JobSplit) (slow: Instance) : Result<Schedule * int64, string> =
    let coarse, (units, ticks) = rounded split slow

    let quick = (Bounds.bestWithin budget Objective.Makespan slow).Value

    SlowProgram.shortEnough budget (split.UnitsWithin quick) coarse
    |> Result.map (fun (best, least) ->
        inTicks split best slow, max quick (int64 ((bigint least * ticks + units - 1I) / units)))

let internal slowChoice
    (budget: Budget)
    (split: JobSplit)
    (slow: Instance)
    (deadline: int64)
    : Result<PartialSchedule, string> =
    let coarse, (units, ticks) = rounded split slow

    SlowProgram.most budget coarse (int64 (bigint deadline * units / ticks))
    |> Result.map (fun best -> PartialSchedule.create (inTicks split best.Schedule) best.Chosen slow)

/// The fast jobs' heads, the other jobs as `middle` runs them, and the tails.
let private around
    (budget: Budget)
    (split: JobSplit)
    (fast: int[])
    (middle: int[] * (Instance -> Schedule))
    : Instance -> Schedule =
    Convoys.inStages budget (Heads.inWaves budget split.Classes split.LowLevel) [ fast ] middle

/// Convoys that the budget has cut short leave no schedule worth the name.
let private unlessSpent (budget: Budget) (result: Result<'T, string>) : Result<'T, string> =
    if budget.IsSpent then Error budget.WhySpent else result

let makespan (budget: Budget) (epsilon: float) (instance: Instance) : Result<Schedule * LowerBound, string> =
    match Covers.constantMakespan.Refusal instance |> Option.orElse (overflow instance) with
    | Some refusal -> Error refusal
    | None ->
        let plain = plainBound instance
        let split = splitFor epsilon plain.Value instance
        let slow, fast = divide split instance (Array.init instance.JobCount id)

        slowSchedule budget split (Instance.restrict slow instance)
        |> Result.map (fun (middle, bound) ->
            around budget split fast (slow, fun padded -> Schedule(padded, middle.Starts)) instance,
            LowerBound.stronger plain (LowerBound.plain BoundMethod.Search bound))
        |> unlessSpent budget

let throughput
    (budget: Budget)
    (epsilon: float)
    (instance: Instance)
    (deadline: int64)
    : Result<PartialSchedule, string> =
    match Covers.throughputRounding.Refusal instance |> Option.orElse (overflow instance) with
    | Some refusal -> Error refusal
    | None when deadline < 0L -> Error "the deadline is negative"
    | None ->
        let bound = min deadline instance.Horizon
        let split = splitFor epsilon bound instance
        let slow, fast = divide split instance (Candidates.jobs bound instance)

        let inConvoys (chosen: Instance) =
            around budget split (Array.init chosen.JobCount id) ([||], Dispatch.inOrder []) chosen

        slowChoice budget split (Instance.restrict slow instance) bound
        |> Result.bind (fun first ->
            let rest = Instance.restrict fast instance

            // Lemma B gives 8B + 4X, which is all of α but the slow jobs' 1 + ε.
            let factor = throughputFactor epsilon - (1.0 + capped epsilon)

            ThroughputRounding.roundBy (inConvoys, factor) (Relaxation.ofLoads budget bound rest) rest bound
            |> Result.map (fun second ->
                PartialSchedule.concat
                    [
                        PartialSchedule.lift slow instance first
                        PartialSchedule.lift fast instance second
                    ]
                    instance))
        |> unlessSpent budget
