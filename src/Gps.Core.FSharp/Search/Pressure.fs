namespace Gps.Core

open System

/// How much hotter or colder than the mean a search should be at each time of a plan. Where many jobs pay for a delay,
/// every move costs or gains more, and at one heat those times would freeze while the quiet ones are still melted.
[<Sealed; AllowNullLiteral>]
type internal Pressure(state: WorkingPlan, cost: Cost) =
    /// The factor rises with this power of the weight of those jobs. A share of the mean weight counts everywhere.
    static let power, leastShare = 0.7, 0.1

    /// The share of the latest look in the weights, which swing from one to the next.
    static let blend = 0.2

    let layout, instance = state.Layout, state.Layout.Shop.Instance

    /// The plan's time is cut into cells that hold so many jobs on average.
    let cells = 1 + instance.JobCount / 5

    let weights, factors = Array.zeroCreate<float> cells, Array.create cells 1.0
    let changes = Array.zeroCreate<float>(cells + 1)
    let opening = Array.fold min Due.Never state.Layout.Shop.Heads
    let mutable cellsPerTick = 0.0

    let cellOf (time: int64) =
        int (Math.Clamp(float (time - opening) * cellsPerTick, 0.0, float (cells - 1)))

    let completion (job: int) = state[layout.Final job].End

    member _.At(time: int64) : float = factors[cellOf time]

    /// Looks at the plan again.
    member _.Renew() : unit =
        let makespan = instance.ValueOf(Objective.cost Objective.Makespan, completion)
        let mutable present = 0.0
        cellsPerTick <- float cells / float (max 1L (makespan - opening))
        Array.Clear changes

        for job in 0 .. instance.JobCount - 1 do
            if completion job > instance.Origin(cost, job) then
                let first, last = cellOf (instance.Release job), cellOf (completion job)
                changes[first] <- changes[first] + float (instance.Weight job)
                changes[last + 1] <- changes[last + 1] - float (instance.Weight job)

        for cell in 0 .. cells - 1 do
            present <- present + changes[cell]
            weights[cell] <- weights[cell] + blend * (max 0.0 present - weights[cell])

        let mean = Array.average weights

        for cell in 0 .. (if mean > 0.0 then cells - 1 else -1) do
            factors[cell] <- ((weights[cell] / mean + leastShare) / (1.0 + leastShare)) ** power
