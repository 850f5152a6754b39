/// A brief search for a schedule to take outlines from. Such a schedule has an outline on every grid, which is far
/// cheaper than asking CP-SAT for one grid by grid.
module internal Gps.Core.Witness

open Gps.Core.MilestoneModel

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Finding =
    /// A schedule, with the milestones that it meets.
    | Met of Milestone[] * PartialSchedule
    /// No schedule meets the milestones as they stand.
    | Refuted
    | Nothing

let private bySearch (budget: Budget) (seed: int64) (instance: Instance) (milestones: Milestone[]) : Finding option =
    let goals =
        milestones
        |> Array.map (fun goal -> goal, Relaxation.counting goal.Deadline instance)

    let search = DeadlineSearch(budget, seed, goals, instance)
    search.Run(int64 (min 1000 (20 * instance.JobCount)))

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
            Work = Some(min 0.1 (defaultArg settings.Work infinity))
        }

    match search budget brief (1L, 1L) milestones instance with
    | Verdict.Found choice -> Finding.Met(milestones, scheduleOf instance choice)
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
    | None when Pursuit.isSmall (Array.last milestones).Deadline instance ->
        bySolver budget settings milestones instance
    | None -> Finding.Nothing
