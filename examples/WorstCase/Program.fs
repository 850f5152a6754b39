/// Instances on which greedy furthest-to-go does badly. On the dyadic ones its ratio to the optimum has no limit, but
/// grows slowly; a search that starts from them finds small ones that are as bad as far larger dyadic ones.
module WorstCase

open System
open Gps.Core
open Gps.FsCheck

/// A job as (first, last, time).
type Path = int * int * int64

let longestTime: int = 60

let greedy (instance: Instance) : int64 =
    Schedule.makespan (Dispatch.greedy Rule.furthestToGo instance)

let dyadic (machines: int) : Instance =
    Families.generate "dyadic" (2 * machines - 1) machines 0L |> Instance.orRaise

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
let climb (machines: int) (seed: int) : Path list * float =
    let random, steps = Random seed, 2_000

    let step (paths, current) taken =
        let next = mutate random machines paths
        let score, allowance = ratio next, 0.03 * (1.0 - float taken / float steps)

        if score >= current - allowance then
            next, score
        else
            paths, current

    let start =
        [
            for job in Instance.jobs (dyadic machines) ->
                job.First, job.Last, int64 (longestTime / (job.Last - job.First + 1))
        ]

    Seq.scan step (start, ratio start) (seq { 1..steps }) |> Seq.maxBy snd

[<EntryPoint>]
let main _ =
    printfn "machines  greedy / machines  a better schedule / machines"

    for machines in [ 16; 256; 4096 ] do
        let instance = dyadic machines

        let better =
            Solver.solve (Options.withIterations 2_000L Options.defaults) instance
            |> Result.map _.Value
            |> Result.defaultWith (fun problems -> failwith $"%A{problems}")

        printfn
            $"%8d{machines}  %17.2f{float (greedy instance) / float machines}  %28.2f{float better / float machines}"

    printfn "\nratio  greedy  optimum  instance, with jobs as (first,last,time)"

    let worst =
        [
            for machines in [ 3; 4 ] do
                let paths, found = List.init 4 (climb machines) |> List.maxBy snd
                let instance = Instance.ofPaths paths
                printfn $"%.3f{found}  %6d{greedy instance}  %7d{Oracle.makespan instance}  {instance}"
                found
        ]

    if List.max worst > 1.3 then 0 else 1
