module Gps.Tests.Files.JsonPlantTests

open System.IO
open System.Text.Json
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop
open Gps.Tests.Files.Reading
open Gps.Tests.Files.Schemas

let private inVersion (version: int) (line: string) (job: string) =
    $"{{ \"version\": {version}, {line}\n\"jobs\": [{{ \"id\": \"a\", \"first\": 1, \"times\": [1] {job} }}] }}"

let private file = inVersion 3

let private machine (rules: string) = $"\"machines\": [{{ {rules} }}],"

let private dated = "\"start\": \"2026-03-02T06:00\", \"unit\": \"hours\","

let private shift =
    "{ \"days\": \"Mon\", \"from\": \"06:00\", \"until\": \"14:00\" }"

let private versionOf (text: string) =
    JsonElement.Parse(instanceFile FileFormat.Json (read text)).GetProperty("version").GetInt32()

let private againstSchema =
    [
        "both kinds of family", file "" ", \"family\": \"x\", \"families\": [\"y\"]", "job 'a': it has both"
        "a link that is no list", file "" ", \"after\": \"b\"", "job 'a': \"after\" must be a list"
        "a misspelt link", file "" ", \"afterJobs\": []", "meant to be 'after'"
        "no machine at all", file (machine "\"name\": \"M\", \"count\": 0") "", "must be 1 or more"
        "half an interval", file (machine "\"closed\": [[1]]") "", "has a start and an end"
        "a yes in words", file (machine "\"unattended\": \"yes\"") "", "must be true or false"
        "a machine that never works", file (dated + machine "\"workingHours\": []") "", "no working hours at all"
        "a shift with days and a date",
        file (dated + "\"workingHours\": [{ \"date\": \"2026-03-02\"," + shift[1..] + "],") "",
        "a shift looks like"
    ]

/// Each is the least that needs version 3, with the name by which CSV refuses it.
let private singleRules =
    [
        "stations", machine "\"station\": \"S\""
        "machines' own hours", machine "\"closed\": [[1, 2]]"
        "unattended machines", machine "\"unattended\": true"
        "set-ups at the start", machine "\"setUpFor\": \"x\""
        "weekly stops", dated + $"\"stops\": [{shift}],"
        "real time", dated + $"\"realTime\": true, \"workingHours\": [{shift}],"
    ]

[<Tests>]
let tests =
    testList
        "files.json.plant"
        [
            for name in [ "instance-v3.json"; "instance-v3-hours.json" ] do
                test $"{name} fits the schema, and is written as it was saved" {
                    let saved = File.ReadAllBytes(savedPath name)
                    Expect.isTrue (fits plantSchema saved) "the schema"
                    Expect.equal (instanceFile FileFormat.Json (readBytes plain saved)) saved "the bytes"
                }

            test "the saved files mean what they say" {
                let plant = InstanceFile.Read(savedPath "instance-v3.json").ToCore()
                Expect.equal (plant.Visits 0) [| [| 1 |]; [| 2; 3 |]; [| 4 |] |] "a choice at the station"
                Expect.equal (plant.After 1, plant.FamilyOn(1, 4)) ([ 0 ], Some "hot") "the link and the family"
                Expect.equal (plant.EndOf(0, 3, 250L), plant.EndOf(0, 4, 250L)) (575L, 650L) "only the kiln runs on"

                let week = InstanceFile.Read(savedPath "instance-v3-hours.json").ToCore()

                let openHours machine =
                    week.OpenTime(machine, 0L, 90L * 3600L) / 3600L

                // From Friday 06:00 to the end of Monday, which is a holiday for all.
                Expect.equal (List.map openHours [ 1; 2; 3 ]) [ 7L + 2L; 12L + 1L + 11L; 66L ] "the open hours"
                Expect.equal (week.Due 0) (Some(72L * 3600L)) "real time"
            }

            test "every rule of a generated plant reads back" {
                for seed in 1L .. 10L do
                    let instance = Families.generate "plant" 12 (3 + int seed) seed |> Instance.orRaise
                    let bytes = instanceFile FileFormat.Json instance
                    let again = readBytes plain bytes
                    Expect.isTrue (fits plantSchema bytes) "the schema"
                    Expect.equal (string again) (string instance) "the instance"

                    for machine in 1 .. instance.MachineCount do
                        Expect.equal
                            (again.Closed(machine, instance.Reach))
                            (instance.Closed(machine, instance.Reach))
                            "the hours"
            }

            for name, line in singleRules do
                test $"version 3 holds {name}, and CSV refuses that" {
                    let instance = read (file line "")
                    let bytes = instanceFile FileFormat.Json instance
                    Expect.equal (versionOf (file line "")) 3 "the version"
                    Expect.equal (instanceFile FileFormat.Json (readBytes plain bytes)) bytes "the same again"

                    refusal (fun () -> instanceFile FileFormat.Csv instance)
                    |> expectMessages [ name ]
                }

            test "an instance is written in the lowest version that holds it" {
                Expect.equal (versionOf (file "\"realTime\": false," ", \"after\": []")) 1 "nothing"
                Expect.equal (versionOf (file "" ", \"families\": [\"x\"]")) 2 "one family"

                refusal (fun () ->
                    instanceFile FileFormat.Csv (InstanceFile.Read(savedPath "instance-v3.json").ToCore()))
                |> expectMessages [ "jobs that follow others or families by machine" ]
            }

            test "a count is one place in a path, and gives each machine the rules" {
                let text =
                    """{ "version": 3, "machines": [{ "changeover": 2, "name": "Saw", "count": 2 }, "Pack"],
                         "jobs": [{ "id": "a", "first": 1, "times": [3, 4], "lags": [0, 1], "families": ["x", null] }] }"""

                let instance = read text
                Expect.isTrue (fits plantSchema (utf8 text)) "the schema"

                Expect.equal
                    [
                        for number in 1..3 ->
                            instance.MachineName number,
                            instance.Machine(number).Changeover,
                            instance.Time(0, number),
                            instance.Lag(0, number),
                            instance.FamilyOn(0, number)
                    ]
                    [
                        "Saw 1", 2m, 3L, 0L, Some "x"
                        "Saw 2", 2m, 3L, 0L, Some "x"
                        "Pack", 0m, 4L, 1L, None
                    ]
                    "the machines"
            }

            for name, text, cause in againstSchema do
                test $"the reader and the schema refuse {name}" {
                    refusal (fun () -> read text) |> expectMessages [ cause ]
                    Expect.isFalse (fits plantSchema (utf8 text)) "the schema"
                }

            refuses "an unknown link" (file "" ", \"after\": [\"b\"]") [ "line 2, column 10: job 'a': it follows 'b'" ]
            refuses
                "a station that is split"
                (file "\"machines\": [{ \"station\": \"S\" }, {}, { \"station\": \"S\" }]," "")
                [ "line 1, column 67: machine 3: the machines of the station 'S'" ]
            refuses
                "a count after the jobs"
                """{ "version": 3, "jobs": [], "machines": [{ "name": "M", "count": 2 }] }"""
                [ "must come before" ]
            refuses
                "a time for each machine of a count"
                ((file (machine "\"name\": \"M\", \"count\": 2") "").Replace("[1]", "[1, 1]"))
                [ "is one place in a path" ]
            refuses
                "an oven in working time"
                (file (dated + $"\"workingHours\": [{shift}]," + machine "\"unattended\": true") "")
                [ "must count real time" ]

            for version in [ 1; 2 ] do
                warns
                    $"version {version} passes over the keys of the line and of a job"
                    (inVersion version "\"realTime\": true," ", \"after\": [\"b\"]")
                    [ "'realtime' is ignored; it needs \"version\": 3"; "'after' is ignored" ]

                refuses
                    $"a station in version {version}"
                    (inVersion version (machine "\"station\": \"S\"") "")
                    [ "'station' needs \"version\": 3" ]

            refuses
                "a key before a version that lacks it"
                """{ "realTime": true, "version": 2, "jobs": [] }"""
                [ "needs \"version\": 3" ]
        ]
