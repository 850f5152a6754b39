/// The plan for makespan on a line. The jobs that keep reinsertion from a shorter schedule are the ones whose core is
/// likely to prove it optimal.
module internal Gps.Core.MakespanPlan

/// CP-SAT seldom closes a part with more operations than this, or in fewer seconds.
let private mostExactOperations: int = 1000
let private leastExactSeconds: float = 0.15

/// Reinsertion takes time in proportion to the operations for each job, so a larger part gets more dispatching.
let private mostReinsertedJobs: int = 300

/// The first turn reinserts a few hundred jobs, which closes most parts.
let private firstSeconds (instance: Instance) : float =
    max 0.005 (5e-6 * float instance.OperationCount)

/// A shorter opening is searched sooner, and a longer one is more like the whole, so each turn draws its own.
let private improveOpening (worker: Worker) (seconds: float) : Stage =
    let fewestJobs, mostJobs = 50, 110

    Opening.Find(worker.Instance, fewestJobs + worker.Rng.Below(mostJobs - fewestJobs))
    |> Option.fold (fun _ opening -> ScheduleStages.improveOpening worker opening seconds) Seq.empty

/// The core search does not see the releases of other jobs, which are what keeps the bottleneck idle.
let private boundByArrivals (worker: Worker) : Stage =
    // CP-SAT takes about a second for 25 arrivals, and ten times as long for each seven more.
    let counts, shareOfEach = [ 18; 25; 32 ], 0.4

    // Building the model cannot be interrupted.
    let mostOperations = 4000

    seq {
        if
            ScheduleStages.canSearch worker
            && CpSat.canHold worker.Instance worker.Best.Value
        then
            let arrivals = Arrivals.AtBottleneck worker.Instance
            worker.Charge Effort.SettingUp

            for count in counts do
                if
                    count < arrivals.Jobs.Length
                    && count * arrivals.Machine <= mostOperations
                    && arrivals.Heads[count] > arrivals.Heads[0]
                then
                    yield! BoundStages.searchArrivals worker (shareOfEach * worker.Left) arrivals count
    }

let stages (worker: Worker) : Stage =
    let instance = worker.Instance
    let isLarge = instance.JobCount > mostReinsertedJobs
    let reinsertion = lazy (Reinsertion(instance, worker.Rng))

    let improve seconds =
        // Shares of reinsertion's time.
        let dispatching, opening = (if isLarge then 0.2 else 0.05), 2.0

        seq {
            yield!
                ScheduleStages.forwardBackward worker (dispatching * seconds)
                |> worker.Using Technique.ForwardBackward

            if ScheduleStages.canSearch worker && instance.HasReleases then
                yield! improveOpening worker (opening * seconds) |> worker.Using Technique.Opening

            if ScheduleStages.canSearch worker then
                yield!
                    ScheduleStages.reinsert worker reinsertion.Value seconds
                    |> worker.Using Technique.Reinsertion
        }

    let prove withCpSat seconds =
        // Shares of the core search's time. CP-SAT starts afresh each time, so it gets fewer and longer turns.
        let blaming, rebuilding, exact = 0.4, 0.8, 2.0

        seq {
            yield! ScheduleStages.reinsert worker reinsertion.Value (blaming * seconds)
            let byBlame = reinsertion.Value.ByBlame()
            let core = CoreSearch(instance, worker.Best.Value, byBlame)

            yield!
                BoundStages.searchCore worker seconds core byBlame[0]
                |> worker.Using Technique.CoreSearch

            if not isLarge then
                yield!
                    ScheduleStages.buildAround worker reinsertion.Value (rebuilding * seconds) core
                    |> worker.Using Technique.BuildingAround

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
            && ScheduleStages.canSearch worker
            && CoreSearch.Suits instance
        then
            prove withCpSat seconds
        else
            improve seconds

    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        // A first turn closes most parts, without loading OR-Tools.
        if worker.Role = Role.Bounding && instance.HasReleases then
            yield! turn false (firstSeconds instance)
            yield! boundByArrivals worker |> worker.Using Technique.Arrivals

        yield! Stage.rotating worker (firstSeconds instance) [ turn true; turn false ]
    }
