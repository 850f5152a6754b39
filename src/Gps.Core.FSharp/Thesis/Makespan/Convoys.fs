module internal Gps.Core.Convoys

open System.Numerics

/// The jobs on other paths, as an instance of their own.
let private rerouted (instance: Instance) (machines: int) (pieces: (int * int * int)[]) : Instance =
    let column (field: int * int * int -> int) = Array.map field pieces

    instance.With(
        machines,
        { instance.Table.Select(column (fun (job, _, _) -> job)) with
            Firsts = column (fun (_, first, _) -> first)
            Lasts = column (fun (_, _, last) -> last)
        }
    )

let inStages
    (budget: Budget)
    (heads: Instance -> Schedule)
    (steps: int[] list)
    (middle: int[], inner: Instance -> Schedule)
    (instance: Instance)
    : Schedule =
    let padded = int (BitOperations.RoundUpToPowerOf2(uint instance.MachineCount))
    let keys = Array.zeroCreate<int64> instance.OperationCount
    let elapsed = ref 0L

    // Only each machine's order is kept. Compacted stages add up to no more than all the work, so no key overflows.
    let append (build: Instance -> Schedule) (isMirrored: bool) (path: int -> int * int) (jobs: int[]) =
        let flip machine =
            if isMirrored then padded + 1 - machine else machine

        let pieces =
            [|
                for job in jobs do
                    let first, last = path job

                    if first <= last then
                        job, min (flip first) (flip last), max (flip first) (flip last)
            |]

        let built = build (rerouted instance padded pieces)

        if not budget.IsSpent then
            let stage = Schedule.compact built
            let length = Schedule.makespan stage

            for number, (job, first, last) in Array.indexed pieces do
                for machine in first..last do
                    let start =
                        if isMirrored then
                            length - stage.End(number, machine)
                        else
                            stage.Start(number, machine)

                    keys[instance.Operation(job, flip machine)] <- elapsed.Value + start

            elapsed.Value <- elapsed.Value + length

    let cut job =
        Heads.cut (instance.First job) (instance.Last job)

    let timed = steps |> List.map (Array.filter (fun job -> instance.MaxTime job > 0L))

    for jobs in timed do
        append heads false (fun job -> instance.First job, cut job) jobs

    append inner false (fun job -> instance.First job, instance.Last job) middle

    for jobs in List.rev timed do
        append heads true (fun job -> cut job + 1, instance.Last job) jobs

    if budget.IsSpent then
        Schedule(instance, keys)
    else
        Schedule.ofKeys instance (fun job machine -> keys[instance.Operation(job, machine)])

/// With more classes in a level, more jobs must go by strict furthest-to-go, which costs more than the convoys gain.
let private classes: int = 1

let schedule (plan: ConvoyPlan) (instance: Instance) : Schedule =
    let steps, short =
        (Array.init instance.JobCount id
         |> Array.filter (fun job -> instance.MaxTime job > 0L),
         plan.Thresholds)
        ||> List.mapFold (fun jobs threshold -> Array.partition (fun job -> instance.Span job > threshold) jobs)

    inStages Budget.unlimited (Heads.schedule classes) steps (short, Dispatch.strict Rule.furthestToGo) instance

let private follow (planFor: int -> ConvoyPlan) (run: Run) : Outcome =
    let instance = run.Instance
    let plan = Seq.init instance.JobCount instance.Span |> Seq.fold max 1 |> planFor

    let route =
        match plan.Thresholds with
        | [] -> Route.strictFurthestToGo
        | thresholds -> Route.convoys (List.last thresholds)

    let inConvoys job =
        plan.Thresholds
        |> List.exists (fun threshold -> instance.Span job > threshold && instance.MaxTime job > 0L)

    let built = schedule plan instance

    { Outcome.finished route (Bounds.bestWithin run.Budget run.Objective instance) built with
        Ratio = Some(plan.Ratio 1.0)
        Counts =
            [
                "jobs in convoys", Seq.init instance.JobCount id |> Seq.filter inConvoys |> Seq.length |> int64
            ]
    }

let leastRatio (run: Run) : Outcome = follow (ConvoyPlan.best 1.0) run

let solve (run: Run) : Outcome =
    match
        (if run.Options.Shortcuts then
             leastRatio run
         else
             follow (ConvoyPlan.forced 1.0) run)
    with
    | outcome when outcome.Route = Route.strictFurthestToGo ->
        { outcome with
            Route = Route.shortcut outcome.Route
        }
    | outcome -> outcome
