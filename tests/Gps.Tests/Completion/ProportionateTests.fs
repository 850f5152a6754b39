module Gps.Tests.Completion.ProportionateTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

let private optimalTotal instance =
    totalCompletion (Dispatch.inOrder (Proportionate.weightedOrder instance) instance)

/// The best permutation, by a dynamic program over the set of jobs that go first.
let private bestPermutation (instance: Instance) =
    let best = Array.zeroCreate (1 <<< instance.JobCount)

    for set in 1 .. best.Length - 1 do
        let jobs = jobsOf instance |> List.filter (fun job -> set &&& (1 <<< job) <> 0)
        let times = List.map instance.MaxTime jobs
        let ends = List.sum times + int64 (instance.Span 0 - 1) * List.max times

        best[set] <-
            jobs
            |> List.map (fun last -> best[set ^^^ (1 <<< last)] + instance.Weight last * ends)
            |> List.min

    Array.last best

/// Few distinct times and weights, 0 among them, so that ties are common.
let private withTies =
    gen {
        let! machines = Gen.choose (1, 7)
        let! jobs = Gen.choose (0, 6) |> Gen.two |> Gen.listOfLength 8

        return
            jobs
            |> List.mapi (fun index (time, weight) ->
                Job.create $"j{index}" 1 machines (decimal time)
                |> Job.withWeight (decimal weight))
            |> Instance.ofJobs
            |> Instance.orRaise
    }
    |> Arb.fromGen

[<Tests>]
let tests =
    testList
        "completion.proportionate"
        [
            covering 100 "least-cost insertion is optimal among all schedules" [ "beats Smith's rule" ]
            <| Instances.withWeights (Instances.proportionate (Scale(5, 4, 9)))
            <| fun instance ->
                let value = optimalTotal instance
                Expect.equal value (Oracle.totalCompletion instance) "the optimum"
                let smith = Dispatch.strict (Rule.weightedShortest 0.0) instance

                [
                    if value < totalCompletion smith then
                        "beats Smith's rule"
                ]

            property 300 "it stays optimal with ties, zero times and zero weights" withTies (fun instance ->
                Expect.equal (optimalTotal instance) (bestPermutation instance) "the best permutation")

            test "it refuses other instances, and gives up when the budget is spent" {
                for instance in
                    [
                        figure11
                        perMachine
                        Instance.ofPaths [ (1, 2, 1L) ] |> changed (fun _ -> Job.withRelease 1m)
                    ] do
                    Expect.throwsT<System.ArgumentException>
                        (fun () -> Proportionate.weightedOrder instance |> ignore)
                        "refused"

                let instance =
                    Instance.ofPaths [ (1, 2, 1L); (1, 2, 2L) ]
                    |> changed (fun index -> Job.withWeight (if index = 0 then 1m else 5m))

                Expect.isNone (Proportionate.weightedOrderWithin (Budget.ofSeconds 0.0) instance) "no order"
            }
        ]
