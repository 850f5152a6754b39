module Gps.Tests.Files.ScheduleTests

open System
open System.IO
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop
open Gps.Tests.Check
open Gps.Tests.Files.Reading

let private operationsIn text =
    readOperations plain Samples.workshop (utf8 text)

let private reading =
    [
        for name, text in
            [
                "a table saved abroad, with machine names", "Plan\nEnd;Start;Machine;Job;Who\n4,5;1,5;drill;shaft;me\n"
                "JSON with its keys reversed",
                """{ "jobs": [{ "operations": [{ "end": 4.5, "start": 1.5, "machine": "Drill" }], "id": "shaft" }] }"""
            ] do
            test name { Expect.equal (operationsIn text) [ Gps.Operation("shaft", 2, 1.5m, 4.5m) ] "" }

        test "an id matches however its accents are stored" {
            let operations = operationsIn "id,machine,start,end\nMu\u0308ller gear,1,0,1.5"
            Expect.equal operations [ Gps.Operation("Müller gear", 1, 0m, 1.5m) ] ""
        }

        test "what breaks the rules is left to the verifier" {
            Expect.equal (operationsIn "id,machine,start,end\nx,99,-1,-2") [ Gps.Operation("x", 99, -1m, -2m) ] ""
        }

        for name, text, causes in
            [
                "bad cells",
                "id,machine,start,end\na,Oven,0,1\nb,1,,1",
                [
                    "plan, line 2, column 2: job 'a': the instance has no machine 'Oven'"
                    "line 3, column 3: job 'b': its start is empty"
                ]
                "a missing column", "id,machine,start\na,1,0", [ "'end' is missing" ]
                "an instance", "id,first,last,time\na,1,1,1", [ "this is an instance, not a schedule" ]
                "a later version", """{ "version": 2, "jobs": [] }""", [ "version is '2'" ]
                "no jobs", """{ "version": 1 }""", [ "a result is an object with \"jobs\"" ]
                "half an operation",
                """{ "jobs": [{ "id": "a", "operations": [{ "machine": 1 }] }] }""",
                [ "job 'a': an operation needs" ]
                "a file cut short", """{ "jobs": [{ "id": "a", "operations": [""", [ "not valid JSON" ]
            ] do
            test $"{name} is refused" { refusal (fun () -> operationsIn text) |> expectMessages causes }

        for format in [ FileFormat.Csv; FileFormat.Json ] do
            test $"options meant for the instance do not garble Gps's own {format}" {
                let instance =
                    Instance.ofJobs [ Job.create "Müller" 1 1 1.125m ] |> Instance.orRaise

                let options =
                    ReadOptions(DecimalSeparator = ',', Encoding = ReadOptions.FindEncoding "1252")

                let operations =
                    readOperations options instance (resultFile format (dispatched instance))

                Expect.equal operations [ Gps.Operation("Müller", 1, 0m, 1.125m) ] ""
            }

            test $"a subset of the jobs is written as {format}" {
                let schedule = Schedule.ofKeys (Instance.restrict [ 1 ] figure11) (fun _ _ -> 0L)
                let expected = [ Gps.Operation("j2", 2, 0m, 3m); Gps.Operation("j2", 3, 3m, 6m) ]
                Expect.equal (readOperations plain figure11 (scheduleFile format schedule)) expected ""
            }
    ]

let private output =
    let names folder =
        Directory.GetFileSystemEntries folder
        |> Array.map Path.GetFileName
        |> Array.sort

    [
        test "the extension picks the format, and nothing else is left behind" {
            inFolder (fun folder ->
                let solution = dispatched figure11

                for name, format in
                    [
                        "a.CSV", FileFormat.Csv
                        "b.json", FileFormat.Json
                        "c.svg", FileFormat.Svg
                        "d.html", FileFormat.Html
                    ] do
                    ScheduleFile.CheckWritable(Path.Combine(folder, "unwritten-" + name))
                    ScheduleFile.Write(solution, Path.Combine(folder, name))
                    Expect.equal (File.ReadAllBytes(Path.Combine(folder, name))) (resultFile format solution) name

                Expect.equal (names folder) [| "a.CSV"; "b.json"; "c.svg"; "d.html" |] "the folder")
        }

        test "a bad path is reported by the check" {
            inFolder (fun folder ->
                Directory.CreateDirectory(Path.Combine(folder, "taken.csv")) |> ignore

                for name, cause in
                    [
                        "plan.txt", "must end in .csv, .json, .svg, .html or .xlsx"
                        "none/plan.csv", "its folder does not exist"
                        "taken.csv", "this is a folder"
                    ] do
                    refusal (fun () -> ScheduleFile.CheckWritable(Path.Combine(folder, name)))
                    |> expectMessages [ cause ]

                refusal (fun () -> InstanceFile.CheckWritable(Path.Combine(folder, "a.svg")))
                |> expectMessages [ ".csv or .json" ])
        }

        test "a write that fails leaves the old file whole" {
            inFolder (fun folder ->
                let path = Path.Combine(folder, "jobs.csv")
                File.WriteAllText(path, "old")

                Expect.throwsT<ArgumentNullException>
                    (fun () -> InstanceFile.Write(null, path))
                    "it fails after it has begun"

                Expect.equal (File.ReadAllText path, names folder) ("old", [| "jobs.csv" |]) "")
        }

        if not (OperatingSystem.IsWindows()) then
            test "a link and a file's permissions are kept" {
                inFolder (fun folder ->
                    let target, link =
                        Path.Combine(folder, "real.csv"), Path.Combine(folder, "link.csv")

                    let mode = UnixFileMode.UserRead ||| UnixFileMode.UserWrite
                    File.WriteAllText(target, "old")
                    File.SetUnixFileMode(target, mode)
                    File.CreateSymbolicLink(link, target) |> ignore
                    InstanceFile.Write(figure11.ToFacade(), link)
                    expectSame (InstanceFile.Read(target).ToCore()) figure11
                    Expect.equal (File.GetUnixFileMode target) mode "the permissions")
            }
    ]

[<Tests>]
let tests =
    testList "files.schedules" [ testList "reading" reading; testList "output" output ]
