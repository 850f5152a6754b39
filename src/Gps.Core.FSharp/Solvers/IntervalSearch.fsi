/// CP-SAT on the interval model of a whole instance.
module internal Gps.Core.IntervalSearch

/// About how often an operation may meet a closed interval in the model that starts from a schedule. Each time takes
/// two literals. It may stop counting once there are more than `most`.
val pauses: objective: Objective -> start: Schedule -> most: float -> float

/// Searches from a compact schedule and a bound below its value. The callbacks run on CP-SAT's threads and return
/// true to stop it; the last call of `onBound` has the final bound. The model contains the start, so if CP-SAT calls it
/// infeasible, that is a fault and no proof, and a note on it is returned.
val improve:
    budget: Budget ->
    settings: CpSat.Settings ->
    objective: Objective ->
    start: Schedule ->
    bound: int64 ->
    onSchedule: (Schedule -> bool) ->
    onBound: (int64 -> bool) ->
        string option

/// Looks for a schedule of a `Remainder` with a value from a true bound up to a ceiling, which need not exist, and
/// returns the bound that it has proved: one more than the ceiling if there is none.
val probe:
    budget: Budget ->
    settings: CpSat.Settings ->
    objective: Objective ->
    instance: Instance ->
    bound: int64 * ceiling: int64 ->
        onSchedule: (Schedule -> bool) ->
            int64

/// Of the schedules of a `Remainder` with at most a value, the best that it finds by how few of the operations that are
/// ranked below 0 it reorders, if that is at most `most`.
val steadiest:
    budget: Budget ->
    settings: CpSat.Settings ->
    objective: Objective ->
    instance: Instance ->
    value: int64 * most: int ->
        Schedule option
