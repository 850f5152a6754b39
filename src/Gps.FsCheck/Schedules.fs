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

    let place (placed, before, free) (job, pause) =
        let time = instance.Time(job, machine)

        let prepared =
            before
            |> Option.fold (fun _ other -> free + instance.Changeover(machine, other, job)) 0L

        let earliest = max prepared (arrival job) + int64 pause

        let avoid start (from, until) =
            if start < until && from < start + time then
                until
            else
                start

        let start = List.fold avoid earliest (instance.Downtime machine)

        Map.add (job, machine) start placed, Some job, start + time

    gen {
        let! shuffled =
            [ 0 .. instance.JobCount - 1 ]
            |> List.filter (fun job -> instance.Time(job, machine) > 0L)
            |> Gen.shuffle

        let! pauses = Gen.listOfLength shuffled.Length (Gen.elements [ 0; 0; 0; 0; 1; 3 ])

        let placed, _, _ =
            List.zip (List.ofArray shuffled) pauses |> List.fold place (starts, None, 0L)

        return placed
    }

let private byMachines (instance: Instance) : Gen<Schedule> =
    (Gen.constant Map.empty, [ 1 .. instance.MachineCount ])
    ||> List.fold (fun earlier machine -> earlier |> Gen.bind (fun starts -> runMachine instance starts machine))
    |> Gen.map (fun starts -> Schedule.ofStarts instance (fun job machine -> starts[(job, machine)]))

/// Keys that rise along each job's way, and from each job to those that follow it, give orders that cannot deadlock.
let private byRisingKeys (instance: Instance) : Gen<Schedule> =
    let jobs = [ 0 .. instance.JobCount - 1 ]

    let keysOf job =
        Gen.listOfLength (instance.Span job) (Gen.choose (1, 20))
        |> Gen.map (
            List.scan (+) 0
            >> List.tail
            >> (if instance.IsReverse job then List.rev else id)
        )

    Gen.collectToArray keysOf jobs
    |> Gen.map (fun keys ->
        let origins = Array.zeroCreate<int> instance.JobCount

        for _ in (if instance.HasLinks then jobs else []) do
            for job in jobs do
                for other in instance.After job do
                    origins[job] <- max origins[job] (origins[other] + List.max keys[other])

        Schedule.ofKeys instance (fun job machine -> int64 (origins[job] + keys[job][machine - instance.First job])))

let private onGivenMachines (instance: Instance) : Gen<Schedule> =
    if not instance.Flow.IsFree then
        Gen.shuffle [ 0 .. instance.JobCount - 1 ]
        |> Gen.map (fun order -> Insertion.inOrder order instance)
    elif
        instance.HasReverseJobs
        || instance.HasLags
        || instance.HasEarliestTimes
        || instance.HasClosedHours
        || instance.HasLinks
        || instance.Now.IsSome
        || Instance.machines instance |> List.exists _.SetUpFor.IsSome
    then
        byRisingKeys instance
    else
        byMachines instance

let private onAnyMachines (instance: Instance) : Gen<Schedule> =
    gen {
        let! chosen =
            [ 0 .. instance.JobCount - 1 ]
            |> Gen.collectToArray (instance.Visits >> Gen.collectToList Gen.elements)

        let withStarts =
            Schedule.ofChoices instance (fun job machine -> List.contains machine chosen[job])

        let! timed = onGivenMachines (withStarts (fun _ _ -> 0L)).Assigned
        return withStarts (fun job machine -> timed.Start(job, machine))
    }

/// Feasible schedules of one instance, with any machine of each station, any order on each machine and some needless
/// waiting. Reverse jobs, lags, earliest times, hours, links, set-ups and replanning leave the waiting out. Under a flow other than
/// free, whole jobs are inserted in any order, and if work is kept too, insertion picks their machines. Under a
/// kept order there is only the first schedule.
[<CompiledName "OfInstance">]
let ofInstance (instance: Instance) : Gen<Schedule> =
    if
        seq { 1 .. instance.MachineCount }
        |> Seq.exists (fun machine -> not (Past.keptOrder machine instance).IsEmpty)
    then
        Gen.constant (Replanning.follow [] instance)
    elif instance.HasChoices && (instance.Flow.IsFree || instance.Now.IsNone) then
        onAnyMachines instance
    else
        onGivenMachines instance

/// Feasible schedules of a family's instances. `Schedule.Instance` gives the instance.
[<CompiledName "Feasible">]
let feasible (instances: Arbitrary<Instance>) : Arbitrary<Schedule> =
    Arb.fromGenShrink (Gen.bind ofInstance instances.Generator, Shrink.scheduleBy instances.Shrinker)
