/// What a kept order implies for when operations can start. Given as earliest times, that reaches every bound.
module internal Gps.Core.ImpliedStarts

/// The operations that keep their places, alone. Where others may come between them, changeovers are as short as those
/// could make them.
let private alone (least: Lazy<MachineRules>[]) (rest: Instance) : Instance =
    let table, isShared = rest.Table, Array.create (rest.MachineCount + 1) false

    // A job that has a gap among these operations would be held to its flow across it.
    let mutable hasGaps = false

    for job in 0 .. rest.JobCount - 1 do
        let mutable hasLoose = false

        for machine in rest.MachinesOf job do
            if rest.RankOf(job, machine) > 0 then
                hasGaps <- hasGaps || hasLoose
            else
                hasLoose <- true

                if not table.IsFrozen || rest.KeptStart(job, machine).IsSome then
                    isShared[machine] <- true

    rest.WithTable
        { (rest.Assign(fun job machine -> rest.RankOf(job, machine) > 0)).Table with
            Kept = [||]
            Now = None
            Flow =
                if hasGaps || rest.Flow.IsSameOrder then
                    Flow.Free
                else
                    rest.Flow
            Machines =
                table.Machines
                |> Array.mapi (fun machine rules -> if isShared[machine] then least[machine].Value else rules)
        }

/// The same schedules, of an instance without past work.
let add (rest: Instance) : Instance =
    let least =
        Array.init (rest.MachineCount + 1) (fun machine -> lazy (Changeovers.least rest machine))

    let shop = Shop(alone least rest)
    let orders = shop.Orders(Array.init shop.Count (shop.Rank >> int64))

    match Timing.ofOrders shop orders with
    | None -> rest
    | Some starts ->
        let implied = Array.zeroCreate<int64> rest.OperationCount

        for operation in 0 .. shop.Count - 1 do
            implied[rest.Operation(shop.Jobs[operation], shop.Machines[operation])] <- starts[operation]

        let earliest (job: int) (machine: int) =
            match Array.tryLast orders[machine] with
            | _ when rest.Time(job, machine) = 0L || rest.KeptStart(job, machine).IsSome -> 0L
            | _ when rest.RankOf(job, machine) > 0 -> implied[rest.Operation(job, machine)]
            | Some last when rest.Table.IsFrozen ->
                least[machine]
                    .Value.Prepared(shop.Family last, shop.End(last, starts[last]), rest.FamilyOf(job, machine))
            | _ -> 0L

        rest.WithTable
            { rest.Table with
                Earliest = rest.Column(fun job machine -> max (rest.Earliest(job, machine)) (earliest job machine))
            }
