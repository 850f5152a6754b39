module Gps.Tests.Completion.SegmentedTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

let private by deadline count = { Deadline = deadline; Count = count }

let private isFeasible instance milestones =
    (Exhaustive.segmented 1.0 instance milestones).IsScheduled

/// Checks an answer that is not Unknown against brute force, and names its kind.
let private judge epsilon instance milestones (solution: SegmentedSolution) =
    match solution.Outcome with
    | SegmentedOutcome.Scheduled(part, stretch) ->
        Expect.isTrue (Exhaustive.meets (stretch + 1e-12) milestones (verifiedPart part)) "the stretch is enough"
        Expect.isTrue (stretch = 1.0 || not (Exhaustive.meets (stretch - 1e-9) milestones part)) "and is needed"
        atMost stretch (1.0 + epsilon) "the stretch"

        [
            solution.Route
            if stretch > 1.0 then
                "stretched"
            if not part.LeftOut.IsEmpty then
                "a subset"
        ]
    | SegmentedOutcome.Infeasible proof ->
        Expect.isFalse (isFeasible instance milestones) "no schedule exists"

        match proof with
        | Infeasibility.TooFewJobs(goal, most) ->
            Expect.contains milestones goal "the milestone is one of those given"
            Expect.isGreaterThanOrEqual most (Exhaustive.throughput instance goal.Deadline).Count "the count"
            [ "too few jobs" ]
        | Infeasibility.NoOutline _ -> [ "no outline" ]
    | SegmentedOutcome.Unknown reason -> failtest reason

let private byOutlines epsilon =
    unhurried |> Options.withEpsilon epsilon |> Options.withShortcuts false

let private lpOf demand outline =
    AssignmentLp.solve Budget.unlimited demand outline

let private outlinedWithMilestones =
    paired identicalOutlines (fun case -> milestonesOf case.Schedule)

/// Checks the schedule that the LP gives for an outline against Lemma 18, and names the kinds of job in it.
let private expectSlip (milestones: Milestone list) (outline: Outline) =
    let machines = outline.Instance.MachineCount
    let assignment = vertexOf (SegmentedScheme.demand milestones outline) outline
    let rounding = OutlineScheme.round assignment
    let part = verifiedPart (SegmentedScheme.assemble assignment)
    let slip = int64 (SegmentedScheme.slip machines milestones.Length outline.Grid)

    Expect.isLessThanOrEqual
        rounding.Fractional.Length
        (machines * outline.Grid.Kappa + milestones.Length)
        "fractional jobs"

    for goal in milestones do
        Expect.isGreaterThanOrEqual part.Count goal.Count "the count"
        Expect.isLessThanOrEqual (part.TimeOfCount goal.Count) (goal.Deadline + slip) "the slip"

    kindsOf rounding
    @ [
        if not part.LeftOut.IsEmpty then
            "a subset"
    ]

let private printedForms =
    [
        test "Figure 3.4 as printed: Σx = 1 cannot leave a job out" {
            let instance = Instance.ofPaths (List.replicate 5 (1, 1, 2L))

            let outline =
                Outline.create (Grid.create 4L 4L 1) instance [] (fun _ _ -> 1) (fun _ _ -> 4L)

            let demand = SegmentedScheme.demand [ by 4L 2 ] outline
            Expect.isTrue (lpOf { demand with Optional = false } outline).IsInfeasible "with every job"
            Expect.isTrue (lpOf demand outline).IsFeasible "with Σx ≤ 1"
        }

        test "Figure 3.4 as printed: a count row misses the interval that holds its deadline" {
            let instance = Instance.ofPaths (List.replicate 3 (1, 1, 2L))

            let outline =
                Outline.ofSchedule (Grid.create 4L 4L 2) (Dispatch.inOrder [ 0; 1; 2 ] instance)

            let printed =
                {
                    Quotas = [ { LastInterval = 6 / 4; Jobs = 3 } ]
                    Optional = false
                }

            Expect.isTrue (lpOf printed outline).IsInfeasible "intervals with tδ ≤ B"
            Expect.isTrue (lpOf (SegmentedScheme.demand [ by 6L 3 ] outline) outline).IsFeasible "with (t - 1)δ < B"
        }

        test "Lemma 18 as printed: with the makespan's u and v, the fractional jobs cost more than εB₁" {
            // m = 2, ε = 1, η = 2 and π = 4 give u = 4 and v = 7.5, so δ = B₁/4, γ = B₁/30 and κ = 64.
            let first = 60_000L
            let printed = Grid.create (first / 4L) (first / 30L) 64
            Expect.isGreaterThan (int64 (2 * printed.Kappa + 4 + 2 - 1) * printed.Gamma) (4L * first) "as printed"

            let repaired =
                SegmentedScheme.grid 1.0 2 [ for k in 0..3 -> by (first <<< k) (k + 1) ]

            Expect.isLessThanOrEqual (SegmentedScheme.slip 2 4 repaired.Value) (bigint first) "with γ scaled by B₁/B_π"
        }
    ]

let private statements =
    [
        covering
            200
            "Lemma 18: the delayed schedule is feasible, and misses no deadline by more than the slip"
            ("a subset" :: allKinds)
            outlinedWithMilestones
        <| fun (case, milestones) -> expectSlip milestones case.Outline

        covering 100 "Lemma 18: the fractional jobs run before all others" [ "both kinds" ] outlinedWithMilestones
        <| fun (case, milestones) ->
            let assignment =
                vertexOf (SegmentedScheme.demand milestones case.Outline) case.Outline

            let fractional = (OutlineScheme.round assignment).Fractional
            let part = verifiedPart (SegmentedScheme.assemble assignment)

            let first, rest =
                operationsOf part.Schedule.Instance [ 0 .. part.Count - 1 ]
                |> List.partition (fun (job, _) -> List.contains part.Jobs[job] fractional)

            if first.IsEmpty || rest.IsEmpty then
                []
            else
                Expect.isLessThanOrEqual
                    (first |> List.map part.Schedule.End |> List.max)
                    (rest |> List.map part.Schedule.Start |> List.min)
                    "the last fractional job ends before another starts"

                [ "both kinds" ]

        property 200 "the theorem's grid slips by at most εB₁"
        <| (Gen.zip3
                (Gen.choose (1, 6))
                (Gen.elements [ 0.1; 0.5; 1.0; 3.0 ])
                (Gen.choose (1, 20) |> Gen.listOfLength 3)
            |> Arb.fromGen)
        <| fun (machines, epsilon, deadlines) ->
            let milestones =
                deadlines |> List.map (fun deadline -> by (int64 deadline * 10_000_000L) 1)

            let grid = (SegmentedScheme.grid epsilon machines milestones).Value
            Expect.isGreaterThanOrEqual grid.Horizon (List.max milestones).Deadline "it reaches the last deadline"

            atMost
                (float (SegmentedScheme.slip machines 3 grid))
                (epsilon * float (List.min milestones).Deadline)
                "the slip"

        covering
            40
            "the outline that CP-SAT chooses for feasible milestones exists on any grid, and keeps to Lemma 18"
            [ "big"; "small" ]
        <| paired (outlined (Instances.identical (Scale(10, 3, 40)))) (fun case -> milestonesOf case.Schedule)
        <| fun (case, milestones) ->
            let essential = Milestone.essential case.Instance milestones
            let settings = Options.cpSat None unhurried

            match
                MilestoneModel.search
                    Budget.unlimited
                    settings
                    (case.Grid.Delta, case.Grid.Gamma)
                    essential
                    case.Instance
            with
            | Verdict.Found choice ->
                let _, outline = MilestoneScheme.outlineOf case.Grid case.Instance choice
                Expect.isTrue (Outline.isConsistent outline) "Lemmas 9 and 10 apply"
                expectSlip milestones outline
            | verdict -> failtest $"%A{verdict}"

        covering 200 "Theorem 17: the outline scheme schedules within 1 + ε or proves infeasibility"
        <| [ "outline and LP"; "stretched"; "a subset"; "too few jobs"; "no outline" ]
        <| withOneOf [ 0.01; 0.25; 1.0 ] (either (withMilestones (spread 5 3)) borderline)
        <| fun ((instance, milestones), epsilon) ->
            Segmented.solve (byOutlines epsilon) milestones instance
            |> succeeded
            |> judge epsilon instance milestones

        test "Theorem 17: a grid that stretches too far gives way to a finer one" {
            let instance = generated "uniform" 100 3

            let known =
                PartialSchedule.ofSchedule (Dispatch.greedy (Rule.weightedShortest 0.5) instance)

            let milestones = [ for count in [ 50; 75 ] -> by (known.TimeOfCount count) count ]
            let solution = Segmented.solve (byOutlines 0.25) milestones instance |> succeeded
            Expect.contains (judge 0.25 instance milestones solution) "outline and LP" "the route"
            Expect.isGreaterThan (dict solution.Counts).["outlines"] 1L "outlines"
        }

        test "the LP schedules hundreds of small jobs around big ones" {
            let instance =
                generated "uniform" 400 3
                |> changed (fun index job -> if index < 3 then Job.create job.Id 1 2 5000m else job)

            let known = PartialSchedule.ofSchedule (Dispatch.greedy Rule.shortestTime instance)
            let milestones = [ for count in [ 350; 400 ] -> by (known.TimeOfCount count) count ]
            let solution = Segmented.solve (byOutlines 0.5) milestones instance |> succeeded
            Expect.contains (judge 0.5 instance milestones solution) "outline and LP" "the route"
            Expect.isGreaterThan (dict solution.Counts).["big jobs"] 0L "big jobs"
        }
    ]

let private practice =
    [
        covering
            200
            "with shortcuts, small instances of any kind are decided without stretch"
            [ "search"; "too few jobs"; "no outline" ]
        <| either (withMilestones (Instances.any tiny)) borderline
        <| fun (instance, milestones) ->
            Segmented.solve unhurried milestones instance
            |> succeeded
            |> judge 0.0 instance milestones

        test "without time the outcome is unknown, never infeasible" {
            let instance = generated "tight" 60 20
            let milestones = [ by (makespan (Dispatch.greedy Rule.furthestToGo instance)) 60 ]

            let solution =
                Segmented.solve (Options.withShortcuts false cancelled) milestones instance
                |> succeeded

            Expect.equal (solution.Outcome.IsUnknown, solution.Stop) (true, StopReason.Cancelled) "the outcome"
        }

        test "a grid whose delays would pass 64 bits is left out" {
            let long, short = 164703072086692423L, 65881228834676968L
            let instance = Instance.ofPaths [ (1, 5, long); (1, 5, short) ]

            let solution =
                Segmented.solve (byOutlines 1.0) [ by 889396589268139083L 2 ] instance
                |> succeeded

            match solution.Outcome with
            | SegmentedOutcome.Scheduled(part, stretch) ->
                Expect.equal ((verifiedPart part).Makespan, stretch) (5L * long + short, 1.0) "makespan and stretch"
            | other -> failtest $"%A{other}"
        }

        test "a deadline near 2^63 counts every interval, and has no grid" {
            let far = [ by System.Int64.MaxValue 2 ]

            let outline =
                Outline.ofSchedule (Grid.create 4L 4L 2) (Dispatch.inOrder [ 0; 1 ] figure11)

            Expect.equal (SegmentedScheme.demand far outline).Quotas [ { LastInterval = 2; Jobs = 2 } ] "the count row"
            Expect.isNone (SegmentedScheme.grid 1.0 3 far) "the grid"
        }

        test "bad input is refused" {
            Segmented.solve unhurried [ by -1L 1 ] figure11
            |> refusedFor "deadline of milestone 1"

            Segmented.solve unhurried [ by 1L 0; by 1L -1 ] figure11
            |> refusedFor "count of milestone 2"

            Segmented.solve (byOutlines 0.5) [ by 9L 1 ] released
            |> refusedFor "release times"

            Segmented.solve (byOutlines 0.5) [ by 9L 1 ] perMachine
            |> refusedFor "a time per machine"
        }

        test "both routes take empty, idle and huge instances, and any milestones" {
            let most = System.Int64.MaxValue

            let cases =
                [
                    []
                    [ by 0L 0 ]
                    [ by 0L 2 ]
                    [ by most 3; by 0L 1 ]
                    [ by most 9 ]
                    [ by 2L 1; by 7_000_000_000_000L 3 ]
                ]

            for instance, milestones in List.allPairs extremes cases do
                for options in [ unhurried; byOutlines 0.1 ] do
                    Segmented.solve options milestones instance
                    |> succeeded
                    |> judge 0.1 instance milestones
                    |> ignore
        }
    ]

[<Tests>]
let tests = testList "completion.segmented" (printedForms @ statements @ practice)
