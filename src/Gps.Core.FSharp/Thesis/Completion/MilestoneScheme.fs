module internal Gps.Core.MilestoneScheme

let slip (machines: int) (milestones: int) (grid: Grid) : bigint =
    Grid.error machines grid
    + bigint grid.Delta
    + bigint (milestones + 1) * bigint grid.Gamma

let private intervalsUpTo (delta: int64) (time: int64) : int64 =
    time / delta + int64 (sign (time % delta))

/// Whether a draft on such a grid ends by 2^62 once it is delayed, which leaves room for all the work there is.
let private fitsDelays (machines: int) (delta: int64) (gamma: int64) (kappa: int64) : bool =
    (bigint kappa + 2I * bigint (max 1 machines - 1))
    * (bigint delta + bigint gamma)
    <= (1I <<< 62)

/// The grid of this δ over the deadlines, with `gamma κ` as its γ.
let private over (machines: int) (last: int64) (delta: int64) (gamma: int64 -> int64) : Grid option =
    match if delta >= 1L then intervalsUpTo delta last else 0L with
    | kappa when
        kappa >= 1L
        && kappa <= int64 (Grid.maxCells / max 1 machines)
        && gamma kappa >= 1L
        && fitsDelays machines delta (gamma kappa) kappa
        ->
        Some(Grid.create delta (gamma kappa) (int kappa))
    | _ -> None

/// The first deadline times ε, rounded down, and the last deadline.
let private extent (epsilon: float) (milestones: Milestone list) : int64 * int64 =
    let deadlines = milestones |> List.map _.Deadline
    let first = List.fold min Limits.maxHorizon deadlines
    int64 (min 1.0 epsilon * float first * (1.0 - 1e-15)), List.fold max 0L deadlines

let grid (epsilon: float) (machines: int) (milestones: Milestone list) : Grid option =
    let allowed, last = extent epsilon milestones
    let m = int64 (max 1 machines)

    over machines last (allowed / (4L * m - 2L)) (fun kappa ->
        allowed / (2L * ((m + 1L) * kappa + 3L * m - 2L + int64 milestones.Length)))

/// Ever finer grids, from intervals of ε times the first deadline down to the theorem's.
let private ladder (epsilon: float) (machines: int) (milestones: Milestone list) : Grid list =
    let allowed, last = extent epsilon milestones

    [
        for level in 0 .. int (System.Math.Log2(float (4 * max 1 machines - 2))) do
            yield! Option.toList (over machines last (allowed >>> level) (fun _ -> allowed >>> (2 * level + 1)))
        yield! Option.toList (grid epsilon machines milestones)
    ]

let demand (milestones: Milestone list) (outline: Outline) : Demand =
    let instance, grid = outline.Instance, outline.Grid

    let earliestEnd job =
        int64 (outline.Interval(job, instance.Last job) - 1) * grid.Delta
        + instance.MaxTime job

    let quota (milestone: Milestone) =
        let big =
            outline.BigJobs
            |> List.filter (fun job -> earliestEnd job <= milestone.Deadline)

        {
            LastInterval = int (min (int64 grid.Kappa) (intervalsUpTo grid.Delta milestone.Deadline))
            Jobs = max 0 (milestone.Count - big.Length)
        }

    {
        Quotas = List.map quota milestones
        Optional = true
    }

let private ofRounding (rounding: Rounding) : PartialSchedule =
    let all =
        rounding
        |> OutlineScheme.firstStep
        |> OutlineScheme.injectDelays
        |> OutlineScheme.prependFractional

    let chosen = List.sort (rounding.Placed @ rounding.Fractional) |> Array.ofList

    PartialSchedule.create
        (fun part -> Schedule.ofStarts part (fun job machine -> all.Start(chosen[job], machine)))
        chosen
        all.Instance

let assemble (assignment: Assignment) : PartialSchedule =
    ofRounding (OutlineScheme.round assignment)

let outlineOf (grid: Grid) (instance: Instance) (choice: Choice) : int[] * Outline =
    let intervals = dict choice.Big
    let jobs = Array.append (Array.map fst choice.Big) choice.Small |> Array.sort

    let interval job machine =
        1 + int (intervals[jobs[job]][machine - instance.First jobs[job]])

    let allotment machine interval =
        Array.tryItem (interval - 1) choice.SmallWork[machine] |> Option.defaultValue 0L

    jobs, Outline.create grid (Instance.restrict jobs instance) (Seq.init jobs.Length id) interval allotment

/// One run of the scheme on jobs that all take time, for essential milestones that counting has not refuted.
[<Sealed>]
type private Descent
    (budget: Budget, settings: CpSat.Settings, epsilon: float, milestones: Milestone[], instance: Instance) =
    let final = Array.last milestones
    let mutable outlines = 0L
    let mutable columns = 0L

    let finish via (tally: (string * int) list) answer =
        let counted = List.map (fun (name, count) -> name, int64 count) tally
        SegmentedRun(via, answer, [ "outlines", outlines; "columns", columns ] @ counted)

    let scheduled (all: PartialSchedule) =
        let part = PartialSchedule.truncate final.Count all
        SegmentedOutcome.Scheduled(part, Milestone.stretch milestones part)

    let witness = Witness.find budget settings (epsilon / 2.0) milestones instance

    let refuted via delta =
        finish via [] (SegmentedOutcome.Infeasible(Infeasibility.NoOutline delta))

    let search (delta: int64, gamma: int64) (via: Route) (build: Choice -> SegmentedRun) =
        match MilestoneModel.search budget settings (delta, gamma) milestones instance with
        | Verdict.Found choice -> build choice
        | Verdict.Refuted -> refuted via delta
        | Verdict.Undecided when budget.IsSpent -> finish via [] (SegmentedOutcome.Unknown budget.WhySpent)
        | Verdict.Undecided -> finish via [] (SegmentedOutcome.Unknown "the iterations ran out")
        | Verdict.Unusable reason -> finish via [] (SegmentedOutcome.Unknown reason)

    let byProgram (met: Milestone[]) (jobs: int[], outline: Outline) =
        outlines <- outlines + 1L

        match AssignmentLp.solve budget (demand (List.ofArray met) outline) outline with
        | AssignmentOutcome.Feasible assignment ->
            columns <- columns + int64 assignment.Columns
            let rounding = OutlineScheme.round assignment

            let tally =
                [
                    "intervals", outline.Grid.Kappa
                    "big jobs", outline.BigJobs.Length
                    "fractional jobs", rounding.Fractional.Length
                ]

            let part = ofRounding rounding

            PartialSchedule.truncate part.Count part
            |> PartialSchedule.lift jobs instance
            |> scheduled
            |> finish assignment.Route tally
        | AssignmentOutcome.Infeasible _ -> invalidOp "Internal error: the LP refutes an outline that has a solution."
        | AssignmentOutcome.Unknown reason -> finish Route.outlineAndLp [] (SegmentedOutcome.Unknown reason)

    let onGrid (grid: Grid) =
        match witness with
        | Witness.Finding.Refuted -> refuted Route.oneTickOutline 1L
        | _ when not (AssignmentLp.affords budget grid instance.MachineCount instance) ->
            finish Route.outlineSearch [] (SegmentedOutcome.Unknown budget.WhySpent)
        | Witness.Finding.Met(met, part) -> byProgram met (part.Chosen, Outline.ofSchedule grid part.Schedule)
        | Witness.Finding.Nothing ->
            search (grid.Delta, grid.Gamma) Route.outlineSearch (outlineOf grid instance >> byProgram milestones)

    let exactly () =
        match witness with
        | Witness.Finding.Met(_, part) -> finish Route.oneTickOutline [] (scheduled part)
        | Witness.Finding.Refuted -> refuted Route.oneTickOutline 1L
        | Witness.Finding.Nothing ->
            search
                (1L, 1L)
                Route.oneTickOutline
                (MilestoneModel.scheduleOf instance
                 >> scheduled
                 >> finish Route.oneTickOutline [])

    let settles (run: SegmentedRun) =
        match run.Answer with
        | SegmentedOutcome.Scheduled(_, stretch) -> stretch - 1.0 <= epsilon
        | SegmentedOutcome.Infeasible _ -> true
        | SegmentedOutcome.Unknown _ -> budget.IsSpent

    member _.Run() : SegmentedRun =
        let candidates = Candidates.jobs final.Deadline instance

        // The grids reach as far as a witness may.
        let latest =
            match witness with
            | Witness.Finding.Met(met, _) -> Array.last met
            | _ -> final

        ladder epsilon instance.MachineCount (List.distinct (latest :: List.ofArray milestones))
        |> Seq.filter (fun grid -> Array.exists (Candidates.isSmall grid.Gamma instance) candidates)
        |> Seq.map onGrid
        |> Seq.tryFind settles
        |> Option.defaultWith exactly

let refuteByCounting (goals: (Milestone * Relaxation) seq) : SegmentedRun option =
    goals
    |> Seq.tryFind (fun (milestone, relaxation) -> relaxation.Bound < milestone.Count)
    |> Option.map (fun (milestone, relaxation) ->
        let proof = Infeasibility.TooFewJobs(milestone, relaxation.Bound)
        SegmentedRun(Route.countingBound, SegmentedOutcome.Infeasible proof))

let run
    (budget: Budget)
    (settings: CpSat.Settings)
    (epsilon: float)
    (instance: Instance)
    (milestones: Milestone list)
    : SegmentedRun =
    Covers.milestoneScheme.Require instance

    // Jobs without work are complete at once, so they are set aside and taken off the counts.
    let instant, timed =
        Array.init instance.JobCount id
        |> Array.partition (fun job -> instance.Length job = 0L)

    let working = Instance.restrict timed instance

    let asked =
        milestones |> List.fold (fun most milestone -> max most milestone.Count) 0

    let rest =
        milestones
        |> List.map (fun milestone ->
            { milestone with
                Count = milestone.Count - instant.Length
            })
        |> Milestone.essential working

    let withInstant (parts: PartialSchedule list) =
        let first =
            PartialSchedule.ofKeys (fun _ _ -> 0L) (Array.truncate asked instant) instance

        let all = PartialSchedule.concat (first :: parts) instance
        SegmentedOutcome.Scheduled(all, Milestone.stretch milestones all)

    let counted =
        milestones
        |> Seq.map (fun milestone -> milestone, Relaxation.counting (min milestone.Deadline instance.Horizon) instance)

    match refuteByCounting counted with
    | Some refuted -> refuted
    | None when rest.Length = 0 -> SegmentedRun(Route.noWork, withInstant [])
    | None ->
        let run = Descent(budget, settings, epsilon, rest, working).Run()

        match run.Answer with
        | SegmentedOutcome.Scheduled(part, _) ->
            SegmentedRun(run.Route, withInstant [ PartialSchedule.lift timed instance part ], run.Counts)
        | _ -> run
