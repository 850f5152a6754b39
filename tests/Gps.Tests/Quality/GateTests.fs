/// Keeps the quality of `auto` where it is. After a gain, put the figures that the failure prints into the table.
module Gps.Tests.Quality.GateTests

open System
open System.Globalization
open System.IO
open System.Text.Json
open Expecto
open Gps.Core
open Gps.Tests.Check
open Gps.Tests.Core

let private changed (change: Job list -> Job list) (instance: Instance) =
    Instance.onMachines (Instance.machines instance) (change (Instance.jobs instance))
    |> Instance.orRaise

let private reversingEvery step =
    changed (List.mapi (fun index job -> if index % step = 0 then Job.reversed job else job))

/// Each job is a family of its own, with changeovers of up to 50 that differ by machine.
let private withOwnFamilies (instance: Instance) =
    let jobs, rng = Instance.jobs instance, Rng 7L

    let equip machine =
        let times =
            [
                for one in jobs ->
                    [
                        for other in jobs -> if one.Id = other.Id then 0m else decimal (rng.Below 51)
                    ]
            ]

        Machine.withChangeovers (jobs |> List.map _.Id) times machine

    jobs
    |> List.map (fun job -> Job.withFamily job.Id job)
    |> Instance.onMachines (List.map equip (Instance.machines instance))
    |> Instance.orRaise

let private variant name (instance: Instance) =
    match name with
    | "" -> instance
    | "one reverse job" -> reversingEvery instance.JobCount instance
    | "half in reverse" -> reversingEvery 2 instance
    | "in threes" -> Cases.withCopies 3 instance
    | "one due date" -> changed (List.map (Job.withDue (decimal (Array.max (Instance.loads instance) / 2L)))) instance
    | "changeovers" -> withOwnFamilies instance
    | "one stop" ->
        let line = Instance.machines instance

        Instance.onMachines
            (List.updateAt 1 (Machine.withDowntime [ 500m, 510m ] line[1]) line)
            (Instance.jobs instance)
        |> Instance.orRaise
    | _ ->
        [ Flow.SameOrder; Flow.NoWait; Flow.Blocking ]
        |> List.find (fun flow -> Flow.name flow = name)
        |> fun flow -> Instance.withFlow flow instance |> Instance.orRaise

/// Each row has a percentage by which its figures may stray. Another vector width changes a run as another seed does,
/// so that is somewhat more than the spread over seeds.
let private rows =
    File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Quality", "gate.csv"))
    |> Seq.skip 1
    |> Seq.map _.Split(',')

let private number (cell: string) =
    Double.Parse(cell, CultureInfo.InvariantCulture)

let private check (cells: string[]) =
    let instance =
        Cases.generate cells[0] (int cells[1]) (int cells[2]) 7L
        |> Array.foldBack variant (cells[3].Split " and ")

    let objective =
        allObjectives
        |> List.find (fun one -> JsonNamingPolicy.KebabCaseLower.ConvertName $"{one}" = cells[4])

    let solution = solve (Cases.repeatable objective (int64 cells[5])) instance

    let isNear (found: int64) (column: int) =
        abs (float found - number cells[column])
        <= number cells[column] * number cells[column + 1] / 100.0

    Expect.isTrue
        (isNear solution.Value 6 && isNear solution.Bound.Value 8)
        $"value {solution.Value} and bound {solution.Bound.Value} are near {cells[6]} and {cells[8]}"

[<Tests>]
let tests =
    testList "quality" [ for cells in rows -> test (String.Join(" ", cells[..4])) { check cells } ]
