/// What a researcher sees of the steps' results.
module Gps.Tests.Makespan.PrintingTests

open Expecto
open Gps.Core
open Gps.Tests.Check
open Gps.Tests.Completion.Samples
open Gps.Tests.Makespan.Cases

let private prints (value: obj) (expected: string) =
    Expect.equal (string value, $"%A{value}") (expected, expected) "as text, and with %A"

let private outlineOf grid instance =
    Outline.ofSchedule grid (Dispatch.greedy Rule.furthestToGo instance)

[<Tests>]
let tests =
    testList
        "makespan.printing"
        [
            test "the steps of both schemes print their contents" {
                let outline = outlineOf (Grid.create 4L 2L 2) figure11
                let rounding = roundingOf outline

                prints
                    outline
                    "δ=4 γ=2 κ=2 ticks; 1 big: j2 in intervals [1 1]; 1 small, allotted: machine 1 [2 0], machine 2 [2 0], machine 3 [0 2]"

                prints rounding "2 placed: j2 in intervals [1 1], j1 in intervals [1 1 2]; 0 fractional: none"

                prints
                    (OutlineScheme.firstStep rounding)
                    "2 of 2 jobs, makespan 7; machine 1: j1 0..1; machine 2: j1 0..1, j2 1..4; machine 3: j2 0..3, j1 6..7"

                prints
                    (WellStructured.windows 1.0 0L figure11).Head
                    "from tick 0.375 for 5, with the jobs complete by 3"

                prints
                    (PartialSchedule.create (Dispatch.inOrder [ 0 ]) [ 1 ] figure11)
                    "1 of 2 jobs; left out: j1; makespan 6; machine 2: j2 0..3; machine 3: j2 3..6"
            }

            test "so do an LP's vertex and the answers about deadlines" {
                let vertex = vertexOf Demand.everyJob (outlineOf (Grid.create 4L 2L 2) figure11)
                prints vertex $"1 small jobs: 1 with one variable, 0 with several; {vertex.Columns} columns"

                let most = Throughput.solve Options.defaults 3L figure11 |> succeeded
                prints most $"at most 1 jobs by tick 3; route: {most.Route}; stop: Proved; {most.Schedule}"

                let both =
                    Segmented.solve Options.defaults [ { Deadline = 3L; Count = 2 } ] figure11
                    |> succeeded

                prints both $"route: {both.Route}; stop: Proved; infeasible"
            }

            test "large ones print their beginning" {
                let line = Instance.ofPaths (List.replicate 40 (1, 30, 5L))
                let outline = outlineOf (Grid.create 10L 2L 40) line
                let rounding = roundingOf outline

                for text in [ string outline; string rounding; string (OutlineScheme.firstStep rounding) ] do
                    Expect.stringContains text "…" "it says that there is more"
                    Expect.isLessThan text.Length 1500 "its length"
            }
        ]
