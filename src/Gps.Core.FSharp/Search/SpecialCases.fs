module internal Gps.Core.SpecialCases

/// With equal times, jobs move in step, and no job is ever delayed by one of lower priority. For each deadline,
/// shortest-to-go then finishes exactly the jobs that the earliest-end greedy choice picks, and an exchange argument
/// shows that no schedule finishes more. So it minimises every order statistic of the waits, and their sum.
let private hasEqualJobs (instance: Instance) : bool =
    instance.IsIdentical
    && not instance.HasWeights
    && Array.forall ((=) (instance.MaxTime 0)) instance.Table.Times

/// Johnson's rule: jobs that are quicker on the first machine go first, by rising time there; the rest follow by
/// falling time on the second.
let private johnsonOrder (instance: Instance) : int[] =
    Sorting.indicesBy instance.JobCount (fun job ->
        let first, second = instance.Time(job, 1), instance.Time(job, 2)

        if first < second then
            first
        else
            2L * Limits.maxHorizon + 1L - second)

let solve (budget: Budget) (objective: Objective) (instance: Instance) : (string * Schedule) option =
    match objective with
    | _ when instance.HasReleases || instance.JobCount = 0 -> None
    | Objective.Makespan when instance.MachineCount = 2 ->
        Some("Johnson's rule", Dispatch.inOrder (johnsonOrder instance) instance)
    | Objective.TotalCompletion when Proportionate.applies instance ->
        Proportionate.weightedOrderWithin budget instance
        |> Option.map (fun order -> "proportionate flow shop", Dispatch.inOrder order instance)
    | Objective.TotalCompletion when hasEqualJobs instance ->
        Some("greedy shortest-to-go", Dispatch.greedy Rule.shortestToGo instance)
    | _ -> None
