namespace Gps.Core

open System.Collections.Generic

/// One way to take on a new order. It is immutable.
[<Sealed>]
type Offer internal (schedule: Schedule, isProved: bool, delayed: FinishChange list) =
    /// The whole plan, which has passed the verifier.
    member _.Schedule: Schedule = schedule

    /// Whether the run has proved that no plan of this kind finishes the order sooner.
    member _.IsProved: bool = isProved

    /// The other jobs that finish later for it, each with the finish that it has without the order. Here both times
    /// and the shift count as the instance does.
    member _.Delayed: FinishChange list = delayed

/// When a new order can be finished. It is immutable.
[<Sealed>]
type Promise internal (jobs: int list, withoutDelay: Offer, earliest: Offer) =
    /// The jobs of the order.
    member _.Jobs: int list = jobs

    /// The earliest finish found that makes no other job finish later.
    member _.WithoutDelay: Offer = withoutDelay

    /// The earliest finish found at all, in the plan that then has the least total tardiness found.
    member _.Earliest: Offer = earliest

/// Says when a new order can be promised.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Promise =
    /// What a search is to do for a job.
    [<RequireQualifiedAccess>]
    type private Aim =
        | Whenever
        /// It must be complete by then.
        | By of limit: int64
        /// Each tick after the date costs the weight.
        | Near of date: int64 * weight: int64

    /// A replay of the past lengthens the horizon, and the weights must leave room for that.
    let private horizonMargin: int64 = 4L

    /// The best schedule found that keeps the limits, as `start` does, and whether it is proved best. A limit is a due
    /// date that outweighs all others.
    let private search
        (options: Options)
        (aimOf: int -> Aim)
        (start: Schedule)
        : Result<Schedule * bool, Problem list> =
        let instance = start.Instance
        let aims = Array.init instance.JobCount aimOf

        let sumOver (near: int -> int64 -> int64 -> float) =
            aims
            |> Array.mapi (fun job aim ->
                match aim with
                | Aim.Near(date, weight) -> near job date weight
                | Aim.Whenever
                | Aim.By _ -> 0.0)
            |> Array.sum

        let cost =
            sumOver (fun job date weight -> float weight * float (max 0L (start.Completion job - date)))

        let room =
            float (Limits.maxWeightedHorizon / horizonMargin / max 1L instance.Horizon)
            / float aims.Length

        let heavy = int64 (max 1.0 (min room (cost + 1.0)))

        let dues, weights =
            aims
            |> Array.map (function
                | Aim.Whenever -> Due.Never, 1L
                | Aim.By limit -> limit, heavy
                | Aim.Near(date, weight) -> date, weight)
            |> Array.unzip

        let posed =
            instance.WithTable
                { instance.Table with
                    Dues = dues
                    Weights = weights
                }

        let keepsLimits (found: Schedule) =
            aims
            |> Seq.indexed
            |> Seq.forall (fun (job, aim) -> not aim.IsBy || found.Completion job <= dues[job])

        Solver.solve
            { options with
                WarmStart = Some(Schedule.carry posed start)
            }
            posed
        |> Result.map (fun solution ->
            if keepsLimits solution.Schedule then
                Schedule.carry instance solution.Schedule, solution.Value = solution.Bound.Value
            else
                start, false)

    let private hasStarted (instance: Instance) (job: int) : bool =
        instance.MachinesOf job
        |> Array.exists (fun machine -> instance.KeptStart(job, machine).IsSome)

    /// The jobs that are named, or else those with work that the old plan lacks and that have not started.
    let private orderOf (ids: string list) (kept: Keeping.Kept) : Result<int list, Problem list> =
        let instance = kept.Instance
        let planned = HashSet(kept.Old |> Seq.map _.Timed.JobId)

        let isNew job =
            instance.Length job > 0L
            && not (planned.Contains(instance.Id job) || hasStarted instance job)

        let problems =
            [
                for id in ids do
                    match instance.FindJob id with
                    | None -> Problem(None, Option.ofObj id, Field.Id, None, "the instance has no such job")
                    | Some job when hasStarted instance job ->
                        Problem.ofJob job id Field.Id "it has started, so it is no new order"
                    | Some _ -> ()
            ]

        match ids, List.filter isNew [ 0 .. instance.JobCount - 1 ] with
        | [], [] ->
            Error
                [
                    Problem.general Field.Jobs "the old plan has every job already; add the new order, or name a job"
                ]
        | [], jobs -> Ok jobs
        | _ when problems.IsEmpty -> Ok(ids |> List.choose instance.FindJob |> List.distinct)
        | _ -> Error problems

    /// For each job, whether it is of the order or must wait for one that is.
    let private involved (order: int list) (instance: Instance) : bool[] =
        let isInvolved = Array.zeroCreate<bool> instance.JobCount

        for job in order do
            isInvolved[job] <- true

        for job in instance.LinkOrder do
            if
                List.exists (Array.get isInvolved) (instance.After job)
                && not (hasStarted instance job)
            then
                isInvolved[job] <- true

        isInvolved

    /// The finish that each other job of the old plan can count on: its old one, or a later one that it has even with
    /// the new work behind all else.
    let private limitsOf (old: PlanEntry[]) (isInvolved: bool[]) (last: Schedule) : int64 option[] =
        let instance = last.Instance

        let limits =
            Array.init instance.JobCount (fun job ->
                if instance.Length job = 0L && not isInvolved[job] then
                    Some(last.Completion job)
                else
                    None)

        for { Timed = timed } in old do
            for job in Option.toList (instance.FindJob timed.JobId) do
                limits[job] <- List.max [ limits[job]; Some(last.Completion job); Some(instance.ToTicks timed.End) ]

        limits

    let private offer (limits: int64 option[]) (schedule: Schedule, isProved: bool) : Offer =
        let instance = schedule.Instance

        let delay (job: int) (limit: int64) =
            {
                Job = job
                Before = instance.ToTime limit
                BeforeAt =
                    instance.Clock.Start
                    |> Option.map (fun _ -> instance.Clock.EndAt(instance.ToTime limit))
                After = instance.ToTime(schedule.Completion job)
                Shift = instance.ToTime(schedule.Completion job - limit)
                WasLate = instance.Due job |> Option.exists (fun due -> limit > due)
                IsLate = Schedule.tardiness job schedule > 0L
            }

        let delayed =
            [
                for job, limit in Array.indexed limits do
                    if limit.IsSome && schedule.Completion job > limit.Value then
                        delay job limit.Value
            ]

        match Verifier.check schedule with
        | [] -> Offer(schedule, isProved, delayed)
        | violation :: _ -> invalidOp $"Internal error: a promise rests on an infeasible schedule ({violation})."

    /// Up to four searches share the run: for each offer, one for the order's finish and one for the others, given that.
    /// They start from plans with the new work behind all else, and where it first arrives.
    let private offers
        (options: Options)
        (budget: Budget)
        (order: int list)
        (limits: int64 option[])
        (last: Schedule, soonest: Schedule)
        : Result<Promise, Problem list> =
        let instance = last.Instance

        // Of an assembly and its parts, only the assembly's finish counts.
        let finals = Set(List.except (List.collect instance.After order) order)

        // A search gets one of so many parts of the time that is left.
        let within (parts: int) =
            { Revision.within budget (1.0 / float parts) options with
                Iterations = options.Iterations |> Option.map (fun count -> (count + 3L) / 4L)
            }

        let hurry (parts: int) (otherwise: int -> Aim) =
            search (within parts) (fun job ->
                if finals.Contains job then
                    Aim.Near(instance.Release job, 1L)
                else
                    otherwise job)

        let settle (parts: int) (otherwise: int -> Aim) (found: Schedule, isProved: bool) =
            search
                (within parts)
                (fun job ->
                    if finals.Contains job then
                        Aim.By(found.Completion job)
                    else
                        otherwise job)
                found
            |> Result.map (fun (settled, _) -> offer limits (settled, isProved))

        let onTime (job: int) =
            instance.Due job
            |> Option.orElse limits[job]
            |> Option.fold (fun _ date -> Aim.Near(date, instance.Weight job)) Aim.Whenever

        let undelayed (otherwise: int -> Aim) (job: int) =
            limits[job] |> Option.fold (fun _ -> Aim.By) (otherwise job)

        let finishOf (schedule: Schedule) =
            Seq.sumBy (schedule.Completion >> decimal) finals

        let earliest (safe: Offer) (found: Schedule, isProved: bool) =
            if finishOf found < finishOf safe.Schedule then
                settle 1 onTime (found, isProved)
            else
                Ok(Offer(safe.Schedule, isProved, []))

        // The earliest of all plans, if it delays nobody, is also the earliest of those that do not.
        let both (safe: Offer) (first: Offer) =
            if first.Delayed.IsEmpty then
                Promise(order, Offer(first.Schedule, safe.IsProved || first.IsProved, []), first)
            else
                Promise(order, safe, first)

        hurry 3 (undelayed (fun _ -> Aim.Whenever)) last
        |> Result.bind (settle 4 (undelayed onTime))
        |> Result.bind (fun safe ->
            List.minBy finishOf [ safe.Schedule; soonest ]
            |> hurry 2 (fun _ -> Aim.Whenever)
            |> Result.bind (earliest safe)
            |> Result.map (both safe))

    /// When the jobs with these ids can be finished; with no ids, those that the old plan lacks. Several are one order,
    /// for which the sum of their finishes counts. All other work keeps its machines and its order or, if the situation
    /// has a freeze, only the frozen work does. Of the options, the limits, threads, seed and cancellation apply.
    let solve
        (options: Options)
        (situation: Situation)
        (ids: string seq)
        (instance: Instance)
        : Result<Promise, Problem list> =
        let budget = Options.startBudget options

        let settings =
            { options with
                Objective = Objective.TotalTardiness
                Algorithm = Algorithm.Auto
                Gap = 0.0
                OnProgress = ignore
            }

        let steadiness =
            if situation.Steadiness.IsFree then
                Steadiness.KeepOrder
            else
                situation.Steadiness

        let promise (kept: Keeping.Kept) (order: int list) =
            let isInvolved = involved order kept.Instance

            let old =
                kept.Old
                |> Array.filter (fun entry ->
                    kept.Instance.FindJob entry.Timed.JobId
                    |> Option.exists (Array.get isInvolved >> not))

            Keeping.steadied steadiness { kept with Old = old }
            |> Result.bind (fun steady ->
                let last = Following.schedule old Due.Never steady
                offers settings budget order (limitsOf old isInvolved last) (last, Following.schedule old 0L steady))

        match Options.problems options with
        | [] when situation.Old.IsNone ->
            Error [ Problem.general Field.Keep "a promise needs the plan that is under way" ]
        | [] when options.WarmStart.IsSome ->
            Error
                [
                    Problem.general
                        Field.WarmStart
                        "a promise starts from the old plan, so it takes no other warm start"
                ]
        | [] ->
            Keeping.past situation instance
            |> Result.bind (fun kept -> orderOf (List.ofSeq ids) kept |> Result.bind (promise kept))
        | problems -> Error problems
