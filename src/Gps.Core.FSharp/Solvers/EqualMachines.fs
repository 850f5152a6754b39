namespace Gps.Core

open Google.OrTools.Sat

/// The machines that no schedule can tell apart, for a CP-SAT model that should not try them in every arrangement. Where
/// it does not matter which operations are neighbours, they form a *pool*: the first stands for all, with room for as
/// many operations at once, and machines are handed out afterwards. Others are taken into use in the order of the line.
[<Sealed>]
type internal EqualMachines(shop: Shop) =
    let onMachines = shop.OnMachines |> Array.map (Array.sortBy shop.OperationOf)

    let traits (machine: int) =
        let rules = shop.RulesOn machine

        let familyOf (family: int) =
            if rules.HasChangeovers then family else Family.Absent

        rules,
        [|
            for choice in onMachines[machine] ->
                shop.OperationOf choice,
                shop.Times[choice],
                shop.Lags[choice],
                shop.Heads[choice],
                shop.Rank choice,
                familyOf (shop.Family choice)
        |]

    /// A cumulative rules out times, not orders, so it can take minutes over a few jobs that each last many ticks.
    let suitsCumulative (choices: int[]) =
        let fewOperations, manyTicks = 10, 50L

        choices.Length > fewOperations
        || choices |> Array.forall (fun choice -> shop.Times[choice] < manyTicks)

    let pools, ordered =
        [|
            1 .. (if shop.Instance.HasChoices then
                      shop.Instance.MachineCount
                  else
                      0)
        |]
        |> Array.filter (fun machine -> onMachines[machine].Length > 0)
        |> Array.groupBy traits
        |> Array.map snd
        |> Array.filter (fun machines -> machines.Length > 1)
        |> Array.partition (fun machines ->
            suitsCumulative onMachines[machines[0]]
            && not (shop.RulesOn(machines[0]).HasChangeovers || shop.Instance.Flow.IsSameOrder))

    let room = Array.create onMachines.Length 1

    do
        for machines in pools do
            for machine in machines do
                room[machine] <- if machine = machines[0] then machines.Length else 0

    member _.SuitsCumulative(operations: int[]) : bool = suitsCumulative operations

    /// How many operations a machine can run at once in the model: none if another stands for it.
    member _.Room(machine: int) : int = room[machine]

    /// A machine's choices in the order of their operations, unless another stands for it.
    member _.ChoicesOn(machine: int) : int[] =
        if room[machine] > 0 then onMachines[machine] else [||]

    /// An operation may use one of the ordered machines only if an earlier operation uses the one before it.
    member _.BreakSymmetry(model: CpModel, presence: int -> ILiteral) : unit =
        for earlier, later in Array.collect Array.pairwise ordered do
            for place, choice in Array.indexed onMachines[later] do
                let before = Array.take place onMachines[earlier]
                model.AddBoolOr(Array.map presence before).OnlyEnforceIf(presence choice)

    /// Changes a schedule's choices to the equivalent ones that the model has.
    member _.Normalise(chosen: int[]) : unit =
        let relabel (machines: int[]) (target: int[] -> int -> int) =
            let operations = Array.map shop.OperationOf onMachines[machines[0]]

            let used =
                operations |> Array.map (fun operation -> shop.Machines[chosen[operation]])

            let byFirstUse =
                used
                |> Array.distinct
                |> Array.filter (fun machine -> Array.contains machine machines)

            for place, machine in Array.indexed used do
                if Array.contains machine machines then
                    chosen[operations[place]] <- onMachines[machines[target byFirstUse machine]][place]

        for machines in pools do
            relabel machines (fun _ _ -> 0)

        for machines in ordered do
            relabel machines (fun byFirstUse machine -> Array.findIndex ((=) machine) byFirstUse)

    /// Moves each operation of a pool, in the order of their starts, to the machine that has been free the longest.
    member _.HandOut(placed: Placement) : unit =
        for machines in pools do
            let choices, free = onMachines[machines[0]], Array.zeroCreate<int64> machines.Length

            for place in Sorting.indicesBy choices.Length (fun place -> placed.Starts[shop.OperationOf choices[place]]) do
                let operation, index =
                    shop.OperationOf choices[place], Array.findIndex ((=) (Array.min free)) free

                if placed.Chosen[operation] = choices[place] then
                    placed.Chosen[operation] <- onMachines[machines[index]][place]

                    free[index] <-
                        if shop.Holds operation then
                            placed.Starts[operation + 1]
                        else
                            shop.End(choices[place], placed.Starts[operation])
