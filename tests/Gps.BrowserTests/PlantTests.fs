/// Stations, closed hours, pauses and jobs that follow others on the page.
module Gps.BrowserTests.PlantTests

open Expecto
open PuppeteerSharp
open Gps
open Gps.IO
open Gps.BrowserTests.Browser

/// Door pauses on A from 2 to 6, half done. Frame follows it, and so does not wait before 10.
let private paused (path: string) =
    let json =
        """{ "version": 3,
             "machines": [{ "name": "A", "station": "<i>Drill", "closed": [[2, 6]] }, { "name": "B", "station": "<i>Drill" }, "C"],
             "jobs": [{ "id": "door", "first": 1, "times": [4, 9, 2], "families": ["ash", "ash", "hot"] },
                      { "id": "frame", "first": 1, "times": [5, 1], "after": ["door"] }] }"""

    let instance =
        InstanceFile.Read(new System.IO.MemoryStream(System.Text.Encoding.UTF8.GetBytes json), "plant")

    let operations =
        [
            Operation("door", 1, 0m, 8m)
            Operation("door", 3, 8m, 10m)
            Operation("frame", 2, 11m, 12m)
        ]

    ScheduleFile.Write(Schedule.FromOperations(instance, operations), path)

let private year (path: string) =
    let options = SolveOptions(Algorithm = Algorithm.Insertion)
    ScheduleFile.Write(Solver.Solve(Families.Generate("plant", 6_500, 12, 1L), options), path)

let private cases (browser: IBrowser) =
    let page name write check =
        test name { visit browser "plan.html" write check }

    [
        page "a pause is told from work, and busy is a share of open time" paused (fun tab ->
            Expect.containsAll
                (tab.Labels "gantt")
                [ "<i>Drill"; "A"; "50%"; "8%"; "16%" ]
                "the station and the shares"

            Expect.hasLength (tab.Labels "gantt" |> Array.filter ((=) "door")) 3 "a name on each part"
            contains (tab.Text "#gantt .legend") "closed paused until the machine opens"
            Expect.stringStarts (tab.Traced "canvas.lines").Head "0@0 2@" "the line bends where the pause begins"
            tab.MoveTo(tab.PointAt("paths", "4", "A"))

            contains
                (tab.Text "#tooltip")
                "door Machine A Station <i>Drill Runs 0 to 8 Waits here 0 Paused 4 Family ash"

            tab.MoveTo(tab.PointAt("gantt", "11", "B"))
            contains (tab.Text "#tooltip") "Waits here 1 Path <i>Drill → <i>Drill After door"
            tab.Page.TypeAsync("#find", "door") |> finish
            contains (tab.Text "#job table") "Takes Paused Family A 0 0 8 4 4 ash C 0 8 10 2 hot"
            tab.Screenshot "paused")

        page "a year of shifts needs a bounded amount of drawing at every zoom" year (fun tab ->
            contains (tab.Text "#gantt h2") "Zoom in to see single jobs"
            tab.Screenshot "year"

            for _ in 1..6 do
                Expect.isLessThan (tab.DrawingCalls "gantt") 60_000 "bars, changeovers and closed hours"
                tab.Click "#time-in"

            contains (tab.Text "#gantt h2") "Each bar is one job"
            tab.Screenshot "year-zoomed")
    ]

let tests browser =
    testList "plant" (cases browser) |> testSequenced
