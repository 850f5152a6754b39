module Gps.Tests.Core.CoverageTests

open System
open System.Reflection
open Expecto
open FSharp.Reflection
open Gps.Core
open Gps.Tests.Check

let private hidden = BindingFlags.NonPublic ||| BindingFlags.Public

let private casesOf<'T> =
    [
        for case in FSharpType.GetUnionCases(typeof<'T>, hidden) -> FSharpValue.MakeUnion(case, [||], hidden) :?> 'T
    ]

/// The table of what covers what, as the manual must have it.
let private table () =
    let row (cells: string list) = $"""| {String.Join(" | ", cells)} |"""
    let covers = typeof<Coverage>.Assembly.GetType "Gps.Core.Covers"

    let objectives (coverage: Coverage) =
        match coverage.Objectives with
        | [] -> "counts jobs"
        | some when some.Length = casesOf<Objective>.Length -> "all"
        | some -> String.Join(", ", List.map Objective.name some)

    let methods =
        covers.GetProperties(hidden ||| BindingFlags.Static)
        |> Array.sortBy _.MetadataToken
        |> Array.choose (fun property -> tryUnbox<Coverage>(property.GetValue null))
        |> Array.filter (fun coverage -> not (coverage.Name.StartsWith "auto's"))

    // Rules that the same methods cover share a column.
    let columns =
        casesOf<LineRule>
        |> List.groupBy (fun rule ->
            [
                for coverage in methods -> if List.contains rule coverage.Rules then "yes" else "no"
            ])

    let heading (_, rules: LineRule list) =
        String.Join(", ", rules |> List.map _.Name)

    // Methods that cover the same share a row.
    let rows =
        Array.indexed methods
        |> Array.groupBy (fun (index, coverage) -> objectives coverage :: [ for marks, _ in columns -> marks[index] ])

    [
        row ("Method" :: "Objectives" :: List.map heading columns)
        "|---|---|" + String.replicate columns.Length ":-:|"
        for cells, alike in rows do
            row (String.Join("; ", alike |> Array.map (snd >> _.Name)) :: cells)
    ]
    |> String.concat "\n"

/// An instance that uses this rule, and no other but the changeovers that it needs.
let private using rule =
    let other, plain =
        Job.create "a" 1 3 1m |> Job.withFamily "a", Job.create "b" 2 3 3m |> Job.withFamily "b"

    let line machine job =
        Instance.onMachines (List.replicate 3 machine) [ other; job ]
        |> Instance.orRaise

    let under flow =
        line Machine.unnamed plain |> Instance.withFlow flow |> Instance.orRaise

    let steadied steady =
        let instance = line Machine.unnamed plain

        let situation =
            Situation.at 0m |> Situation.withPlan (Insertion.bySize 0.5 instance)

        Replanning.apply (steady situation) instance |> Instance.orRaise

    match rule with
    | LineRule.TimePerMachine -> line Machine.unnamed (Job.perMachine "b" 2 [ 3m; 1m ])
    | LineRule.ReleaseTimes -> line Machine.unnamed (Job.withRelease 2m plain)
    | LineRule.Weights -> line Machine.unnamed (Job.withWeight 2m plain)
    | LineRule.DueDates -> line Machine.unnamed (Job.withDue 2m plain)
    | LineRule.Changeovers -> line (Machine.withChangeover 2m Machine.unnamed) plain
    | LineRule.MachineFamilies ->
        line (Machine.withChangeover 2m Machine.unnamed) (Job.withFamilies [ Some "a"; Some "b" ] plain)
    | LineRule.SetUp -> line (Machine.withChangeover 2m Machine.unnamed |> Machine.setUpFor "b") plain
    | LineRule.ClosedHours -> line (Machine.withClosed [ 2m, 4m ] Machine.unnamed) plain
    | LineRule.Stations -> line (Machine.inStation "all" Machine.unnamed) plain
    | LineRule.Links -> line Machine.unnamed (Job.after [ "a" ] plain)
    | LineRule.Downtime -> line (Machine.withDowntime [ 1m, 2m ] Machine.unnamed) plain
    | LineRule.KeptWork -> line Machine.unnamed plain |> Replanning.keep 2m [] |> Instance.orRaise
    | LineRule.KeptOrder -> steadied Situation.keepingOrder
    | LineRule.Frozen -> steadied (Situation.freezing 1m)
    | LineRule.ReverseJobs -> line Machine.unnamed (Job.reversed plain)
    | LineRule.Lags -> line Machine.unnamed (Job.withLags [ 0m; 2m ] plain)
    | LineRule.EarliestTimes -> line Machine.unnamed (Job.withEarliest [ 0m; 5m ] plain)
    | LineRule.SameOrder -> under Flow.SameOrder
    | LineRule.NoWait -> under Flow.NoWait
    | LineRule.Blocking -> under Flow.Blocking

[<Tests>]
let tests =
    testList
        "core.coverage"
        [
            test "the manual's table of what covers what is the code's" {
                let page =
                    IO.File.ReadAllText(IO.Path.Combine(__SOURCE_DIRECTORY__, "../../../docs/algorithms.md"))

                Expect.isTrue
                    (page.Contains(table () + "\n\n"))
                    $"docs/algorithms.md must have this table:\n{table ()}\n"
            }

            test "an instance lists the rules that it uses, and no others" {
                Expect.isEmpty figure11.Rules "the thesis's jobs"

                for rule in casesOf<LineRule> do
                    let needed =
                        [
                            if rule.IsMachineFamilies || rule.IsSetUp then
                                LineRule.Changeovers
                            if rule.IsKeptOrder || rule.IsFrozen then
                                LineRule.KeptWork
                        ]

                    Expect.equal (using rule).Rules (needed @ [ rule ]) "rules"
            }

            test "every public function that takes an instance refuses the rules that it does not cover" {
                let milestone = { Deadline = 9L; Count = 1 }
                let grid = Grid.create 5L 1L 20

                let raising result =
                    result
                    |> Result.defaultWith (List.map string >> String.concat "; " >> invalidArg "instance")
                    |> ignore

                let functions: (string * (Instance -> unit)) list =
                    [
                        "greedy", Dispatch.greedy Rule.furthestToGo >> ignore
                        "strict", Dispatch.strict Rule.furthestToGo >> ignore
                        "strict by operation", Dispatch.strict Rule.shortestTime >> ignore
                        "inOrder", Dispatch.inOrder [ 0; 1 ] >> ignore
                        for bound in
                            [
                                Bounds.congestion
                                Bounds.dilation
                                Bounds.corridor
                                Bounds.oneMachine
                                Bounds.jobLengths
                                Bounds.weightSplitting 1
                            ] do
                            "a bound", bound >> ignore
                        "throughput", Throughput.solve Options.defaults 9L >> raising
                        "approximate", Throughput.approximate Options.defaults 9L >> raising
                        "segmented", Segmented.solve Options.defaults [ milestone ] >> raising
                        "scheme",
                        fun instance -> SegmentedScheme.solve Budget.unlimited 1.0 instance [ milestone ] |> ignore
                        "outline", fun instance -> Outline.ofSchedule grid (Insertion.bySize 0.0 instance) |> ignore
                        "terminals",
                        fun instance ->
                            Terminals.join (fun _ -> failtest "it ran") (Grouping.groups 2 instance) instance
                            |> ignore
                        "doubling", Doubling.reduce (fun _ -> None) >> ignore
                        "scaling", Scaling.reduce 1.0 (fun _ -> failtest "it ran") >> ignore
                    ]

                for (name, run), rule in
                    List.allPairs functions (List.except Covers.dispatching.Rules casesOf<LineRule>) do
                    Expect.throwsC (fun () -> run (using rule)) (fun error ->
                        Expect.stringContains error.Message rule.Name name)
            }

            test "every algorithm either solves an instance or names what it does not cover" {
                let refusals =
                    [
                        for algorithm in Enum.GetValues<Algorithm>() do
                            for objective, rule in List.allPairs casesOf<Objective> casesOf<LineRule> do
                                let options = Cases.repeatable objective 100L |> Options.withAlgorithm algorithm

                                match Solver.solve options (using rule) with
                                | Ok solution -> verified solution.Schedule |> ignore
                                | Error [ problem ] when problem.Field = "due" ->
                                    Expect.isFalse (List.contains objective (objectivesOf (using rule))) "no due dates"
                                | Error problems ->
                                    let message = (List.exactlyOne problems).Message

                                    Expect.isMatch
                                        message
                                        $"does not cover .*({rule.Name}|{Objective.name objective})"
                                        "cause"

                                    yield algorithm, objective, rule
                    ]

                Expect.contains refusals (Algorithm.Ptas, Objective.Makespan, LineRule.ReleaseTimes) "a rule"

                Expect.contains
                    refusals
                    (Algorithm.Terminals, Objective.TotalCompletion, LineRule.Weights)
                    "an objective"

                Expect.all
                    refusals
                    (fun (algorithm, _, _) -> algorithm > Algorithm.Exact)
                    "auto and exact take everything"
            }
        ]
