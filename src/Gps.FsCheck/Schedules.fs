/// Random schedules for FsCheck.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Schedules

open FsCheck
open FsCheck.FSharp
open Gps.Core

/// Runs one machine's jobs in a random order, some after a needless pause, and records their starts.
let private runMachine
    (instance: Instance)
    (starts: Map<int * int, int64>)
    (machine: int)
    : Gen<Map<int * int, int64>> =
    let arrival job =
        [ machine - 1 .. -1 .. instance.First job ]
        |> List.tryPick (fun earlier ->
            starts.TryFind((job, earlier)) |> Option.map ((+) (instance.Time(job, earlier))))
        |> Option.defaultValue (instance.Release job)

    let place (placed, free) (job, pause) =
        let start = max free (arrival job) + int64 pause
        Map.add (job, machine) start placed, start + instance.Time(job, machine)

    gen {
        let! order =
            [ 0 .. instance.JobCount - 1 ]
            |> List.filter (fun job -> instance.Time(job, machine) > 0L)
            |> Gen.shuffle

        let! pauses = Gen.arrayOfLength order.Length (Gen.elements [ 0; 0; 0; 0; 1; 3 ])
        return Array.zip order pauses |> Array.fold place (starts, 0L) |> fst
    }

/// Feasible schedules of one instance, with any order on each machine and some needless waiting.
[<CompiledName "OfInstance">]
let ofInstance (instance: Instance) : Gen<Schedule> =
    (Gen.constant Map.empty, [ 1 .. instance.MachineCount ])
    ||> List.fold (fun earlier machine -> earlier |> Gen.bind (fun starts -> runMachine instance starts machine))
    |> Gen.map (fun starts -> Schedule.ofStarts instance (fun job machine -> starts[(job, machine)]))

/// Feasible schedules of a family's instances. `Schedule.Instance` gives the instance.
[<CompiledName "Feasible">]
let feasible (instances: Arbitrary<Instance>) : Arbitrary<Schedule> =
    Arb.fromGenShrink (Gen.bind ofInstance instances.Generator, Shrink.schedule)
