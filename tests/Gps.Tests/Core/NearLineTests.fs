module Gps.Tests.Core.NearLineTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private free scale =
    Instances.everything scale |> Arb.filter _.Flow.IsFree

/// The oracle reads a machine's rules as their author gave them, so those of a derived line are written out for it.
let private optimumOf objective (derived: Instance) =
    let families = List.ofArray derived.Labels.FamilyNames
    let numbers = [ 0 .. families.Length - 1 ]

    let machine number =
        let rules = derived.RulesOn number

        let stopping =
            Machine.unnamed
            |> Machine.withDowntime
                [
                    for from, until in derived.Downtime number -> derived.ToTime from, derived.ToTime until
                ]

        let matrix =
            [
                for before in numbers -> [ for after in numbers -> derived.ToTime(rules.Changeover(before, after)) ]
            ]

        if families.IsEmpty then
            stopping
        else
            Machine.withChangeovers families matrix stopping

    let labels =
        { derived.Labels with
            Machines = Array.init derived.MachineCount ((+) 1 >> machine)
        }

    Oracle.optimum objective (Instance(derived.MachineCount, derived.Table, labels))

let private boundOf objective (relaxed: RelaxedLine) =
    (relaxed.Lift(LowerBound.plain BoundMethod.Search (optimumOf objective relaxed.Instance))).Value

let private withJobs change (instance: Instance) =
    Instance.onMachines (Instance.machines instance) (change (Instance.jobs instance))
    |> Instance.orRaise

let private withLateStop (instance: Instance) =
    let line, after = Instance.machines instance, decimal instance.Horizon

    Instance.onMachines (Machine.withDowntime [ after, after + 1m ] line.Head :: line.Tail) (Instance.jobs instance)
    |> Instance.orRaise

[<Tests>]
let tests =
    testList
        "core.near"
        [
            property 75 "no relaxed line's optimum passes the true one" (Instances.everything Scale.Small) (fun whole ->
                let instance = Remainder.ofInstance whole

                for objective in objectives @ [ Objective.MaxTardiness ] do
                    let cost = Objective.cost objective

                    let relaxed =
                        [
                            RelaxedLine.Freed instance
                            yield! Option.toList (RelaxedLine.Plain(instance, cost, MainDirection instance))
                            if not cost.IsSum then
                                RelaxedLine.OfJobs instance [| 0..2 .. instance.JobCount - 1 |]
                        ]

                    let optimum = Oracle.optimum objective whole + Restatement(whole, objective).Offset
                    Expect.all relaxed (fun line -> boundOf objective line <= optimum) $"{objective}")

            property
                60
                "a line on which all jobs run from right to left is its mirror image"
                (Instances.ruled (Scale(4, 4, 9)) |> Arb.filter _.Now.IsNone)
                (fun forward ->
                    let instance = withJobs (List.map Job.reversed) forward
                    let mirrored = (MainDirection instance).Instance
                    Expect.isFalse mirrored.HasReverseJobs "one way"

                    for objective in [ Objective.Makespan; Objective.TotalTardiness ] do
                        Expect.equal (optimumOf objective mirrored) (Oracle.optimum objective instance) "optimum")

            property 100 "every start from a simpler line becomes a schedule" (free (Scale(20, 6, 30))) (fun whole ->
                let shop = Shop(Remainder.ofInstance whole)

                for objective in objectives @ [ Objective.TotalTardiness ] do
                    for near in NearLine.All(shop, objective, MainDirection shop.Instance) do
                        let first = verified (near.First Budget.unlimited).Schedule.Value
                        let timed = verified (Start.time objective shop (near.StartOf first))

                        if near.Relaxed.IsSome then
                            Expect.isGreaterThanOrEqual
                                (Schedule.value objective timed)
                                (Schedule.value objective first)
                                "rules only add to the value")

            test "a bound from a mirrored line names the machines and the job of the true one" {
                let instance =
                    Instance.create 5 [ Job.create "a" 1 1 1m; Job.reversed (Job.create "b" 1 2 9m) ]
                    |> Instance.orRaise

                let relaxed =
                    RelaxedLine.Plain(instance, Objective.cost Objective.Makespan, MainDirection instance).Value

                let bound = relaxed.Lift(Bounds.dilation relaxed.Instance)
                Expect.equal (bound.Value, bound.Machines, bound.Job) (18L, Some(1, 2), Some 1) "the bound"
            }

            for name, change in
                [
                    "a stop after its end", withLateStop
                    "all jobs in reverse", withJobs (List.map Job.reversed)
                ] do
                test $"a flow shop with {name} is still solved and proved as one" {
                    let solution =
                        Cases.generate "flow-shop" 60 5 3L
                        |> change
                        |> solve (Cases.repeatable Objective.Makespan 10_000L)

                    Expect.isTrue solution.IsOptimal "proved"
                    Expect.stringContains solution.Route "on a simpler line" "the route"
                }
        ]
