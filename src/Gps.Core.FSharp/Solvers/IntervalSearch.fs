module internal Gps.Core.IntervalSearch

let private fault: string =
    "CP-SAT found no schedule in a model that has one, so its search proved nothing"

let improve
    (budget: Budget)
    (settings: CpSat.Settings)
    (objective: Objective)
    (start: Schedule)
    (bound: int64)
    (onSchedule: Schedule -> bool)
    (onBound: int64 -> bool)
    : string option =
    let value = Schedule.value objective start
    let model = IntervalModel(start.Instance, objective, bound, value)
    let began = budget.Elapsed

    if model.Build budget then
        model.Hint start

        // CP-SAT loads and frees a model without looking at the clock, which takes about twice as long as building it.
        let searching =
            budget.Within(
                budget.SecondsLeft
                - min
                    (2.0 * (budget.Elapsed - began))
                    (2e-5
                     * (float start.Instance.OperationCount + ChangeoverModel.pairs start.Instance))
            )

        if searching.IsSpent then
            None
        else
            match CpSat.minimise searching settings model.Model value (model.Read >> onSchedule) onBound with
            | Some final ->
                onBound final |> ignore
                None
            | None -> Some fault
    else
        None
