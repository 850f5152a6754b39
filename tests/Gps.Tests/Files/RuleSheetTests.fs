module Gps.Tests.Files.RuleSheetTests

open System
open Expecto
open Gps.IO
open Gps.Interop
open Gps.Tests.Files.Reading
open Gps.Tests.Files.Sheets

let private headings = List.map text

// Day 46083 is Monday, 2 March 2026.
let private orders =
    "Orders",
    [
        headings [ "Order"; "Saw"; "Paint"; "Due"; "Family" ]
        [ text "a"; number "30"; number "20"; date "46083.5"; text "red" ]
        [ text "b"; number "10"; number "40"; date "46085"; text "white" ]
    ]

let private changeovers machine =
    "Changeovers",
    [
        headings [ "Machine"; "From"; "red"; "white" ]
        [ text machine; text "red"; number "0"; number "15" ]
        [ blank; text "white"; number "5"; number "0" ]
    ]

let private calendar =
    [
        "Downtime",
        [
            headings [ "Machine"; "From"; "Until" ]
            [ text "Saw"; date "46083.375"; date "46083.5" ]
        ]
        "Working hours",
        [
            headings [ "Days"; "From"; "Until" ]
            [ text "Mon-Fri"; clock "0.25"; clock "0.75" ]
        ]
        "Holidays", [ [ date "46084" ] ]
    ]

let private monday =
    ReadOptions(Start = Gps.TimeValue.op_Implicit (DateTime(2026, 3, 2, 6, 0, 0)), Unit = TimeSpan.FromMinutes 1.0)

let private hours (count: int) = decimal count * 3600m

[<Tests>]
let tests =
    testList
        "files.rule sheets"
        [
            test "further sheets give changeovers, downtime, working hours and holidays" {
                let instance =
                    (readBytes monday (workbook (changeovers "Paint" :: orders :: calendar))).ToFacade()

                Expect.equal
                    [ for job in instance.Jobs -> job.Due.Value ]
                    [ hours 6; hours 24 ]
                    "a day lasts to its end"

                Expect.equal (instance.ToCore().Changeover(2, 0, 1)) 900L "a quarter of an hour"
                Expect.equal (instance.ToCore().Downtime 1) [ 10800L, 21600L ] "nine to twelve"
            }

            test "a sheet of stations is read before the jobs, and a rule that Gps lacks must be left out" {
                let stations =
                    "Stations",
                    [
                        headings [ "Station"; "Holds"; "Crew" ]
                        [ text "Paint"; number "2"; text "Ann" ]
                    ]

                let bytes = workbook [ stations; orders; changeovers "Paint" ]

                refusal (fun () -> readBytes monday bytes)
                |> expectMessages [ "sheet 'Stations', line 1, column 3: column 'Crew' is no rule" ]

                let options =
                    ReadOptions(
                        Start = monday.Start,
                        Unit = monday.Unit,
                        Columns = readOnlyDict [ "crew", ColumnRole.Ignored ]
                    )

                let instance = readBytes options bytes
                Expect.equal (instance.Visits 0) [| [| 1 |]; [| 2; 3 |] |] "two places"
                Expect.equal (instance.Changeover(3, 0, 1)) 900L "the station's changeover"
            }

            test "a date that shows its time means midnight as written" {
                let bytes =
                    workbook [ orders ] |> edited _.Replace("numFmtId=\"14\"", "numFmtId=\"22\"")

                Expect.equal ((readBytes monday bytes).ToFacade().Job "b").Due.Value (hours 42) "Wednesday 00:00"
            }

            test "a problem names its sheet, which can be left out" {
                let bytes = workbook [ orders; changeovers "Oven" ]

                refusal (fun () -> readBytes monday bytes)
                |> expectMessages [ "jobs, sheet 'Changeovers', line 2, column 1: there is no machine 'Oven'" ]

                let without =
                    ReadOptions(Columns = readOnlyDict [ "Changeovers", ColumnRole.Ignored ])

                Expect.equal ((readBytes without bytes).Changeover(2, 0, 1)) 0L "no changeover"
            }
        ]
