/// Searches for instances on which greedy furthest-to-go does worst. Whether its ratio to the optimum is bounded by a
/// constant is the thesis's open question.
module WorstCase

open System
open Gps.Core
open Gps.FsCheck

/// A job as (first, last, time).
type Path = int * int * int64

let longestTime: int = 60

let greedy (instance: Instance) : int64 =
    Schedule.makespan (Dispatch.greedy Rule.furthestToGo instance)

let ratio (paths: Path list) : float =
    let instance = Instance.ofPaths paths
    float (greedy instance) / float (Oracle.makespan instance)

/// Moves one job's ends or changes its time.
let mutate (random: Random) (machines: int) (paths: Path list) : Path list =
    let job = random.Next paths.Length
    let first, last, time = paths[job]

    let changed =
        match random.Next 4 with
        | 0 -> random.Next(1, last + 1), last, time
        | 1 -> first, random.Next(first, machines + 1), time
        | 2 -> first, last, int64 (random.Next(1, longestTime + 1))
        | _ -> first, last, Math.Clamp(time + int64 (random.Next(-2, 3)), 1L, int64 longestTime)

    List.updateAt job changed paths

/// One climb, which also takes small steps down at first.
let climb (jobs: int) (machines: int) (seed: int) : Path list * float =
    let random, steps = Random seed, 2_000

    let step (paths, current) taken =
        let next = mutate random machines paths
        let score, allowance = ratio next, 0.03 * (1.0 - float taken / float steps)

        if score >= current - allowance then
            next, score
        else
            paths, current

    let anyJob _ =
        let first = random.Next(1, machines + 1)
        first, random.Next(first, machines + 1), int64 (random.Next(1, longestTime + 1))

    let start = List.init jobs anyJob
    Seq.scan step (start, ratio start) (seq { 1..steps }) |> Seq.maxBy snd

[<EntryPoint>]
let main _ =
    printfn "ratio  greedy  optimum  instance, with jobs as (first,last,time)"

    let worst =
        [
            for jobs, machines in [ (3, 4); (4, 5); (5, 6) ] do
                let paths, found = List.init 4 (climb jobs machines) |> List.maxBy snd
                let instance = Instance.ofPaths paths
                printfn $"%.3f{found}  %6d{greedy instance}  %7d{Oracle.makespan instance}  {instance}"
                found
        ]

    if List.max worst > 1.3 then 0 else 1
