module Gps.Tests.Files.FlowShopTests

open Expecto
open Gps.Core
open Gps.IO
open Gps.Tests.Files.Reading

let private byJob = [ [ 5L; 8L ]; [ 9L; 2L ]; [ 3L; 6L ] ]
let private square = [ [ 1L; 2L ]; [ 3L; 4L ] ]

let private rows (matrix: int64 list list) =
    lines [ for row in matrix -> row |> List.map string |> String.concat " " ]

let private pairs (matrix: int64 list list) =
    matrix
    |> List.map (List.indexed >> List.collect (fun (k, time) -> [ int64 k; time ]))
    |> rows

let private taillard (matrix: int64 list list) =
    "number of jobs, number of machines, initial seed, upper bound and lower bound :\r\n"
    + $"  {matrix.Length}  {matrix.Head.Length}  12345  30  20\r\nprocessing times :\r\n{rows (List.transpose matrix)}"

let private orLibrary name (matrix: int64 list list) =
    $" ++++\n\n instance %s{name}\n\n ++++\n A 3x2 instance (example 1)\n {matrix.Length} {matrix.Head.Length}\n{pairs matrix}"

/// Five machines' rows of five times, as Taillard's generator draws them.
let private drawn =
    [ 1..25 ]
    |> List.scan (fun state _ -> state * 16807L % 2147483647L) 20200214L
    |> List.tail
    |> List.map (fun state -> 1L + int64 (float state / 2147483647.0 * 99.0))
    |> List.chunkBySize 5

let private expectRead options text matrix =
    expectSame (readBytes options (utf8 text)) (Instance.ofRows matrix)

[<Tests>]
let tests =
    testList
        "files.flow shops"
        [
            for name, text in
                [
                    "machines as rows", " 3 2\n" + rows (List.transpose byJob)
                    "jobs as rows", "3 2\n" + rows byJob
                    "the size on two lines, and tabs", "3\n2\n" + (rows byJob).Replace(' ', '\t')
                    "pairs", "3  2\n" + pairs byJob
                    "Taillard's heading", taillard byJob
                    "OR-Library's prose",
                    "This file has 1 instance, from\n  Annals 12, 333-351.\n"
                    + orLibrary "a" byJob
                    + " +++ END +++"
                ] do
                test name { expectRead plain text byJob }

            test "one of several is picked by name or number" {
                let text = orLibrary "car1" byJob + orLibrary "reC05" square

                refusal (fun () -> read text)
                |> expectMessages [ "2 instances, numbered from 1: 'car1', 'reC05'; pick one" ]

                expectRead (ReadOptions(Instance = "rec05")) text square
                expectRead (ReadOptions(Instance = "1")) text byJob
                expectRead (ReadOptions(Instance = "2")) (taillard byJob + taillard square) square

                for file in [ text; "id,first,last,time" ] do
                    refusal (fun () -> readBytes (ReadOptions(Instance = "3")) (utf8 file))
                    |> expectMessages [ "there is no instance '3'" ]
            }

            test "a bare square is refused until its rows are named" {
                let text = "2 2\n" + rows square

                refusal (fun () -> read text)
                |> expectMessages
                    [
                        "ReadOptions.Rows = MatrixRows.Machines or ReadOptions.Rows = MatrixRows.Jobs"
                    ]

                expectRead (ReadOptions(Rows = MatrixRows.Jobs)) text square
                expectRead (ReadOptions(Rows = MatrixRows.Machines)) text (List.transpose square)
            }

            test "a square from Taillard's generator is recognised either way round" {
                for matrix in [ drawn; List.transpose drawn ] do
                    expectRead plain ("5 5\n" + rows matrix) (List.transpose drawn)
            }

            test "wrapped rows are refused until they are named" {
                let text = "3 2\n5 9 3 8\n2 6\n"

                refusal (fun () -> read text)
                |> expectMessages [ "if the rows are only wrapped" ]

                expectRead (ReadOptions(Rows = MatrixRows.Machines)) text byJob
            }

            test "the option cannot overrule the shape" {
                refusal (fun () -> readBytes (ReadOptions(Rows = MatrixRows.Machines)) (utf8 ("3 2\n" + rows byJob)))
                |> expectMessages [ "ReadOptions.Rows does not fit" ]
            }

            refuses
                "Taillard's times under a swapped size"
                ("3 5\n" + rows (List.take 3 drawn))
                [ "put the number of jobs first" ]
            warns "other times under a size that may be swapped" ("2 3\n" + rows byJob) [ "2 jobs on 3 machines" ]
            refuses
                "a job shop"
                "2 2\n0 5 1 6\n1 7 0 8"
                [ "line 3: job 'j2': its pairs of machine and time do not visit" ]
            refuses "a short row" "3 2\n1 2\n3\n5 6" [ "line 3: 3 jobs on 2 machines need" ]
            refuses "a file cut short" "3 2\n1 2 3" [ "there are 1 rows of 3" ]
            refuses "a bad number" "3 2\n1 x 3\n4 5 6" [ "line 2, column 3: 'x' is not a number" ]
            refuses
                "a huge size, before any row"
                "1000000 1000\n"
                [ "line 1: the jobs have more than 100,000,000 operations" ]
            refuses "too many jobs, before any row" "6000000 1\n" [ "line 1: there are more than 5,000,000 jobs" ]
        ]
