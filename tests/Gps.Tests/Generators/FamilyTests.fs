module Gps.Tests.Generators.FamilyTests

open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private sample (family: Arbitrary<'T>) =
    Gen.sampleWithSeed (Rnd 2020UL) 10 200 family.Generator

let private share holds family =
    sample family |> Array.averageBy (fun case -> if holds case then 1.0 else 0.0)

let private times (instance: Instance) =
    [
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.First job .. instance.Last job -> instance.Time(job, machine)
    ]

// fsharplint:disable-next-line FL0085
let rec private minimise (family: Arbitrary<'T>) fails case =
    match family.Shrinker case |> Seq.tryFind fails with
    | Some smaller -> minimise family fails smaller
    | None -> case

let private scale = Scale(6, 5, 40)

let private definitions: (string * Arbitrary<Instance> * (Instance -> bool)) list =
    [
        "identical",
        Instances.identical scale,
        (fun case -> case.IsIdentical && not (case.HasReleases || case.HasWeights))
        "non-nested", Instances.nonNested scale, Instance.isNonNested
        "unit", Instances.unitTime scale, times >> List.forall ((=) 1L)
        "proportionate", Instances.proportionate scale, Instance.isProportionate
        "flow shop", Instances.flowShop scale, (fun case -> case.OperationCount = case.JobCount * case.MachineCount)
        "unrelated", Instances.unrelated scale, times >> List.forall (fun time -> time > 0L)
        "any",
        Instances.any scale,
        (fun case -> case.JobCount <= 6 && case.MachineCount <= 5 && List.max (times case) <= 40L)
    ]

let private features: (string * Arbitrary<Instance> * (Instance -> bool)) list =
    [
        "nested paths", Instances.general scale, Instance.isNonNested >> not
        "times per machine", Instances.unrelated scale, (fun case -> not case.IsIdentical)
        "skipped machines", Instances.skipping scale, times >> List.contains 0L
        "releases", Instances.withReleases (Instances.general scale), _.HasReleases
        "weights", Instances.withWeights (Instances.general scale), _.HasWeights
        "big and tiny jobs",
        Instances.bigAndTiny scale,
        (fun case -> List.max (times case) >= 10L * List.min (times case))
        "weak bounds", Instances.weakBound scale, (fun case -> Oracle.makespan case > (Bounds.oneMachine case).Value)
    ]

[<Tests>]
let tests =
    testList
        "generators.families"
        [
            for name, family, belongs in definitions do
                property 40 $"{name} instances and their shrinks keep to the definition" family
                <| fun instance -> Expect.all (Seq.append [ instance ] (family.Shrinker instance)) belongs name

            for name, family, shows in features do
                test $"{name} are common in their family" { Expect.isGreaterThan (share shows family) 0.3 name }

            test "a counterexample shrinks to the least one" {
                let family = Instances.any scale

                let fails (instance: Instance) =
                    Array.max (Instance.loads instance) >= 2L && instance.JobCount >= 2

                for case in sample family |> Array.filter fails |> Array.take 30 do
                    let least = minimise family fails case
                    Expect.equal least.JobCount 2 $"jobs of {least}"
                    Expect.isLessThanOrEqual (List.sum (times least)) 3L $"work of {least}"
                    Expect.isFalse (least.HasReleases || least.HasWeights) $"releases and weights of {least}"
            }

            property 100 "random schedules and their shrinks are feasible" (Schedules.feasible (Instances.any scale))
            <| fun schedule ->
                Seq.append [ schedule ] (Seq.truncate 8 (Shrink.schedule schedule))
                |> Seq.iter (verified >> ignore)

            test "random schedules include needless waiting" {
                let waits schedule =
                    makespan (Schedule.compact schedule) < makespan schedule

                Expect.isGreaterThan (share waits (Schedules.feasible (Instances.general scale))) 0.3 "share"
            }
        ]
