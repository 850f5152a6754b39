/// Due dates, changeovers, downtime, replanning and clock time on the page.
module Gps.BrowserTests.RuleTests

open System
open Expecto
open PuppeteerSharp
open Gps
open Gps.IO
open Gps.BrowserTests.Browser

let private at month day hour =
    TimeValue.op_Implicit (DateTime(2026, month, day, hour, 0, 0))

let private hours (count: float) =
    TimeValue.op_Implicit (TimeSpan.FromHours count)

let private inBerlin start =
    InstanceBuilder([ "Saw"; "Paint" ]).SetStart(start).SetTimeZone(TimeZoneInfo.FindSystemTimeZoneById "Europe/Berlin")

/// Lid is at Paint until Friday's close, an hour late. Box follows on Monday, in summer time.
let private orders () =
    (inBerlin (at 3 27 6))
        .AddWorkingHours([ DayOfWeek.Monday; DayOfWeek.Friday ], TimeOnly(6, 0), TimeOnly(14, 0))
        .SetChangeover("Paint", hours 0.5)
        .AddDowntime("Saw", at 3 30 6, at 3 30 8)
        .AddJob("lid", 1, 2, hours 4, weight = 1m)
        .WithDue(at 3 27 13)
        .WithFamily("<b>red")
        .AddJob("box", 1, 2, hours 3, weight = 1m)
        .WithDue(at 4 4 12)
        .WithFamily("white")

let private leastLate = SolveOptions(Objective = Objective.TotalTardiness)

let private planned (builder: InstanceBuilder) (path: string) =
    ScheduleFile.Write(Solver.Solve(builder.Build(), leastLate), path)

let private replanned (path: string) =
    let old = Solver.Solve(orders().Build(), leastLate)

    let rushed =
        orders().AddJob("rush", 2, 2, hours 2, weight = 9m).WithDue(at 3 27 11).Build()

    ScheduleFile.Write(Replanner.Replan(rushed, old, at 3 27 9, leastLate), path)

let private factory (path: string) =
    let options = SolveOptions(Algorithm = Algorithm.Insertion)
    ScheduleFile.Write(Solver.Solve(Families.Generate("factory", 3_000, 30, 1L), options), path)

let private red = "d01818"
let private blue = "1d4ed8"
let private ink = "1c2430"

let private cases (browser: IBrowser) =
    let page name write check =
        test name { visit browser "plan.html" write check }

    [
        page "the axis, the tooltip and the tables are in clock time" (planned (orders ())) (fun tab ->
            Expect.equal (tab.Text "#range") "Time 2026-03-27 06:00 to 2026-03-30 09:30, machines 1 to 2" "all"
            Expect.containsAll (tab.Labels "gantt") [ "Fri 27 Mar"; "13:00"; "Mon 30 Mar"; "Due" ] "round times"
            Expect.contains (tab.Labels "progress") "best schedule 1:00:00" "the value is a duration"
            tab.MoveTo(tab.PointAt("gantt", "12:00", "Paint"))
            contains (tab.Text "#tooltip") "Runs 2026-03-27 10:00 to 2026-03-27 14:00"
            contains (tab.Text "#tooltip") "Family <b>red Finish 2026-03-27 14:00 Due 2026-03-27 13:00 Late by 1:00:00"
            tab.Page.TypeAsync("#find", "box") |> finish
            contains (tab.Text "#job tbody") "Paint 1:30:00 2026-03-30 06:30 2026-03-30 09:30 3:00:00"
            contains (tab.Text "#work tbody") "3:00:00 <b>red → white 0:30:00 0:00:00"
            tab.Click "#jobs th:nth-child(4) button"
            tab.Click "#jobs th:nth-child(4) button"
            Expect.equal (column tab "jobs" 3) [ "2026-03-30 09:30"; "2026-03-27 14:00" ] "dates sort")

        page "late work is marked in its own rows, and the legend explains each mark" (planned (orders ())) (fun tab ->
            contains (tab.Text "#gantt .legend") "missed late job: 1 of 2 changeover downtime weekend or holiday"
            contains (tab.Text "#plan") "Late 1 of 2 jobs, by 1:00:00"
            Expect.isGreaterThan (tab.Coloured("gantt", red)) 1_000 "an edge under both bars"
            Expect.isGreaterThan (tab.Coloured("gantt", ink)) 300 "the changeover"
            Expect.isGreaterThan (tab.Coloured("paths", red)) 20 "a pointer and a dot"
            tab.Screenshot "orders")

        page "a revised plan shows what was kept and what moved" replanned (fun tab ->
            contains (tab.Text "#gantt .legend") "kept work replanned: 2026-03-27 09:00"
            contains (tab.Text "#moved tbody") "lid Paint 2026-03-27 10:00 2026-03-27 11:00 1:00:00"
            Expect.isGreaterThan (tab.Coloured("gantt", blue)) 50 "the time of replanning"
            tab.MoveTo(tab.PointAt("gantt", "08:00", "Saw"))
            contains (tab.Text "#tooltip") "Kept"
            tab.Screenshot "replanned")

        page
            "an hour that the clocks repeat shows twice, with its offset"
            (planned ((inBerlin (at 10 25 0)).AddJob("oven", 1, 2, hours 3.5)))
            (fun tab ->
                Expect.hasLength (tab.Labels "gantt" |> Array.filter ((=) "02:00")) 2 "on the axis"
                contains (tab.Text "#gantt .legend") "the clocks change"
                tab.Page.TypeAsync("#find", "oven") |> finish
                contains (tab.Text "#job tbody") "2026-10-25 00:00 2026-10-25 02:30+01:00 3:30:00")

        page "a large plan shows its rules at every zoom, with a bounded amount of drawing" factory (fun tab ->
            contains (tab.Text "#gantt h2") "Zoom in to see single jobs"
            tab.Screenshot "factory"

            for _ in 1..5 do
                Expect.isGreaterThan (tab.Coloured("gantt", red)) 2_000 "late work"
                Expect.isLessThan (tab.DrawingCalls "gantt") 60_000 "bars, changeovers and late edges"
                tab.Click "#time-in"

            contains (tab.Text "#gantt h2") "Each bar is one job"
            tab.Screenshot "factory-zoomed")
    ]

let tests browser =
    testList "rules" (cases browser) |> testSequenced
