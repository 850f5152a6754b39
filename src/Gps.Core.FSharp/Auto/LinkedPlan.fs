/// The plan for reverse jobs and for the flows other than free, under which one sweep cannot time the machines' orders.
module internal Gps.Core.LinkedPlan

/// The conflict tree seldom closes a part that starts with more conflicts than this.
let private mostClosedConflicts: int = 100

/// Where jobs wait freely, the order of insertion gives only a start. Under the other flows it reaches most good
/// schedules, and under same-order flow all.
let private reorderingShare (instance: Instance) : float =
    if Reordering.Suits instance then
        Flow.pick 0.9 0.0 0.15 0.15 instance.Flow
    else
        0.0

/// The jobs that insertion can move, in the order in which a schedule runs them.
let private insertionOrder (table: Shop) (schedule: Schedule) : int[] =
    let starts, placement = Schedule.toColumn table schedule, GapFiller(table, 1)

    if table.Instance.Flow.IsSameOrder then
        (table.CommonOrder(table.Orders starts)).Value
        |> Array.filter placement.IsMovable
    else
        Array.init table.Instance.JobCount id
        |> Array.filter placement.IsMovable
        |> Sorting.byKey (fun job -> starts[table.Offsets[job]])

let private annealInsertion (worker: Worker) (table: Shop) (seconds: float) : Stage =
    let instance, cost = worker.Instance, Objective.cost worker.Objective

    // Where every job pays for a delay and none can wait, a move costs more. A short cooling starts cooler.
    let hottest =
        if cost.IsSum && not cost.IsCount && not instance.Flow.IsFree then
            3.0
        else
            0.5

    let shortCooling, fall = Cooling.coolingSeconds instance / 30.0, 6.0
    let heat = hottest * min 1.0 (sqrt (seconds / shortCooling))

    seq {
        let order = insertionOrder table worker.Best.Schedule

        if order.Length > 1 && worker.CanAfford Effort.StartingPermutations then
            let booking = TrialFilling(table, Cooling.gapsFor order.Length)

            let annealer =
                InsertionOrderAnnealer(instance, worker.Objective, booking, Cooling.orderMoves, order, worker.Rng)

            worker.Charge Effort.StartingPermutations
            yield! ScheduleStages.coolInsertion worker annealer (Curve.between heat (heat / fall)) seconds
    }

let private improve (worker: Worker) (table: Shop) : Stage =
    let instance, share = worker.Instance, reorderingShare worker.Instance

    let cooling, polishingHeat, restartingHeat =
        Cooling.coolingSeconds instance, 0.4, 2.0

    // Reordering seldom leaves the broad shape that it has settled on, so with time enough every other turn starts anew.
    let turn mayRestart seconds =
        seq {
            yield! annealInsertion worker table ((1.0 - share) * seconds)

            if share > 0.0 && table.Count > 0 then
                let search = Reordering(table, worker.Objective, (fun _ -> Due.Never), worker.Rng)

                if mayRestart && instance.Flow.IsFree && seconds >= cooling then
                    yield!
                        ScheduleStages.reorder
                            worker
                            search
                            restartingHeat
                            (share * seconds)
                            (FirstCome.dispatch instance)
                else
                    yield! ScheduleStages.reorder worker search polishingHeat (share * seconds) worker.Best.Schedule
        }

    Stage.rotating worker cooling [ turn false; turn true ]

let private bound (worker: Worker) (table: Shop) (pricingShare: float) : Stage =
    // The tree closes most parts that it can close at once. Where it has a chance, it gets what the others leave.
    let quickShare, firstTreeShare, lastTreeShare, exactShare = 0.1, 0.1, 0.9, 0.5

    seq {
        let tree =
            if ConflictStage.Suits table then
                Some(ConflictStage(worker, table))
            else
                None

        let grow seconds =
            tree |> Option.fold (fun _ tree -> tree.Run seconds) Seq.empty

        let isSum = (Objective.cost worker.Objective).IsSum
        yield! grow (firstTreeShare * worker.Left)

        if isSum then
            yield! BoundStages.quickBounds worker (quickShare * worker.Left)
            yield! BoundStages.priceFreed worker (pricingShare * worker.Left)

            if tree |> Option.exists (fun tree -> tree.Conflicts <= mostClosedConflicts) then
                yield! grow (lastTreeShare * worker.Left)

            if GeneralPlan.suitsCpSat worker then
                yield! BoundStages.searchExactly worker (exactShare * worker.Expected)
        else
            yield! GeneralPlan.boundGreatest worker
    }

let stages (worker: Worker) : Stage =
    // The bounds of a flow shop stay weak however long they run. An inexact matrix gives only a start.
    let pricingShare, flowShopPricingShare, inexactShare = 0.3, 0.1, 0.3

    seq {
        let instance = worker.Instance

        let matrix =
            if PermutationPlan.suits worker then
                Some(FlowMatrix(instance, worker.Objective))
            else
                None

        let table = lazy (Shop instance)

        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker
        elif worker.Role = Role.Bounding then
            match matrix with
            | Some matrix when PermutationPlan.canProve matrix -> yield! PermutationPlan.prove worker matrix
            | Some matrix when not matrix.IsPartial -> yield! bound worker table.Value flowShopPricingShare
            | _ when ScheduleStages.canSearch worker -> yield! bound worker table.Value pricingShare
            | _ -> yield! BoundStages.quickBounds worker worker.Left

        match matrix with
        | Some matrix when matrix.IsExact ->
            yield! Stage.rotating worker worker.Left [ PermutationPlan.improve worker matrix ]
        | Some matrix -> yield! PermutationPlan.improve worker matrix (inexactShare * worker.Left)
        | None -> ()

        if ScheduleStages.canSearch worker then
            yield! improve worker table.Value
    }
