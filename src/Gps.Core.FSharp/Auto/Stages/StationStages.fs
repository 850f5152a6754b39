module internal Gps.Core.StationStages

let suits (kit: Toolkit) : bool =
    // It keeps a time for each job at each machine of a station, even where few can take the job.
    let mostTimes = 8_000_000L

    kit.CanSearch
    && int64 kit.Instance.JobCount * int64 kit.Instance.MachineCount <= mostTimes

let private cool (worker: Worker) (line: StationLine) (plan: StationPlan) (warmth: float) (seconds: float) : Stage =
    let annealer = SoftAnnealer(line, plan, warmth, worker.Rng)
    worker.Charge Effort.Loading

    Stage.lasting worker seconds (fun progress ->
        annealer.Anneal(worker.Slice, progress)

        if annealer.BestValue < worker.Best.Value then
            worker.Best.Offer(Route.softMakespan, annealer.Best())
            worker.Charge Effort.Loading)

let private startAfresh (worker: Worker) (line: StationLine) (seconds: float) : Stage =
    seq {
        let ends = OpeningAndClosing(line, worker.Rng)
        worker.Charge Effort.SettingUp

        // With a bottleneck the two ends decide the makespan, and a hot search would only melt them.
        let mostShare, warmth =
            if line.HasBottleneck then
                0.8, 0.6 * worker.Rng.Unit()
            else
                0.3, 1.0

        let share = mostShare * sqrt ends.Share

        yield! Stage.lasting worker (share * seconds) (fun progress -> ends.Anneal(worker.Slice, progress))
        yield! cool worker line (ends.Plan()) warmth ((1.0 - share) * seconds)
    }

let anneal (kit: Toolkit) (seconds: float) : Stage =
    let worker, growth = kit.Worker, 1.25

    // Jobs pass each other easily only where they have a choice. Elsewhere the general search's whole-job moves gain too.
    let share =
        if worker.Shop.ChoiceCount >= 2 * worker.Shop.Count then
            1.0
        else
            0.6

    seq {
        let line, until = StationLine worker.Shop, worker.Used + share * seconds
        let mutable isFresh = true
        worker.Charge Effort.SettingUp

        // Many short rounds find the best ends for a bottleneck, but even loads need one long cooling.
        let shortening =
            if line.HasBottleneck then
                0.5 * float kit.Instance.JobCount
            else
                1.0

        let mutable planned =
            min worker.Left (Cooling.coolingSeconds kit.Instance / shortening)

        while worker.Used < until && worker.CanAfford Effort.TwoDispatches do
            let left = until - worker.Used
            let round = if left < (1.0 + growth) * planned then left else planned

            if isFresh then
                yield! startAfresh worker line round
            else
                yield! cool worker line (line.PlanOf worker.Best.Schedule) (worker.Rng.Unit()) round

            isFresh <- not isFresh
            planned <- growth * planned
    }
