/// Finds the jobs that keep a greatest cost from falling.
module internal Gps.Core.Critical

/// All jobs: one of the worst first, then by how near they are to it, in cost and in time.
let jobs (rng: Rng) (objective: Objective) (schedule: Schedule) : int[] =
    let instance, cost = schedule.Instance, Objective.cost objective

    let lateness job =
        schedule.Completion job - min instance.Horizon (instance.Origin(cost, job))

    let all = Array.init instance.JobCount id
    let worstValue = all |> Array.map lateness |> Array.max
    let candidates = all |> Array.filter (fun job -> lateness job = worstValue)
    let worst = candidates[rng.Below candidates.Length]

    let distance job =
        max 0L (instance.Release job - schedule.Completion worst)
        + max 0L (instance.Release worst - schedule.Completion job)

    all |> Sorting.byKey (fun job -> worstValue - lateness job + distance job)
