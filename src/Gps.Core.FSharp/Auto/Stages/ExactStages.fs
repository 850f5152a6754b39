module internal Gps.Core.ExactStages

/// CP-SAT seldom closes a part with more operations. On a plain line, branching on prices beats it on sums, and the
/// bounds for makespan leave it little to do.
let private mostOperations (kit: Toolkit) : int =
    match kit.Shape with
    | Shape.Plain
    | Shape.FlowShop when kit.Cost.IsSum -> 70
    | Shape.Plain -> 1000
    | Shape.FlowShop
    | Shape.Ruled
    | Shape.Stations
    | Shape.TwoWay
    | Shape.Tied
    | Shape.OneOrder -> 250

/// A model with more takes seconds to load.
let private mostPauses: float = 20_000.0

let private canModel (worker: Worker) : bool =
    CpSat.canHold worker.Instance worker.Best.Value
    && IntervalSearch.pauses worker.Objective worker.Best.Schedule mostPauses
       <= mostPauses

let suitsCpSat (kit: Toolkit) : bool =
    kit.Instance.OperationCount <= mostOperations kit && canModel kit.Worker

/// Runs a search with CP-SAT, if OR-Tools loads; if not, says so.
let private withCpSat (worker: Worker) (seconds: float) (search: Budget -> CpSat.Settings -> unit) : Stage =
    seq {
        if worker.Slice.Budget.SecondsLeft > CpSat.LoadingSeconds then
            match Native.failure () with
            | Some reason -> worker.Publish(Noted $"{reason}, so auto went on without exact search")
            | None ->
                let span = min seconds worker.Remaining
                let work = if worker.IsRepeatable then Some span else None

                search
                    (worker.Within span)
                    {
                        Seed = int64 (worker.Rng.Below 1_000_000)
                        Work = work
                    }

                worker.Slice.Spend(int64 (min span 1e6 / Slice.StepSeconds))

            yield ()
    }

let private searchWith (worker: Worker) (seconds: float) : Stage =
    let onSchedule schedule =
        worker.Best.Try(Route.cpSat, schedule) <= worker.Best.Bound

    let onBound bound =
        worker.Best.Prove(LowerBound.plain BoundMethod.Search bound)
        false

    withCpSat worker seconds (fun budget settings ->
        IntervalSearch.improve
            budget
            settings
            worker.Objective
            worker.Best.Schedule
            worker.Best.Bound
            onSchedule
            onBound
        |> Option.iter (Noted >> worker.Publish))

let searchWhole (kit: Toolkit) (seconds: float) : Stage = searchWith kit.Worker seconds

let searchBeforeNight (kit: Toolkit) (seconds: float) : Stage =
    // A closed time that is shorter than this many operations does not split the values in two.
    let worker, leastNight = kit.Worker, 4.0

    seq {
        let bound, value = worker.Best.Bound, worker.Best.Value

        let nights =
            [
                for machine in 1 .. kit.Instance.MachineCount do
                    for from, until in kit.Instance.Closed(machine, value) do
                        if
                            until < value
                            && float (until - max from bound) > leastNight * kit.Instance.MeanTime
                        then
                            until - from, until
            ]

        if not nights.IsEmpty then
            yield!
                withCpSat worker seconds (fun budget settings ->
                    (fun schedule -> worker.Best.Try(Route.cpSat, schedule) <= bound)
                    |> IntervalSearch.probe
                        budget
                        settings
                        worker.Objective
                        kit.Instance
                        (bound, snd (List.max nights))
                    |> LowerBound.plain BoundMethod.Search
                    |> worker.Best.Prove)
    }

let searchInTurn (kit: Toolkit) (seconds: float) : Stage =
    let leastSeconds = 0.3

    if kit.Turn % 2 = 0 && seconds > leastSeconds then
        searchWhole kit seconds
    else
        Seq.empty

let searchCritical (kit: Toolkit) (seconds: float) : Stage =
    let worker, sizes = kit.Worker, [ 4; 6; 9; 13; 19; 28; 42 ]
    let share = seconds / worker.Left

    seq {
        if CpSat.canHold kit.Instance worker.Best.Value && kit.CanSearch then
            let relax = RelaxedLine.OfJobs kit.Instance

            for size in sizes |> List.filter (fun size -> size < kit.Instance.JobCount) do
                let best = worker.Best.Schedule
                let jobs = Critical.jobs worker.Rng worker.Objective best |> Array.truncate size
                let few = relax jobs

                let start =
                    Schedule.ofChoices
                        few.Instance
                        (fun job machine -> best.Assigned.Time(jobs[job], machine) > 0L)
                        (fun job machine -> best.Start(jobs[job], machine))

                let inner = worker.Relaxed(few, Schedule.compact start)

                if inner.Best.Value > inner.Best.Bound && canModel inner then
                    yield! searchWith inner (share * worker.Left)
    }

let searchCore (kit: Toolkit) (seconds: float) : Stage =
    let worker, byBlame = kit.Worker, kit.Reinsertion.Value.ByBlame()
    let search = CoreSearch(kit.Instance, worker.Best.Value, byBlame)

    Stage.until worker seconds (fun () -> search.IsExhausted) (fun _ ->
        search.Search(worker.Slice, worker.Best.Bound, worker.Best.Value)
        worker.Best.Prove(LowerBound(search.Bound, BoundMethod.Search, None, Some byBlame[0])))

// Under release times nearly all of a gap arises in the opening. A small part is all opening.
let suitsOpening (kit: Toolkit) : bool =
    kit.CanReinsert
    && (kit.Instance.HasReleases || kit.Instance.OperationCount <= mostOperations kit)

let searchOpening (kit: Toolkit) (seconds: float) : Stage =
    let worker, withoutReleases = kit.Worker, 0.25

    if OpeningSearch.Suits(kit.Instance, worker.Best.Value) && kit.CanReinsert then
        let search = kit.Opening.Value

        Stage.until
            worker
            (if kit.Instance.HasReleases then
                 seconds
             else
                 withoutReleases * seconds)
            (fun () -> search.IsExhausted || not (worker.CanAfford Effort.TwoDispatches))
            (fun _ ->
                for schedule in Option.toList (search.Search(worker.Slice, worker.Best.Bound, worker.Best.Value)) do
                    worker.Best.Offer(Route.opening, schedule)

                worker.Best.Prove search.Bound)
    else
        Seq.empty

let suitsEnds (kit: Toolkit) : bool =
    EndTree.Suits(kit.Instance, kit.Worker.Best.Value)

let isSmallShop (kit: Toolkit) : bool =
    let mostJobs = 12
    kit.Instance.JobCount <= mostJobs

/// Annealing is soon done with a small shop, and gives an exact search a value to beat.
let private afterAnnealing (kit: Toolkit) (seconds: float) (search: unit -> Stage) : Stage =
    // The other worker closes most such shops in this time, which saves loading OR-Tools.
    let annealingSeconds = 0.08

    seq {
        yield! AnnealingStages.machineOrders kit (min annealingSeconds seconds)
        yield! search ()
    }

let searchBesideEnds (kit: Toolkit) (seconds: float) : Stage =
    afterAnnealing kit seconds (fun () -> searchWhole kit seconds)

let suitsPassing (kit: Toolkit) : bool =
    // The tree seldom ends on more operations, and its bounds say little about late jobs.
    let mostOperations = 72

    isSmallShop kit
    && kit.Instance.OperationCount <= mostOperations
    && not kit.Cost.IsCount
    && PassingPrefixes.Suits kit.Worker.Shop

let searchPassing (kit: Toolkit) (seconds: float) : Stage =
    let worker = kit.Worker

    afterAnnealing kit seconds (fun () ->
        JobOrderSearches.searchBelow
            worker
            (fun () -> PassingPrefixes(worker.Shop, kit.Cost))
            worker.Best.Value
            seconds)

let private searchEndsBelow (worker: Worker) (ceiling: int64) (seconds: float) : Stage =
    seq {
        let tree, isProved = EndTree(worker.Instance, ceiling, worker.Rng), ref false

        yield!
            Stage.until worker seconds (fun () -> isProved.Value) (fun _ ->
                for schedule in Option.toList (tree.Search(worker.Slice, worker.Best.Value)) do
                    worker.Best.Offer(Route.branchAndBound, schedule)

                for bound in Option.toList tree.Bound do
                    worker.Best.Prove(LowerBound.plain BoundMethod.Search bound)
                    isProved.Value <- true)
    }

let searchEnds (kit: Toolkit) (seconds: float) : Stage =
    // A good order first lets the tree prune.
    let worker, orderingShare, closableGap, closingShare, firstTurn =
        kit.Worker, 0.5, 0.02, 0.8, 0.02

    let climb seconds =
        Stage.climbing worker seconds (searchEndsBelow worker)

    let turn number seconds =
        if number % 3 = 2 then
            climb seconds
        else
            searchEndsBelow worker worker.Best.Value seconds

    seq {
        yield! JobOrderStages.start kit (orderingShare * seconds)
        yield! climb seconds

        if
            isSmallShop kit
            || float worker.Best.Value < (1.0 + closableGap) * float worker.Best.Bound
        then
            let stop = worker.Used + closingShare * worker.Expected

            yield!
                Stage.rotating worker firstTurn turn
                |> Seq.takeWhile (fun () -> worker.Used < stop)
    }

let hasFewConflicts (kit: Toolkit) : bool =
    let mostClosed = 100
    kit.Conflicts |> Option.exists (fun tree -> tree.Conflicts <= mostClosed)

let searchConflicts (kit: Toolkit) (seconds: float) : Stage = kit.Conflicts.Value.Run seconds
