/// A brief search for a schedule to take outlines from. Such a schedule has an outline on every grid, which is far
/// cheaper than asking CP-SAT for one grid by grid.
module internal Gps.Core.Witness

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Finding =
    /// A schedule, with the milestones that it meets.
    | Met of Milestone[] * PartialSchedule
    /// No schedule meets the milestones as they stand.
    | Refuted
    | Nothing

/// Enough for CP-SAT to settle a small instance, and little beside the outlines that would follow.
let private briefSeconds: float = 0.4

/// The steps that the search takes to place an operation at the start, and to try one move.
let private stepsPerMove: int64 = 100L

let private bySearch (budget: Budget) (seed: int64) (instance: Instance) (milestones: Milestone[]) : Finding option =
    let goals =
        milestones
        |> Array.map (fun goal -> goal, Relaxation.counting goal.Deadline instance)

    let moves = int64 (min 1000 (20 * instance.JobCount))
    budget.Spend(stepsPerMove * (moves + int64 instance.OperationCount))
    let search = DeadlineSearch(budget, seed, goals, instance)
    search.Run moves

    if search.IsComplete && not budget.IsSpent then
        Some(Finding.Met(milestones, search.Schedule))
    else
        None

let private bySolver
    (budget: Budget)
    (settings: CpSat.Settings)
    (milestones: Milestone[])
    (instance: Instance)
    : Finding =
    let brief =
        { settings with
            Work = Some(min briefSeconds (defaultArg settings.Work infinity))
        }

    match MilestoneModel.search budget brief (1L, 1L) milestones instance with
    | Verdict.Found choice -> Finding.Met(milestones, MilestoneModel.scheduleOf instance choice)
    | Verdict.Refuted -> Finding.Refuted
    | Verdict.Undecided
    | Verdict.Unusable _ -> Finding.Nothing

/// Looks for a schedule that meets essential milestones, or meets them stretched by 1 + `slack`.
let find
    (budget: Budget)
    (settings: CpSat.Settings)
    (slack: float)
    (milestones: Milestone[])
    (instance: Instance)
    : Finding =
    let looser =
        Seq.map (Milestone.stretched slack) milestones |> Milestone.essential instance

    match
        List.distinct [ milestones; looser ]
        |> List.tryPick (bySearch budget settings.Seed instance)
    with
    | Some finding -> finding
    | None when DeadlineTurns.isSmall (Array.last milestones).Deadline instance ->
        bySolver budget settings milestones instance
    | None -> Finding.Nothing
