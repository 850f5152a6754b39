module internal Gps.Core.SpecialCases

/// With equal times, greedy shortest-to-go is optimal for total completion time. In the proof, times are 1, and a job
/// runs from machine s to machine t.
///
/// Call time - machine an operation's diagonal. A job enters on diagonal -s and moves up one for each unit that it
/// waits, and the total completion time is a constant plus the sum of the last diagonals. Fix a diagonal d. A set of
/// jobs can all end by d only if, for every machine i and every k ≤ i, at most d + k + 1 of them use i and have s ≤ k.
///
/// Take the jobs by rising t, and keep each one that these counts allow. No allowed set is larger: to add the next kept
/// job to another set, take the first machine and least k that overflow, and drop a job there that was not kept
/// earlier. It ends no sooner, so that mends every overflow. Shortest-to-go ends every kept job by d. No job delays one
/// of higher priority, and one that gets stuck uses only slots from which any later job would be stuck too. If a kept
/// job were pushed past d, the full diagonals in its way would trace back to a count that overflows. So for every d it
/// ends as many jobs as any schedule does. That minimises the sum.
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
