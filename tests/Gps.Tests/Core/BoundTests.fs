module Gps.Tests.Core.BoundTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private ascended slot (instance: Instance) =
    let plan: PricePlan =
        {
            Horizon = instance.Horizon
            Levels =
                [|
                    for slot in [ 2L * slot; slot ] ->
                        {
                            Slot = slot
                            Rounds = 120
                            Seconds = infinity
                        }
                |]
            Cuts = Cuts.Windows
        }

    let climb coarser level =
        let ascent =
            Pricing.ascent (Objective.cost Objective.TotalCompletion) instance plan level coarser

        for round in 0..119 do
            ascent.Round(Cases.steps 0L, Pricing.step plan level (float round / 120.0))

        Some ascent

    (List.fold climb None [ 0; 1 ]).Value

let private priced slot instance = (ascended slot instance).Bound

/// The bound of the search tree. No node is closed for reaching a known value, so nothing caps it at the optimum.
let private branched slot instance =
    let tree = PriceTree(ascended slot instance)
    tree.Search(Cases.steps 300_000L, System.Int64.MaxValue)
    tree.Bound

let private coreBound (instance: Instance) =
    let upper = makespan (Dispatch.greedy Rule.shortestToGo instance)
    let search = CoreSearch(instance, upper, Array.init instance.JobCount id)
    // A job with no work is on no machine, so the search does not see its release.
    let released = Array.max instance.Table.Releases
    search.Search(Cases.steps 1_000_000_000L, released, upper)
    max released search.Bound

[<Tests>]
let tests =
    testList
        "core.bounds"
        [
            for name, instances in [ "any", Cases.small; "degenerate", Cases.degenerate ] do
                property 150 $"every quick bound is at most the optimum: {name}" instances (fun instance ->
                    for objective in objectives do
                        let optimum = Oracle.optimum objective instance

                        for bound in Bounds.all objective instance do
                            Expect.isLessThanOrEqual bound.Value optimum (string bound.Method))

                property
                    100
                    $"the pricing bound, with windows and with branching, is at most the optimum, on any grid: {name}"
                    instances
                    (fun instance ->
                        for slot in [ 1L; 3L ] do
                            Expect.isLessThanOrEqual
                                (branched slot instance)
                                (Oracle.totalCompletion instance)
                                $"slot {slot}")

                property 300 $"a core of all the jobs proves the optimal makespan: {name}" instances (fun instance ->
                    Expect.equal (coreBound instance) (Oracle.makespan instance) "bound")

            property
                200
                "the core search is exact where corridors matter"
                (Instances.bigAndTiny (Scale(6, 5, 60)))
                (fun instance -> Expect.equal (coreBound instance) (Oracle.makespan instance) "bound")

            property 40 "bounds stay true when times must be scaled down" Cases.small (fun small ->
                let instance = Cases.enlarged small
                let optimum = Oracle.totalCompletion instance
                Expect.isLessThanOrEqual (priced 700_000_000L instance) optimum "pricing"
                Expect.isLessThanOrEqual (Bounds.weightSplitting 50 instance).Value optimum "weight splitting"
                Expect.isLessThanOrEqual (coreBound instance) (Oracle.makespan instance) "core")

            property
                50
                "the corridor bound is Koch's formula at its best corridor"
                (Instances.identical Scale.Medium)
                (fun instance ->
                    let formula (first, last) =
                        let sizes =
                            [
                                for job in 0 .. instance.JobCount - 1 do
                                    if instance.First job <= first && last <= instance.Last job then
                                        instance.MaxTime job
                            ]

                        List.sum sizes + List.fold max 0L sizes * int64 (last - first)

                    let corridors =
                        [
                            for first in 1 .. instance.MachineCount do
                                for last in first .. instance.MachineCount -> first, last
                        ]

                    let bound = Bounds.corridor instance
                    Expect.equal bound.Value (corridors |> List.map formula |> List.max) "value"
                    Expect.equal (formula bound.Machines.Value) bound.Value "the corridor that it names")

            property
                150
                "the one-machine bound is the best head, plus tail, plus the work that has at least both"
                (Instances.any (Scale(40, 3, 9)))
                (fun instance ->
                    let work job machines =
                        machines |> List.sumBy (fun machine -> instance.Time(job, machine))

                    let sums machine =
                        let jobs =
                            [
                                for job in 0 .. instance.JobCount - 1 do
                                    if instance.Time(job, machine) > 0L then
                                        instance.Release job + work job [ 1 .. machine - 1 ],
                                        instance.Time(job, machine),
                                        work job [ machine + 1 .. instance.MachineCount ]
                            ]

                        [
                            for (head, _, _), (_, _, tail) in List.allPairs jobs jobs do
                                match
                                    jobs |> List.filter (fun (before, _, after) -> before >= head && after >= tail)
                                with
                                | [] -> ()
                                | within -> head + tail + List.sumBy (fun (_, time, _) -> time) within
                        ]

                    let expected = List.collect sums [ 1 .. instance.MachineCount ] |> List.fold max 0L
                    Expect.equal (Bounds.oneMachine instance).Value expected "bound")

            test "each bound of Figure 1.1 names its source" {
                let source (bound: LowerBound) = bound.Value, bound.Machines, bound.Job
                Expect.equal (source (Bounds.congestion figure11)) (4L, Some(2, 2), None) "congestion"
                Expect.equal (source (Bounds.dilation figure11)) (6L, Some(2, 3), Some 1) "dilation"
                Expect.equal (source (Bounds.corridor figure11)) (7L, Some(2, 3), Some 1) "corridor"
                Expect.equal (source (Bounds.oneMachine figure11)) (6L, Some(2, 2), None) "one machine"

                Expect.stringContains
                    (LowerBound.explain figure11 (Bounds.corridor figure11))
                    "machines 2 to 3"
                    "explanation"
            }

            property 40 "each explanation states its own number, in the input's unit" Cases.degenerate (fun whole ->
                let instance = Cases.mapTimes (fun time -> time / 4m) whole

                for objective in objectives do
                    let solved = solve (Cases.repeatable objective 2000L) instance

                    for bound in solved.Bound :: Bounds.all objective instance do
                        let number = Ticks.show (instance.ToValue(objective, bound.Value))

                        let ending =
                            System.Text.RegularExpressions.Regex.Escape number + @"(\.$|[:;]| even)"

                        Expect.isMatch (LowerBound.explain instance bound) $" {ending}" "explanation")

            property
                50
                "weight splitting is exact on one machine"
                (Instances.withWeights (Instances.general (Scale(6, 1, 9))))
                (fun instance ->
                    Expect.equal
                        (Bounds.weightSplitting 1 instance).Value
                        (Oracle.totalCompletion instance)
                        "Smith's rule")

            test "windows and branching are reached, raise the bound, and stop at the optimum" {
                let gains =
                    [
                        for seed in 1L .. 12L do
                            let instance =
                                Cases.generate "tight" 6 4 seed
                                |> Cases.mapTimes (fun time -> ceil (time / 20m))

                            let root, tree = ascended 1L instance, branched 1L instance
                            Expect.isLessThanOrEqual tree (Oracle.totalCompletion instance) "bound"
                            root.Save().Windows |> Array.exists (Array.isEmpty >> not), tree > root.Bound
                    ]

                Expect.exists gains fst "a priced window"
                Expect.exists gains snd "a gain by branching"
            }

            test "a round of weight splitting that is cut short is still a bound" {
                let instance =
                    Instance.ofRows (
                        [ [ 10_000_000L; 100_000_000L ]; [ 0L; 10_000_000L ] ]
                        @ List.replicate 1000 [ 1L ]
                    )

                let split = WeightSplit instance
                split.Round(Budget.ofSeconds 0.0)

                Expect.isLessThanOrEqual
                    split.Bound.Value
                    (totalCompletion (Dispatch.greedy Rule.shortestTime instance))
                    "bound"
            }

            test "weights that a float cannot hold do not raise the pricing bound" {
                let job id time =
                    Job.create id 1 1 time
                    |> Job.withRelease 1m
                    |> Job.withWeight (decimal ((1L <<< 55) - 1L))

                let instance = Instance.ofJobs [ job "a" 1m; job "b" 2m ] |> Instance.orRaise
                Expect.isLessThanOrEqual (branched 1L instance) (Oracle.totalCompletion instance) "bound"
            }

            test "pricing beats weight splitting, which beats the jobs' lengths" {
                let instance = Cases.generate "tight" 20 10 1L
                let split = (Bounds.weightSplitting 200 instance).Value
                Expect.isGreaterThan split (Bounds.jobLengths instance).Value "weight splitting"
                Expect.isGreaterThan (priced 1L instance) split "pricing"
            }

            property
                50
                "the vector row of the pricing equals the plain one"
                (Arb.fromGen (Gen.zip (Gen.choose (1, 70)) (Gen.choose (0, 9999))))
                (fun (width, seed) ->
                    let random = System.Random seed

                    let prices, table =
                        Array.init 200 (fun _ -> random.Next 50), Array.init 200 (fun _ -> random.Next 50)

                    let plain = Array.copy table
                    PriceRow.extend table 0 100 prices 3 17 width
                    PriceRow.extendPlainly plain 0 100 prices 3 17 width
                    Expect.equal table[100 .. 99 + width] plain[100 .. 99 + width] "row")
        ]
