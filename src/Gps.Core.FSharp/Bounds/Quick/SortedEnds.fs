module internal Gps.Core.SortedEnds

let private onMachine (instance: Instance) (leads: Leads) (machine: int) (jobs: int[]) : int64 =
    let cost = Objective.cost Objective.TotalTardiness
    let times = jobs |> Array.map (fun job -> instance.Time(job, machine)) |> Array.sort

    let dues =
        jobs
        |> Array.map (fun job -> instance.Origin(cost, job) - leads.Tails[job])
        |> Array.sort

    let mutable finish = jobs |> Array.map (Array.get leads.Heads) |> Array.min
    let mutable total = 0L

    for rank in 0 .. jobs.Length - 1 do
        finish <- finish + times[rank]
        total <- total + max 0L (finish - dues[rank])

    total * (jobs |> Array.map instance.Weight |> Array.min)

let bound (budget: Budget) (instance: Instance) : LowerBound =
    let leads, best = Leads instance, ref LowerBound.zero

    leads.Sweep(fun machine jobs ->
        let costing =
            jobs
            |> Array.filter (fun job -> instance.Weight job > 0L && (instance.Due job).IsSome)

        if costing.Length > 0 && not budget.IsSpent then
            let value = onMachine instance leads machine costing
            best.Value <- LowerBound.stronger best.Value (LowerBound.onMachine BoundMethod.OneMachine machine value))

    best.Value
