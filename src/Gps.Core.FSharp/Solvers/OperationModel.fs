namespace Gps.Core

open Google.OrTools.Sat

/// The operations of a CP-SAT model: where and when each runs, and what ties it to the rest of its job. An operation
/// has one start, and a literal for each machine that can take it.
[<Sealed>]
type internal OperationModel(model: HintedModel, hours: HoursModel, shop: Shop, equal: EqualMachines) =
    let starts, ends =
        Array.zeroCreate<Quantity> shop.Count, Array.zeroCreate<Quantity> shop.Count

    let presence = Array.create<ILiteral[]> shop.ChoiceCount [||]

    let choicesOf (operation: int) =
        shop.Choices operation
        |> Array.filter (fun choice -> equal.Room shop.Machines[choice] > 0)

    let among (choices: int[]) (column: int64[]) = Array.map (Array.get column) choices

    /// An operation's entry in one of the shop's columns.
    let chosenFrom (column: int64[]) (operation: int) =
        let choices = choicesOf operation
        let values = among choices column

        if Array.min values = Array.max values then
            Quantity.Constant values[0]
        else
            let entry =
                model.NewQuantity(Array.min values, Array.max values, fun placed -> column[placed.Chosen[operation]])

            for choice in choices do
                model.Equal(entry.Value, LinearExpr.Constant column[choice], presence[choice])

            entry

    let addStart (operation: int) (latestEnd: int64) =
        let choices = choicesOf operation

        let latest =
            if shop.IsKept operation then
                shop.Heads[operation]
            else
                latestEnd - Array.min (among choices shop.Times)

        let start =
            model.NewQuantity(Array.min (among choices shop.Heads), latest, fun placed -> placed.Starts[operation])

        if choices.Length > 1 then
            for choice in choices do
                presence[choice] <- [| model.NewLiteral(fun placed -> placed.Chosen[operation] = choice) |]

            model.Model.AddExactlyOne(Array.collect (Array.get presence) choices) |> ignore

        for choice in choices do
            if shop.Heads[choice] > start.Least then
                model.AtMost(LinearExpr.Constant shop.Heads[choice], start.Value, presence[choice])

            if not (isNull (shop.Rules choice).Hours) then
                hours.RequireOpen((shop.Rules choice).Hours, false, start, presence[choice])

        starts[operation] <- start

    let addEnd (operation: int) (latestEnd: int64) =
        let choices, start, time =
            choicesOf operation, starts[operation], chosenFrom shop.Times operation

        let pausing, others =
            choices |> Array.partition (fun choice -> (shop.Rules choice).Pauses)

        if pausing.Length = 0 && time.Least = time.Most then
            ends[operation] <- start.Plus time.Least
        else
            let finish =
                model.NewQuantity(
                    start.Least + time.Least,
                    latestEnd,
                    fun placed -> shop.End(placed.Chosen[operation], placed.Starts[operation])
                )

            model.AtMost(start.Value + time.Value, finish.Value)

            for choice in others do
                model.Equal(start.Value + shop.Times[choice], finish.Value, presence[choice])

            for choice in pausing do
                let own = (shop.Rules choice).Hours
                let worked = hours.Worked(own, false, start).Value + shop.Times[choice]
                model.Equal(worked, hours.Worked(own, true, finish).Value, presence[choice])
                hours.RequireOpen(own, true, finish, presence[choice])

            ends[operation] <- finish

    /// The choices of an operation that the model tells apart.
    member _.Choices(operation: int) : int[] = choicesOf operation

    /// The literal that makes a choice, unless there is no other.
    member _.Presence(choice: int) : ILiteral[] = presence[choice]

    member _.Start(operation: int) : Quantity = starts[operation]
    member _.End(operation: int) : Quantity = ends[operation]

    /// When an operation frees its machine.
    member _.Leaves(operation: int) : Quantity =
        if shop.Holds operation then
            starts[operation + 1]
        else
            ends[operation]

    /// Adds the operations of a job that completes by `deadline`.
    member _.AddJob(job: int, deadline: int64) : unit =
        for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
            addStart operation (deadline - shop.Tails[operation])
            addEnd operation (deadline - shop.Tails[operation])

            if not (shop.IsFirst operation) then
                let arrival = ends[operation - 1].Value + (chosenFrom shop.Lags operation).Value

                if shop.Instance.Flow.IsNoWait then
                    model.Equal(arrival, starts[operation].Value)
                else
                    model.AtMost(arrival, starts[operation].Value)

    member _.Read(valueOf: IntVar -> int64) : Placement =
        let isChosen (choice: int) =
            presence[choice]
            |> Array.forall (fun literal -> valueOf (literal :?> IntVar) = 1L)

        {
            Chosen = Array.init shop.Count (choicesOf >> Array.find isChosen)
            Starts = starts |> Array.map (fun start -> valueOf (start.Value :?> IntVar))
        }
