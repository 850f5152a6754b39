namespace Gps.Core

/// The `ConflictGroups` of a whole part, which can be taken up again. For a greatest cost it asks whether any schedule
/// beats the best, and begins anew when one does.
[<Sealed>]
type internal ConflictStage(worker: Worker, shop: Shop) =
    let cost = Objective.cost worker.Objective
    let charges = Charges(shop.Instance, cost)
    let tree = ConflictGroups(shop, charges, cost)

    let start () =
        charges.Allowance <- if cost.IsSum then 0L else worker.Best.Value - 1L
        tree.Start(if cost.IsSum then worker.Best.Value else 1L)

    do start ()

    /// What the jobs cost if each has the line to itself.
    let alone = tree.Bound

    let isOutdated () =
        not cost.IsSum && worker.Best.Value <= charges.Allowance

    /// The conflicts among jobs that each have the line to themselves.
    member val Conflicts: int = tree.Conflicts

    /// For a sum: whether it has the highest bound, and has come at least halfway to the value.
    member _.Leads: bool =
        tree.Bound >= worker.Best.Bound
        && tree.Bound - alone >= worker.Best.Value - tree.Bound

    /// It lists every pair of operations on a machine.
    static member Suits(shop: Shop) : bool =
        not shop.Instance.Flow.IsSameOrder
        && shop.OnMachines
           |> Array.sumBy (fun operations -> float operations.Length ** 2.0)
           <= 200_000.0

    member _.Run(seconds: float) : Stage =
        let isDone = ref false

        Stage.until worker seconds (fun () -> isDone.Value) (fun _ ->
            if isOutdated () then
                start ()

            tree.Lower worker.Best.Value
            tree.Search worker.Slice

            for starts in Option.toList (tree.TakeFound()) do
                worker.Best.Offer(Route.branchAndBound, Schedule.ofColumn shop starts)

            if cost.IsSum then
                worker.Best.Prove(LowerBound.plain BoundMethod.Search tree.Bound)
            elif tree.Bound > 0L then
                worker.Best.Prove(LowerBound.plain BoundMethod.Search (charges.Allowance + 1L))

            isDone.Value <- tree.IsExhausted && not (isOutdated ()))
