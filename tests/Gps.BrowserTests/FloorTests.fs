/// The page as a planner and the floor use it: its answers, on paper and on a phone.
module Gps.BrowserTests.FloorTests

open System
open System.IO
open System.Text
open System.Text.RegularExpressions
open Expecto
open PuppeteerSharp
open Gps
open Gps.IO
open Gps.BrowserTests.Browser

/// A1 has gone behind A10 on the saw, and now ends on Monday. So A10 has only shifted on Paint.
let private swapped (path: string) =
    let json =
        """{ "version": 3, "unit": "hours", "start": "2026-03-06T06:00", "machines": ["Saw", "Paint"],
             "workingHours": [{ "days": "Mon-Fri", "from": "06:00", "until": "14:00" }],
             "jobs": [{ "id": "A10", "first": 1, "times": [6, 1], "due": "2026-03-10T00:00" },
                      { "id": "A1", "first": 1, "times": [4], "due": "2026-03-06T10:00", "weight": 5, "attributes": { "Product": "<b>lid" } }] }"""

    let instance =
        InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes json), "week")

    let plan (operations: (string * int * int * int) list) =
        Schedule.FromOperations(
            instance,
            [
                for id, machine, start, finish in operations ->
                    Operation(id, machine, decimal (3600 * start), decimal (3600 * finish))
            ]
        )

    let old = plan [ "A1", 1, 0, 4; "A10", 1, 4, 10; "A10", 2, 10, 11 ]
    ScheduleFile.Write((plan [ "A10", 1, 0, 6; "A10", 2, 6, 7; "A1", 1, 6, 10 ]).ChangesSince old, path)

/// The saw's bookings overlap, and one is from before the plan's start. Door has ended there unreported, and runs on Paint.
let private booked (path: string) =
    let at (hour: int) =
        TimeValue.op_Implicit (DateTime(2026, 3, 6, hour, 0, 0))

    let on (name: string) = MachineId.op_Implicit name

    let instance =
        InstanceBuilder([ "Saw"; "Paint" ])
            .SetStart(at 6)
            .SetUnit(TimeSpan.FromHours 1.0)
            .AddJob("long", on "Saw", [ 1m ], weight = 1m)
            .AddJob("short", on "Saw", [ 1m ], weight = 1m)
            .AddJob("door", on "Saw", [ 1m; 5m ], weight = 1m)
            .Build()

    let progress =
        [
            Booking("long", on "Saw", at 4, Nullable(at 11))
            Booking("short", on "Saw", at 7, Nullable(at 8))
            Booking("door", on "Paint", at 9)
        ]

    ScheduleFile.Write(Replanner.Replan(instance, Situation(at 12, Progress = progress)), path)

/// Jobs with every column, on twelve machines.
let private plant (jobs: int) (path: string) =
    let options =
        SolveOptions(Algorithm = Algorithm.Insertion, Objective = Objective.TotalTardiness)

    ScheduleFile.Write(Solver.Solve(Families.Generate("plant", jobs, 12, 1L), options), path)

let private resize (tab: Tab) width height =
    tab.Page.SetViewportAsync(ViewPortOptions(Width = width, Height = height))
    |> finish

/// Whether a person sees an element: it is what lies on top at its own left and right ends, within the window.
let private isSeen (tab: Tab) (find: string) =
    tab.Value<bool>
        $"""(found => (box => [box.left + 2, box.right - 2].every(x => found.contains(document.elementFromPoint(x, (box.top + box.bottom) / 2))))
            (found.getBoundingClientRect()))({find})"""

let private run (tab: Tab) (statement: string) =
    tab.Value<bool> $"{{ {statement}; return true; }}" |> ignore

let private first (selector: string) = $"document.querySelector('{selector}')"

let private cases (browser: IBrowser) =
    let page name write check =
        test name { visit browser "plan.html" write check }

    [
        page "it leads with the jobs on time, marks the late, and says what figures count" swapped (fun tab ->
            Expect.equal (tab.Text "h1") "1 of 2 on time" "the heading"
            contains (tab.Text "#jobs thead") "Late by working time"
            contains (tab.Text "#jobs tbody tr:not(.late)") "2026-03-06 13:00 2026-03-09 7:00:00"
            contains (tab.Text "#jobs .late") "A1 <b>lid 2026-03-06 12:00 2026-03-09 08:00 2026-03-06 10:00 6:00:00"
            contains (tab.Text "#why tbody") "A1 6:00:00 10:00:00 4:00:00 6:00:00 Saw A10"
            contains (tab.Text "#finishes tbody") "A1 newly late 2026-03-06 10:00 2026-03-09 08:00 70:00:00"
            contains (tab.Text "#load tbody") "Saw 8/8 2/8 Paint 1/8 0/8")

        page "moved work is marked, and reordered work apart from what only shifted" swapped (fun tab ->
            contains (tab.Text "#gantt .legend") "reordered only shifted"
            Expect.isGreaterThan (tab.Coloured("gantt", "1d4ed8")) 1000 "blue lines"
            tab.MoveTo(tab.PointAt("gantt", "13:00", "Paint"))
            contains (tab.Text "#tooltip") "Moved shifted"
            tab.Screenshot "moved")

        page "what has really happened is drawn at its real times, overlaps and all" booked (fun tab ->
            contains (tab.Text "#gantt .legend") "work done"
            tab.MoveTo(tab.PointAt("gantt", "10:00", "Saw"))

            contains
                (tab.Text "#tooltip")
                "long Machine Saw Runs 2026-03-06 04:00 to 2026-03-06 11:00 Waits here 0:00:00 State done"

            tab.MoveTo(tab.PointAt("gantt", "13:00", "Paint"))
            contains (tab.Text "#tooltip") "Runs 2026-03-06 09:00 to 2026-03-06 14:00"
            contains (tab.Text "#tooltip") "State running"
            tab.Screenshot "booked")

        page "a search finds the whole name first, and shows the job where it can be seen" swapped (fun tab ->
            resize tab 1280 700

            for _ in 1..4 do
                tab.Click "#time-in"

            tab.Page.TypeAsync("#find", "a1") |> finish
            Expect.equal (tab.Text "#job-id") "A1" "not A10"

            Expect.isTrue
                (isSeen tab (first "#job tbody td") && isSeen tab (first "#gantt h2"))
                "its list and the chart"

            contains (tab.Text "#range") "to 2026-03-09 08:00"
            contains (tab.Text "#job h2") "Product <b>lid"
            contains (tab.Text "#job-why") "Queues 6:00:00 · Longest queue Saw · Queues behind A10"
            tab.Click "#job-close"
            Expect.equal (tab.Text "#job") "" "it closes")

        page "neither the toolbar nor a found job hides the focus" swapped (fun tab ->
            resize tab 1280 600
            tab.Page.TypeAsync("#find", "a1") |> finish

            for covered in [ "20"; "innerHeight - 50" ] do
                run tab $"""scrollBy(0, {first "#why .print"}.getBoundingClientRect().top - ({covered}))"""
                Expect.isFalse (isSeen tab (first "#why .print")) "it is covered at first"
                run tab $"""document.activeElement.blur(); {first "#why .print"}.focus()"""
                Expect.isTrue (isSeen tab "document.activeElement") "the focus brings it out")

        page "sorting returns to the top, and after Back the list and the table agree" (plant 100) (fun tab ->
            run tab $"""{first "#work .scroll"}.scrollTop = 900"""
            tab.Click "#work th:nth-child(5) button"
            Expect.equal (tab.Value<int> $"""{first "#work .scroll"}.scrollTop""") 0 "the first rows show"
            tab.Page.SelectAsync("#work select", "3") |> wait |> ignore
            tab.Page.GoToAsync "about:blank" |> finish
            tab.Page.GoBackAsync() |> finish
            let chosen = tab.Value<string> $"""{first "#work select"}.value"""
            let machines = List.distinct (column tab "work" 0)

            Expect.equal
                machines
                (if chosen = "" then
                     List.map string [ 1..12 ]
                 else
                     [ chosen ])
                "the machines")

        page "on a phone, a job's name stays in view beside its finish" (plant 100) (fun tab ->
            resize tab 360 700
            run tab $"""{first "#jobs"}.scrollIntoView()"""
            Expect.equal (tab.Value<int> "document.documentElement.scrollWidth") 360 "the page fits"
            Expect.stringStarts (tab.Text "#jobs th:nth-child(2)") "Finish" "the second column"
            Expect.isTrue (isSeen tab (first "#jobs td") && isSeen tab (first "#jobs td + td")) "name and finish"
            tab.Screenshot "phone"
            run tab $"""{first "#jobs .scroll"}.scrollLeft = 9999"""
            Expect.isTrue (isSeen tab (first "#jobs td") && isSeen tab (first "#jobs td:last-child")) "when scrolled")

        page "every table fits A4, and work lists print a machine to a page" (plant 250) (fun tab ->
            // Printing is over before a test can look, so the page notes how far its tables stick out at that moment.
            run
                tab
                """window.print = () => {};
                   matchMedia('print').addEventListener('change', ({ matches }) => matches && (window.excess =
                     [...document.querySelectorAll('.listing table')].map(table => Math.ceil(table.getBoundingClientRect().right - 720))))"""

            let pages () =
                let pdf = tab.Page.PdfDataAsync(PdfOptions(Format = Media.PaperFormat.A4)) |> wait
                Regex.Count(Encoding.Latin1.GetString pdf, @"/Type /Page\b")

            pages () |> ignore
            Expect.all (tab.Value<int[]> "window.excess") (fun excess -> excess <= 0) "within 190 mm"
            tab.Click "#work .print"
            Expect.isGreaterThanOrEqual (pages ()) 12 "a page for each machine"
            Expect.isLessThan (tab.Click "#jobs .print" |> pages) 9 "thirty jobs or more to a page")
    ]

let tests browser =
    testList "floor" (cases browser) |> testSequenced
