[<RequireQualifiedAccess>]
module Gps.Core.Terminals

let private furthestToGo (part: StagePart) : Schedule =
    Dispatch.strict Rule.furthestToGo part.Instance

let private outlineAround
    (budget: Budget)
    (epsilon: float)
    (part: StagePart)
    (reference: Schedule)
    : Result<Schedule * Assignment, string> =
    let length = Schedule.makespan reference

    match Grid.forError part.Terminals.Length length (int64 (min epsilon 1.0 * float length)) with
    | None -> Error $"an outline would have more than {Grid.maxCells} cells"
    | Some grid when not (AssignmentLp.affords budget grid part.Terminals.Length part.Instance) -> Error budget.WhySpent
    | Some grid ->
        match AssignmentLp.solve budget Demand.everyJob (SegmentScheme.outline grid part.Terminals reference) with
        | AssignmentOutcome.Feasible assignment ->
            let schedule =
                OutlineScheme.round assignment
                |> SegmentScheme.firstStep part.Terminals part.Instance
                |> SegmentScheme.injectDelays part.Terminals
                |> SegmentScheme.makeFeasible

            Ok(schedule, assignment)
        | AssignmentOutcome.Infeasible _ -> invalidOp "Internal error: the outline of a schedule was refuted."
        | AssignmentOutcome.Unknown reason -> Error reason

let middleByOutline (budget: Budget) (epsilon: float) (part: StagePart) : Result<Schedule * Assignment, string> =
    outlineAround budget epsilon part (furthestToGo part)

let join (middle: StagePart -> Schedule) (groups: Block list list) (instance: Instance) : Schedule =
    let starts = Array.zeroCreate<int64> instance.OperationCount

    /// Returns when the part ends.
    let run (opening: int64) (stage: BlockStage) (part: StagePart) =
        let schedule =
            if stage = BlockStage.Middle then
                middle part
            else
                furthestToGo part

        for own, job in List.indexed part.Jobs do
            for machine in part.Instance.First own .. part.Instance.Last own do
                starts[instance.Operation(job, machine + part.Offset)] <- opening + schedule.Start(own, machine)

        opening + Schedule.makespan schedule

    let runStage opening (blocks: Block list, stage: BlockStage) =
        blocks
        |> Seq.map (fun block -> Grouping.part stage block instance)
        |> Seq.filter (fun part -> not part.Jobs.IsEmpty)
        |> Seq.fold (fun closing part -> max closing (run opening stage part)) opening

    List.allPairs groups [ BlockStage.Head; BlockStage.Middle; BlockStage.Tail ]
    |> List.fold runStage 0L
    |> ignore

    Schedule.ofStarts instance (fun job machine -> starts[instance.Operation(job, machine)])

let internal solve (run: Run) : Outcome =
    let instance, segments = run.Instance, run.Options.Segments
    let solved = ResizeArray<int64 * int64>()
    let failures = ResizeArray<string>()
    let kept = ResizeArray<Route>()
    let budget = Options.counted run.Options run.Budget

    // Nothing is proved about the outline scheme over segments, so its schedule stays only if it is no longer.
    let middle part =
        let reference = furthestToGo part

        match outlineAround budget (Options.epsilon run.Options) part reference with
        | Ok(schedule, assignment) ->
            solved.Add(int64 assignment.Columns, int64 (OutlineScheme.round assignment).Fractional.Length)

            if Schedule.makespan schedule <= Schedule.makespan reference then
                kept.Add assignment.Route
                schedule
            else
                reference
        | Error reason ->
            failures.Add reason
            reference

    let bound = Bounds.bestWithin run.Budget Objective.Makespan instance
    let groups = Grouping.groups segments instance
    let schedule = Schedule.compact (join middle groups instance)
    let byLp = kept.FindAll(fun route -> route = Route.outlineAndLp)
    let route = Route.terminals segments (Seq.tryHead (Seq.append byLp kept))

    { Outcome.finished route bound schedule with
        Ratio = Some(Guarantees.terminals segments instance.MachineCount)
        Counts =
            [
                "groups", int64 groups.Length
                "outlines", int64 solved.Count
                "columns", Seq.sumBy fst solved
                "fractional jobs", Seq.sumBy snd solved
                "middles by outline", int64 kept.Count
                "middles by furthest-to-go", int64 (failures.Count + solved.Count - kept.Count)
                "middles by LP", int64 byLp.Count
            ]
        Notes =
            [
                for reason in Seq.distinct failures -> $"Some middle stages went without an outline: {reason}."
            ]
        Ending =
            if failures.Count > 0 then
                Ending.CutShort budget
            else
                Ending.Completed
    }
