module Gps.Tests.Files.WorkbookTests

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
                |> expectMessages [ "'May', 'June'; pick one with --instance" ]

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
                        workbook [ notes ], "no sheet has a header"
                    ] do
                    refusal (fun () -> readBytes plain bytes) |> expectMessages [ cause ]
            }
        ]
