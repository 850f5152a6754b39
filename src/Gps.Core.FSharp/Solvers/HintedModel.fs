namespace Gps.Core

open Google.OrTools.Sat

/// A schedule as a CP-SAT model is told it: the choice and the start of each of a shop's operations.
[<NoEquality; NoComparison>]
type internal Placement = { Chosen: int[]; Starts: int64[] }

/// A number in a CP-SAT model, with its range, and its value in a given schedule.
[<ReferenceEquality>]
type internal Quantity =
    {
        Value: LinearExpr
        Least: int64
        Most: int64
        In: Placement -> int64
    }

    member quantity.Plus(offset: int64) : Quantity =
        {
            Value = LinearExpr.Affine(quantity.Value, 1L, offset)
            Least = quantity.Least + offset
            Most = quantity.Most + offset
            In = fun placed -> quantity.In placed + offset
        }

    static member Constant(value: int64) : Quantity =
        {
            Value = LinearExpr.Constant value
            Least = value
            Most = value
            In = fun _ -> value
        }

/// An operation on one machine of a CP-SAT model. Its times count as that machine's changeovers do.
[<NoEquality; NoComparison>]
type internal ModelledOperation =
    {
        /// Its number among the `Shop`'s choices.
        Choice: int
        /// The literal that puts it on this machine, unless it has no other.
        Presence: ILiteral[]
        Start: Quantity
        /// When it frees the machine.
        Leaves: Quantity
    }

/// A CP-SAT model in which no variable is made without its value in a given schedule, so that hints are complete.
[<Sealed>]
type internal HintedModel() =
    let model = CpModel()
    let variables = ResizeArray<IntVar * (Placement -> int64)>()

    member _.Model: CpModel = model

    member _.NewQuantity(least: int64, most: int64, valueIn: Placement -> int64) : Quantity =
        let variable = model.NewIntVar(least, most, "")
        variables.Add(variable, valueIn)

        {
            Value = variable
            Least = least
            Most = most
            In = valueIn
        }

    member _.NewLiteral(holdsIn: Placement -> bool) : BoolVar =
        let literal = model.NewBoolVar ""
        variables.Add(literal, fun placed -> if holdsIn placed then 1L else 0L)
        literal

    /// Requires that one expression is at most another wherever all the conditions hold.
    member _.AtMost(smaller: LinearExpr, larger: LinearExpr, [<System.ParamArray>] conditions: ILiteral[]) : unit =
        model.Add(LinearExpr.op_LessThanOrEqual (smaller, larger)).OnlyEnforceIf conditions

    member _.Equal(one: LinearExpr, other: LinearExpr, [<System.ParamArray>] conditions: ILiteral[]) : unit =
        model.Add(LinearExpr.op_Equality (one, other)).OnlyEnforceIf conditions

    member _.Hint(placed: Placement) : unit =
        for variable, valueIn in variables do
            model.AddHint(variable, valueIn placed)
