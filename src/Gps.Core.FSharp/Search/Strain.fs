namespace Gps.Core

open System

/// A slope for a search to follow where machines close. A job that just misses a closing time ends a night later, and
/// nothing that it gains before then shows in its completion. Its strain is by how much open time its operations end,
/// on average, after the latest times that would still let it complete by its target.
[<Sealed; AllowNullLiteral>]
type internal Strain(state: WorkingPlan, cost: Cost) =
    let layout, shop = state.Layout, state.Layout.Shop
    let instance = shop.Instance

    /// An operation that is later than by three mean ones is beyond a move's help.
    let reach = int64 (3.0 * instance.MeanTime)

    /// Against a tick of delay. Where late jobs only count, the strain is most of what the search feels.
    let factor = if cost.IsCount then 6.0 else 2.5

    let strains, trials =
        Array.zeroCreate<float> instance.JobCount, Array.zeroCreate<float> instance.JobCount

    let touched, isTouched =
        ResizeArray<int>(), Array.zeroCreate<bool> instance.JobCount

    let targets = Array.zeroCreate<int64> instance.JobCount

    let measure (job: int) =
        let first, last = shop.Offsets[job] + 1, shop.Offsets[job + 1]
        let mutable latest = targets[job]
        let mutable total = 0L
        let mutable operation = last

        while operation >= first && state[operation].End > latest do
            let choice = layout.Choice operation

            let rules, time, finish =
                shop.Rules choice, shop.Times[choice], state[operation].End

            total <- total + Math.Min(reach, rules.Lack(finish, latest, time))
            latest <- rules.LatestStart(latest, time) - shop.Lags[choice]
            operation <- operation - 1

        if total = 0L then
            0.0
        else
            factor * float (instance.WeightUnder(cost, job)) * float total
            / float (last - first + 1)

    /// Sets each job's target to so long after the time from which it costs something.
    member _.Aim(allowance: int64) : unit =
        for job in 0 .. instance.JobCount - 1 do
            targets[job] <- instance.Origin(cost, job) + allowance
            strains[job] <- measure job

    /// What the pending change adds, once it is settled.
    member _.Added() : float =
        let log = state.Log
        let mutable added = 0.0
        touched.Clear()

        for entry in 0 .. log.Count - 1 do
            let job = layout.Job log.Operations[entry]

            if
                not isTouched[job]
                && (strains[job] > 0.0 || state[layout.Final job].End > targets[job])
            then
                isTouched[job] <- true
                touched.Add job
                trials[job] <- measure job
                added <- added + trials[job] - strains[job]

        for job in touched do
            isTouched[job] <- false

        added

    /// Keeps what `Added` has found.
    member _.Commit() : unit =
        for job in touched do
            strains[job] <- trials[job]
