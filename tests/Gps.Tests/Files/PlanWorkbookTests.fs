/// The workbook that a schedule is written as.
module Gps.Tests.Files.PlanWorkbookTests

open System
open System.IO
open System.IO.Compression
open System.Xml.Linq
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop
open Gps.Tests.Check
open Gps.Tests.Files.Reading

let private elements name (part: string) (workbook: byte[]) =
    use archive = new ZipArchive(new MemoryStream(workbook))
    use content = archive.GetEntry($"xl/{part}.xml").Open()

    XDocument.Load(content).Descendants()
    |> Seq.filter (fun element -> element.Name.LocalName = name)
    |> List.ofSeq

/// A sheet's rows, with text in quotes and numbers bare.
let private rows (sheet: int) workbook =
    let show (cell: XElement) =
        match cell.Attribute "t" with
        | null -> cell.Value
        | _ -> $"'{cell.Value}'"

    [
        for row in elements "row" $"worksheets/sheet{sheet}" workbook -> String.Join(" ", Seq.map show (row.Elements()))
    ]

let private workbookOf instance =
    resultFile FileFormat.Xlsx (dispatched instance)

let private expectReadsBack (instance: Instance) =
    let solution = dispatched instance
    let operations = readOperations plain instance (resultFile FileFormat.Xlsx solution)
    Expect.equal operations (solution.Machines |> Seq.collect _.Operations |> List.ofSeq) "the operations"
    Expect.isEmpty (Gps.Verifier.Verify(solution.Instance, operations)) "they verify"

let private ofJobs jobs =
    Instance.ofJobs jobs |> Instance.orRaise

[<Tests>]
let tests =
    testList
        "files.plan workbook"
        [
            test "it has a summary, the jobs and each machine's work" {
                let workbook =
                    [ Job.create "007" 1 2 1.5m; Job.create "=1+1" 2 2 2m |> Job.withRelease 4m ]
                    |> Instance.named [ "Saw"; "2" ]
                    |> Instance.orRaise
                    |> workbookOf

                Expect.equal
                    (elements "sheet" "workbook" workbook |> List.map _.Attribute("name").Value)
                    [ "Summary"; "Jobs"; "Work lists" ]
                    "the sheets"

                Expect.containsAll
                    (rows 1 workbook)
                    [ "'Makespan' 6"; "'Status' 'optimal'"; "'Lower bound' 6"; "'Gap' '0%'" ]
                    "the summary"

                Expect.equal
                    (rows 2 workbook)
                    [
                        "'Job' 'Release' 'Start' 'Finish' 'Work' 'Waits' 'From' 'To'"
                        "'007' 0 0 3 3 0 'Saw' '2'"
                        "'=1+1' 4 4 6 2 0 '2' '2'"
                    ]
                    "the jobs"

                Expect.equal
                    (rows 3 workbook)
                    [
                        "'Machine' 'Machine name' 'Turn' 'Job' 'Start' 'End' 'Takes' 'Idle before' 'Planned as'"
                        "1 'Saw' 1 '007' 0 1.5 1.5 0 '1/1/007'"
                        "2 '2' 1 '007' 1.5 3 1.5 0 '2/1/007'"
                        "2 '2' 2 '=1+1' 4 6 2 1 '2/2/=1+1'"
                    ]
                    "the work lists"
            }

            property 100 "it reads back as the same schedule" Samples.awkward expectReadsBack

            property 40 "the locale changes no cell" Samples.awkward (fun instance ->
                let solution = dispatched instance

                let cells () =
                    let workbook = resultFile FileFormat.Xlsx solution
                    [ for sheet in 1..3 -> rows sheet workbook ]

                Expect.equal (abroad cells) (cells ()) "")

            test "names that XML, escapes or trimming would change come back" {
                [
                    "a"
                    " a"
                    "a\n"
                    "_x0041_"
                    "_x005F_x0041_"
                    "bell\007"
                    "\uFFFF"
                    "=1"
                    "'=1"
                    "# a"
                ]
                |> List.map (fun id -> Job.create id 1 1 1m)
                |> ofJobs
                |> expectReadsBack
            }

            test "a number of more than 15 digits is text, and the summary says so" {
                let instance =
                    ofJobs [ Job.create "a" 1 1 0.000001m |> Job.withRelease 1234567890.5m ]

                let workbook = workbookOf instance
                Expect.stringContains (rows 3 workbook).[1] "1234567890.5 '1234567890.500001'" "start and end"
                Expect.exists (rows 1 workbook) _.Contains("stored as text") "the note"
                expectReadsBack instance
                expectReadsBack (ofJobs [ Job.create "a" 1 2 123456789012345678m ])
                expectReadsBack (ofJobs [ Job.create "a" 1 2 0.0000000000000000000000123m ])
            }

            test "a schedule without a run claims no bound" {
                let schedule = (dispatched figure11).Schedule.ToCore()

                Expect.equal
                    (rows 1 (scheduleFile FileFormat.Xlsx schedule))
                    [
                        "'Instance' '2 jobs on 3 machines'"
                        $"'Makespan' {Schedule.makespan schedule}"
                    ]
                    ""
            }

            test "a name that no cell could hold is refused" {
                refusal (fun () -> workbookOf (ofJobs [ Job.create (String('a', 40_000)) 1 1 1m ]))
                |> expectMessages [ "too long for a workbook; write a .csv or .json file" ]
            }
        ]
