namespace Gps.Core

open Google.OrTools.Sat

/// The machines of a CP-SAT model: what keeps the operations of different jobs apart.
[<Sealed>]
type internal MachineModel
    (model: HintedModel, hours: HoursModel, shop: Shop, equal: EqualMachines, operations: OperationModel) =
    /// The hours in which a machine's operations have fixed lengths: null for real time.
    let workingHours (rules: MachineRules) =
        if rules.Pauses then rules.Hours else null

    let startIn (own: Calendar) (choice: int) =
        hours.Worked(own, false, operations.Start(shop.OperationOf choice))

    let work (own: Calendar) (choice: int) =
        match operations.Presence choice with
        | [| isHere |] ->
            model.Model.NewOptionalFixedSizeIntervalVar((startIn own choice).Value, shop.Times[choice], isHere, "")
        | _ -> model.Model.NewFixedSizeIntervalVar((startIn own choice).Value, shop.Times[choice], "")

    /// The time for which an operation has its machine under blocking flow.
    let holding (choice: int) =
        let start, leaves =
            operations.Start(shop.OperationOf choice), operations.Leaves(shop.OperationOf choice)

        let time = shop.Times[choice]

        let length =
            model.NewQuantity(
                time,
                max time (leaves.Most - start.Least),
                fun placed -> max time (leaves.In placed - start.In placed)
            )

        match operations.Presence choice with
        | [| isHere |] -> model.Model.NewOptionalIntervalVar(start.Value, length.Value, leaves.Value, isHere, "")
        | _ -> model.Model.NewIntervalVar(start.Value, length.Value, leaves.Value, "")

    let downtime (rules: MachineRules) (choices: int[]) =
        let own, used = workingHours rules, Array.map shop.OperationOf choices

        let counted (time: int64) =
            if isNull own then time else own.Worked time

        let opens =
            used
            |> Array.map (fun operation -> operations.Start(operation).Least)
            |> Array.min

        let closes =
            used
            |> Array.map (fun operation -> operations.Leaves(operation).Most)
            |> Array.max

        [|
            for from, until in MachineRules.intervals rules do
                if opens < until && from < closes && counted from < counted until then
                    model.Model.NewFixedSizeIntervalVar(
                        LinearExpr.Constant(counted from),
                        counted until - counted from,
                        ""
                    )
        |]

    /// At most so many of the intervals at once, and none during a stop.
    let limit (room: int) (intervals: IntervalVar[]) (stops: IntervalVar[]) =
        if room > 1 then
            let cumulative = model.Model.AddCumulative(int64 room)

            for interval in intervals do
                cumulative.AddDemand(interval, 1L) |> ignore

            for stop in stops do
                cumulative.AddDemand(stop, int64 room) |> ignore
        elif intervals.Length + stops.Length > 1 then
            model.Model.AddNoOverlap(Array.append intervals stops) |> ignore

    let visitsOn (machine: int) =
        let rules = shop.RulesOn machine

        [|
            for choice in equal.ChoicesOn machine do
                let operation, start = shop.OperationOf choice, startIn rules.Hours choice

                {
                    Choice = choice
                    Presence = operations.Presence choice
                    Start = start
                    Leaves =
                        if rules.Pauses && not (shop.Holds operation) then
                            start.Plus shop.Times[choice]
                        else
                            hours.Worked(rules.Hours, true, operations.Leaves operation)
                }
        |]

    let addMachine (budget: Budget) (machine: int) =
        let rules, choices = shop.RulesOn machine, equal.ChoicesOn machine

        if choices.Length > 0 then
            let intervals, stops =
                Array.map (work (workingHours rules)) choices, downtime rules choices

            // Holding may overlap downtime, so it has a constraint of its own.
            if shop.Instance.Flow.IsBlocking then
                limit (equal.Room machine) (Array.map holding choices) [||]

            limit (equal.Room machine) intervals stops

            if rules.HasChangeovers then
                ChangeoverModel.add budget model shop machine (visitsOn machine)

    /// It rules out no schedule, but sees that a station is full before any machine is chosen.
    let addStation (machines: int[]) =
        let own =
            match machines |> Array.map (shop.RulesOn >> workingHours) |> Array.distinct with
            | [| shared |] -> shared
            | _ -> null

        let shortest (operation: int) =
            let time = shop.Choices operation |> Array.map (Array.get shop.Times) |> Array.min
            model.Model.NewFixedSizeIntervalVar((startIn own operation).Value, time, "")

        let visiting =
            machines
            |> Array.collect equal.ChoicesOn
            |> Array.map shop.OperationOf
            |> Array.distinct

        if equal.SuitsCumulative visiting then
            limit (Array.sumBy equal.Room machines) (Array.map shortest visiting) [||]

    member _.Add(budget: Budget) : unit =
        let machines = [| 1 .. shop.Instance.MachineCount |]

        for machine in machines do
            if not budget.IsSpent then
                addMachine budget machine

        if shop.Instance.Flow.IsSameOrder then
            SameOrderModel.add budget model shop (Array.map visitsOn machines)

        if shop.Instance.HasChoices && not budget.IsSpent then
            let used =
                machines |> Array.filter (fun machine -> equal.ChoicesOn(machine).Length > 0)

            for _, station in Array.groupBy shop.Instance.StationOf used do
                if station.Length > 1 then
                    addStation station

            equal.BreakSymmetry(model.Model, operations.Presence >> Array.exactlyOne)
