module internal Gps.Core.JobOrderSearches

open System

let private offer (worker: Worker) (matrix: FlowMatrix) (route: Route) (order: int[]) : unit =
    if not matrix.IsExact || int64 (matrix.Value order) < worker.Best.Value then
        worker.Offer(route, JobOrder order) |> ignore

let bestOrder (worker: Worker) : int[] =
    let table, best = worker.Shop, worker.Best.Schedule
    worker.Charge Effort.Rebuilding

    table.CommonOrder(table.Orders(Schedule.toColumn table best))
    |> Option.defaultWith (fun () -> Sorting.indicesBy worker.Instance.JobCount best.Completion)

let private runBeam (worker: Worker) (matrix: FlowMatrix) (beam: Beam) : Stage =
    seq {
        while not beam.IsDone do
            beam.Search worker.Slice

            if beam.IsDone then
                beam.Best |> Option.iter (offer worker matrix Route.beam)

            yield ()
    }

let beams (worker: Worker) (matrix: FlowMatrix) (next: unit -> IBranching) (count: int) (seconds: float) : Stage =
    // The speed of a narrow beam is a poor guide, so a far wider one is reached in steps.
    let farWider, widening, margin = 40.0, 6.0, 0.9

    seq {
        let began = worker.Used
        let mutable width = 1
        let mutable left = count

        while width > 0 do
            let started = worker.Used
            yield! runBeam worker matrix (Beam(matrix, next (), width))
            let each = (seconds - (worker.Used - began)) / float (max 1 left)

            let fitting =
                min (float (Beam.Widest matrix)) (margin * float width * each / (worker.Used - started))

            if left = 0 then
                width <- 0
            elif fitting > farWider * float width then
                width <- int (widening * float width)
            else
                width <- int fitting
                left <- left - 1
    }

let learn (worker: Worker) (matrix: FlowMatrix) (branching: Appending) (seconds: float) : Stage =
    // More or larger steps only add noise.
    let rounds, width, firstStep, lastStep = 30, 5, 0.02, 0.002

    seq {
        let began = worker.Used

        for round in 1..rounds do
            if worker.Used - began < seconds then
                let beam = Beam(matrix, branching, width)
                yield! runBeam worker matrix beam
                let progress = max (float round / float rounds) ((worker.Used - began) / seconds)

                beam.Best
                |> Option.iter (fun order -> branching.Learn(order, Curve.between firstStep lastStep progress))
    }

let iterateGreedily (worker: Worker) (search: IteratedGreedy) (matrix: FlowMatrix) (seconds: float) : Stage =
    let offered = ref Int64.MaxValue

    Stage.lasting worker seconds (fun _ ->
        // Its own first order is usually better than any construction.
        if worker.Best.Value < offered.Value && search.BestValue < Int32.MaxValue then
            offered.Value <- worker.Best.Value
            search.Offer(bestOrder worker)

        let before = search.BestValue
        search.Search worker.Slice

        if search.BestValue < before then
            offer worker matrix Route.iteratedGreedy search.Best)

let anneal (worker: Worker) (matrix: FlowMatrix) (heat: float) (seconds: float) : Stage =
    let finalHeat = min 0.1 (heat / 4.0)

    seq {
        let annealer = CommonOrderAnnealer(matrix, bestOrder worker, worker.Rng)

        yield!
            Stage.lasting worker seconds (fun progress ->
                let before = annealer.BestValue
                annealer.Anneal(worker.Slice, Curve.between heat finalHeat progress)

                if annealer.BestValue < before then
                    offer worker matrix Route.annealedPermutation annealer.Best)
    }

let searchBelow (worker: Worker) (nodes: unit -> IOrderNodes) (ceiling: int64) (seconds: float) : Stage =
    seq {
        let tree = OrderTree(nodes (), ceiling)

        yield!
            Stage.until worker seconds (fun () -> tree.IsExhausted) (fun _ ->
                tree.Lower worker.Best.Value

                for orders in Option.toList (tree.Search worker.Slice) do
                    worker.Offer(Route.branchAndBound, orders) |> ignore

                worker.Best.Prove(LowerBound.plain BoundMethod.Search tree.Bound))
    }

let searchTours (worker: Worker) (matrix: FlowMatrix) (seconds: float) : Stage =
    let tree = TourTree matrix

    Stage.until worker seconds (fun () -> tree.IsExhausted) (fun _ ->
        tree.Lower worker.Best.Value

        tree.Search worker.Slice
        |> Option.iter (offer worker matrix Route.branchAndBound)

        worker.Best.Prove(LowerBound.plain BoundMethod.Search tree.Bound))
