/// Due dates, changeovers, downtime, replanning, clock time, flows and reverse jobs on the page.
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
    InstanceBuilder([ "Saw"; "Paint" ]).SetStart(start).SetTimeZone(Gps.IO.ReadOptions.FindTimeZone "Europe/Berlin")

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

let private timed (builder: InstanceBuilder) (starts: (string * int * decimal) list) (path: string) =
    let instance = builder.Build()

    let operations =
        [
            for id, machine, start in starts -> Operation(id, machine, start, start + (instance.Job id).TimeOn machine)
        ]

    ScheduleFile.Write(Schedule.FromOperations(instance, operations), path)

let private plain (time: int64) = TimeValue.op_Implicit time

/// West waits from 2 to 4 for East to clear B, and then has a lag of 1 before A.
let private meeting path =
    let track =
        InstanceBuilder([ "A"; "B"; "C" ])
            .AddJob("east", 1, 3, plain 2, weight = 1m)
            .AddJob("west", 1, 3, plain 2, weight = 1m)
            .InReverse()
            .WithLags(List.map plain [ 1; 0; 0 ])

    timed
        track
        [
            "east", 1, 0m
            "east", 2, 2m
            "east", 3, 4m
            "west", 3, 0m
            "west", 2, 4m
            "west", 1, 7m
        ]
        path

/// Pin skips B, and holds A from 2 until C is free at 6.
let private blocked path =
    let line =
        InstanceBuilder([ "A"; "B"; "C" ])
            .SetFlow(Flow.Blocking)
            .AddJob("gate", 1, [ 1; 1; 4 ], weight = 1m)
            .AddJob("pin", 1, [ 1; 0; 2 ], weight = 1m)

    timed line [ "gate", 1, 0m; "gate", 2, 1m; "gate", 3, 2m; "pin", 1, 1m; "pin", 3, 6m ] path

let private violet = "6d28d9"
let private red = "d01818"
let private blue = "1d4ed8"
let private ink = "1c2430"
let private grey = "dfe4ea"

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

        test "downtime that machines share is hatched on each" {
            let hatching (machines: string list) =
                let line =
                    (inBerlin (at 3 2 6))
                        .AddJob("a", 1, 2, hours 1)
                        .WithDue(at 3 2 9)
                        .AddJob("b", 1, 2, hours 1, at 3 2 18)

                let pixels = ref 0

                for machine in machines do
                    line.AddDowntime(machine, at 3 2 8, at 3 2 18) |> ignore

                visit browser "plan.html" (planned line) (fun tab -> pixels.Value <- tab.Coloured("gantt", grey))
                float pixels.Value

            let none = hatching []
            let ratio = (hatching [ "Saw"; "Paint" ] - none) / (hatching [ "Saw" ] - none)
            Expect.isTrue (ratio > 1.8 && ratio < 2.2) $"two rows against one: {ratio}"
        }

        page "a revised plan shows what was kept and what moved" replanned (fun tab ->
            contains (tab.Text "#gantt .legend") "kept work only shifted replanned: 2026-03-27 09:00"
            contains (tab.Text "#moved tbody") "lid Paint 2026-03-27 10:00 2026-03-27 11:00 1:00:00"
            Expect.isGreaterThan (tab.Coloured("gantt", blue)) 50 "the time of replanning"
            tab.MoveTo(tab.PointAt("gantt", "08:00", "Saw"))
            contains (tab.Text "#tooltip") "Kept"
            tab.Screenshot "replanned")

        page
            "an hour that the clocks repeat shows twice, with its offset"
            (planned ((inBerlin (at 10 25 0)).AddJob("oven", 1, 2, hours 3.5).WithDue(at 10 26 0)))
            (fun tab ->
                Expect.hasLength (tab.Labels "gantt" |> Array.filter ((=) "02:00")) 2 "on the axis"
                contains (tab.Text "#gantt .legend") "the clocks change"
                tab.Page.TypeAsync("#find", "oven") |> finish
                contains (tab.Text "#job tbody") "2026-10-25 00:00 2026-10-25 02:30+01:00 3:30:00")

        page "opposing jobs meet between machines, and a lag is no waiting" meeting (fun tab ->
            Expect.equal (tab.Traced "canvas.lines") [ "0@0 2@1 4@2 6@3"; "0@3 2@2 4@2 6@1 7@1 9@0" ] "the lines"
            Expect.equal (tab.Traced "canvas.dotted") [ "6@1 7@1" ] "the lag"
            Expect.equal (tab.Traced "[canvas.rings]") [ "4@2" ] "the meeting"
            contains (tab.Text "#paths .legend") "opposing jobs meet lag"
            contains (tab.Text "#plan") "Reverse 1 of 2 jobs"
            tab.MoveTo(tab.PointAt("paths", "5", "B"))

            contains
                (tab.Text "#tooltip")
                "west Machine B Runs 4 to 6 Waits here 2 First meets east Path C → A, in reverse"

            tab.Page.TypeAsync("#find", "west") |> finish
            contains (tab.Text "#job table") "Takes Lag before First meets C 0 0 2 2 B 2 4 6 2 east A 0 7 9 2 1"
            contains (tab.Text "#job h2") "Total wait 2"
            tab.Screenshot "meeting")

        page "a blocked machine is drawn as held" blocked (fun tab ->
            contains (tab.Text "#plan") "Flow blocking Held A for 4"
            contains (tab.Text "#gantt .legend") "held until the job moves on"
            Expect.isGreaterThan (tab.Coloured("gantt", violet)) 2_000 "stripes"
            Expect.containsAll (tab.Labels "gantt") [ "25%"; "+50%" ] "its work and its hold"
            Expect.equal (tab.Traced "canvas.lines").[1] "1@0 2@1 6@1 6@2 8@3" "it waits on A, not before C"
            tab.MoveTo(tab.PointAt("gantt", "4", "A"))
            contains (tab.Text "#tooltip") "pin Machine A Runs 1 to 2 Waits here 1 Held until 6"
            Expect.isFalse ((tab.Text "#paths .legend").Contains "meet") "no jobs oppose"
            tab.Screenshot "blocked")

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
