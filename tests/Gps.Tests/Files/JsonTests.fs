module Gps.Tests.Files.JsonTests

open System.IO
open System.Text
open System.Text.Json
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop
open Gps.Tests.Check
open Gps.Tests.Files.Reading
open Gps.Tests.Files.Schemas

let private withJob (job: string) =
    "{ \"version\": 1, \"jobs\": [\n{ \"id\": \"a\", " + job + " }] }"

let private invalid =
    [
        "a later version", """{ "version": 4, "jobs": [] }""", "the file's version is '4'"
        "no version", """{ "jobs": [] }""", "\"version\" is missing"
        "a bare list", "[]", "an instance is an object"
        "a negative time",
        withJob """ "first": 1, "last": 1, "time": -1""",
        "line 2, column 1: job 'a': its time, -1, is negative"
        "a time as text",
        withJob """ "first": 1, "last": 1, "time": "3" """,
        "line 2, column 46: job 'a': its time, '3', is text"
        "no last", withJob """ "first": 1, "time": 1""", "\"last\" is missing"
        "both kinds of time",
        withJob """ "first": 1, "last": 1, "time": 1, "times": [1]""",
        "either \"time\" or \"times\""
        "half a machine", withJob """ "first": 1.5, "times": [1]""", "1.5, is not a whole number"
        "a misspelt key", withJob """ "first": 1, "times": [1], "relase": 2""", "'relase' meant to be 'release'"
    ]

[<Tests>]
let tests =
    testList
        "files.json"
        [
            property 60 "what is written fits the published schemas" Samples.awkward (fun instance ->
                let solution = dispatched instance
                Expect.isTrue (fits instanceSchema (instanceFile FileFormat.Json instance)) "the instance"
                Expect.isTrue (fits resultSchema (resultFile FileFormat.Json solution)) "the result"

                Expect.isTrue
                    (fits resultSchema (scheduleFile FileFormat.Json (solution.Schedule.ToCore())))
                    "the schedule")

            for name in [ "instance-v2.json"; "instance-v2-dates.json"; "instance-v2-two-way.json" ] do
                test $"a revised plan of {name} fits the result schema" {
                    let instance = InstanceFile.Read(Path.Combine(__SOURCE_DIRECTORY__, "Saved", name))
                    let options = Gps.SolveOptions(Objective = Gps.Objective.TotalTardiness)

                    let delayed =
                        Gps.Solver.Solve(instance, options).Schedule.Operations
                        |> Seq.map (fun old -> Gps.Operation(old.JobId, old.Machine, old.Start + 9m, old.End + 9m))

                    let plan =
                        Gps.Replanner.Replan(instance, delayed, Gps.TimeValue.op_Implicit 0L, options)

                    let result =
                        written (fun stream -> ScheduleFile.Write(plan, stream, FileFormat.Json))

                    Expect.isNonEmpty plan.Moved "the delay is taken back"
                    Expect.isTrue (fits resultSchema result) "the result"
                }

            test "the result schema refuses an instance" {
                Expect.isFalse (fits resultSchema (instanceFile FileFormat.Json figure11)) ""
            }

            for name, text, cause in invalid do
                test $"the reader and the schema refuse {name}" {
                    refusal (fun () -> read text) |> expectMessages [ cause ]
                    Expect.isFalse (fits instanceSchema (utf8 text)) "the schema"
                }

            test "keys in any order and case, comments, trailing commas and UTF-16" {
                let text =
                    """// Two jobs
                    { "Jobs": [ { "time": 1e0, "last": 3, "first": 1, "id": "j1", "weight": null },
                                { "times": [3, 3.0], "first": 2, "last": 3, "\u0069d": "j2" }, ], "version": 1 }"""

                expectSame (read text) figure11

                expectSame
                    (readBytes plain (Array.append (Encoding.Unicode.GetPreamble()) (Encoding.Unicode.GetBytes text)))
                    figure11
            }

            test "places are right far into a file, and a value may be longer than the buffer" {
                let jobs =
                    [ for k in 1..5000 -> $"""{{ "id": "j{k}", "first": 1, "times": [1] }},""" ]

                let long = String.replicate 100_000 "x"

                let text =
                    lines (
                        [ """{ "version": 1, "jobs": [""" ]
                        @ jobs
                        @ [ $"""{{ "id": "{long}", "first": true, "times": [1] }} ] }}""" ]
                    )

                refusal (fun () -> read text) |> expectMessages [ "line 5002, column 100022" ]
            }

            refuses "bad syntax" "{ \"version\": 1,\n \"jobs\": [ oops" [ "line 2, column 12: this is not valid JSON" ]
            refuses "text after the end" """{ "version": 1, "jobs": [] } {}""" [ "this is not valid JSON" ]
            refuses "a key twice" (withJob """ "first": 1, "first": 2, "times": [1]""") [ "'first' appears twice" ]
            refuses
                "too few times"
                (withJob """ "first": 1, "last": 3, "times": [1]""")
                [ "3 machines, but it has 1 times" ]
            refuses
                "a number that would be rounded"
                (withJob """ "first": 1, "times": [1e-40]""")
                [ "to be held exactly" ]
            warns
                "an unknown key"
                (withJob """ "first": 1, "times": [1], "due": { "at": [2] }""")
                [ "the key 'due' is ignored" ]

            test "the result has the documented keys and values" {
                let solution =
                    (solve (Options.defaults |> Options.withObjective Objective.TotalCompletion) figure11).ToFacade()

                let result = JsonElement.Parse(resultFile FileFormat.Json solution)

                let expected =
                    [
                        "version", "1"
                        "objective", "total-completion"
                        "algorithm", "auto"
                        "status", "optimal"
                        "value", "11"
                        "lowerBound", "11"
                        "gap", "0"
                        "guarantee", "1"
                        "route", solution.Route
                        "stopReason", "proved"
                    ]

                Expect.containsAll [ for key in result.EnumerateObject() -> key.Name, string key.Value ] expected ""

                let completions =
                    [
                        for job in result.GetProperty("jobs").EnumerateArray() ->
                            job.GetProperty("completion").GetInt32()
                    ]

                Expect.equal (List.sum completions) 11 "the completions add up"
            }
        ]
