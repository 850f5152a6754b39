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

/// The bound that a search of the values up to `ceiling` ends with, or None if it has none of them.
let private search
    (budget: Budget)
    (settings: CpSat.Settings)
    (instance: Instance, model: IntervalModel, ceiling: int64)
    (hint: Schedule option)
    (onSchedule: Schedule -> bool)
    (onBound: int64 -> bool)
    : int64 option =
    let began = budget.Elapsed

    if model.Build budget then
        Option.iter model.Hint hint

        // CP-SAT loads and frees a model without looking at the clock, which takes about twice as long as building it.
        let searching =
            budget.Within(
                budget.SecondsLeft
                - min
                    (2.0 * (budget.Elapsed - began))
                    (2e-5
                     * (max
                         (float instance.OperationCount + ChangeoverModel.pairs instance)
                         (float model.Model.Model.Variables.Count)))
            )

        if searching.IsSpent then
            Some 0L
        else
            CpSat.minimiseWith
                model.Parameters
                searching
                settings
                model.Model
                ceiling
                (model.Read >> onSchedule)
                onBound
    else
        Some 0L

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

    match search budget settings (start.Instance, model, value) (Some start) onSchedule onBound with
    | Some final ->
        if final > 0L then
            onBound final |> ignore

        None
    | None -> Some fault

let probe
    (budget: Budget)
    (settings: CpSat.Settings)
    (objective: Objective)
    (instance: Instance)
    (bound: int64, ceiling: int64)
    (onSchedule: Schedule -> bool)
    : int64 =
    let model = IntervalModel(instance, objective, bound, ceiling)

    search budget settings (instance, model, ceiling) None onSchedule (fun _ -> false)
    |> Option.defaultValue (ceiling + 1L)

let steadiest
    (budget: Budget)
    (settings: CpSat.Settings)
    (objective: Objective)
    (instance: Instance)
    (value: int64, most: int)
    : Schedule option =
    let model, best = IntervalModel(instance, objective, 0L, value), ref None

    let keep (valueOf: Google.OrTools.Sat.IntVar -> int64) =
        best.Value <- Some(model.Read valueOf)
        false

    if model.Build budget then
        model.MinimiseReordered most

        CpSat.minimiseWith model.Parameters budget settings model.Model (int64 most) keep (fun _ -> false)
        |> ignore

    best.Value
