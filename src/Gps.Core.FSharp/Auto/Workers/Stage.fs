namespace Gps.Core

/// A stretch of work that runs one slice for each element that is taken from it.
type internal Stage = seq<unit>

module internal Stage =
    /// Calls `work` with its progress, from 0 to 1, once a slice for so many of the worker's seconds, or until it is done.
    let until (worker: Worker) (seconds: float) (isDone: unit -> bool) (work: float -> unit) : Stage =
        seq {
            let began, remaining = worker.Used, worker.Remaining

            while worker.Used - began < seconds && not (isDone ()) do
                // A worker that waits for another's longer slices gets less than it expected, and must still cool in time.
                let ofRun =
                    if remaining > 0.0 && remaining < infinity then
                        1.0 - worker.Remaining / remaining
                    else
                        0.0

                work (max ofRun ((worker.Used - began) / seconds))
                yield ()
        }

    let lasting (worker: Worker) (seconds: float) (work: float -> unit) : Stage =
        until worker seconds (fun () -> false) work

    /// Repeats work that cannot be interrupted, for so many of the worker's seconds or until it returns false.
    let repeating (worker: Worker) (seconds: float) (effort: Effort) (work: unit -> bool) : Stage =
        seq {
            let began = worker.Used
            let mutable wanted = true

            while wanted && worker.Used - began < seconds && worker.CanAfford effort do
                wanted <- work ()
                worker.Charge effort

                if worker.Slice.IsOver then
                    yield ()
        }

    /// Takes numbered turns, each half as long again as the one before, so that a run of any length has a
    /// turn that suits it. A turn that no other could follow takes nearly all that is left.
    let rotating (worker: Worker) (firstSeconds: float) (turn: int -> float -> Stage) : Stage =
        let growth, shortest, nearlyAll = 1.5, 1e-4, 0.98

        seq {
            let mutable planned = firstSeconds
            let mutable count = 0

            while worker.CanAfford Effort.TwoDispatches do
                let isLast = worker.Left < (1.0 + growth) * planned
                yield! turn count (max shortest (if isLast then nearlyAll * worker.Left else planned))
                yield ()
                planned <- growth * planned
                count <- count + 1
        }

    /// Rules out ever higher values, so that a search gives a bound even if it cannot finish. `below ceiling seconds`
    /// searches for a value under the ceiling.
    let climbing (worker: Worker) (seconds: float) (below: int64 -> float -> Stage) : Stage =
        // The work grows so fast with the ceiling that the last step is most of it.
        let stepsToValue = 8L

        seq {
            let began = worker.Used

            while worker.Used - began < seconds && worker.Best.Bound < worker.Best.Value do
                let step = (worker.Best.Value - worker.Best.Bound - 1L) / stepsToValue + 1L
                yield! below (worker.Best.Bound + step) (seconds - (worker.Used - began))
        }
