module internal Gps.Core.SpecialCases

/// With equal times, jobs move in step, and no job is ever delayed by one of lower priority. For each deadline,
/// shortest-to-go then finishes exactly the jobs that the earliest-end greedy choice picks, and an exchange argument
/// shows that no schedule finishes more. So it minimises every order statistic of the waits, and their sum.
let private hasEqualJobs (instance: Instance) : bool =
    Array.forall ((=) (instance.MaxTime 0)) instance.Table.Times

/// Johnson's rule: jobs that are quicker on the first machine go first, by rising time there; the rest follow by
/// falling time on the second.
let private johnsonOrder (instance: Instance) : int[] =
    Sorting.indicesBy instance.JobCount (fun job ->
        let first, second = instance.Time(job, 1), instance.Time(job, 2)

        if first < second then
            first
        else
            2L * Limits.maxHorizon + 1L - second)

let solve (budget: Budget) (objective: Objective) (instance: Instance) : (Route * Schedule) option =
    let under (coverage: Coverage) =
        instance.JobCount > 0 && coverage.Has(instance, objective)

    if under Covers.johnson && instance.MachineCount = 2 then
        Some(Route.johnson, Dispatch.inOrder (johnsonOrder instance) instance)
    elif under Covers.proportionate && Instance.isProportionate instance then
        Proportionate.weightedOrderWithin budget instance
        |> Option.map (fun order -> Route.proportionate, Dispatch.inOrder order instance)
    elif under Covers.equalJobs && hasEqualJobs instance then
        Some(Route.shortestToGo, Dispatch.greedy Rule.shortestToGo instance)
    else
        None
