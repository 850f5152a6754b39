module Gps.Tests.Core.ConstructionTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private rules =
    [
        Rule.furthestToGo
        Rule.shortestToGo
        Rule.shortestTime
        Rule.longestTime
        Rule.earliestRelease
        Rule.mostWorkLeft
        Rule.weightedShortest 0.5
        Rule.byOperation (fun _ job machine -> float ((job * 7 + machine * 3) % 5) - 2.0)
    ]

let private arrival (schedule: Schedule) job machine =
    if machine = schedule.Instance.First job then
        schedule.Instance.Release job
    else
        schedule.End(job, machine - 1)

let private orders (schedule: Schedule) =
    [
        for machine in 1 .. schedule.Instance.MachineCount -> machine, Schedule.orderOn machine schedule
    ]

[<Tests>]
let tests =
    testList
        "core.construction"
        [
            for name, instances in [ "medium", Cases.medium; "degenerate", Cases.degenerate ] do
                property 100 $"a fixed rule dispatches as it does machine by machine: {name}" instances (fun instance ->
                    let score _ job = float (job * 7 % 5)

                    let starts rule =
                        Cases.starts (verified (Dispatch.greedy rule instance))

                    Expect.equal
                        (starts (Rule.byJob score))
                        (starts (Rule.byOperation (fun line job _ -> score line job)))
                        "starts")

            property
                60
                "greedy dispatch starts the best waiting job whenever a machine is free"
                Cases.medium
                (fun instance ->
                    for rule in rules do
                        let schedule = verified (Dispatch.greedy rule instance)

                        for machine, order in orders schedule do
                            for place in 0 .. order.Length - 1 do
                                let free =
                                    if place = 0 then
                                        0L
                                    else
                                        schedule.End(order[place - 1], machine)

                                let now =
                                    max
                                        free
                                        (order[place..]
                                         |> Array.map (fun job -> arrival schedule job machine)
                                         |> Array.min)

                                let waiting =
                                    order[place..] |> Array.filter (fun job -> arrival schedule job machine <= now)

                                let best = waiting |> Array.minBy (fun job -> rule.Score instance job machine, job)

                                Expect.equal
                                    (order[place], schedule.Start(order[place], machine))
                                    (best, now)
                                    "job and start")

            property 60 "strict dispatch keeps the priorities on every machine" Cases.medium (fun instance ->
                for rule in rules do
                    for machine, order in orders (verified (Dispatch.strict rule instance)) do
                        Expect.equal
                            order
                            (order |> Array.sortBy (fun job -> rule.Score instance job machine, job))
                            "order")

            property
                100
                "insertion takes the earliest gap, and delays no earlier job"
                (Instances.any (Scale(12, 4, 9)))
                (fun instance ->
                    let order = Insertion.sizeOrder 0.5 instance
                    let schedule = verified (Insertion.inOrder order instance)

                    for place, job in Array.indexed order do
                        for machine in instance.First job .. instance.Last job do
                            let time = instance.Time(job, machine)

                            let isFree start =
                                order[.. place - 1]
                                |> Array.filter (fun other -> time > 0L && instance.Time(other, machine) > 0L)
                                |> Array.forall (fun other ->
                                    start + time <= schedule.Start(other, machine)
                                    || schedule.End(other, machine) <= start)

                            let earliest =
                                Seq.initInfinite (fun wait -> arrival schedule job machine + int64 wait)
                                |> Seq.find isFree

                            Expect.equal (schedule.Start(job, machine)) earliest "start")

            test "an order that is no permutation is refused" {
                for order in [ [ 0 ]; [ 0; 0 ]; [ 0; 2 ] ] do
                    Expect.throwsT<System.ArgumentException>
                        (fun () -> Dispatch.inOrder order figure11 |> ignore)
                        "strict"

                    Expect.throwsT<System.ArgumentException>
                        (fun () -> Insertion.inOrder order figure11 |> ignore)
                        "insertion"
            }

            property
                30
                "sorting by score is stable and right at every size"
                (Arb.fromGen (Gen.zip (Gen.elements [ 5; 200; 3000 ]) (Gen.choose (0, 9999))))
                (fun (count, seed) ->
                    let random = System.Random seed

                    let scores =
                        Array.init count (fun _ -> float (random.Next(-40, 40)) * 10.0 ** float (random.Next(-3, 9)))

                    let expected = List.init count id |> List.sortBy (fun item -> scores[item], item)
                    let sorted = Sorting.indicesByScore count (fun item -> scores[item])
                    Expect.equal (List.ofArray sorted) expected "order")
        ]
