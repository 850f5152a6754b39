module internal Gps.Core.ScheduleStages

open System

let construct (desk: Desk) : Stage =
    seq {
        // The algorithm for a weighted proportionate flow shop is quadratic. Against the clock it may be cut short, and
        // leaves time to try something else; under an iteration budget it has to fit.
        let isQuadratic =
            desk.Objective = Objective.TotalCompletion
            && desk.Instance.HasWeights
            && Proportionate.applies desk.Instance

        let steps =
            8
            + (if isQuadratic && desk.IsRepeatable then
                   desk.Instance.JobCount / (10 * desk.Instance.MachineCount)
               else
                   0)

        if desk.CanAfford steps then
            let budget =
                desk.Slice.Budget.Within(if desk.IsRepeatable then infinity else 0.8 * desk.Remaining)

            match SpecialCases.solve budget desk.Objective desk.Instance with
            | Some(route, schedule) ->
                desk.Prove(LowerBound.plain BoundMethod.SpecialCase (desk.Offer(route, schedule)))
                yield ()
            | None -> ()

        let untried =
            Collections.Generic.Queue(List.tail (Constructions.candidates desk.Objective desk.Instance))

        yield!
            Stage.repeating desk (0.1 * desk.Left) 25 (fun () ->
                let route, build = untried.Dequeue()
                desk.Offer(route, build ()) > desk.Standing.Bound && untried.Count > 0)
    }

let dispatchByTargets (desk: Desk) (seconds: float) : Stage =
    seq {
        let dispatcher = Lookahead desk.Instance
        let strides = Array.create Lookahead.SettingCount 0.7
        let settings = Array.zeroCreate Lookahead.SettingCount
        let value = ref Int64.MaxValue
        let trials = ref 0

        let targets =
            ref (Array.init desk.Instance.JobCount (fun job -> float (desk.Standing.Schedule.Completion job)))

        let attempt trial =
            desk.Offer("lookahead dispatch", dispatcher.Dispatch(targets.Value, trial))

        yield!
            Stage.repeating desk seconds 14 (fun () ->
                let setting = trials.Value % (Lookahead.SettingCount + 1) - 1
                trials.Value <- trials.Value + 1

                if setting < 0 then
                    targets.Value <- defaultArg desk.Standing.Targets targets.Value
                    value.Value <- attempt settings
                else
                    let trial =
                        Array.updateAt
                            setting
                            (settings[setting] + strides[setting] * (0.3 + desk.Rng.Unit()))
                            settings

                    let result = attempt trial

                    if result < value.Value then
                        value.Value <- result
                        settings[setting] <- trial[setting]
                        strides[setting] <- 1.2 * strides[setting]
                    else
                        strides[setting] <- -0.93 * strides[setting]

                trials.Value < 600)
    }

let reflow (desk: Desk) (seconds: float) : Stage =
    seq {
        let reflow = Reflow(desk.Instance, desk.Rng)
        let current = ref desk.Standing.Schedule

        yield!
            Stage.repeating desk seconds 20 (fun () ->
                let next = reflow.Next current.Value
                let value = desk.Offer("forward-backward dispatch", next)

                if value <= Schedule.makespan current.Value || desk.Rng.Below 3 = 0 then
                    current.Value <- next
                elif desk.Rng.Below 10 = 0 then
                    current.Value <- desk.Standing.Schedule

                value > desk.Standing.Bound)
    }

let private reinsertOneSlice (desk: Desk) (search: Reinsertion) : unit =
    search.Search(desk.Slice, desk.Standing.Bound)

    if search.BestValue < desk.Standing.Value then
        desk.Offer("job reinsertion", search.Best()) |> ignore

let reinsert (desk: Desk) (search: Reinsertion) (seconds: float) : Stage =
    Stage.lasting desk seconds (fun _ ->
        if desk.Standing.Value < search.BestValue then
            search.Load desk.Standing.Schedule
            desk.Charge 6

        reinsertOneSlice desk search)

let buildAround (desk: Desk) (search: Reinsertion) (seconds: float) (core: CoreSearch) : Stage =
    seq {
        if desk.CanAfford 20 then
            search.Rebuild(core.Skeleton())
            desk.Charge 10
            yield! Stage.lasting desk seconds (fun _ -> reinsertOneSlice desk search)
    }

let annealInsertion (desk: Desk) (seconds: float) (finish: Schedule -> Stage) : Stage =
    seq {
        let instance = desk.Instance

        let value order =
            Schedule.value desk.Objective (Insertion.inOrder order instance)

        let start =
            [ 0.0; 0.25; 0.5; 1.0 ]
            |> List.map (fun power -> Insertion.sizeOrder power instance)
            |> List.minBy value

        let annealer = OrderAnnealer(instance, start, desk.Rng)
        let best = ref (Insertion.inOrder start instance)
        desk.Charge 30

        yield!
            Stage.lasting desk seconds (fun progress ->
                let before = annealer.BestCost
                annealer.Anneal(desk.Slice, Curve.between 3.0 0.5 progress)

                if annealer.BestCost < before then
                    best.Value <- Insertion.inOrder annealer.Best instance
                    desk.Offer("annealed insertion", best.Value) |> ignore)

        yield! finish best.Value
    }

let anneal (desk: Desk) (annealer: Annealer) (heat: float) (seconds: float) (start: Schedule) : Stage =
    seq {
        annealer.Load start
        desk.Charge 6

        yield!
            Stage.lasting desk seconds (fun progress ->
                annealer.Anneal(desk.Slice, Curve.between heat (min 0.2 (heat / 4.0)) progress)

                if annealer.BestValue < desk.Standing.Value then
                    desk.Offer("annealed machine orders", annealer.Best()) |> ignore)
    }

let beams (desk: Desk) (matrix: FlowMatrix) (seconds: float) : Stage =
    seq {
        let began = desk.Used
        let widest = min 100_000 (20_000_000 / (matrix.Jobs + 2 * matrix.Machines))
        let mutable width = 1

        while width > 0 do
            let beam, started = Beam(matrix, width), desk.Used
            let mutable result = None

            while result.IsNone do
                result <- beam.Search desk.Slice

                result
                |> Option.iter (fun order -> desk.Offer("beam search", Dispatch.inOrder order desk.Instance) |> ignore)

                yield ()

            let fitting =
                0.9 * float width * (seconds - (desk.Used - began)) / (desk.Used - started)

            let wider =
                int (
                    min
                        (float widest)
                        (if fitting > 40.0 * float width then
                             5.0 * float width
                         else
                             fitting)
                )

            width <- if wider > width then wider else 0
    }

let iterateGreedily (desk: Desk) (matrix: FlowMatrix) (seconds: float) : Stage =
    let search = IteratedGreedy(matrix, desk.Objective, desk.Rng)
    let offered = ref Int64.MaxValue

    Stage.lasting desk seconds (fun _ ->
        if desk.Standing.Value < offered.Value then
            offered.Value <- desk.Standing.Value
            search.Offer(Sorting.indicesBy desk.Instance.JobCount desk.Standing.Schedule.Completion)

        let before = search.BestValue
        search.Search desk.Slice

        if search.BestValue < before then
            desk.Offer("iterated greedy", Dispatch.inOrder search.Best desk.Instance)
            |> ignore)
