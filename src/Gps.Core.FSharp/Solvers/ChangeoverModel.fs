namespace Gps.Core

open Google.OrTools.Sat

/// An operation in a CP-SAT model, with the range of its start and the time at which it frees its machine.
[<NoEquality; NoComparison>]
type internal ModelledOperation =
    {
        Job: int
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
        (instance: Instance)
        (machine: int)
        (before: ModelledOperation)
        (after: ModelledOperation)
        : Constraint =
        let prepared = before.Leaves + instance.Changeover(machine, before.Job, after.Job)
        model.Add(LinearExpr.op_LessThanOrEqual (prepared, after.Start))

    let private opens (model: CpModel) (instance: Instance) (machine: int) (visit: ModelledOperation) : Constraint =
        let prepared =
            instance.RulesOn(machine).Prepared(Family.Opening, 0L, instance.FamilyOf visit.Job)

        model.Add(LinearExpr.op_GreaterThanOrEqual (visit.Start, prepared))

    /// Where no detour is quicker, a changeover holds between any two operations, and each pair needs only an order.
    let private byPairs
        (budget: Budget)
        (model: CpModel)
        (instance: Instance)
        (machine: int)
        (visits: ModelledOperation[])
        : Literals =
        let gap (before: ModelledOperation) (after: ModelledOperation) =
            instance.Changeover(machine, before.Job, after.Job)

        let isClear (before: ModelledOperation) (after: ModelledOperation) =
            before.LeavesLatest + gap before after <= after.Earliest

        [
            for index, one in Array.indexed visits do
                opens model instance machine one |> ignore

                for other in (if budget.IsSpent then [||] else visits[index + 1 ..]) do
                    if
                        gap one other + gap other one > 0L
                        && not (isClear one other || isClear other one)
                    then
                        let isBefore = model.NewBoolVar ""
                        (follows model instance machine one other).OnlyEnforceIf(isBefore :> ILiteral)
                        (follows model instance machine other one).OnlyEnforceIf(isBefore.Not())
                        isBefore, (fun startOf -> startOf one.Job < startOf other.Job)
        ]

    /// A circuit through the operations says which are neighbours. Node 0 is both ends of the order.
    let private byCircuit
        (budget: Budget)
        (model: CpModel)
        (instance: Instance)
        (machine: int)
        (visits: ModelledOperation[])
        : Literals =
        let circuit = model.AddCircuit()
        let nodes = ref None

        let successors (startOf: int -> int64) =
            if nodes.Value.IsNone then
                let order = Sorting.indicesBy visits.Length (fun index -> startOf visits[index].Job)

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
                            (opens model instance machine visits[head - 1]).OnlyEnforceIf(isNext :> ILiteral)
                        elif head > 0 then
                            (follows model instance machine visits[tail - 1] visits[head - 1])
                                .OnlyEnforceIf(isNext :> ILiteral)

                        isNext, (fun startOf -> (successors startOf)[tail] = head)
        ]

    let add
        (budget: Budget)
        (model: CpModel)
        (instance: Instance)
        (machine: int)
        (visits: ModelledOperation[])
        : Literals =
        let rules = instance.RulesOn machine

        if not rules.HasChangeovers || visits.Length = 0 then
            []
        elif Changeovers.least instance machine = rules then
            byPairs budget model instance machine visits
        else
            byCircuit budget model instance machine visits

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
