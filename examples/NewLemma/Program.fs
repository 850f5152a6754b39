/// States a lemma that is not in the thesis as Expecto tests: the claim, a case that shows it cannot be strengthened,
/// and a check that the generated cases say something.
module NewLemma

open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck

/// The line from right to left.
let mirror (instance: Instance) : Instance =
    let opposite machine = instance.MachineCount + 1 - machine

    [
        for job in Instance.jobs instance ->
            Job.perMachine
                job.Id
                (opposite job.Last)
                [ for machine in job.Last .. -1 .. job.First -> job.TimeOn machine ]
    ]
    |> Instance.create instance.MachineCount
    |> Instance.orRaise

let family: Arbitrary<Instance> = Instances.unrelated Scale.Small

let seeded: FsCheckConfig =
    { FsCheckConfig.defaultConfig with
        maxTest = 300
        replay = Some(1UL, 1UL, None)
    }

let lemma: Test =
    testList
        "Mirror lemma"
        [
            // Proof: play a schedule backwards.
            testPropertyWithConfig seeded "mirroring the line keeps the least makespan"
            <| Prop.forAll family (fun instance -> Oracle.makespan (mirror instance) = Oracle.makespan instance)

            test "it does not keep the least total completion time" {
                let instance = Instance.ofPaths [ (1, 2, 1L); (1, 1, 1L) ]

                let totals =
                    Oracle.totalCompletion instance, Oracle.totalCompletion (mirror instance)

                Expect.equal totals (4L, 3L) "the totals"
            }

            test "many generated cases are not settled by congestion and dilation" {
                let isHard instance =
                    Oracle.makespan instance > max (Bounds.congestion instance).Value (Bounds.dilation instance).Value

                let hard =
                    Gen.sampleWithSeed (Rnd 1UL) 10 300 family.Generator |> Array.filter isHard

                Expect.isGreaterThan hard.Length 50 "hard cases"
            }
        ]

[<EntryPoint>]
let main arguments =
    runTestsWithCLIArgs [ No_Spinner ] arguments lemma
