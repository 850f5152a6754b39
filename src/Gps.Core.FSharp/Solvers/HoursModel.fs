namespace Gps.Core

open System.Collections.Generic
open Google.OrTools.Sat
open Google.OrTools.Util

/// Machines' hours in a CP-SAT model. Counted in a machine's open time, nothing pauses, so work and changeovers have
/// fixed lengths there. This ties that count to real time.
[<Sealed>]
type internal HoursModel(model: HintedModel) =
    let known = Dictionary<struct (Quantity * Calendar), Quantity>()

    /// The closed intervals that touch the range of a time.
    let pauses (hours: Calendar) (time: Quantity) =
        hours.Closed(time.Most + 1L)
        |> List.filter (fun (_, opens) -> opens >= time.Least)

    let reaches (time: Quantity) (moment: int64) =
        let literal = model.NewLiteral(fun placed -> time.In placed >= moment)
        model.AtMost(LinearExpr.Constant moment, time.Value, literal)
        model.AtMost(time.Value, LinearExpr.Constant(moment - 1L), literal.Not())
        literal

    /// Work starts from an opening on, but ends after one. With this shift, presolve needs one literal for each pause.
    let shift (isEnd: bool) = if isEnd then 1L else 0L

    let count (hours: Calendar) (isEnd: bool) (time: Quantity) =
        let worked =
            model.NewQuantity(hours.Worked time.Least, hours.Worked time.Most, time.In >> hours.Worked)

        let closedSoFar = time.Value - worked.Value

        model.Model.AddLinearConstraint(closedSoFar, time.Least - worked.Least, time.Most - worked.Most)
        |> ignore

        for closes, opens in pauses hours time do
            let work = hours.Worked closes

            let hasClosed, hasOpened =
                reaches time (closes + shift isEnd), reaches time (opens + shift isEnd)

            model.AtMost(closedSoFar, LinearExpr.Constant(closes - work), hasClosed.Not())
            model.AtMost(LinearExpr.Constant work, worked.Value, hasClosed)
            model.AtMost(worked.Value, LinearExpr.Constant work, hasOpened.Not())
            model.AtMost(LinearExpr.Constant(opens - work), closedSoFar, hasOpened)

        worked

    /// The open time before a start or an end; the time itself if `hours` is null.
    member _.Worked(hours: Calendar, isEnd: bool, time: Quantity) : Quantity =
        if isNull hours then
            time
        else
            if not (known.ContainsKey(struct (time, hours))) then
                known[struct (time, hours)] <- count hours isEnd time

            known[struct (time, hours)]

    /// Requires that work can start, or end, at a time, wherever the conditions hold.
    member _.RequireOpen(hours: Calendar, isEnd: bool, time: Quantity, conditions: ILiteral[]) : unit =
        let closed =
            [|
                for closes, opens in pauses hours time do
                    yield! [ closes + shift isEnd; opens + shift isEnd - 1L ]
            |]

        use range = new Domain(time.Least, time.Most)
        use allowed = Domain.FromFlatIntervals(closed).Complement().IntersectionWith range
        model.Model.AddLinearExpressionInDomain(time.Value, allowed).OnlyEnforceIf conditions
