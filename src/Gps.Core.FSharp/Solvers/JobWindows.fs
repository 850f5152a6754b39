namespace Gps.Core

/// When each job can complete, in the schedules without needless waiting whose value is at most `upper`.
[<Sealed>]
type internal JobWindows(shop: Shop, cost: Cost, upper: int64) =
    let instance = shop.Instance

    let soonest job =
        if instance.HasClosedHours then
            max (shop.Soonest job) (instance.Alone job)
        else
            shop.Soonest job

    let least = instance.ValueOf(cost, soonest)

    let affordable job =
        let unhindered, weight = soonest job, instance.WeightUnder(cost, job)
        let origin = instance.Origin(cost, job)

        if not cost.IsSum then
            origin + upper
        elif weight = 0L then
            instance.Horizon
        elif not cost.IsCount then
            max origin unhindered + (upper - least) / weight
        elif unhindered <= origin && weight > upper - least then
            origin
        else
            instance.Horizon

    /// `Instance.Horizon` lets each operation wait for a week. But one that does not start at its head waits only for the
    /// end of another, so a chain of at most all operations leads to any end. Here each is the slowest that there is.
    let chainEnd () =
        let jobs = Array.init instance.JobCount id

        let needed =
            jobs
            |> Array.fold (fun most job -> max most (affordable job)) 0L
            |> min instance.Horizon

        let steps =
            [|
                for choices in shop.OnMachines do
                    if choices.Length > 0 then
                        let rules, greatest =
                            shop.Rules choices[0],
                            fun (column: int64[]) -> Array.max (Array.map (Array.get column) choices)

                        let lag, changeover, time =
                            greatest shop.Lags, rules.LongestChangeover, greatest shop.Times

                        fun ready -> rules.Finish(rules.Fit(rules.After(ready + lag, changeover), time), time)
            |]

        let mutable reached =
            Seq.concat
                [
                    shop.Heads
                    Array.map soonest jobs
                    instance.Table.Machines |> Array.map _.LastEnd
                ]
            |> Seq.max

        for _ in 1 .. shop.Count do
            if reached < needed then
                reached <- steps |> Array.map ((|>) reached) |> Array.max

        min reached needed

    let horizon =
        if instance.HasClosedHours then
            chainEnd ()
        else
            instance.Horizon

    /// No job completes later.
    member _.Horizon: int64 = horizon

    member _.Soonest(job: int) : int64 = soonest job
    member _.Latest(job: int) : int64 = min (affordable job) horizon
