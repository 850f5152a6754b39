module Gps.Tests.Files.WorkbookTests

open System
open Expecto
open Gps.IO
open Gps.Tests.Files.Reading
open Gps.Tests.Files.Sheets

let private matrix cells =
    [
        text "id" :: List.mapi (fun k _ -> text $"M{k + 1}") cells
        text "a" :: cells
    ]

let private timesIn options bytes =
    let job = (readBytes options bytes).Job 0
    List.map job.TimeOn [ job.First .. job.Last ]

let private notes = "Notes", [ [ text "Read me"; text "first" ] ]

let private replaced (before: string) (after: string) = edited _.Replace(before, after)

/// The time in one cell that has the format with this number, or a custom one.
let private timeAs (id: int) (code: string) value =
    let custom =
        $"""<numFmts><numFmt numFmtId="164" formatCode="{code}"/></numFmts><cellXfs>"""

    workbook [ "Jobs", matrix [ clock value ] ]
    |> replaced "\"21\" xfId=\"0\" applyNumberFormat=\"1\"" $"\"{id}\" xfId=\"0\" applyNumberFormat=\"0\""
    |> replaced "<cellXfs>" custom
    |> timesIn plain
    |> List.exactlyOne

[<Tests>]
let tests =
    testList
        "files.workbooks"
        [
            test "numbers are as the sheet shows them, in any locale" {
                let cells =
                    [
                        number "0.30000000000000004"
                        number "1.125"
                        blank
                        text " 2,5 "
                        "<c><f>1+1</f><v>2</v></c>"
                    ]

                let times = abroad (fun () -> timesIn plain (workbook [ "Jobs", matrix cells ]))
                Expect.equal times [ 0.3m; 1.125m; 0m; 2.5m; 2m ] ""
            }

            for year in [ 1900; 1904 ] do
                test $"times of day and durations are seconds in the {year} calendar" {
                    let cells =
                        [
                            clock "0.0625"
                            elapsed "1.5"
                            clock "1.25"
                            clock "1.1574074074074073E-5"
                            clock "0"
                        ]

                    Expect.equal
                        (timesIn plain (workbookFrom year [ "Jobs", matrix cells ]))
                        [ 5400m; 129600m; 108000m; 1m; 0m ]
                        ""
                }

            test "every minute and second of a time cell is exact, and so are long durations" {
                let seconds = [ 1..59 ] @ [ 60..60..3600 ] @ [ 86400 * 61 + 1; 86400 * 400 ]

                let rows =
                    [
                        for k in seconds -> [ text $"j{k}"; elapsed ((float k / 86400.0).ToString "G15") ]
                    ]

                let instance =
                    readBytes plain (workbook [ "Jobs", [ text "id"; text "Saw" ] :: rows ])

                let times = [ for job in Gps.Core.Instance.jobs instance -> job.TimeOn 1 ]
                Expect.equal times (List.map decimal seconds) ""
            }

            test "a cell's format says whether it is a time, a date or a number" {
                for id in [ 20; 32; 33; 34; 35; 45; 46 ] do
                    Expect.equal (timeAs id "" "0.125") 10800m $"format {id}"

                for code in [ "[h]:mm"; "[$-F400]h:mm AM/PM"; "[Red][mm]"; "d &quot;days&quot; hh:mm" ] do
                    Expect.equal (timeAs 164 code "0.125") 10800m code

                for code in
                    [
                        "0;[Magenta]-0"
                        "0.0 &quot;hours&quot;"
                        "0\\h"
                        "General"
                        "#,##0_);[Red](#,##0)"
                    ] do
                    Expect.equal (timeAs 164 code "0.125") 0.125m code

                for id, code in [ 27, ""; 31, ""; 34, ""; 36, ""; 22, ""; 164, "d/m h:mm"; 164, "h:mm" ] do
                    refusal (fun () -> timeAs id code "45000") |> expectMessages [ "2023-03-15" ]
            }

            test "strict workbooks, columns without widths, and far cells" {
                let far = """<row r="1048576"><c r="XFD1048576"/></row></sheetData>"""

                let bytes =
                    workbook [ notes; "Jobs", matrix [ number "4"; number "5" ] ]
                    |> replaced "schemas.openxmlformats.org/spreadsheetml/2006" "purl.oclc.org/ooxml/spreadsheetml"
                    |> replaced "schemas.openxmlformats.org/officeDocument/2006" "purl.oclc.org/ooxml/officeDocument"
                    |> replaced "<sheetData>" """<cols><col min="1" max="1"/></cols><sheetData>"""
                    |> replaced "</sheetData>" far

                Expect.equal (timesIn plain bytes) [ 4m; 5m ] "a blank far cell"

                let filled = bytes |> replaced "1048576\"/>" "1048576\"><v>1</v></c>"
                Expect.equal (timesIn plain filled) [ 4m; 5m ] "a far number"
                readWarned filled |> snd |> expectMessages [ "line 1048576" ]
            }

            test "a shared string is its runs, without their phonetic guide" {
                let shared =
                    "<si><r><t>歯</t></r><r><t>車_x0041_</t></r><rPh><t>ハ</t></rPh></si></sst>"

                let rows = [ [ text "id"; text "Saw" ]; [ "<c t=\"s\"><v>0</v></c>"; number "1" ] ]

                let instance =
                    workbook [ "Jobs", rows ] |> replaced "</sst>" shared |> readBytes plain

                Expect.equal (instance.Id 0) "歯車A" ""
            }

            test "a part that unpacks to far more than any sheet does is refused" {
                let bytes =
                    workbook [ notes ]
                    |> replaced "</sst>" (System.String(' ', 34_000_000) + "</sst>")

                refusal (fun () -> readBytes plain bytes)
                |> expectMessages [ "would unpack to" ]
            }

            test "a sheet counts as a table whatever its headings, but a list of settings does not" {
                let table corner =
                    [ text corner; text "Saw"; text "Sand" ]
                    :: [ for id in [ "a"; "b" ] -> [ text id; number "3"; number "4" ] ]

                let settings =
                    "Settings", [ [ text "Setting"; text "Value" ]; [ text "Shift"; number "480" ] ]

                let summaries = ResizeArray<ReadSummary>()

                readBytes (ReadOptions(OnRead = Action<_> summaries.Add)) (workbook [ settings; "May", table "Tilaus" ])
                |> ignore

                Expect.equal (summaries[0].Sheet, List.ofSeq summaries[0].Ignored) ("May", [ "sheet 'Settings'" ]) ""

                refusal (fun () -> readBytes plain (workbook [ "May", table "Tilaus"; "Ends", table "Job" ]))
                |> expectMessages [ "'May', 'Ends'; pick one with ReadOptions.Instance" ]
            }

            test "errors, uncalculated formulas and dates are never blanks or times" {
                let cells =
                    [ "<c t=\"e\"><v>#REF!</v></c>"; "<c><f>B1*2</f><v/></c>"; date "45000" ]

                refusal (fun () -> readBytes plain (workbook [ "Jobs", [ text "Title" ] :: [] :: matrix cells ]))
                |> expectMessages
                    [
                        "jobs, sheet 'Jobs', line 4, column 2: job 'a': its time on 'M1', '#REF!'"
                        "'=B1*2', is a formula without a saved value"
                        "'2023-03-15', is not a number"
                    ]
            }

            test "the only sheet with a table is read" {
                Expect.equal (timesIn plain (workbook [ notes; "Jobs", matrix [ number "4" ] ])) [ 4m ] ""
            }

            test "of several tables, one must be picked" {
                let bytes =
                    workbook [ notes; "May", matrix [ number "5" ]; "June", matrix [ number "6" ] ]

                refusal (fun () -> readBytes plain bytes)
                |> expectMessages [ "'May', 'June'; pick one with ReadOptions.Instance" ]

                Expect.equal (timesIn (ReadOptions(Instance = "june")) bytes) [ 6m ] "by name"
                Expect.equal (timesIn (ReadOptions(Instance = "2")) bytes) [ 5m ] "by number"
            }

            test "an instance and its schedule may share a workbook" {
                let rows =
                    [
                        List.map text [ "ID"; "Machine"; "Start"; "End" ]
                        text "a" :: List.map number [ "1"; "0"; "2" ]
                    ]

                let bytes = workbook [ "Plan", rows; "Jobs", matrix [ number "2" ] ]
                let operations = readOperations plain (readBytes plain bytes) bytes
                Expect.equal operations [ Gps.Operation("a", 1, 0m, 2m) ] ""
            }

            test "damaged, old and empty workbooks" {
                for bytes, cause in
                    [
                        Array.take 200 (workbook [ notes ]), "damaged"
                        [| 0xD0uy; 0xCFuy; 0x11uy; 0xE0uy; 0uy |], "save it as .xlsx"
                        workbook [ notes; "More", [] ], "no sheet has a table"
                    ] do
                    refusal (fun () -> readBytes plain bytes) |> expectMessages [ cause ]
            }
        ]
