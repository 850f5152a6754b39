/// Everything that `auto` does, in the order in which a worker does it. A row has a method's name, the workers that run
/// it, what it covers, and its usual share of the time for each `Shape`; a search that is likely to close the part
/// takes more. `Basis` says what the share is of.
module internal Gps.Core.Methods

let private everyone: Role list = [ Role.Leading; Role.Bounding; Role.Helping ]
let private searchers: Role list = [ Role.Leading; Role.Helping ]
let private bounding: Role list = [ Role.Bounding ]

let private plain: Shape list = [ Shape.Plain; Shape.FlowShop ]
let private free: Shape list = [ Shape.Ruled; Shape.TwoWay ]
let private tied: Shape list = [ Shape.Tied; Shape.OneOrder ]

let private each (share: float) (shapes: Shape list) : (Shape * float) list = [ for shape in shapes -> shape, share ]

let private row
    (name: string)
    (roles: Role list)
    (coverage: Coverage)
    (shares: (Shape * float) list)
    (stage: Toolkit -> float -> Stage)
    : Method =
    {
        Name = name
        Roles = roles
        Coverage = coverage
        Shares = shares
        Basis = Basis.Stretch
        Suits = fun _ -> true
        Stage = stage
    }

let private forTheRun (method: Method) : Method = { method with Basis = Basis.Run }
let private inTurn (method: Method) : Method = { method with Basis = Basis.Turn }

let private where (suits: Toolkit -> bool) (method: Method) : Method =
    { method with
        Suits = fun kit -> method.Suits kit && suits kit
    }

let private unless (applies: Toolkit -> bool) : Method -> Method = where (applies >> not)

let private first: Method list =
    [
        ScheduleStages.construct
        |> row "constructions" [ Role.Leading ] Covers.auto (each 0.1 (Shape.Stations :: plain @ free @ tied))
    ]

let private bounds: Method list =
    [
        NearStages.bound
        |> row "bounds of a simpler line" bounding Covers.simplerLines (each 0.85 free)
        |> forTheRun
        |> unless ExactStages.suitsCpSat
        |> where NearStages.givesBounds

        JobOrderStages.searchTours
        |> row "tour tree" bounding Covers.orderProofs [ Shape.OneOrder, 0.8 ]
        |> forTheRun
        |> where JobOrderStages.isTour

        JobOrderStages.boundByMeanTour
        |> row "mean tour" bounding Covers.meanTour (each 0.3 tied)
        |> where JobOrderStages.suitsMeanTour
        |> unless JobOrderStages.isTour

        JobOrderStages.searchPrefixes
        |> row "order tree for few jobs" bounding Covers.prefixes (each 0.3 tied)
        |> where JobOrderStages.hasFewJobs
        |> unless JobOrderStages.isTour

        JobOrderStages.prove
        |> row "order tree" bounding Covers.orderProofs [ Shape.OneOrder, 0.1 ]
        |> where JobOrderStages.canProve
        |> unless JobOrderStages.hasFewJobs
        |> unless JobOrderStages.isTour

        // It closes at once most parts that it can close.
        ExactStages.searchConflicts
        |> row "conflict tree" bounding Covers.conflicts (each 0.1 (free @ tied))
        |> unless (fun kit -> kit.Worker.Shop.IsOneWay || JobOrderStages.canProve kit)
        |> where (fun kit ->
            kit.Conflicts.IsSome
            && (kit.Shape <> Shape.Ruled || ExactStages.hasFewConflicts kit))

        ExactStages.searchEnds
        |> row "end tree" bounding Covers.makespanBounds [ Shape.FlowShop, 0.1 ]
        |> where ExactStages.suitsEnds

        SumBoundStages.quickBounds
        |> row "quick bounds" bounding Covers.bounds (each 0.2 (Shape.Stations :: free) @ each 0.1 tied)
        |> where (fun kit -> kit.Cost.IsSum || SumBoundStages.needsRoutes kit)

        LateJobStages.bound
        |> row "throughput bound" bounding Covers.lateJobs [ Shape.Ruled, 0.3 ]
        |> where _.CanReinsert

        SumBoundStages.splitWeights
        |> row "weight splitting" bounding Covers.completionBounds [ Shape.Plain, 0.03; Shape.FlowShop, 0.05 ]

        SumBoundStages.priceSmoothly
        |> row "smooth prices" bounding Covers.completionBounds [ Shape.Plain, 0.8 ]
        |> forTheRun

        SumBoundStages.price
        |> row "pricing a plain line" bounding Covers.completionBounds [ Shape.Plain, 0.8 ]
        |> forTheRun

        // Its bound stays weak on a flow shop, and leaves out the flow and most of what opposing jobs cost each other.
        SumBoundStages.price
        |> row
            "pricing"
            bounding
            Covers.pricing
            [
                Shape.FlowShop, 0.15
                Shape.Ruled, 0.9
                Shape.TwoWay, 0.3
                Shape.Tied, 0.3
                Shape.OneOrder, 0.15
            ]

        SumBoundStages.priceRoutes
        |> row "pricing routes" bounding Covers.routePricing (each 0.7 (Shape.Stations :: free) @ each 0.3 tied)
        |> where SumBoundStages.needsRoutes

        SumBoundStages.branch
        |> row "branching on prices" bounding Covers.branching [ Shape.Plain, 0.9; Shape.Ruled, 0.6 ]
        |> where SumBoundStages.canBranch

        ExactStages.searchConflicts
        |> row "conflict tree to its end" bounding Covers.pricing (each 0.9 (free @ tied))
        |> where (fun kit -> Covers.conflicts.Has kit.Instance)
        |> unless _.Worker.Shop.IsOneWay
        |> where (fun kit -> ExactStages.hasFewConflicts kit || kit.Conflicts |> Option.exists _.Leads)

        ExactStages.searchBeforeNight
        |> row "CP-SAT before a night" bounding Covers.criticalJobs (each 0.7 (Shape.Stations :: free @ tied))
        |> where (fun kit ->
            kit.Cost.From.IsZero
            && kit.Instance.HasClosedHours
            && ExactStages.suitsCpSat kit)

        ExactStages.searchCritical
        |> row "critical jobs" bounding Covers.criticalJobs (each 0.2 (Shape.Stations :: free @ tied))
        |> unless JobOrderStages.canProve
        |> unless AnnealingStages.keepsOrder

        ExactStages.searchWhole
        |> row
            "CP-SAT for a sum"
            bounding
            Covers.exactSums
            (each 1.0 [ Shape.Plain; Shape.Ruled ]
             @ each 0.5 (Shape.Stations :: Shape.TwoWay :: tied))
        |> forTheRun
        |> where ExactStages.suitsCpSat

        ExactStages.searchWhole
        |> row
            "CP-SAT for a greatest cost"
            bounding
            Covers.criticalJobs
            ((Shape.Stations, 0.5) :: each 1.0 (free @ tied))
        |> forTheRun
        |> where ExactStages.suitsCpSat
        |> unless JobOrderStages.canProve
    ]

let private starts: Method list =
    [
        ExactStages.searchPassing
        |> row "order tree with passing" [ Role.Leading ] Covers.prefixes (each 0.8 [ Shape.FlowShop; Shape.Ruled ])
        |> where (fun kit -> kit.Cost.IsSum || kit.Shape = Shape.Ruled)
        |> where ExactStages.suitsPassing

        NearStages.improve
        |> row "starts from a simpler line" everyone Covers.simplerLines (each 0.85 free)
        |> forTheRun
        |> where _.Near.IsSome

        AnnealingStages.fitIn
        |> row "new work in a kept order" searchers Covers.auto (each 0.95 (Shape.Stations :: free @ tied))
        |> where (fun kit -> kit.CanSearch && AnnealingStages.keepsOrder kit)

        // Annealing does better on a few jobs.
        ScheduleStages.dispatchByTargets
        |> row "lookahead dispatch" searchers Covers.completionBounds [ Shape.Plain, 0.2 ]
        |> where (fun kit -> kit.Instance.JobCount > 20 && kit.Worker.CanAfford Effort.TwoDispatches)

        StationStages.anneal
        |> row "soft makespan" everyone Covers.stationPlans [ Shape.Stations, 0.97 ]
        |> forTheRun
        |> where StationStages.suits

        // Tuning the dispatcher gains quickly, and then no more.
        ScheduleStages.dispatchInBatches
        |> row "dispatch by urgency and changeover" searchers Covers.freeFlow (each 0.04 (Shape.Stations :: free))
        |> where _.Worker.CanAfford(Effort.StartingSearch)

        LateJobStages.search
        |> row "throughput search" searchers Covers.lateJobs [ Shape.Ruled, 0.8 ]
        |> forTheRun
        |> where LateJobStages.isThroughput

        // Passing gains less on a makespan than on a sum.
        JobOrderStages.start
        |> row "one job order for a makespan" everyone Covers.makespanBounds [ Shape.FlowShop, 0.75 ]

        JobOrderStages.start
        |> row "one job order for a sum" everyone Covers.completionBounds [ Shape.FlowShop, 0.55 ]

        JobOrderStages.start
        |> row "one job order under rules" everyone Covers.conflicts [ Shape.Ruled, 0.5; Shape.Tied, 0.3 ]
        |> where _.Matrix.IsSome

        // It stands in for the end tree where times are too fine for that.
        ExactStages.searchWhole
        |> row "CP-SAT on a flow shop" bounding Covers.plainPlans [ Shape.FlowShop, 0.5 ]
        |> where (fun kit ->
            ExactStages.suitsCpSat kit
            && (kit.Cost.IsSum || not (ExactStages.suitsEnds kit)))

        ExactStages.searchBesideEnds
        |> row "CP-SAT beside the end tree" [ Role.Leading ] Covers.makespanBounds [ Shape.FlowShop, 0.9 ]
        |> where ExactStages.isSmallShop
        |> where ExactStages.suitsEnds
        |> where ExactStages.suitsCpSat
    ]

let private turns: Method list =
    [
        JobOrderStages.improve
        |> row "one job order" everyone Covers.permutations [ Shape.OneOrder, 1.0 ]
        |> inTurn

        AnnealingStages.insertionOrder
        |> row "annealed insertion" everyone Covers.insertion [ Shape.Tied, 0.4 ]
        |> inTurn
        |> where _.CanSearch

        AnnealingStages.machineOrders
        |> row
            "annealed machine orders"
            everyone
            Covers.auto
            [
                Shape.Plain, 1.0
                Shape.FlowShop, 1.0
                Shape.Ruled, 1.0
                Shape.Stations, 1.0
                Shape.TwoWay, 0.6
                Shape.Tied, 0.1
            ]
        |> inTurn
        |> where AnnealingStages.suitsMachineOrders

        AnnealingStages.reorder
        |> row "reordering" everyone Covers.conflicts [ Shape.TwoWay, 0.4; Shape.Tied, 0.5 ]
        |> inTurn
        |> where (fun kit -> Reordering.Suits kit.Instance)

        ScheduleStages.reinsert
        |> row "reinsertion" searchers Covers.makespanBounds [ Shape.Plain, 1.0; Shape.FlowShop, 0.5 ]
        |> inTurn
        |> where _.CanReinsert

        // The jobs that keep it from a shorter schedule are the ones whose core is likely to prove it optimal.
        ScheduleStages.reinsert
        |> row "reinsertion, to find the core" bounding Covers.makespanBounds (each 0.4 plain)
        |> inTurn
        |> where _.CanReinsert

        ExactStages.searchCore
        |> row "core search" bounding Covers.makespanBounds [ Shape.Plain, 1.0 ]
        |> inTurn
        |> where (fun kit -> kit.CanReinsert && CoreSearch.Suits kit.Instance)

        ExactStages.searchOpening
        |> row "opening search" everyone Covers.makespanBounds [ Shape.Plain, 8.0 ]
        |> inTurn
        |> where ExactStages.suitsOpening

        ScheduleStages.grow
        |> row "growth" everyone Covers.makespanBounds [ Shape.Plain, 1.5 ]
        |> inTurn
        |> where _.CanReinsert

        ExactStages.searchInTurn
        |> row "CP-SAT in turns" bounding Covers.makespanBounds [ Shape.Plain, 2.0 ]
        |> inTurn
        |> where ExactStages.suitsCpSat
    ]

let all: Method list = first @ bounds @ starts @ turns
