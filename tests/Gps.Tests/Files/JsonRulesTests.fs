module Gps.Tests.Files.JsonRulesTests

open System
open System.IO
open System.Text.Json
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop
open Gps.Tests.Files.Reading
open Gps.Tests.Files.Schemas

let private file (line: string) (job: string) =
    $"{{ \"version\": 2, {line}\n\"jobs\": [{{ \"id\": \"a\", \"first\": 1, \"times\": [1] {job} }}] }}"

let private machine (rules: string) = $"\"machines\": [{{ {rules} }}],"

/// The path of every key, but for the counts, which differ by method.
// fsharplint:disable-next-line FL0085
let rec private keysOf (value: JsonElement) : string list =
    match value.ValueKind with
    | JsonValueKind.Array -> value.EnumerateArray() |> Seq.collect keysOf |> List.ofSeq
    | JsonValueKind.Object ->
        [
            for key in value.EnumerateObject() do
                if key.Name <> "counts" then
                    yield key.Name
                    yield! keysOf key.Value |> List.map (fun inner -> $"{key.Name}.{inner}")
        ]
    | _ -> []
    |> List.distinct

let private againstSchema =
    [
        "an unknown flow", file "\"flow\": \"nowait\"," "", "the flow 'nowait' is not one of free, same-order"
        "a direction in words", file "" ", \"reverse\": \"yes\"", "job 'a': \"reverse\" must be true or false"
        "a lag that is no list", file "" ", \"lags\": 3", "job 'a': \"lags\" must be a list"
        "a negative earliest time", file "" ", \"earliest\": [-3]", "job 'a': its earliest"
        "a misspelt lag", file "" ", \"lag\": [0]", "meant to be 'lags'"
        "a misspelt rule", file (machine "\"downtime\": []") "", "machine 1 has the key 'downtime'"
        "a misspelt due date", file "" ", \"dueDate\": 3", "meant to be 'due'"
        "a due date in words", file "" ", \"due\": \"Friday\"", "its due date, 'Friday', is not"
        "half an interval", file (machine "\"down\": [[1]]") "", "has a start and an end"
        "no working hours", file "\"start\": \"2026-03-02\", \"workingHours\": []," "", "no working hours at all"
    ]

[<Tests>]
let tests =
    testList
        "files.json.rules"
        [
            for name in [ "instance-v2.json"; "instance-v2-dates.json"; "instance-v2-two-way.json" ] do
                test $"{name} fits the schema, and is written as it was saved" {
                    let saved = File.ReadAllBytes(savedPath name)
                    Expect.isTrue (fits rulesSchema saved) "the schema"
                    Expect.equal (instanceFile FileFormat.Json (readBytes plain saved)) saved "the bytes"
                }

            test "the saved files mean what they say" {
                let numbers = InstanceFile.Read(savedPath "instance-v2.json")
                Expect.equal (numbers.Job "rail").Due (Nullable -3m) "a due date"
                Expect.equal (numbers.ToCore().Changeover(3, 1, 0)) 250L "a row is the family before"
                Expect.equal (numbers.ToCore().Downtime 2) [ 200L, 355L ] "downtime, in tenths"

                // Eight hours on Friday, and a night that the change to summer time cuts to seven.
                let dates = InstanceFile.Read(savedPath "instance-v2-dates.json")
                Expect.equal (dates.Job "bracket").Due (Nullable(15m * 3600m)) "working time"

                let track = InstanceFile.Read(savedPath "instance-v2-two-way.json")
                let down = track.Job "down"
                Expect.equal (track.Flow, down.IsReverse) (Gps.Flow.NoWait, true) "the flow and the direction"
                Expect.equal (down.LagOn 1, down.EarliestOn 3) (45m, 21_900m) "lists are in line order"
            }

            test "a saved result with every added key fits the schema, reads, and has the keys that are written now" {
                let saved = File.ReadAllBytes(savedPath "result-v1-rules.json")

                let instance =
                    InstanceFile.Read(
                        savedPath "instance-v2-dates.json",
                        ReadOptions(Flow = Gps.Flow.Blocking, Machines = [| "Cut"; "Bend" |])
                    )

                let old =
                    Gps.Schedule.FromOperations(instance, readOperations plain (instance.ToCore()) saved)

                let bracket = old.Job "bracket"
                Expect.isTrue (fits resultSchema saved) "the schema"
                Expect.equal (bracket.Start, bracket.End) (28_800m, 37_800m) "the times"

                let delayed =
                    old.Operations
                    |> Seq.map (fun own -> Gps.Operation(own.JobId, own.Machine, own.Start + 60m, own.End + 60m))

                let plan = Gps.Replanner.Replan(instance, delayed, Gps.TimeValue.op_Implicit 0L)

                let again =
                    written (fun stream -> ScheduleFile.Write(plan, stream, FileFormat.Json))

                Expect.containsAll
                    (keysOf (JsonElement.Parse again))
                    (keysOf (JsonElement.Parse saved))
                    "no key is lost"
            }

            test "every rule of the generated lines reads back" {
                for family, seed in List.allPairs [ "factory"; "two-way"; "no-wait" ] [ 1L .. 10L ] do
                    let instance = Families.generate family 12 (int seed) seed |> Instance.orRaise
                    let bytes = instanceFile FileFormat.Json instance
                    Expect.isTrue (fits rulesSchema bytes) "the schema"
                    Expect.equal (string (readBytes plain bytes)) (string instance) "the instance"
            }

            test "times of day keep their form" {
                let instance = read (file "\"unit\": \"minutes\"," ", \"due\": \"25:30\"")
                let again = (readBytes plain (instanceFile FileFormat.Json instance)).ToFacade()
                Expect.equal (again.Clock.FormatEnd (again.Job "a").Due.Value) "25:30:00" "the due date"
                Expect.equal (again.Job "a").TotalTime 60m "a minute"
            }

            test "rules that change nothing are taken, and written as version 1" {
                let text =
                    file "\"flow\": \"free\"," ", \"reverse\": false, \"lags\": [0], \"earliest\": [0]"

                Expect.isTrue (fits rulesSchema (utf8 text)) "the schema"
                let written = JsonElement.Parse(instanceFile FileFormat.Json (read text))
                Expect.equal (written.GetProperty("version").GetInt32()) 1 ""
            }

            for name, text, cause in againstSchema do
                test $"the reader and the schema refuse {name}" {
                    refusal (fun () -> read text) |> expectMessages [ cause ]
                    Expect.isFalse (fits rulesSchema (utf8 text)) "the schema"
                }

            refuses "too many lags" (file "" ", \"lags\": [0, 0]") [ "line 2, column 10: job 'a'" ]
            refuses
                "a reverse job under blocking"
                (file "\"flow\": \"blocking\"," ", \"reverse\": true")
                [ "line 2, column 10: job 'a'" ]
            refuses
                "reversed downtime"
                (file (machine "\"down\": [[9, 2]]") "")
                [
                    "line 1, column 40: machine 1: its downtime from 9 to 2 ends before it starts"
                ]
            refuses
                "a matrix of the wrong shape"
                (file (machine "\"changeover\": { \"families\": [\"x\", \"y\"], \"times\": [[0, 1]] }") "")
                [ "has 1 rows for 2 families" ]
            refuses
                "an unknown family"
                (file (machine "\"changeover\": { \"families\": [\"x\"], \"times\": [[0]] }") ", \"family\": \"y\"")
                [
                    "line 2, column 10: job 'a': its family, 'y', is not in the changeover matrix"
                ]
            refuses
                "an unknown time zone"
                (file "\"timeZone\": \"Europe/Atlantis\"," "")
                [ "no time zone 'Europe/Atlantis'" ]
            refuses
                "a rule in version 1"
                """{ "version": 1, "machines": [{ "changeover": 1 }], "jobs": [] }"""
                [ "needs \"version\": 2" ]

            test "a format that cannot hold a rule refuses it by name" {
                let instance = InstanceFile.Read(savedPath "instance-v2.json").ToCore()

                refusal (fun () -> instanceFile FileFormat.Csv instance)
                |> expectMessages [ "cannot hold the instance's changeovers or downtime" ]

                refusal (fun () ->
                    instanceFile FileFormat.Csv (InstanceFile.Read(savedPath "instance-v2-two-way.json").ToCore()))
                |> expectMessages [ "no-wait flow or reverse jobs or lags or earliest times" ]

                let replanned = Replanning.keep 5m [] instance |> Instance.orRaise

                refusal (fun () -> instanceFile FileFormat.Csv replanned)
                |> expectMessages [ "kept work" ]
            }
        ]
