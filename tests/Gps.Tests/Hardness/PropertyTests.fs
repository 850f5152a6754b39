/// Properties 1 to 7 in the proof of Theorem 4. A good schedule is one within the threshold D.
module Gps.Tests.Hardness.PropertyTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.Tests.Check
open Gps.Tests.Hardness.LastMachine
open Gps.Tests.Makespan.Cases

/// A reduction, with the thesis's names for its parts.
type private Parts(numbers: int64 list) =
    let source = Expect.wantOk (ThreePartition.create numbers) "a valid instance"

    let reduction =
        Expect.wantOk (Reduction.create Objective.TotalCompletion source) "it fits"

    let instance = reduction.Instance

    member _.Instance = instance
    member _.D = reduction.Threshold
    member _.Last = instance.MachineCount
    member _.G = int64 ((instance.MachineCount - 1) / source.TripleCount)
    member _.U = 3 * source.TripleCount * int source.Target + 1
    member val X = jobsOf instance |> List.map instance.MaxTime |> List.max

    /// The jobs of a type, by their numbers.
    member _.Named(letter: char) =
        jobsOf instance |> List.filter (fun job -> (instance.Id job).StartsWith letter)

let private oneTriple = lazy Parts [ 1L; 1L; 1L ]
let private twoTriples = lazy Parts(List.replicate 6 1L)

/// Random places on the last machine.
let private keys =
    Gen.delay (fun () -> Gen.shuffle (jobsOf twoTriples.Value.Instance))
    |> Arb.fromGen

/// Whatever the order of the last machine, giving these jobs' places to them by number makes it no worse.
let private sortingCostsNothing name (letter: char) =
    property 8 name keys (fun (places: int[]) ->
        let parts = twoTriples.Value
        let jobs, sorted = parts.Named letter, Array.copy places

        for job, place in List.zip jobs (jobs |> List.map (Array.get places) |> List.sort) do
            sorted[job] <- place

        // Before the last machine, the T job that is furthest on goes first.
        let timed (order: int[]) =
            Schedule.ofKeys parts.Instance (fun job machine ->
                int64 (if machine = parts.Last then order[job] else job))

        let after = timed sorted
        Expect.isAscending (jobs |> List.map (fun job -> after.Start(job, parts.Last))) "the starts"
        Expect.isLessThanOrEqual (totalCompletion after) (totalCompletion (timed places)) "the value")

/// No good schedule has such a step, though a worse one does.
let private never name (breaks: Parts -> Step -> bool) =
    test name {
        for parts in [ oneTriple.Value; twoTriples.Value ] do
            Expect.isFalse (reachesWith (breaks parts) parts.D parts.Instance) "a good schedule breaks it"

        let parts = oneTriple.Value
        let room = int64 (parts.U + 2) * parts.X
        Expect.isTrue (reachesWith (breaks parts) (parts.D + room) parts.Instance) "with room for one X job to go first"
    }

let private countBefore (isCounted: int64 -> bool) (step: Step) =
    step.Before.Value |> List.filter (fst >> isCounted) |> List.sumBy snd

// The last machine's number is tg + 1, and only the T jobs have the time 1.
[<Tests>]
let tests =
    testList
        "hardness.properties"
        [
            property 4 "Theorem 4, Property 1: T jobs never meet before the last machine, so T_i is ready at ig" keys
            <| fun places ->
                let parts = twoTriples.Value
                let rule = Rule.byOperation (fun _ job _ -> float places[job])
                let schedule = verified (Dispatch.greedy rule parts.Instance)

                for i, job in List.tail (List.indexed (parts.Named 'T')) do
                    Expect.equal (schedule.End(job, parts.Last - 1)) (int64 i * parts.G) $"T{i}"

            sortingCostsNothing "Theorem 4, Property 2: the T jobs can start in the order of their numbers" 'T'
            sortingCostsNothing "Theorem 4, Property 3: the X jobs can start in the order of their numbers" 'X'

            never "Theorem 4, Property 4: no X job starts before tg + 1" (fun parts step ->
                step.Time = parts.X && step.Start < int64 parts.Last)

            never "Theorem 4, Property 5: the first X job starts at tg + 1" (fun parts step ->
                step.Time = parts.X
                && step.Start <> int64 parts.Last
                && countBefore ((=) parts.X) step = 0)

            never "Theorem 4, Property 5: the last machine is not idle before tg + 1" (fun parts step ->
                step.Free < min step.Start (int64 parts.Last))

            never "Theorem 4, Property 6: exactly iu of the U jobs precede T_i" (fun parts step ->
                step.Time = 1L
                && countBefore (fun time -> 1L < time && time < parts.X) step
                   <> int (step.Arrival / parts.G) * parts.U)

            never "Theorem 4, Property 7: T_i starts at ig" (fun _ step -> step.Time = 1L && step.Start <> step.Arrival)

            test "Theorem 4: the instances of these properties do have good schedules" {
                for parts in [ oneTriple.Value; twoTriples.Value ] do
                    Expect.isTrue (reaches parts.D parts.Instance) "within D"
            }
        ]
