/// One machine's changeovers in a CP-SAT model.
module internal Gps.Core.ChangeoverModel

open Google.OrTools.Sat

let private follows
    (model: HintedModel)
    (shop: Shop)
    (before: ModelledOperation, after: ModelledOperation)
    (conditions: ILiteral[])
    : unit =
    model.AtMost(before.Leaves.Value + shop.Changeover(before.Choice, after.Choice), after.Start.Value, conditions)

let private opens (model: HintedModel) (shop: Shop) (visit: ModelledOperation) (conditions: ILiteral[]) : unit =
    let hours, prepared = shop.Rules(visit.Choice).Hours, shop.Opens visit.Choice

    model.AtMost(
        LinearExpr.Constant(if isNull hours then prepared else hours.Worked prepared),
        visit.Start.Value,
        conditions
    )

/// Where no detour is quicker, a changeover holds between any two operations, and each pair needs only an order.
let private byPairs (budget: Budget) (model: HintedModel) (shop: Shop) (visits: ModelledOperation[]) : unit =
    let gap (before: ModelledOperation) (after: ModelledOperation) =
        shop.Changeover(before.Choice, after.Choice)

    let isClear (before: ModelledOperation) (after: ModelledOperation) =
        before.Leaves.Most + gap before after <= after.Start.Least

    for index, one in Array.indexed visits do
        opens model shop one one.Presence

        for other in (if budget.IsSpent then [||] else visits[index + 1 ..]) do
            if
                gap one other + gap other one > 0L
                && not (isClear one other || isClear other one)
            then
                let isBefore =
                    model.NewLiteral(fun placed -> one.Start.In placed < other.Start.In placed)

                let both = Array.append one.Presence other.Presence
                follows model shop (one, other) [| isBefore; yield! both |]
                follows model shop (other, one) [| isBefore.Not(); yield! both |]

/// A circuit through the operations says which are neighbours. Node 0 is both ends of the order, and a node that the
/// circuit leaves out leads to itself.
let private byCircuit (budget: Budget) (model: HintedModel) (shop: Shop) (visits: ModelledOperation[]) : unit =
    let circuit, known = model.Model.AddCircuit(), ref None

    let arcs (placed: Placement) =
        if known.Value.IsNone then
            let order =
                Sorting.indicesBy visits.Length (fun index -> visits[index].Start.In placed)
                |> Array.filter (fun index ->
                    placed.Chosen[shop.OperationOf visits[index].Choice] = visits[index].Choice)

            known.Value <-
                Some(
                    Array.concat [ [| 0 |]; Array.map ((+) 1) order; [| 0 |] ]
                    |> Array.pairwise
                    |> Set.ofArray
                )

        known.Value.Value

    let arc (tail: int) (head: int) : ILiteral[] =
        let isNext = model.NewLiteral(fun placed -> (arcs placed).Contains((tail, head)))
        circuit.AddArc(tail, head, isNext) |> ignore
        [| isNext |]

    for tail in 0 .. visits.Length do
        for head in 0 .. (if budget.IsSpent then -1 else visits.Length) do
            if tail = 0 && head > 0 then
                opens model shop visits[head - 1] (arc tail head)
            elif head = 0 then
                if tail > 0 || visits |> Array.forall (fun visit -> visit.Presence.Length > 0) then
                    arc tail head |> ignore
            elif tail = head then
                for isHere in visits[tail - 1].Presence do
                    circuit.AddArc(tail, tail, isHere.Not()) |> ignore
            elif visits[tail - 1].Start.Least < visits[head - 1].Start.Most then
                follows model shop (visits[tail - 1], visits[head - 1]) (arc tail head)

let add (budget: Budget) (model: HintedModel) (shop: Shop) (machine: int) (visits: ModelledOperation[]) : unit =
    if Changeovers.least shop.Instance machine = shop.RulesOn machine then
        byPairs budget model shop visits
    else
        byCircuit budget model shop visits

/// The most pairs of operations that the model of an instance may need a literal for.
let pairs (instance: Instance) : float =
    let counts = Array.zeroCreate<float>(instance.MachineCount + 1)
    let isSameOrder = instance.Flow.IsSameOrder

    if isSameOrder || instance.Table.Machines.Length > 0 then
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.MachinesOf job do
                if isSameOrder || instance.RulesOn(machine).HasChangeovers then
                    counts[machine] <- counts[machine] + 1.0

    Array.sumBy (fun count -> count * count) counts
