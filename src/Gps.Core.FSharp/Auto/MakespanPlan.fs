/// The plan for makespan on a line. The jobs that keep reinsertion from a shorter schedule are the ones whose core is
/// likely to prove it optimal.
module internal Gps.Core.MakespanPlan

/// An exact search seldom closes a part with more operations than this, and CP-SAT seldom in fewer seconds.
let private mostExactOperations: int = 1000
let private leastExactSeconds: float = 0.15

/// The first turn reinserts a few hundred jobs, which closes most parts.
let private firstSeconds (instance: Instance) : float =
    max 0.005 (5e-6 * float instance.OperationCount)

/// The searches that both workers take turns at. Each goes on where it stopped, for its share of the given seconds.
let private sharedSearches (worker: Worker) : float -> Stage =
    let instance = worker.Instance
    let growth = lazy (RuinAndRecreate(instance, worker.Rng))
    let opening = lazy (OpeningSearch(instance, worker.Role = Role.Bounding))

    // Under release times nearly all of a gap arises in the opening. A small part is all opening.
    let openingShare, growingShare = (if instance.HasReleases then 8.0 else 2.0), 1.5

    let hasOpening =
        instance.HasReleases || instance.OperationCount <= mostExactOperations

    // A growth must be done well before the end.
    let canGrow () =
        growth.IsValueCreated
        || (RuinAndRecreate.GrowthSteps instance * Slice.StepSeconds < 0.3 * worker.Left
            && ScheduleStages.canReinsert worker)

    fun seconds ->
        seq {
            if
                worker.Uses Technique.Opening
                && hasOpening
                && OpeningSearch.Suits(instance, worker.Best.Value)
                && ScheduleStages.canReinsert worker
            then
                yield! BoundStages.searchOpening worker (openingShare * seconds) opening.Value

            if worker.Uses Technique.Growth && canGrow () then
                yield! ScheduleStages.grow worker growth.Value (growingShare * seconds)
        }

let private search (worker: Worker) : Stage =
    let instance = worker.Instance

    let reinsertion, shared =
        RuinAndRecreate(instance, worker.Rng), sharedSearches worker

    let improve seconds =
        Seq.append
            (ScheduleStages.reinsert worker reinsertion seconds
             |> worker.Using Technique.Reinsertion)
            (shared seconds)

    let prove withCpSat seconds =
        // Shares of the core search's time. CP-SAT starts afresh each time, so it gets fewer and longer turns.
        let blaming, exact = 0.4, 2.0

        seq {
            yield! ScheduleStages.reinsert worker reinsertion (blaming * seconds)
            let byBlame = reinsertion.ByBlame()
            let core = CoreSearch(instance, worker.Best.Value, byBlame)

            yield!
                BoundStages.searchCore worker seconds core byBlame[0]
                |> worker.Using Technique.CoreSearch

            yield! shared seconds

            if
                withCpSat
                && seconds > leastExactSeconds
                && BoundStages.suitsCpSat worker mostExactOperations
            then
                yield!
                    BoundStages.searchExactly worker (exact * seconds)
                    |> worker.Using Technique.CpSat
        }

    if worker.Role = Role.Bounding && CoreSearch.Suits instance then
        [ prove true; prove false ]
    else
        [ improve ]
    |> Stage.rotating worker (firstSeconds instance)

let stages (worker: Worker) : Stage =
    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        if ScheduleStages.canReinsert worker then
            yield! search worker
    }
