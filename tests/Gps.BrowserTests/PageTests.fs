module Gps.BrowserTests.PageTests

open System
open Expecto
open PuppeteerSharp
open Gps
open Gps.IO
open Gps.Interop
open Gps.BrowserTests.Browser

let private awkward = "A&B <1>"
let private closing = "</script><b>{{style}}"

/// The awkward job takes 0 to 20 on Saw, waits until 30 for Paint, and ends at 50.
let private overtaking (path: string) =
    let instance =
        [ Core.Job.create awkward 1 2 20m; Core.Job.create closing 2 2 30m ]
        |> Core.Instance.named [ "Saw"; "Paint" ]
        |> Core.Instance.orRaise
        |> CoreConversions.ToFacade

    let operations =
        [
            Operation(awkward, 1, 0m, 20m)
            Operation(awkward, 2, 30m, 50m)
            Operation(closing, 2, 0m, 30m)
        ]

    ScheduleFile.Write(Schedule.FromOperations(instance, operations), path)

let private solved (instance: Core.Instance) (path: string) =
    let options = SolveOptions(Algorithm = Algorithm.FurthestToGo)
    ScheduleFile.Write(Solver.Solve(instance.ToFacade(), options), path)

let private scattered jobs machines =
    let random = Random 1

    Core.Instance.ofPaths
        [
            for _ in 1..jobs do
                let one, other = random.Next(1, machines + 1), random.Next(1, machines + 1)
                min one other, max one other, random.NextInt64(1L, 100L)
        ]

/// Nothing starts before 1,000, and the last job alone sets the makespan, 1,100.
let private timetable =
    Core.Instance.create
        4
        [
            Core.Job.create "early" 1 4 5m |> Core.Job.withRelease 1000m
            Core.Job.create "late" 1 3 10m |> Core.Job.withRelease 1070m
        ]
    |> Core.Instance.orRaise

let private cases (browser: IBrowser) =
    let page name write check =
        test name { visit browser "plan.html" write check }

    [
        page "hovering shows an operation's details, with the job's name as typed" overtaking (fun tab ->
            for section in [ "gantt"; "paths" ] do
                tab.MoveTo(tab.PointAt(section, "40", "Paint"))
                contains (tab.Text "#tooltip") $"{awkward} Machine Paint Runs 30 to 50 Waits here 10"
                Expect.isGreaterThan (tab.Painted(section, 1)) 0 "the job is outlined"
                tab.MoveTo(tab.PointAt(section, "40", "Saw"))
                Expect.equal (tab.Text "#tooltip") "" "nothing runs there"

            tab.MoveTo(tab.PointAt("gantt", "10", "Paint"))
            contains (tab.Text "#tooltip") closing
            Expect.containsAll (tab.Labels "gantt") [ awkward; closing ] "the bars carry the names")

        page "a click highlights one job in both charts, and Escape clears it" overtaking (fun tab ->
            let x, y = tab.PointAt("gantt", "10", "Saw")
            tab.Page.Mouse.ClickAsync(x, y) |> finish
            tab.MoveTo(0m, 0m)
            Expect.equal (tab.Text "#job-id") awkward "its name"
            contains (tab.Text "#job tbody") "Saw 0 0 20 20 Paint 10 30 50 20"
            Expect.isGreaterThan (min (tab.Painted("gantt", 1)) (tab.Painted("paths", 1))) 0 "it stays marked"
            tab.Page.Keyboard.PressAsync "Escape" |> finish
            Expect.equal (tab.Text "#job", tab.Painted("paths", 1)) ("", 0) "nothing is marked")

        page "buttons, keys, the wheel and dragging zoom and pan" overtaking (fun tab ->
            Expect.equal (tab.Text "#range") "Time 0 to 50, machines 1 to 2" "all"
            tab.Click "#time-in"
            Expect.equal (tab.Text "#range") "Time 13 to 38, machines 1 to 2" "the middle half"

            tab.MoveTo(tab.PointAt("gantt", "30", "Saw"))
            tab.Page.Mouse.DownAsync() |> finish
            tab.MoveTo(0m, snd (tab.PointAt("gantt", "30", "Saw")))
            tab.Page.Mouse.UpAsync() |> finish
            Expect.equal (tab.Text "#range") "Time 25 to 50, machines 1 to 2" "dragged to the end"
            tab.Page.Keyboard.PressAsync "ArrowLeft" |> finish
            Expect.equal (tab.Text "#range") "Time 20 to 45, machines 1 to 2" "a step back"

            tab.Click "#reset"
            let x, y = tab.PointAt("gantt", "0", "Saw")
            tab.MoveTo(x, y)
            tab.Page.Keyboard.DownAsync "Control" |> finish
            tab.Page.Mouse.WheelAsync(0m, -100m) |> finish
            Expect.equal (tab.Text "#range") "Time 0 to 33, machines 1 to 2" "zoomed around the pointer")

        page "a result shows its bottleneck, bound and progress on labelled axes" (solved (scattered 10 6)) (fun tab ->
            contains (tab.Text "#bottleneck") "Bottleneck"
            contains (tab.Text "#gantt .legend") "lower bound:"

            for section in [ "gantt"; "paths" ] do
                Expect.containsAll (tab.Labels section) [ "Time"; "Machine"; "0"; "6"; "lower bound" ] section

            let labels = tab.Labels "progress"
            Expect.containsAll labels [ "Solving time (seconds)"; "Makespan" ] "the axes"
            Expect.contains labels (tab.Text("h1").Replace("Makespan", "best schedule")) "the final value"
            tab.Screenshot "10-jobs")

        page "100 jobs are all drawn, and one can be found by name" (solved (scattered 100 20)) (fun tab ->
            contains (tab.Text "#gantt h2") "Each bar is one job"
            contains (tab.Text "#paths h2") "A line slopes"
            Expect.containsAll (tab.Labels "gantt") (List.map string [ 1..20 ]) "every machine is named"
            tab.Screenshot "100-jobs"
            tab.Page.TypeAsync("#find", "J42") |> finish
            Expect.equal (tab.Text "#job-id") "j42" "in any letter case"

            tab.Page.EmulateMediaFeaturesAsync
                [
                    MediaFeatureValue(MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark")
                ]
            |> finish

            tab.PointAt("paths", "0", "1") |> ignore
            tab.Screenshot "100-jobs-dark")

        page "10,000 jobs take a bounded amount of drawing at every zoom" (solved (scattered 10_000 100)) (fun tab ->
            contains (tab.Text "#gantt h2") "Zoom in to see single jobs"
            contains (tab.Text "#work h2") "rows are too many for this page"
            tab.Screenshot "10000-jobs"

            for _ in 1..7 do
                for section in [ "gantt"; "paths" ] do
                    Expect.isLessThan (tab.DrawingCalls section) 25_000 "far fewer than the 340,000 operations"

                tab.Click "#time-in"

            contains (tab.Text "#gantt h2") "Each bar is one job"
            contains (tab.Text "#paths h2") "A line slopes"
            tab.Screenshot "10000-jobs-zoomed")

        page
            "the axis starts with the work, and a bound from one job marks only that job"
            (solved timetable)
            (fun tab ->
                Expect.equal (tab.Text "#range") "Time 1,000 to 1,100, machines 1 to 4" "at first"
                tab.Click "#time-out"
                Expect.equal (tab.Text "#range") "Time 1,000 to 1,100, machines 1 to 4" "it zooms out no further"

                for section in [ "gantt"; "paths" ] do
                    contains (tab.Text $"#{section} .legend") "bottleneck job: late lower bound: 1,100"
                    Expect.isLessThan (tab.Painted(section, 0)) 30_000 "no row is tinted")

        page "lines are named where they fit" (solved timetable) (fun tab ->
            Expect.containsAll (tab.Labels "paths") [ "early"; "late" ] "both have room")

        page
            "crowded lines are named once zooming makes room"
            (solved (Core.Instance.ofPaths (List.replicate 250 (1, 3, 1L))))
            (fun tab ->
                let names () =
                    tab.Labels "paths" |> Array.filter _.StartsWith("j")

                Expect.isEmpty (names ()) "a name would cover its neighbours"

                for _ in 1..4 do
                    tab.Click "#time-in"

                Expect.contains (names ()) "j125" "now it fits")

        page "the tables list jobs and work as typed, and sort by any column" overtaking (fun tab ->
            contains (tab.Text "#jobs tbody") $"{closing} 0 30 30 0 Paint Paint {awkward} 0 50 40 10 Saw Paint"
            contains (tab.Text "#work tbody") $"2 Paint 1 {closing} 0 30 30 0 2 Paint 2 {awkward} 30 50 20 0"
            tab.Click "#work th:nth-child(6) button"
            tab.Click "#work th:nth-child(6) button"
            Expect.equal (column tab "work" 5) [ "50"; "30"; "20" ] "the latest end first"
            tab.Page.SelectAsync("#work select", "1") |> wait |> ignore
            Expect.equal (column tab "work" 3, tab.Text "#work .title") ([ awkward ], "Work lists: Saw") "one machine")

        page "a long table sorts all its rows by value, and prints them all" (solved (scattered 600 3)) (fun tab ->
            contains (tab.Text "#jobs h2") "The first 500 of 600 rows"
            tab.Click "#jobs th:nth-child(3) button"
            tab.Click "#jobs th:nth-child(3) button"
            let finishes = column tab "jobs" 2
            Expect.equal $"Makespan {finishes.Head}" (tab.Text "h1") "the last job comes first"
            Expect.isDescending (finishes |> List.map (fun text -> int (text.Replace(",", "")))) "9 is less than 1,000"

            // Printing is over before a test can look, so the page notes its rows at that moment.
            tab.Value<bool>
                "!addEventListener('beforeprint', () => window.printed = document.querySelectorAll('#jobs tbody tr').length)"
            |> ignore

            tab.Page.PdfDataAsync() |> wait |> ignore

            Expect.equal
                (tab.Value<int> "window.printed", (column tab "jobs" 0).Length)
                (600, 500)
                "on paper, and after"

            tab.Click "#jobs .more"
            Expect.hasLength (column tab "jobs" 0) 600 "the rest on request")

        page "a table's Print button prints it alone" overtaking (fun tab ->
            tab.Value<bool> "!!(window.print = () => {})" |> ignore
            tab.Click "#work .print"
            tab.Page.EmulateMediaTypeAsync Media.MediaType.Print |> finish
            Expect.equal (tab.Text "#gantt", tab.Text "#jobs") ("", "") "the rest is left out"
            contains (tab.Text "#work tbody") "1 Saw 1")

        page "no jobs give an empty chart" (solved (Core.Instance.ofPaths [])) (fun tab ->
            contains (tab.Text "#gantt h2") "There is no work to show")

        page
            "decimal times show exactly"
            (solved (Core.Instance.ofJobs [ Core.Job.create "a" 1 3 0.1m ] |> Core.Instance.orRaise))
            (fun tab ->
                tab.Page.TypeAsync("#find", "a") |> finish
                contains (tab.Text "#job tbody") "3 0 0.2 0.3 0.1")

        page
            "millions of operations give an overview"
            (solved (Core.Instance.ofPaths (List.replicate 2_001 (1, 1_000, 1L))))
            (fun tab ->
                contains (tab.Text "#overview") "2,001 jobs on 1,000 machines"
                Expect.contains (tab.Labels "progress") "Makespan" "the progress is still drawn")

        test "the SVG opens, with names as typed" {
            visit browser "plan.svg" overtaking (fun tab ->
                let texts =
                    tab.Value<string[]> "[...document.querySelectorAll('text')].map(text => text.textContent)"

                Expect.containsAll texts [ awkward; closing; "Time"; "Machine"; "Saw" ] "its labels")
        }
    ]

let tests browser =
    testList "page" (cases browser) |> testSequenced
