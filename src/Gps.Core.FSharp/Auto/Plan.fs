/// Takes a worker through the table of `Methods`.
module internal Gps.Core.Plan

let private shareOf (kit: Toolkit) (method: Method) : float =
    method.Shares
    |> List.sumBy (fun (shape, share) -> if shape = kit.Shape then share else 0.0)

let private applies (allows: Method -> bool) (kit: Toolkit) (method: Method) : bool =
    shareOf kit method > 0.0
    && List.contains kit.Worker.Role method.Roles
    && method.Coverage.Has(kit.Instance, kit.Worker.Objective)
    && method.Suits kit
    && allows method

let private firstTurn (kit: Toolkit) : float =
    match kit.Shape with
    // Reinserting a few hundred jobs closes most parts.
    | Shape.Plain when not kit.Cost.IsSum -> max 0.005 (5e-6 * float kit.Instance.OperationCount)
    // Its searches divide their time themselves.
    | Shape.OneOrder -> kit.Worker.Left
    // Which jobs to give up is settled early in a cooling, so several short ones do better.
    | _ when kit.Cost.IsCount && Cooling.clips kit.Worker.Shop kit.Cost -> 0.3 * Cooling.coolingSeconds kit.Instance
    | Shape.Plain
    | Shape.FlowShop
    | Shape.Ruled
    | Shape.Stations
    | Shape.TwoWay
    | Shape.Tied -> Cooling.coolingSeconds kit.Instance

let private follow (allows: Method -> bool) (simpler: (Worker -> Stage) option) (worker: Worker) : Stage =
    seq {
        let kit, turning = Toolkit(worker, simpler), ResizeArray()

        let run (seconds: float) (method: Method) =
            method.Stage kit (shareOf kit method * seconds)

        for method in Methods.all do
            if applies allows kit method then
                match method.Basis with
                | Basis.Stretch -> yield! run worker.Left method
                | Basis.Run -> yield! run worker.Expected method
                | Basis.Turn -> turning.Add method

        // Methods that do not apply leave their part of a turn to the others.
        let filled = min 1.0 (Seq.sumBy (shareOf kit) turning)

        if turning.Count > 0 then
            yield!
                Stage.rotating worker (firstTurn kit) (fun turn seconds ->
                    kit.Turn <- turn
                    Seq.collect (run (seconds / filled)) turning)
    }

let stages (allows: Method -> bool) : Worker -> Stage =
    follow allows (Some(follow allows None))
