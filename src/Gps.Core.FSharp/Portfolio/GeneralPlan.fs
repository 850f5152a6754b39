/// The plan for due dates, changeovers and downtime, under any objective.
module internal Gps.Core.GeneralPlan

let private anneal (worker: Worker) : Stage =
    let instance = worker.Instance
    let annealer = Annealer(instance, worker.Objective, worker.Rng)

    let cool warmth seconds =
        ScheduleStages.anneal worker annealer (warmth * Annealing.heatFor seconds instance) seconds worker.Best.Schedule

    Stage.rotating worker (1.0 * Annealing.coolingSeconds instance) [ cool 0.4 ]

let private boundSum (worker: Worker) : Stage =
    let cost = Objective.cost worker.Objective
    let suitsCpSat = BoundStages.suitsCpSat worker (int 150.0)

    seq {
        worker.Best.Prove(Bounds.bestWithin (worker.Within(0.1 * worker.Remaining)) worker.Objective worker.Instance)
        yield ()

        for plan in
            Option.toList (Pricing.plan cost worker.Best.Schedule ((if suitsCpSat then 0.2 else 0.9) * worker.Left)) do
            yield! BoundStages.price worker plan (fun _ -> Seq.empty)

        if suitsCpSat then
            yield! BoundStages.searchExactly worker worker.Expected
    }

let private boundGreatest (worker: Worker) : Stage =
    let instance = worker.Instance

    seq {
        let relaxed = Changeovers.relax instance
        let mutable size = 4

        while size < min instance.JobCount 60 && CpSat.canHold instance worker.Best.Value do
            yield! BoundStages.searchCritical worker (0.25 * worker.Left) relaxed size
            size <- size + size / 2

        if BoundStages.suitsCpSat worker 500 then
            yield! BoundStages.searchExactly worker worker.Expected
    }

let stages (worker: Worker) : Stage =
    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        if worker.Role = Role.Bounding then
            yield!
                (if (Objective.cost worker.Objective).IsSum then
                     boundSum
                 else
                     boundGreatest)
                    worker
        else
            yield! ScheduleStages.dispatchInBatches worker (0.1 * worker.Left)

        if ScheduleStages.canSearch worker then
            yield! anneal worker
    }
