/// The statements of chapter 2.
module Gps.Tests.Hardness.ReductionTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

let private source (numbers: int list) =
    Expect.wantOk (ThreePartition.create (List.map int64 numbers)) "a valid instance"

let private reduce objective numbers =
    Expect.wantOk (Reduction.create objective (source numbers)) "it fits"

let private messages result =
    Expect.wantError result "it is refused"
    |> List.map string<Problem>
    |> String.concat "; "

let private sixNumbers =
    Gen.listOfLength 6 (Gen.choose (6, 11))
    |> Gen.filter (List.map int64 >> ThreePartition.create >> Result.isOk)
    |> Arb.fromGen

let private solveSix (numbers: int list) =
    List.allPairs [ 1..5 ] [ 1..5 ]
    |> List.tryFind (fun (two, three) ->
        two < three
        && 2 * (numbers[0] + numbers[two] + numbers[three]) = List.sum numbers)
    |> Option.map (fun (two, three) ->
        let rest = List.except [ two; three ] [ 1..5 ]
        [ (rest[0], rest[1], rest[2]); (0, two, three) ])

let private expectRoundTrip triples (reduction: Reduction) =
    let schedule =
        verified (Expect.wantOk (Reduction.scheduleOf triples reduction) "a schedule")

    Expect.isLessThanOrEqual (Schedule.value reduction.Objective schedule) reduction.Threshold "it meets the threshold"

    Expect.equal
        (Expect.wantOk (Reduction.partitionOf schedule reduction) "a partition")
        triples
        "the triples come back"

let private theorem3 =
    [
        test "Theorem 3, as printed: numbers that do not add up to tb meet the threshold without a partition" {
            let b = 7L
            let instance = Instance.ofPaths ((1, 2, b) :: List.replicate 3 (2, 2, 2L))
            Expect.equal (Oracle.makespan instance) (2L * b) "the optimum for (2, 2, 2) and b = 7"
        }

        covering 80 "Theorem 3: the makespan meets 2bt if and only if there is a partition" [ "yes"; "no" ] sixNumbers
        <| fun numbers ->
            let reduction = reduce Objective.Makespan numbers
            let optimal = Oracle.schedule Objective.Makespan reduction.Instance
            Expect.equal reduction.Threshold (2L * int64 (List.sum numbers)) "the threshold"

            match solveSix numbers with
            | Some triples ->
                expectRoundTrip triples reduction

                let found =
                    Expect.wantOk (Reduction.partitionOf optimal reduction) "an optimal schedule holds a partition"

                Expect.isEmpty (ThreePartition.check found reduction.Source) "and it is one"
                [ "yes" ]
            | None ->
                Expect.isGreaterThan (makespan optimal) reduction.Threshold "the optimum"
                [ "no" ]

        test "Theorem 3: the T jobs never meet, however many there are" {
            for t in [ 1; 3; 20 ] do
                reduce Objective.Makespan (List.replicate t [ 6; 7; 8 ] |> List.concat)
                |> expectRoundTrip [ for i in t - 1 .. -1 .. 0 -> 3 * i + 2, 3 * i, 3 * i + 1 ]
        }
    ]

let private theorem4 =
    [
        test "Theorem 4, as printed: with a job V_0, an instance that has a partition misses the threshold" {
            let reduction = reduce Objective.TotalCompletion [ 1; 1; 1 ]
            let jobs = Instance.jobs reduction.Instance
            let v1 = jobs |> List.find (fun job -> job.Id = "V1")

            let printed =
                Instance.ofJobs (Job.create "V0" v1.First v1.Last (v1.TimeOn v1.Last) :: jobs)
                |> Instance.orRaise

            Expect.isTrue (LastMachine.reaches reduction.Threshold reduction.Instance) "without it"
            Expect.isFalse (LastMachine.reaches reduction.Threshold printed) "with it"
        }

        test "Theorem 4: a partition gives a schedule within D, which gives the partition back" {
            reduce Objective.TotalCompletion [ 5; 3; 3 ] |> expectRoundTrip [ (0, 1, 2) ]

            reduce Objective.TotalCompletion [ 2; 2; 2; 2; 3; 3 ]
            |> expectRoundTrip [ (4, 0, 1); (5, 2, 3) ]
        }

        test "Theorem 4: without a partition, no schedule is within D" {
            let reduction = reduce Objective.TotalCompletion [ 4; 4; 4; 4; 4; 6 ]
            Expect.equal (reduction.Instance.JobCount, reduction.Instance.MachineCount) (1582, 224_547) "the size"
            Expect.isFalse (LastMachine.reaches reduction.Threshold reduction.Instance) "at D"
            Expect.isTrue (LastMachine.reaches (reduction.Threshold + 52L) reduction.Instance) "a little above"
        }
    ]

let private guards =
    [
        test "the size is known beforehand" {
            for objective in objectives do
                let instance = (reduce objective [ 2; 2; 2; 2; 3; 3 ]).Instance

                let built =
                    {
                        Jobs = bigint instance.JobCount
                        Machines = bigint instance.MachineCount
                        Operations = bigint instance.OperationCount
                        Work = bigint instance.Horizon
                    }

                Expect.equal (Reduction.size objective (source [ 2; 2; 2; 2; 3; 3 ])) built $"{objective}"
        }

        test "what cannot fit is refused, however large" {
            for numbers in [ List.replicate 9 5; List.replicate 3000 2_000_000_000 ] do
                let refused = Reduction.create Objective.TotalCompletion (source numbers)
                Expect.stringContains (messages refused) "machines, and the limit is 1000000" "the reason"
        }

        test "numbers that are no instance of 3-Partition are refused" {
            for numbers, reason in
                [
                    [], "not 0"
                    [ 1L; 1L ], "not 2"
                    [ 4L; 4L; 4L; 4L; 4L; 5L ], "cannot share"
                    [ 3L; 4L; 5L ], "number 1 is 3"
                    [ -1L; -1L; -1L ], "number 1 is -1"
                    List.replicate 3 System.Int64.MaxValue, "more than"
                ] do
                Expect.stringContains (messages (ThreePartition.create numbers)) reason $"{numbers}"
        }

        test "wrong partitions and schedules are refused" {
            let reduction = reduce Objective.Makespan [ 2; 2; 2; 2; 3; 3 ]

            let scheduleOf triples =
                messages (Reduction.scheduleOf triples reduction)

            let partitionOf schedule =
                messages (Reduction.partitionOf schedule reduction)

            Expect.stringContains (scheduleOf [ (0, 1, 2); (3, 4, 5) ]) "adds up to 6, not 7" "sums"
            Expect.stringContains (scheduleOf [ (0, 1, 4); (0, 1, 9) ]) "exactly once" "positions"

            Expect.stringContains
                (partitionOf (Dispatch.inOrder [ 0..7 ] reduction.Instance))
                "exceeds the threshold"
                "too long"

            Expect.stringContains
                (partitionOf (Schedule.ofStarts reduction.Instance (fun _ _ -> 0L)))
                "not feasible"
                "infeasible"

            Expect.stringContains (partitionOf (Dispatch.inOrder [ 0; 1 ] figure11)) "another instance" "foreign"
        }
    ]

[<Tests>]
let tests = testList "hardness" (theorem3 @ theorem4 @ guards)
