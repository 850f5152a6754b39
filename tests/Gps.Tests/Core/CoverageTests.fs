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

    let orElse whenAll whenNone (all: 'T list) (name: 'T -> string) (some: 'T list) =
        if some.IsEmpty then whenNone
        elif some.Length = all.Length then whenAll
        else String.Join(", ", List.map name some)

    [
        row [ "Method"; "Objectives"; "Rules" ]
        "|---|---|---|"
        for property in
            covers.GetProperties(hidden ||| BindingFlags.Static)
            |> Array.sortBy _.MetadataToken do
            match property.GetValue null with
            | :? Coverage as coverage ->
                row
                    [
                        coverage.Name
                        orElse "all" "counts jobs" casesOf<Objective> Objective.name coverage.Objectives
                        orElse "all" "none" casesOf<LineRule> _.Name coverage.Rules
                    ]
            | _ -> ()
    ]
    |> String.concat "\n"

/// An instance that uses this rule and no other.
let private using rule =
    let plain = Job.create "b" 2 3 3m

    let special =
        match rule with
        | LineRule.TimePerMachine -> Job.perMachine "b" 2 [ 3m; 1m ]
        | LineRule.ReleaseTimes -> Job.withRelease 2m plain
        | LineRule.Weights -> Job.withWeight 2m plain

    Instance.ofJobs [ Job.create "a" 1 3 1m; special ] |> Instance.orRaise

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
                    Expect.equal (using rule).Rules [ rule ] "rules"
            }

            test "every algorithm either solves an instance or names what it does not cover" {
                let refusals =
                    [
                        for algorithm in Enum.GetValues<Algorithm>() do
                            for objective, rule in List.allPairs casesOf<Objective> casesOf<LineRule> do
                                let options = Cases.repeatable objective 100L |> Options.withAlgorithm algorithm

                                match Solver.solve options (using rule) with
                                | Ok solution -> verified solution.Schedule |> ignore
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
