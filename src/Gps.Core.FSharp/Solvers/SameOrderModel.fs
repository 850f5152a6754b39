/// Same-order flow in a CP-SAT model: one literal orders two jobs on all the machines that they share.
module internal Gps.Core.SameOrderModel

open System.Collections.Generic
open Google.OrTools.Sat

/// Returns the new variables, with their values given each job's place in the order.
let add
    (budget: Budget)
    (model: CpModel)
    (shop: Shop)
    (onMachine: ModelledOperation[][])
    : (IntVar * (int[] -> int64)) list =
    let instance, literals = shop.Instance, Dictionary<struct (int * int), BoolVar>()

    let require (literal: ILiteral) (smaller: LinearExpr) (larger: LinearExpr) =
        model.Add(LinearExpr.op_LessThanOrEqual (smaller, larger)).OnlyEnforceIf literal

    // Three unbroken paths that meet in pairs share a machine, so only skipping lets orders go round in a circle.
    let skips = shop.HasSkips

    let places =
        Array.init (if skips then instance.JobCount else 0) (fun _ -> model.NewIntVar(0L, int64 instance.JobCount, ""))

    let isBefore (one: int) (other: int) =
        if not (literals.ContainsKey(struct (one, other))) then
            let literal = model.NewBoolVar ""
            literals[struct (one, other)] <- literal

            if skips then
                require literal (places[one] + 1L) places[other]
                require (literal.Not()) (places[other] + 1L) places[one]

        literals[struct (one, other)]

    for visits in onMachine do
        for index, one in Array.indexed visits do
            for other in (if budget.IsSpent then [||] else visits[index + 1 ..]) do
                let literal = isBefore shop.Jobs[one.Number] shop.Jobs[other.Number]
                require literal one.Leaves other.Start
                require (literal.Not()) other.Leaves one.Start

    [
        for job, place in Array.indexed places do
            place, (fun (placeOf: int[]) -> int64 placeOf[job])
        for KeyValue(struct (one, other), literal) in literals do
            literal, (fun placeOf -> if placeOf[one] < placeOf[other] then 1L else 0L)
    ]
