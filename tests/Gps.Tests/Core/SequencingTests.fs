/// A caller's own order or score, under all rules.
module Gps.Tests.SequencingTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private lines = Lines.withAnyRule Scale.Small

let private lastFirst = Rule.byJob (fun _ job -> -float job)

let private orFail result =
    Result.defaultWith (failtestf "%A") result

[<Tests>]
let tests =
    testList
        "core.sequencing"
        [
            property 50 "any score gives a feasible schedule, or strictly a refusal if it differs by machine" lines
            <| fun instance ->
                verified (Sequencing.greedy lastFirst instance) |> ignore
                verified (Sequencing.greedy Rule.longestTime instance) |> ignore

                match Sequencing.strict Rule.longestTime instance with
                | Ok schedule -> verified schedule |> ignore
                | Error _ ->
                    Expect.isTrue
                        (instance.HasReverseJobs || instance.HasLinks || not instance.Flow.IsFree)
                        "nothing else can deadlock"

            property 50 "every machine follows a strict order" lines
            <| fun instance ->
                let schedule = verified (orFail (Sequencing.strict lastFirst instance))

                let isFree job =
                    instance.MachinesOf job
                    |> Array.forall (fun machine -> Past.stateOf job machine instance = OperationState.Open)

                if not instance.HasLinks && (instance.Flow.IsFree || instance.Now.IsNone) then
                    for machine in 1 .. instance.MachineCount do
                        Expect.isDescending
                            (Schedule.orderOn machine schedule |> Array.filter isFree)
                            $"machine {machine}"

            test "a greedy machine takes the best job that waits, and a strict one waits for it" {
                let instance =
                    [
                        Job.create "a" 1 1 2m
                        Job.create "b" 1 1 2m
                        Job.create "c" 1 1 2m |> Job.withRelease 1m
                    ]
                    |> Instance.onMachines [ Machine.unnamed |> Machine.withDowntime [ 4m, 5m ] ]
                    |> Instance.orRaise

                Expect.equal
                    (string (verified (Sequencing.greedy lastFirst instance)))
                    "makespan 7; machine 1: b 0..2, c 2..4, a 5..7"
                    "greedy"

                Expect.equal
                    (string (verified (orFail (Sequencing.strict lastFirst instance))))
                    "makespan 9; machine 1: c 1..3, b 5..7, a 7..9"
                    "strict"
            }

            property 50 "a schedule's own machine orders give it back, compacted" (Schedules.feasible lines)
            <| fun schedule ->
                let instance = schedule.Instance

                let orders =
                    seq {
                        for machine in 1 .. instance.MachineCount ->
                            Seq.map instance.Id (Schedule.orderOn machine schedule)
                    }

                Expect.equal
                    (verified (orFail (Sequencing.ofOrders orders instance)))
                    (Schedule.compact schedule)
                    "the same"
        ]
