module internal Gps.Core.LateJobStages

let private relax (worker: Worker) (seconds: float) : Relaxation =
    let allowed = int64 (min seconds 1e6 / Slice.StepSeconds)
    let budget = (worker.Within seconds).Counting allowed
    let relaxation = Relaxation.ofDueDates budget worker.Instance
    worker.Slice.Spend(allowed - budget.StepsLeft.Value)
    worker.Charge Effort.StartingSearch

    Relaxation.lateWeight relaxation worker.Instance
    |> LowerBound.plain BoundMethod.Pricing
    |> worker.Best.Prove

    relaxation

let bound (kit: Toolkit) (seconds: float) : Stage =
    seq {
        relax kit.Worker seconds |> ignore
        yield ()
    }

/// The different due dates and weights of the jobs that have a due date.
let private demands (kit: Toolkit) : (int64 * int64) seq =
    Seq.init kit.Instance.JobCount id
    |> Seq.choose (fun job ->
        kit.Instance.Due job
        |> Option.map (fun due -> due, kit.Instance.WeightUnder(kit.Cost, job)))
    |> Seq.distinct

let isThroughput (kit: Toolkit) : bool =
    kit.CanReinsert
    && kit.Worker.CanAfford Effort.FindingNearLine
    && Seq.length (Seq.truncate 2 (demands kit)) = 1

let search (kit: Toolkit) (seconds: float) : Stage =
    // The LP ranks the jobs. A move of the search times about this many steps for each operation.
    let worker, instance, rankingShare, stepsEach = kit.Worker, kit.Instance, 0.5, 4L

    seq {
        let began, relaxation = worker.Used, relax worker (rankingShare * seconds)
        yield ()

        let goal =
            {
                Deadline = min (fst (Seq.head (demands kit))) instance.Horizon
                Count = relaxation.Bound
            }

        let search =
            DeadlineSearch(worker.Slice.Budget, int64 (worker.Rng.Below 1_000_000), [| goal, relaxation |], instance)

        let offer () =
            worker.Best.Offer(Route.throughput, PartialSchedule.complete [ search.Schedule ] instance)
            worker.Charge Effort.StartingSearch

        worker.Charge Effort.FindingNearLine
        offer ()

        yield!
            Stage.until worker (seconds - (worker.Used - began)) (fun () -> search.IsComplete) (fun _ ->
                let filled = search.Filled

                while not (worker.Slice.IsOver || search.IsComplete) do
                    search.Run DeadlineSearch.Round
                    worker.Slice.Spend(DeadlineSearch.Round * (500L + stepsEach * int64 instance.OperationCount))

                if search.Filled > filled then
                    offer ())
    }
