namespace Gps.Core

/// Dual values of an outline's LP, turned so that all are non-negative: a price for each tick of machine time, and a
/// fine for each job that misses a quota.
[<Sealed>]
type internal Prices(demand: Demand, outline: Outline, dual: AssignmentRow -> float) =
    let instance, kappa = outline.Instance, outline.Grid.Kappa

    // Any non-negative prices give a valid proof, so noise may be dropped.
    let clean value = if value > 1e-10 then value else 0.0

    let perTick =
        Array.init (instance.MachineCount + 1) (fun machine ->
            Array.init (kappa + 1) (fun interval ->
                if machine = 0 || interval = 0 then
                    0.0
                else
                    clean -(dual (AssignmentRow.Load(machine, interval))) / float outline.Grid.Gamma))

    let fines =
        demand.Quotas
        |> List.mapi (fun index quota -> quota, clean (dual (AssignmentRow.Quota index)))

    let fineAt =
        Array.init (kappa + 1) (fun interval ->
            fines
            |> List.sumBy (fun (quota, fine) -> if interval > quota.LastInterval then fine else 0.0))

    let allFines = List.sumBy snd fines
    let costs = Array.zeroCreate<float>(kappa + 1)
    let earlier = Array2D.zeroCreate<int> (instance.MachineCount + 1) (kappa + 1)

    /// Sums of up to 10^8 non-negative floats are exact to within a tenth of this share.
    static member Margin: float = 2e-7

    member _.PerTick: float[][] = perTick

    /// What a job pays for being left out.
    member _.AllFines: float = allFines

    /// Finds the cheapest rising intervals for `time machine` on first..last, for each choice of the last one.
    member _.Explore(first: int, last: int, time: int -> float) : unit =
        System.Array.Clear costs

        for machine in first..last do
            let prices, ticks = perTick[machine], time machine
            let mutable least = infinity
            let mutable at = 0

            for interval in 1..kappa do
                if costs[interval] <= least then
                    least <- costs[interval]
                    at <- interval

                costs[interval] <- least + ticks * prices[interval]
                earlier[machine, interval] <- at

    /// After `Explore`: the cost, with fines, of ending in an interval.
    member _.Cost(ending: int) : float = costs[ending] + fineAt[ending]

    /// After `Explore`: the intervals that have that cost.
    member _.Intervals(first: int, last: int, ending: int) : int list =
        List.scanBack (fun machine interval -> earlier[machine, interval]) [ first + 1 .. last ] ending

    /// A job's cheapest choice and its cost. No intervals means that it is left out.
    member this.Cheapest(job: int) : int list * float =
        let first, last = instance.First job, instance.Last job
        this.Explore(first, last, fun machine -> float (instance.Time(job, machine)))
        let mutable best = 1

        for ending in 2..kappa do
            if this.Cost ending < this.Cost best then
                best <- ending

        if demand.Optional && allFines <= this.Cost best then
            [], allFines
        else
            this.Intervals(first, last, best), this.Cost best

    /// Whether small jobs that pay `need` in all cost more than any solution of the LP could (Farkas's lemma).
    member _.Refutes(need: float) : bool =
        let mutable worth = allFines * float outline.SmallJobs.Length

        for machine in 1 .. instance.MachineCount do
            for interval in 1..kappa do
                worth <-
                    worth
                    + perTick[machine][interval] * float (outline.Allotment(machine, interval))

        need
        + (fines |> List.sumBy (fun (quota, fine) -> fine * float (max 0 quota.Jobs)))
            >
            worth * (1.0 + Prices.Margin)
