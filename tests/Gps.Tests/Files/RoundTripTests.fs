module Gps.Tests.Files.RoundTripTests

open System.IO
open System.Text
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop
open Gps.Tests.Check
open Gps.Tests.Files.Reading

let private saved name =
    InstanceFile.Read(savedPath name).ToCore()

[<Tests>]
let tests =
    testList
        "files.round trips"
        [
            for format in [ FileFormat.Csv; FileFormat.Json ] do
                property 300 $"an instance comes back from {format}" Samples.awkward (fun instance ->
                    expectSame (readBytes plain (instanceFile format instance)) instance)

                property 100 $"a schedule comes back from {format}" Samples.awkward (fun instance ->
                    let solution = dispatched instance
                    let operations = readOperations plain instance (resultFile format solution)
                    Expect.equal operations (List.ofSeq solution.Schedule.Operations) "the operations"
                    Expect.isEmpty (Gps.Verifier.Verify(solution.Instance, operations)) "they verify")

            property
                150
                "an instance from before its names had a meaning comes back"
                Samples.suspicious
                (fun instance ->
                    let text = Encoding.UTF8.GetString(instanceFile FileFormat.Csv instance)

                    let unmarked =
                        Samples.onceUnmarked
                        |> List.fold (fun (text: string) name -> text.Replace($"machine:{name}", name)) text

                    expectSame (read text) instance
                    expectSame (read unmarked) instance)

            property 40 "the locale changes nothing that is written" Samples.awkward (fun instance ->
                let solution = dispatched instance

                let files () =
                    [
                        for format in [ FileFormat.Csv; FileFormat.Json ] -> instanceFile format instance
                        // A workbook's bytes hold the time of writing.
                        for format in System.Enum.GetValues<FileFormat>() |> Seq.except [ FileFormat.Xlsx ] ->
                            resultFile format solution
                    ]

                Expect.equal (abroad files) (files ()) "the same bytes")

            test "identical machines give a path table, and the rest a matrix" {
                let text instance =
                    Encoding.UTF8.GetString(instanceFile FileFormat.Csv instance)

                Expect.equal (text figure11) "id,first,last,time\nj1,1,3,1\nj2,2,3,3\n" "paths"
                Expect.equal (text (Instance.ofRows [ [ 1L; 2L ]; [ 3L ] ])) "id,1,2\nj1,1,2\nj2,3,\n" "matrix"
            }

            test "formulas are written as text" {
                let instance =
                    Instance.named [ "@LOG(A1)" ] [ Job.create "=1+1" 1 1 2m; Job.create "-a,b" 1 1 0m ]
                    |> Instance.orRaise

                Expect.equal
                    (instanceFile FileFormat.Csv instance)
                    (utf8 "id,'@LOG(A1)\n'=1+1,2\n\"'-a,b\",0\n")
                    "the instance"

                let expected = "id,machine,start,end,machine_name\n'=1+1,1,0,2,'@LOG(A1)\n"
                Expect.equal (resultFile FileFormat.Csv (dispatched instance)) (utf8 expected) "the schedule"
            }

            for name in [ "matrix.csv"; "matrix.xlsx"; "instance-v1.json" ] do
                test $"the saved {name} still reads" { expectSame (saved name) Samples.workshop }

            test "the saved path.csv still reads" {
                let _, _, jobs = contents (saved "path.csv")
                Expect.equal jobs[2] ("housing", 1, [ 1250.25m; 1250.25m ], 0m, 0.5m) "its third job"

                Expect.equal
                    (instanceFile FileFormat.Csv (saved "path.csv"))
                    (File.ReadAllBytes(savedPath "path.csv"))
                    "and is written so"
            }

            for name in
                [
                    "path.csv"
                    "matrix.csv"
                    "matrix.xlsx"
                    "instance-v1.json"
                    "instance-v2-two-way.json"
                    "result-v1.json"
                    "schedule.csv"
                ] do
                test $"a damaged {name} is read, or refused with its name, and never crashes" {
                    let random = System.Random 1
                    let whole = File.ReadAllBytes(savedPath name)
                    let litter = utf8 ",;\"\n\r{}[]:.-e09 \000\uFFFE"

                    let refused =
                        [
                            for _ in 1..150 do
                                let at = random.Next whole.Length
                                let added = litter[random.Next litter.Length ..] |> Array.truncate (random.Next 4)
                                let bytes = Array.concat [ whole[.. at - 1]; added; whole[at + random.Next 3 ..] ]

                                try
                                    if name.StartsWith "result" || name.StartsWith "schedule" then
                                        readOperations plain Samples.workshop bytes |> ignore
                                    else
                                        readBytes plain bytes |> ignore
                                with :? Gps.InvalidInputException as error ->
                                    yield! error.Problems
                        ]

                    Expect.isNonEmpty refused "some damage shows"
                    Expect.all refused (fun problem -> not (isNull problem.File)) "each problem names the file"
                }

            for name in [ "result-v1.json"; "schedule.csv"; "plan.xlsx" ] do
                test $"the saved {name} still reads" {
                    let instance = Samples.workshop.ToFacade()

                    let schedule =
                        Gps.Schedule.FromOperations(instance, ScheduleFile.Read(savedPath name, instance))

                    Expect.equal (schedule.Makespan, schedule.Job("shaft").End) (1258.25m, 7m) ""
                }
        ]
