/// The plan for makespan on a line. The jobs that keep reinsertion from a shorter schedule are the ones whose core is
/// likely to prove it optimal.
module internal Gps.Core.MakespanPlan

/// An exact search seldom closes a part with more operations than this, and CP-SAT seldom in fewer seconds.
let private mostExactOperations: int = 1000
let private leastExactSeconds: float = 0.15

/// Reinsertion takes time in proportion to the operations for each job, so a larger part gets more dispatching.
let private mostReinsertedJobs: int = 300

/// The first turn reinserts a few hundred jobs, which closes most parts.
let private firstSeconds (instance: Instance) : float =
    max 0.005 (5e-6 * float instance.OperationCount)

let stages (worker: Worker) : Stage =
    let instance = worker.Instance
    let isLarge = instance.JobCount > mostReinsertedJobs
    let reinsertion = lazy (Reinsertion(instance, worker.Rng))

    let growth = lazy (Reinsertion(instance, worker.Rng))

    let grow seconds =
        // A growth has its turns in between others, and must be done well before the end.
        let isInTime =
            growth.IsValueCreated
            || Reinsertion.GrowthSteps instance * Slice.StepSeconds < 0.3 * worker.Left

        if isInTime && ScheduleStages.canReinsert worker && worker.Uses Technique.Growth then
            ScheduleStages.grow worker growth.Value seconds
        else
            Seq.empty

    let opening = lazy (OpeningSearch(instance, worker.Role = Role.Bounding))

    // Under release times nearly all of a gap arises in the opening. A small part is all opening.
    let searchOpening seconds =
        let share = if instance.HasReleases then 8.0 else 2.0

        if
            (instance.HasReleases || instance.OperationCount <= mostExactOperations)
            && OpeningSearch.Suits(instance, worker.Best.Value)
            && ScheduleStages.canSearch worker
        then
            BoundStages.searchOpening worker (share * seconds) opening.Value
            |> worker.Using Technique.Opening
        else
            Seq.empty

    let improve seconds =
        // Shares of reinsertion's time.
        let dispatching, growing = (if isLarge then 0.2 else 0.05), 1.5

        seq {
            yield!
                ScheduleStages.forwardBackward worker (dispatching * seconds)
                |> worker.Using Technique.ForwardBackward

            if ScheduleStages.canReinsert worker then
                yield!
                    ScheduleStages.reinsert worker reinsertion.Value seconds
                    |> worker.Using Technique.Reinsertion

            yield! searchOpening seconds
            yield! grow (growing * seconds)
        }

    let prove withCpSat seconds =
        // Shares of the core search's time. CP-SAT starts afresh each time, so it gets fewer and longer turns.
        let blaming, growing, exact = 0.4, 1.5, 2.0

        seq {
            yield! ScheduleStages.reinsert worker reinsertion.Value (blaming * seconds)
            let byBlame = reinsertion.Value.ByBlame()
            let core = CoreSearch(instance, worker.Best.Value, byBlame)

            yield!
                BoundStages.searchCore worker seconds core byBlame[0]
                |> worker.Using Technique.CoreSearch

            yield! searchOpening seconds
            yield! grow (growing * seconds)

            if
                withCpSat
                && seconds > leastExactSeconds
                && BoundStages.suitsCpSat worker mostExactOperations
            then
                yield!
                    BoundStages.searchExactly worker (exact * seconds)
                    |> worker.Using Technique.CpSat
        }

    let turn withCpSat seconds =
        if
            worker.Role = Role.Bounding
            && ScheduleStages.canReinsert worker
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
