module internal Gps.Core.IntervalSearch

let improve
    (budget: Budget)
    (settings: CpSat.Settings)
    (objective: Objective)
    (start: Schedule)
    (bound: int64)
    (onSchedule: Schedule -> bool)
    (onBound: int64 -> bool)
    : unit =
    let value = Schedule.value objective start
    let model = IntervalModel(start.Instance, objective, bound, value)

    if model.Build budget then
        model.Hint start

        CpSat.minimise budget settings model.Model value (model.Read >> onSchedule) onBound
        |> onBound
        |> ignore
