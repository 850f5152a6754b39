/// The places of an old plan in a CP-SAT model.
module internal Gps.Core.RankModel

open Google.OrTools.Sat

let private precedes
    (model: HintedModel)
    (shop: Shop)
    (operations: OperationModel)
    (earlier: int, later: int)
    (conditions: ILiteral[])
    : unit =
    model.AtMost(
        operations.End(shop.OperationOf earlier).Value,
        operations.Start(shop.OperationOf later).Value,
        conditions
    )

/// Operations that are ranked above 0 keep their order, and if they are frozen, go before the others.
let keep (model: HintedModel) (shop: Shop) (operations: OperationModel) : unit =
    for choices in shop.OnMachines do
        let bound, others = choices |> Array.partition (fun choice -> shop.Rank choice > 0)
        let ordered = Array.sortBy shop.Rank bound

        for pair in Array.pairwise ordered do
            precedes model shop operations pair [||]

        for other in
            (if shop.Instance.Table.IsFrozen && bound.Length > 0 then
                 others
             else
                 [||]) do
            if not (shop.IsKept other) then
                precedes model shop operations (Array.last ordered, other) (operations.Presence other)

/// How many of the ranked operations leave their machine or its order, or more.
let reordered (model: HintedModel) (shop: Shop) (operations: OperationModel) : LinearExpr =
    let leaving =
        [|
            for choices in shop.OnMachines do
                let ordered =
                    choices
                    |> Array.filter (fun choice -> shop.Rank choice <> 0)
                    |> Array.sortBy (shop.Rank >> abs)

                let leaves = ordered |> Array.map (fun _ -> model.Model.NewBoolVar "")

                for later in 0 .. ordered.Length - 1 do
                    for isHere in operations.Presence ordered[later] do
                        model.Model.AddImplication(isHere.Not(), leaves[later]) |> ignore

                    for earlier in 0 .. later - 1 do
                        precedes
                            model
                            shop
                            operations
                            (ordered[earlier], ordered[later])
                            [| leaves[earlier].Not(); leaves[later].Not() |]

                for literal in leaves -> literal :> LinearExpr
        |]

    LinearExpr.Sum leaving
