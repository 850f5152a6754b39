module internal Gps.Core.Exact

/// Beyond this the model alone takes gigabytes.
let private maxOperations: int = 1_000_000

let private search (run: Run) (start: Outcome) : Outcome =
    let objective, budget = run.Objective, run.Budget
    let upper = Schedule.value objective start.Schedule
    let best = ref (upper, start)
    let proved = ref start.Bound.Value

    let update (change: unit -> unit) =
        lock best (fun () ->
            change ()
            run.Report(fst best.Value, proved.Value)
            run.Reached(fst best.Value, proved.Value).IsSome)

    let onSchedule schedule =
        let value = Schedule.value objective schedule

        update (fun () ->
            if value < fst best.Value then
                best.Value <-
                    value,
                    { start with
                        Schedule = schedule
                        Route = "CP-SAT"
                    })

    let onBound bound =
        update (fun () -> proved.Value <- max proved.Value bound)

    let settings: CpSat.Settings =
        {
            Seed = run.Options.Seed
            Work =
                run.Options.Iterations
                |> Option.map (fun count -> Options.iterationSeconds * float count)
        }

    IntervalSearch.improve budget settings objective start.Schedule start.Bound.Value onSchedule onBound
    let value, outcome = best.Value

    let limit =
        if run.Options.Iterations.IsSome && not budget.IsSpent then
            StopReason.IterationLimit
        else
            Outcome.stopOf budget

    { outcome with
        Bound = LowerBound.stronger start.Bound (LowerBound.plain BoundMethod.Search proved.Value)
        Stop = run.Reached(value, proved.Value) |> Option.defaultValue limit
    }

let solve (run: Run) : Result<Outcome, Problem list> =
    let instance, objective = run.Instance, run.Objective
    let bound = Bounds.bestWithin run.Budget objective instance

    let route, schedule =
        run.NoWorseThanWarmStart(Constructions.best run.Budget bound.Value objective instance)

    let value = Schedule.value objective schedule
    let start = Outcome.finished route bound schedule

    let refuse reason =
        Error [ Problem.general "algorithm" $"exact cannot run: {reason}; auto can" ]

    run.Report(value, bound.Value)

    match run.Reached(value, bound.Value) with
    | Some stop -> Ok { start with Stop = stop }
    | None when run.Budget.IsSpent ->
        Ok
            { start with
                Stop = Outcome.stopOf run.Budget
            }
    | None when instance.OperationCount > maxOperations -> refuse $"there are more than {maxOperations} operations"
    | None when not (CpSat.canHold instance value) -> refuse "the times are too large for CP-SAT"
    | None ->
        match Native.failure () with
        | Some reason -> refuse reason
        | None -> Ok(search run start)
