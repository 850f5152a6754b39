[<RequireQualifiedAccess>]
module Gps.Core.ThroughputRounding

open System
open System.Numerics

/// The chosen jobs' loads are below this many deadlines, and their lengths at most one.
let private loadsPerLength: float = 4.0

let private plan (instance: Instance) : ConvoyPlan =
    ConvoyPlan.best loadsPerLength instance.MachineCount

let factor (instance: Instance) : float = (plan instance).Ratio loadsPerLength

/// Chooses as many of a group's jobs as its shares add up to, with no more on any machine than the shares put there,
/// rounded up. Paths are intervals, so whole jobs do as well as shares, and the earliest last machine first is best.
let private fill (instance: Instance) (shares: float[]) (group: int[]) : int[] =
    let room = Array.zeroCreate<float>(instance.MachineCount + 1)

    for job in group do
        for machine in instance.First job .. instance.Last job do
            room[machine] <- room[machine] + shares[job]

    let take job =
        let fits =
            Array.FindIndex(room, instance.First job, instance.Span job, fun left -> left <= 1e-9) < 0

        if fits then
            for machine in instance.First job .. instance.Last job do
                room[machine] <- room[machine] - 1.0

        fits

    group
    |> Sorting.byKey instance.MaxTime
    |> Sorting.byKey (instance.Last >> int64)
    |> Array.filter take

/// Group r holds the times in (B/2^(r+1), B/2^r]. Rounding its count on a machine at most doubles its load and adds one
/// job, so the load is below 2B + 2B.
let private choose (instance: Instance) (deadline: int64) (jobs: int[]) (shares: float[]) : int[] =
    let instant, timed = jobs |> Array.partition (fun job -> instance.MaxTime job = 0L)

    timed
    |> Array.groupBy (fun job -> BitOperations.Log2(uint64 (deadline / instance.MaxTime job)))
    |> Array.collect (snd >> fill instance shares)
    |> Array.append instant

let internal roundBy
    (build: Instance -> Schedule, stretch: float)
    (relaxation: Relaxation)
    (instance: Instance)
    (deadline: int64)
    : Result<PartialSchedule, string> =
    relaxation.Shares
    |> Result.bind (fun shares ->
        let all =
            PartialSchedule.create build (choose instance deadline relaxation.Ranked shares) instance

        let goal =
            {
                Deadline = deadline
                Count = relaxation.Bound
            }

        if Milestone.stretch [ goal ] all <= stretch then
            Ok(PartialSchedule.truncate goal.Count all)
        else
            Error "the LP's solution was too inexact to round")

let internal round (relaxation: Relaxation) (instance: Instance) (deadline: int64) : Result<PartialSchedule, string> =
    let convoys = plan instance
    roundBy (Convoys.schedule convoys, convoys.Ratio loadsPerLength) relaxation instance deadline

let schedule (budget: Budget) (instance: Instance) (deadline: int64) : Result<PartialSchedule, string> =
    match Covers.throughputRounding.Refusal instance with
    | Some refusal -> Error refusal
    | None when budget.IsSpent -> Error budget.WhySpent
    | None when deadline < 0L -> Error "the deadline is negative"
    | None ->
        let bound = min deadline instance.Horizon
        round (Relaxation.ofLoads budget bound instance) instance bound
