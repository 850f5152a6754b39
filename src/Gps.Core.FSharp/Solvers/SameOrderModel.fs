/// Same-order flow in a CP-SAT model: one literal orders two jobs on all the machines that they share.
module internal Gps.Core.SameOrderModel

open System.Collections.Generic
open Google.OrTools.Sat

/// Each machine's operations are in the order of their jobs' numbers.
let add (budget: Budget) (model: HintedModel) (shop: Shop) (onMachine: ModelledOperation[][]) : unit =
    let instance, literals, known =
        shop.Instance, Dictionary<struct (int * int), BoolVar>(), ref None

    let placeOf (job: int) (placed: Placement) =
        if known.Value.IsNone then
            known.Value <-
                shop.OnMachines
                |> Array.map (
                    Array.filter (fun choice -> placed.Chosen[shop.OperationOf choice] = choice)
                    >> Sorting.byKey (shop.OperationOf >> Array.get placed.Starts)
                )
                |> shop.CommonOrder
                |> Option.map Sorting.inverse

        int64 known.Value.Value[job]

    // Three unbroken paths that meet in pairs share a machine, so only skipping lets orders go round in a circle.
    let skips = shop.HasSkips

    let places =
        Array.init (if skips then instance.JobCount else 0) (fun job ->
            model.NewQuantity(0L, int64 instance.JobCount, placeOf job).Value)

    let isBefore (one: int) (other: int) =
        if not (literals.ContainsKey(struct (one, other))) then
            let literal =
                model.NewLiteral(fun placed -> placeOf one placed < placeOf other placed)

            literals[struct (one, other)] <- literal

            if skips then
                model.AtMost(places[one] + 1L, places[other], literal)
                model.AtMost(places[other] + 1L, places[one], literal.Not())

        literals[struct (one, other)]

    for visits in onMachine do
        for index, one in Array.indexed visits do
            for other in (if budget.IsSpent then [||] else visits[index + 1 ..]) do
                let literal = isBefore shop.Jobs[one.Choice] shop.Jobs[other.Choice]
                let both = Array.append one.Presence other.Presence
                model.AtMost(one.Leaves.Value, other.Start.Value, [| literal :> ILiteral; yield! both |])
                model.AtMost(other.Leaves.Value, one.Start.Value, [| literal.Not(); yield! both |])
