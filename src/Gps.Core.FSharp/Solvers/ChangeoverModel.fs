namespace Gps.Core

open Google.OrTools.Sat

/// An operation in a CP-SAT model, with the range of its start and the time at which it frees its machine.
[<NoEquality; NoComparison>]
type internal ModelledOperation =
    {
        /// Its number in the `Shop`.
        Number: int
        Start: IntVar
        Earliest: int64
        Latest: int64
        Leaves: LinearExpr
        LeavesLatest: int64
    }

/// One machine's changeovers in a CP-SAT model. Each function returns its literals, with their values for given starts.
module internal ChangeoverModel =
    type Literals = (BoolVar * ((int -> int64) -> bool)) list

    let private follows
        (model: CpModel)
        (shop: Shop)
        (before: ModelledOperation)
        (after: ModelledOperation)
        : Constraint =
        let prepared = before.Leaves + shop.Changeover(before.Number, after.Number)
        model.Add(LinearExpr.op_LessThanOrEqual (prepared, after.Start))

    let private opens (model: CpModel) (shop: Shop) (visit: ModelledOperation) : Constraint =
        model.Add(LinearExpr.op_GreaterThanOrEqual (visit.Start, shop.Opens visit.Number))

    /// Where no detour is quicker, a changeover holds between any two operations, and each pair needs only an order.
    let private byPairs (budget: Budget) (model: CpModel) (shop: Shop) (visits: ModelledOperation[]) : Literals =
        let gap (before: ModelledOperation) (after: ModelledOperation) =
            shop.Changeover(before.Number, after.Number)

        let isClear (before: ModelledOperation) (after: ModelledOperation) =
            before.LeavesLatest + gap before after <= after.Earliest

        [
            for index, one in Array.indexed visits do
                opens model shop one |> ignore

                for other in (if budget.IsSpent then [||] else visits[index + 1 ..]) do
                    if
                        gap one other + gap other one > 0L
                        && not (isClear one other || isClear other one)
                    then
                        let isBefore = model.NewBoolVar ""
                        (follows model shop one other).OnlyEnforceIf(isBefore :> ILiteral)
                        (follows model shop other one).OnlyEnforceIf(isBefore.Not())
                        isBefore, (fun startOf -> startOf one.Number < startOf other.Number)
        ]

    /// A circuit through the operations says which are neighbours. Node 0 is both ends of the order.
    let private byCircuit (budget: Budget) (model: CpModel) (shop: Shop) (visits: ModelledOperation[]) : Literals =
        let circuit = model.AddCircuit()
        let nodes = ref None

        let successors (startOf: int -> int64) =
            if nodes.Value.IsNone then
                let order =
                    Sorting.indicesBy visits.Length (fun index -> startOf visits[index].Number)

                nodes.Value <-
                    Some(
                        Array.concat [ [| 0 |]; Array.map ((+) 1) order; [| 0 |] ]
                        |> Array.pairwise
                        |> dict
                    )

            nodes.Value.Value

        [
            for tail in 0 .. visits.Length do
                for head in 0 .. (if budget.IsSpent then -1 else visits.Length) do
                    if
                        tail <> head
                        && (tail = 0 || head = 0 || visits[tail - 1].Earliest < visits[head - 1].Latest)
                    then
                        let isNext = model.NewBoolVar ""
                        circuit.AddArc(tail, head, isNext) |> ignore

                        if tail = 0 then
                            (opens model shop visits[head - 1]).OnlyEnforceIf(isNext :> ILiteral)
                        elif head > 0 then
                            (follows model shop visits[tail - 1] visits[head - 1]).OnlyEnforceIf(isNext :> ILiteral)

                        isNext, (fun startOf -> (successors startOf)[tail] = head)
        ]

    let add (budget: Budget) (model: CpModel) (shop: Shop) (machine: int) (visits: ModelledOperation[]) : Literals =
        let rules = shop.RulesOn machine

        if not rules.HasChangeovers || visits.Length = 0 then
            []
        elif Changeovers.least shop.Instance machine = rules then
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
