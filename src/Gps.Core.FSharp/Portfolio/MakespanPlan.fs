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

    let improve seconds =
        // Shares of reinsertion's time.
        let dispatching, opening, growing = (if isLarge then 0.2 else 0.05), 2.0, 1.5

        seq {
            yield!
                ScheduleStages.forwardBackward worker (dispatching * seconds)
                |> worker.Using Technique.ForwardBackward

            if ScheduleStages.canReinsert worker && instance.HasReleases then
                yield! improveOpening worker (opening * seconds) |> worker.Using Technique.Opening

            if ScheduleStages.canReinsert worker then
                yield!
                    ScheduleStages.reinsert worker reinsertion.Value seconds
                    |> worker.Using Technique.Reinsertion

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

        // A first turn closes most parts, without loading OR-Tools.
        if worker.Role = Role.Bounding && instance.HasReleases then
            yield! turn false (firstSeconds instance)
            yield! boundByArrivals worker |> worker.Using Technique.Arrivals

        yield! Stage.rotating worker (firstSeconds instance) [ turn true; turn false ]
    }
