/// The plan for makespan on a line. The jobs that keep reinsertion from a shorter schedule are the ones whose core is
/// likely to prove it optimal.
module internal Gps.Core.MakespanPlan

/// CP-SAT seldom closes a part with more operations than this, or in fewer seconds.
let private mostExactOperations: int = 1000
let private leastExactSeconds: float = 0.15

/// Reinsertion takes time in proportion to the operations for each job, so a larger part needs the other searches.
let private mostReinsertedJobs: int = 300

/// The first turn reinserts a few hundred jobs, which closes most parts.
let private firstSeconds (instance: Instance) : float =
    max 0.005 (5e-6 * float instance.OperationCount)

let stages (worker: Worker) : Stage =
    let instance = worker.Instance
    let isLarge = instance.JobCount > mostReinsertedJobs
    let reinsertion = lazy (Reinsertion(instance, worker.Rng))
    let annealer = lazy (Annealer(instance, worker.Objective, worker.Rng))

    let improve seconds =
        // Shares of reinsertion's time. Annealing only polishes, so it starts cool.
        let dispatching, annealing, heat = (if isLarge then 0.2 else 0.05), 0.3, 0.5

        seq {
            yield! ScheduleStages.forwardBackward worker (dispatching * seconds)

            if ScheduleStages.canSearch worker then
                yield! ScheduleStages.reinsert worker reinsertion.Value seconds

            if ScheduleStages.canSearch worker && isLarge then
                yield! ScheduleStages.anneal worker annealer.Value heat (annealing * seconds) worker.Best.Schedule
        }

    let prove withCpSat seconds =
        // Shares of the core search's time. CP-SAT starts afresh each time, so it gets fewer and longer turns.
        let blaming, rebuilding, exact = 0.4, 0.8, 2.0

        seq {
            yield! ScheduleStages.reinsert worker reinsertion.Value (blaming * seconds)
            let byBlame = reinsertion.Value.ByBlame()
            let core = CoreSearch(instance, worker.Best.Value, byBlame)
            yield! BoundStages.searchCore worker seconds core byBlame[0]

            if not isLarge then
                yield! ScheduleStages.buildAround worker reinsertion.Value (rebuilding * seconds) core

            if
                withCpSat
                && seconds > leastExactSeconds
                && BoundStages.suitsCpSat worker mostExactOperations
            then
                yield! BoundStages.searchExactly worker (exact * seconds)
        }

    let turn withCpSat seconds =
        if
            worker.Role = Role.Bounding
            && ScheduleStages.canSearch worker
            && CoreSearch.Suits instance
        then
            prove withCpSat seconds
        else
            improve seconds

    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        yield! Stage.rotating worker (firstSeconds instance) [ turn true; turn false ]
    }
