/// The oracle, the generators and the shrinkers under a plant's rules.
module Gps.Tests.Plant.BruteForceTests

open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private plants = Instances.plant Scale.Small

let private sample = lazy (Gen.sampleWithSeed (Rnd 2020UL) 10 300 plants.Generator)

let private oneOfEach (lists: 'T list list) =
    List.foldBack (fun options later -> List.allPairs options later |> List.map List.Cons) lists [ [] ]

let private permutations (items: int list) =
    let insert item (order: int list) =
        [ for place in 0 .. order.Length -> List.insertAt place item order ]

    List.fold (fun orders item -> List.collect (insert item) orders) [ [] ] items

/// Every choice of machines and of one order for each, timed by the library, with no pruning at all.
let private allSchedules (instance: Instance) =
    let jobs = [ 0 .. instance.JobCount - 1 ]

    [
        for chosen in
            oneOfEach
                [
                    for job in jobs do
                        for visit in instance.Visits job -> [ for machine in visit -> job, machine ]
                ] do
            let assigned =
                instance.Assign(fun job machine -> List.contains (job, machine) chosen)

            let ordersOn machine =
                jobs
                |> List.filter (fun job -> assigned.Time(job, machine) > 0L)
                |> permutations

            for orders in oneOfEach (List.map ordersOn [ 1 .. instance.MachineCount ]) do
                yield!
                    Schedule.tryOfKeys assigned (fun job machine -> List.findIndex ((=) job) orders[machine - 1])
                    |> Option.map (Schedule.carry instance)
                    |> Option.toList
    ]

let private hasWeeklyHours (instance: Instance) =
    instance.HasClosedHours && instance.Clock.IsRealTime

let private has rule (instance: Instance) = List.contains rule instance.Rules

let private features: (string * (Instance -> bool)) list =
    [
        "stations", _.HasChoices
        "closed intervals", Instance.machines >> List.exists (_.Closed.IsEmpty >> not)
        "weekly hours", hasWeeklyHours
        "unattended machines", (fun instance -> instance.Table.Machines |> Array.exists _.IsUnattended)
        "links", _.HasLinks
        "families by machine", has LineRule.MachineFamilies
        "set-ups", has LineRule.SetUp
    ]

[<Tests>]
let tests =
    testList
        "plant.bruteforce"
        [
            property
                60
                "pruning loses nothing, and the oracle times orders as the library does"
                (Instances.plant (Scale(3, 3, 9)))
            <| fun instance ->
                let all = List.map verified (allSchedules instance)

                for objective in allObjectives do
                    let least = all |> List.map (Schedule.value objective) |> List.min
                    let own = Schedule.value objective (verified (Oracle.schedule objective instance))
                    Expect.equal (Oracle.optimum objective instance, own) (least, least) $"{objective}"

            property 150 "random schedules and their shrinks are feasible" (Schedules.feasible plants)
            <| fun schedule ->
                Seq.append [ schedule ] (Seq.truncate 8 (Shrink.schedule schedule))
                |> Seq.iter (verified >> ignore)

            property
                50
                "equal machines have the same rules and the same work"
                (Instances.withEqualMachines (plants |> Arb.filter _.Now.IsNone))
            <| fun instance ->
                for machine in 1 .. instance.MachineCount do
                    let traits machine =
                        instance.RulesOn machine,
                        [
                            for job in 0 .. instance.JobCount - 1 do
                                if instance.Time(job, machine) > 0L then
                                    job,
                                    instance.Time(job, machine),
                                    instance.Lag(job, machine),
                                    instance.FamilyOn(job, machine)
                        ]

                    Expect.equal (traits machine) (traits (fst (instance.StationOf machine))) $"machine {machine}"

            for name, shows in features do
                test $"{name} are common, and a counterexample keeps them and little else" {
                    let cases = Array.filter shows sample.Value
                    Expect.isGreaterThan cases.Length 10 "of 300"

                    for case in cases |> Array.filter _.Now.IsNone |> Array.take 3 do
                        let least =
                            Seq.unfold
                                (plants.Shrinker >> Seq.tryFind shows >> Option.map (fun next -> next, next))
                                case
                            |> Seq.fold (fun _ next -> next) case

                        Expect.isLessThanOrEqual (least.JobCount + least.MachineCount) 4 $"the size of {least}"
                        Expect.isFalse (least.HasLags || has LineRule.Downtime least) $"other rules of {least}"
                }
        ]
