module internal Gps.Core.IntervalSearch

let private fault: string =
    "CP-SAT found no schedule in a model that has one, so its search proved nothing"

let pauses (objective: Objective) (start: Schedule) (most: float) : float =
    let instance = start.Instance

    if instance.HasClosedHours then
        let shop = Shop instance

        let until (time: int64) =
            shop.OnMachines
            |> Array.mapi (fun machine choices -> float choices.Length * float (instance.Closed(machine, time)).Length)
            |> Array.sum

        // A large plan's horizon lies years ahead, and takes long to find.
        match until (Schedule.makespan start) with
        | least when least > most -> least
        | _ -> until (JobWindows(shop, Objective.cost objective, Schedule.value objective start).Horizon)
    else
        0.0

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
                     * (max
                         (float start.Instance.OperationCount + ChangeoverModel.pairs start.Instance)
                         (float model.Model.Model.Variables.Count)))
            )

        if searching.IsSpent then
            None
        else
            match
                CpSat.minimiseWith
                    model.Parameters
                    searching
                    settings
                    model.Model
                    value
                    (model.Read >> onSchedule)
                    onBound
            with
            | Some final ->
                onBound final |> ignore
                None
            | None -> Some fault
    else
        None
