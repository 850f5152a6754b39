namespace Gps.Core

/// The kinds of part for which `auto` shares out its time differently.
[<RequireQualifiedAccess>]
type internal Shape =
    /// `Covers.plainPlans` has it, and it is no flow shop.
    | Plain
    /// The same with nearly all jobs on all machines, for different times.
    | FlowShop
    /// Free flow with other rules or objectives, and most work running one way.
    | Ruled
    /// Free flow in which much of the work runs against the rest.
    | TwoWay
    /// Free flow with a choice of machines.
    | Stations
    /// Same-order, no-wait or blocking flow.
    | Tied
    /// The same, where a `FlowMatrix` is exact.
    | OneOrder

/// What one worker's methods know of its part and hand on to each other. Each search is made when it is first wanted.
/// `simpler` plans for a `NearLine`, unless the worker is on one already.
[<Sealed>]
type internal Toolkit(worker: Worker, simpler: (Worker -> Stage) option) =
    /// With fewer jobs, the searches for any line do as well as those for one order.
    static let leastOrderedJobs, matrixShare = 9, 0.25

    /// With less of the work running against the rest, a line is searched as if it ran one way.
    static let twoWayShare = 0.15

    let instance, objective = worker.Instance, worker.Objective

    let isPlain, main =
        Covers.plainPlans.Has(instance, objective), lazy (MainDirection instance)

    let matrix =
        if
            instance.JobCount >= leastOrderedJobs
            && not (isPlain && instance.IsIdentical)
            && Covers.conflicts.Has instance
            && FlowMatrix.Suits(instance, matrixShare * worker.Remaining)
            && worker.CanAfford Effort.StartingPermutations
        then
            Some(FlowMatrix(instance, objective))
        else
            None

    /// A machine takes as much memory as 64 operations.
    let canHold (mostOperations: int) =
        instance.OperationCount + 64 * instance.MachineCount <= mostOperations
        && worker.CanAfford Effort.StartingSearch

    let shape =
        match matrix with
        | None when isPlain -> Shape.Plain
        | Some _ when isPlain -> Shape.FlowShop
        | Some matrix when matrix.IsExact -> Shape.OneOrder
        | _ when not instance.Flow.IsFree -> Shape.Tied
        | _ when instance.HasChoices -> Shape.Stations
        | _ when instance.HasReverseJobs && main.Value.OpposingShare >= twoWayShare -> Shape.TwoWay
        | _ -> Shape.Ruled

    let near =
        lazy
            (if simpler.IsSome && canHold 1_500_000 && worker.CanAfford Effort.FindingNearLine then
                 worker.Charge Effort.StartingPermutations
                 NearLine.All(worker.Shop, objective, main.Value) |> Seq.tryFind _.IsNear
             else
                 None)

    let conflicts =
        lazy
            (if canHold 4_000_000 && ConflictStage.Suits worker.Shop then
                 Some(ConflictStage(worker, worker.Shop))
             else
                 None)

    member _.Worker: Worker = worker
    member _.Instance: Instance = instance
    member _.Cost: Cost = Objective.cost objective
    member _.Shape: Shape = shape
    member _.Matrix: FlowMatrix option = matrix
    member _.Near: NearLine option = near.Value
    member _.IsNear: bool = simpler.IsNone
    member _.PlanNear(inner: Worker) : Stage = simpler.Value inner
    member _.Conflicts: ConflictStage option = conflicts.Value

    /// Whether the part is small enough, and the time long enough, for a local search. It takes a few hundred megabytes.
    member _.CanSearch: bool = canHold 4_000_000

    /// The same for reinsertion, which takes more memory.
    member _.CanReinsert: bool = canHold 1_500_000

    member val Annealer: Lazy<MachineOrderAnnealer> = lazy (MachineOrderAnnealer(worker.Shop, objective, worker.Rng))
    member val Reinsertion: Lazy<RuinAndRecreate> = lazy (RuinAndRecreate(instance, worker.Rng))
    member val Growth: Lazy<RuinAndRecreate> = lazy (RuinAndRecreate(instance, worker.Rng))
    member val Opening: Lazy<OpeningSearch> = lazy (OpeningSearch(instance, worker.Role = Role.Bounding))

    /// Smooth prices, from which pricing by the slot starts.
    member val SmoothPrices: FluidAscent option = None with get, set

    /// Where pricing by the slot has ended, from which branching starts.
    member val Prices: (PricePlan * PriceAscent) option = None with get, set

    /// The mean tour, if it has given the best bound. The order tree goes on from it.
    member val Tour: WeightedTour option = None with get, set

    /// Whether a specialist has had its time, whose schedule a hot search would only melt.
    member val HasStart: bool = false with get, set

    /// The number of the turn, once the methods take turns.
    member val Turn: int = 0 with get, set
