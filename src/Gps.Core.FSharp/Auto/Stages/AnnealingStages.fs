module internal Gps.Core.AnnealingStages

/// The heat that a turn starts from. Turns differ, since the best heat depends on the instance.
let private heatOf (kit: Toolkit) (seconds: float) : float =
    let usual = Cooling.heatFor seconds kit.Instance
    let inTurn (heats: float list) = heats[kit.Turn % heats.Length]

    match kit.Shape with
    | Shape.Plain -> usual
    // Passing gains little, so annealing stays near the best order of jobs.
    | Shape.FlowShop when not kit.Cost.IsSum -> inTurn [ 0.1; 0.2 ]
    | Shape.FlowShop -> 0.4 * usual
    // What a specialist or insertion has found is only polished.
    | Shape.Ruled
    | Shape.TwoWay when kit.HasStart && kit.Turn % 2 = 0 -> 0.1 * usual
    | Shape.Tied
    | Shape.OneOrder -> 0.2 * usual
    // Overruns are small beside a night, and a ratchet on the target needs little heat.
    | _ when kit.Instance.IsPlant && not kit.Cost.IsSum -> usual * inTurn [ 0.05; 0.15; 0.02 ]
    | _ when Cooling.softens kit.Worker.Shop kit.Cost -> usual * inTurn [ 0.15; 0.4; 0.05 ]
    | _ when Cooling.clips kit.Worker.Shop kit.Cost -> usual * inTurn [ 0.15; 0.45; 0.06 ]
    // Quiet times are then far colder than the mean.
    | _ when Cooling.followsPressure kit.Worker.Shop kit.Cost && not kit.Cost.IsCount ->
        usual * inTurn [ 1.7; 3.0; 0.8 ]
    // A delay of every job costs its share of the closed hours too.
    | _ when kit.Instance.HasClosedHours && not kit.Cost.From.IsDue -> usual * inTurn [ 4.0; 8.0; 1.5 ]
    // Where few jobs cost anything, the guide is most of what the search feels, and a high heat would drown it.
    | Shape.Ruled
    | Shape.Stations
    | Shape.TwoWay when kit.Cost.IsSum && not kit.Cost.IsCount -> usual * inTurn [ 1.2; 3.0; 0.6 ]
    | Shape.Ruled
    | Shape.Stations
    | Shape.TwoWay -> usual * inTurn [ 0.3; 1.0; 0.1 ]

let keepsOrder (kit: Toolkit) : bool =
    List.contains LineRule.KeptOrder kit.Instance.Rules

let suitsMachineOrders (kit: Toolkit) : bool =
    // With more operations for each second, insertion does not get through its order, and has the larger gains left.
    let mostTied = 10_000.0

    kit.CanSearch
    && not (keepsOrder kit)
    && match kit.Shape with
       | Shape.Plain -> kit.Cost.IsSum
       | Shape.Tied -> float kit.Instance.OperationCount <= mostTied * kit.Worker.Expected
       | Shape.FlowShop
       | Shape.Ruled
       | Shape.Stations
       | Shape.TwoWay
       | Shape.OneOrder -> true

let machineOrders (kit: Toolkit) (seconds: float) : Stage =
    let worker, annealer, heat = kit.Worker, kit.Annealer.Value, heatOf kit seconds
    annealer.Load worker.Best.Schedule
    worker.Charge Effort.Loading

    let sharing =
        if not (keepsOrder kit) && Sharing.Suits kit then
            Some(Sharing(kit, seconds))
        else
            None

    seq {
        yield!
            Stage.lasting worker seconds (fun progress ->
                let own = Curve.between heat (Cooling.finalHeat heat) progress

                let now = sharing |> Option.fold (fun _ sharing -> sharing.Step(progress, own)) own

                annealer.Reach progress
                annealer.Anneal(worker.Slice, now)

                if annealer.BestValue < worker.Best.Value then
                    worker.Best.Offer(Route.annealedOrders, annealer.Best()))

        sharing |> Option.iter _.Leave()
    }

let fitIn (kit: Toolkit) (seconds: float) : Stage =
    // A few thousand moves of each new operation, in a cooling at each of the heats.
    let shop, secondsEach, coolings = kit.Worker.Shop, 4e-3, 3

    let loose =
        seq { 0 .. shop.Count - 1 }
        |> Seq.filter (fun operation ->
            shop.Rank operation <= 0
            && not (shop.Instance.IsPast(shop.Jobs[operation], shop.Machines[operation])))
        |> Seq.length

    seq {
        for turn in 1 .. (if loose > 0 then coolings else 0) do
            kit.Turn <- turn
            yield! machineOrders kit (min seconds (secondsEach * float loose) / float coolings)
    }

/// The jobs that insertion can move, in the order in which a schedule runs them.
let private orderOf (whole: Shop) (schedule: Schedule) : int[] =
    let shop =
        if whole.Instance.HasChoices then
            Shop schedule.Assigned
        else
            whole

    let starts, filler = Schedule.toColumn shop schedule, GapFiller(whole, 1)

    if shop.Instance.Flow.IsSameOrder then
        let working, passing =
            (shop.CommonOrder(shop.Orders starts)).Value |> Array.partition shop.HasWork

        // Jobs without work come last, so that they bring others forward only for a job that waits for them.
        Array.append (Array.filter filler.IsMovable working) passing
        |> Topology.pullForward shop.Links
        |> Array.filter filler.IsMovable
    else
        Array.init shop.Instance.JobCount id
        |> Array.filter filler.IsMovable
        |> Sorting.byKey (fun job -> starts[shop.Offsets[job]])

let private coolInsertion (worker: Worker) (annealer: InsertionOrderAnnealer) (heat: float) (seconds: float) : Stage =
    // Booking a whole order twice takes about a microsecond for each operation, and gets a tenth of the time.
    let reviewEvery, fall = 1e-5 * float worker.Instance.OperationCount, 6.0
    let reviewed, offered = ref worker.Used, ref worker.Best.Value

    Stage.lasting worker seconds (fun progress ->
        annealer.Anneal(worker.Slice, Curve.between heat (heat / fall) progress)

        if
            worker.Used - reviewed.Value > reviewEvery
            && worker.CanAfford Effort.StartingPermutations
        then
            reviewed.Value <- worker.Used
            annealer.Review()

        if annealer.BestValue < min offered.Value worker.Best.Value then
            offered.Value <- annealer.BestValue
            worker.Best.Offer(Route.annealedInsertion, annealer.Best()))

let insertionOrder (kit: Toolkit) (seconds: float) : Stage =
    let worker, instance = kit.Worker, kit.Instance

    // Where every job pays for a delay, a move costs more. A short cooling starts cooler.
    let hottest = if kit.Cost.IsSum && not kit.Cost.IsCount then 3.0 else 0.5

    let shortCooling = Cooling.coolingSeconds instance / 30.0
    let order = orderOf worker.Shop worker.Best.Schedule

    if order.Length > 1 && worker.CanAfford Effort.StartingPermutations then
        let filling = TrialFilling(worker.Shop, Cooling.gapsFor order.Length)

        let annealer =
            InsertionOrderAnnealer(instance, worker.Objective, filling, Cooling.orderMoves, order, worker.Rng)

        worker.Charge Effort.StartingPermutations
        coolInsertion worker annealer (hottest * min 1.0 (sqrt (seconds / shortCooling))) seconds
    else
        Seq.empty

let reorder (kit: Toolkit) (seconds: float) : Stage =
    // Its steps choose the best of many orders, so it need not end as cold as annealing does.
    let worker, heat, fall = kit.Worker, 0.4, 8.0
    let search = Reordering(worker.Shop, worker.Objective, worker.Rng)
    search.Load worker.Best.Schedule

    Stage.lasting worker seconds (fun progress ->
        search.Search(worker.Slice, Curve.between heat (heat / fall) progress)

        if search.BestValue < worker.Best.Value then
            worker.Best.Offer(Route.reordering, search.Best()))
