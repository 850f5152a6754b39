/// The statements of section 3.2.
module Gps.Tests.Makespan.TerminalsTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

let private terminals segments =
    Options.defaults
    |> Options.withAlgorithm Algorithm.Terminals
    |> Options.withSegments segments
    |> Options.withTimeLimit System.Threading.Timeout.InfiniteTimeSpan

let private lines =
    Arb.zip (Instances.identical (Scale(30, 40, 99)), Arb.fromGen (Gen.elements [ 2; 3; 4; 4; 6; 9 ]))

/// Lines of up to 12 machines, on which times can lie so far apart that some jobs are small.
let private withShortJobs =
    let job =
        Gen.zip (Gen.choose (1, 12) |> Gen.two) (Gen.oneof [ Gen.choose (1, 3); Gen.choose (500, 2000) ])
        |> Gen.map (fun ((one, other), time) -> min one other, max one other, int64 time)

    Gen.elements [ 1; 4; 25 ]
    |> Gen.bind (fun count -> Gen.listOfLength count job)
    |> Gen.map Instance.ofPaths
    |> Arb.fromGen

let private partsOf stage segments instance =
    [
        for block in List.concat (Grouping.groups segments instance) -> Grouping.part stage block instance
    ]

let private strictMakespan = Dispatch.strict Rule.furthestToGo >> makespan

/// Every machine becomes a segment of this many.
let private width = 3

let private stretched =
    let stretch (instance: Instance) =
        Instance.ofPaths
            [
                for job in jobsOf instance ->
                    width * (instance.First job - 1) + 1, width * instance.Last job, instance.MaxTime job
            ]

    let cases =
        (Instances.general (Scale(25, 3, 40))).Generator
        |> Gen.map stretch
        |> Arb.fromGen
        |> outlined

    // A job is big by its time over a whole segment.
    cases.Generator
    |> Gen.map (fun case ->
        { case with
            Grid = Grid.create case.Grid.Delta (case.Grid.Gamma * int64 width) case.Grid.Kappa
        })
    |> Arb.fromGen

let private terminalsOf (instance: Instance) = [ 1..width .. instance.MachineCount ]

let private firstStepOf grid terminals (schedule: Schedule) =
    SegmentScheme.outline grid terminals schedule
    |> roundingOf
    |> SegmentScheme.firstStep terminals schedule.Instance

let private grouping =
    [
        covering
            150
            "Section 3.2: the groups hold each job once, in at most ⌈log_h m⌉ + 1 levels of disjoint blocks"
            [ "three levels" ]
            lines
        <| fun (instance, segments) ->
            let groups = Grouping.groups segments instance
            Expect.equal (List.concat groups |> List.collect _.Jobs |> List.sort) (jobsOf instance) "the jobs"
            Expect.isLessThan (float segments ** float (groups.Length - 2)) (float instance.MachineCount) "the levels"

            for left, right in List.collect List.pairwise groups do
                Expect.isLessThan left.Last right.Terminals.Head "blocks share no machine"

            [
                if groups.Length >= 3 then
                    "three levels"
            ]

        covering
            150
            "Section 3.2: heads and tails are non-nested, so each stage takes at most the lower bound"
            [ "nested jobs" ]
            lines
        <| fun (instance, segments) ->
            for part in
                partsOf BlockStage.Head segments instance
                @ partsOf BlockStage.Tail segments instance do
                Expect.isTrue (Instance.isNonNested part.Instance) $"{part.Instance}"
                Expect.isLessThanOrEqual (strictMakespan part.Instance) (Bounds.corridor instance).Value "the stage"

            [
                if not (Instance.isNonNested instance) then
                    "nested jobs"
            ]

        covering
            150
            "Section 3.2: a middle stage takes at most the lower bound for h ≤ 4, and 1 + H_(h-2) times it beyond"
            [ "nested middles" ]
            lines
        <| fun (instance, segments) ->
            let middles = partsOf BlockStage.Middle segments instance |> List.map _.Instance

            let factor =
                if segments <= 4 then
                    1.0
                else
                    1.0 + Guarantees.harmonic (segments - 2)

            for middle in middles do
                Expect.isLessThanOrEqual
                    (float (strictMakespan middle))
                    (factor * float (Bounds.corridor instance).Value)
                    "the stage"

            [
                if not (List.forall Instance.isNonNested middles) then
                    "nested middles"
            ]
    ]

let private segments =
    [
        test "Lemma 13, as printed: blocks that run one after another end too late" {
            let instance, grid =
                Instance.ofPaths [ (1, 2, 1000L); (1, 2, 1000L) ], Grid.create 100L 1L 30

            let optimal = verified (Dispatch.inOrder [ 0; 1 ] instance)
            let outline = SegmentScheme.outline grid [ 1 ] optimal
            Expect.equal (outline.Interval(0, 1), outline.Interval(1, 1)) (1, 11) "each job is a block"
            let printedEnd = instance.Length 0 + instance.Length 1
            Expect.isGreaterThan printedEnd (optimal.Completion 1 + 11L * grid.Gamma) "τ_11 against t_11 + 11γ"
            Expect.equal ((firstStepOf grid [ 1 ] optimal).End(1, 2)) 3010L "pipelined, it keeps the bound"
        }

        covering
            150
            "Lemma 13, repaired: it holds on terminals, and the rest of a segment adds at most (w - 1) pmax"
            allKinds
            stretched
        <| fun case ->
            let instance, gamma = case.Instance, case.Grid.Gamma
            let draft = firstStepOf case.Grid (terminalsOf instance) case.Schedule

            let onTerminals jobs =
                operationsOf instance jobs
                |> List.filter (fun (_, machine) -> machine % width = 1)

            let real =
                onTerminals (jobsOf instance)
                |> blocks (case.Schedule.Start >> case.Grid.IntervalOf) case.Schedule.Start case.Schedule.End

            let longest = jobsOf instance |> List.map instance.MaxTime |> List.max

            let interval (job, machine) =
                draft.Rounding.Interval(job, machine / width + 1)

            let leaves (job, machine) = draft.End(job, machine + width - 1)

            for KeyValue((machine, k), (sigma, tau)) in
                onTerminals draft.Rounding.Placed |> blocks interval draft.Start leaves do
                let s, t = real[(machine, k)]
                Expect.isLessThanOrEqual sigma (s + int64 (k - 1) * gamma) $"σ_{k} on machine {machine}"

                Expect.isLessThan
                    tau
                    (t + int64 k * gamma + int64 (width - 1) * longest)
                    $"τ_{k} from machine {machine}"

            kindsOf draft.Rounding

        test "Lemma 14, as printed: an outline misses overtaking inside a segment" {
            let instance = Instance.ofPaths [ (1, 4, 1000L); (1, 2, 2000L); (1, 4, 2000L) ]

            let optimal =
                Schedule.ofOrders instance (fun machine -> if machine = 1 then [ 2; 1; 0 ] else [ 2; 0; 1 ])

            Expect.equal (makespan optimal) (Oracle.makespan instance) "the schedule is optimal"

            let draft =
                firstStepOf (Grid.create 100L 1L 90) [ 1; 3 ] optimal
                |> SegmentScheme.injectDelays [ 1; 3 ]

            Expect.equal (draft.End(0, 2), draft.Start(0, 3)) (7020L, 6262L) "the first job overlaps itself"
            Expect.equal (makespan (SegmentScheme.makeFeasible draft)) 9000L "timed anew"
        }

        covering 150 "Lemma 14, repaired: the machines' orders, timed anew, are feasible" allKinds stretched
        <| fun case ->
            let cuts = terminalsOf case.Instance

            let draft =
                firstStepOf case.Grid cuts case.Schedule |> SegmentScheme.injectDelays cuts

            let schedule = verified (SegmentScheme.makeFeasible draft)

            for machine in machinesOf case.Instance do
                let on jobs =
                    jobs |> List.filter (fun job -> case.Instance.Time(job, machine) > 0L)

                let placed =
                    on draft.Rounding.Placed |> List.sortBy (fun job -> draft.Start(job, machine))

                Expect.sequenceEqual
                    (Schedule.orderOn machine schedule)
                    (placed @ on draft.Rounding.Fractional)
                    "the order"

            kindsOf draft.Rounding
    ]

let private theorem12 =
    [
        test "Theorem 12, as printed: the number of big jobs is not bounded by h" {
            for w in [ 10; 100 ] do
                let schedule =
                    Dispatch.strict Rule.furthestToGo (Instance.ofPaths (List.replicate w (1, w, 1L)))

                let halfTheOptimum = Grid.create w w 2
                Expect.equal (makespan schedule) (int64 (2 * w - 1)) "the optimum"

                Expect.equal
                    (SegmentScheme.outline halfTheOptimum [ 1 ] schedule).BigJobs.Length
                    w
                    "big jobs, on one segment"
        }

        covering
            150
            "Theorem 12, repaired: the joined groups are within the stated ratio of the lower bound"
            [ "middles by outline" ]
            lines
        <| fun (instance, segments) ->
            let solution = solve (terminals segments) instance

            let joined =
                Terminals.join
                    (fun part -> Dispatch.strict Rule.furthestToGo part.Instance)
                    (Grouping.groups segments instance)
                    instance

            let allowed = solution.TheoremRatio.Value * float (Bounds.corridor instance).Value
            Expect.isLessThanOrEqual (float (makespan joined)) allowed "before compacting"
            Expect.isLessThanOrEqual solution.Value (makespan joined) "with outlines, and compacted"

            [
                if countOf "middles by outline" solution > 0L then
                    "middles by outline"
            ]

        covering
            60
            "Theorem 12: the result is the joined stages, with each middle by its outline unless that is longer"
            [
                "an outline matters"
                "not furthest-to-go"
                "outline and LP"
                "outline of big jobs, without an LP"
                "no outline"
            ]
            (Arb.zip (withShortJobs, Arb.fromGen (Gen.elements [ 0.1; 1.0 ])))
        <| fun (instance, epsilon) ->
            let vertices = ResizeArray<Assignment>()

            let strict (part: StagePart) =
                Dispatch.strict Rule.furthestToGo part.Instance

            let byOutline part =
                match Expect.wantOk (Terminals.middleByOutline Budget.unlimited epsilon part) "the outline" with
                | schedule, vertex when makespan schedule <= makespan (strict part) ->
                    vertices.Add vertex
                    schedule
                | _ -> strict part

            let joined middle =
                Terminals.join middle (Grouping.groups 4 instance) instance
                |> Schedule.compact
                |> startsOf

            let expected = joined byOutline
            let solution = solve (terminals 4 |> Options.withEpsilon epsilon) instance
            Expect.equal (startsOf solution.Schedule) expected "the schedule"

            let middles =
                if vertices.Exists(fun vertex -> vertex.Columns > 0) then
                    "outline and LP"
                elif vertices.Count > 0 then
                    "outline of big jobs, without an LP"
                else
                    "no outline"

            Expect.equal solution.Route $"terminals, h = 4: {middles}" "the route"

            [
                middles
                if expected <> joined strict then
                    "an outline matters"
                if expected <> startsOf (Dispatch.strict Rule.furthestToGo instance) then
                    "not furthest-to-go"
            ]

        test "the ratio for h = 4 is 3⌈log_4 m⌉ + 1" {
            Expect.equal
                ([ 1; 4; 5; 16; 17; 1024 ] |> List.map (Guarantees.terminals 4))
                [ 1.0; 4.0; 7.0; 7.0; 10.0; 16.0 ]
                "ratios"
        }

        test "the LP places the small jobs of a middle stage" {
            let instance =
                Instance.ofPaths
                    [
                        for index in 0..4999 -> 1 + index % 3, 6 + index % 5 % 3, int64 (1 + index % 7)
                    ]

            let part = List.head (partsOf BlockStage.Middle 4 instance)

            let schedule, vertex =
                Expect.wantOk (Terminals.middleByOutline Budget.unlimited 0.5 part) "the outline"

            Expect.equal vertex.Outline.SmallJobs.Length part.Jobs.Length "all jobs are small"

            Expect.isLessThanOrEqual
                (float (makespan schedule))
                (1.5 * float (strictMakespan part.Instance))
                "the stage"
        }

        test "a middle stage that has no time for an outline says so, and keeps the ratio" {
            let solution =
                solve
                    (terminals 4 |> Options.withTimeLimit System.TimeSpan.Zero)
                    (Instance.ofPaths [ (1, 4, 2L); (1, 3, 5L) ])

            Expect.equal
                (countOf "middles by furthest-to-go" solution, solution.TheoremRatio)
                (1L, Some 4.0)
                "count and ratio"

            Expect.stringContains solution.Notes.Head "time ran out" "the note"
        }

        test "what the proof does not cover is refused" {
            Expect.stringContains (refusal (terminals 4) lateJob) "release times" "releases"

            Expect.stringContains
                (refusal (terminals 4) (Instance.ofRows [ [ 1L; 2L ] ]))
                "a time per machine"
                "unrelated machines"

            Expect.stringContains
                (refusal (terminals 4 |> Options.withObjective Objective.TotalCompletion) figure11)
                "total completion"
                "objective"
        }
    ]

[<Tests>]
let tests = testList "makespan.terminals" (grouping @ segments @ theorem12)
