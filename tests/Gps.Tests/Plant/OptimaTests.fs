/// The exact model, `exact` and `auto` under a plant's rules, against the brute force.
module Gps.Tests.Plant.OptimaTests

open Expecto
open FsCheck.FSharp
open Google.OrTools.Sat
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private plants = Instances.plant Scale.Small

/// Few different jobs on stations, so that there are twins.
let private alike =
    Instances.proportionate (Scale(4, 5, 2)) |> Instances.withStations

let private mixes =
    let stations =
        Instances.flowShop (Scale(4, 5, 9))
        |> Instances.withDueDates
        |> Instances.withStations

    let changing =
        Instances.withChangeovers
        >> Instances.withMachineFamilies
        >> Instances.withSetUps

    let closing = Instances.withDowntime >> Instances.withClosedHours

    let anyOf (families: FsCheck.Arbitrary<Instance> list) =
        Arb.fromGenShrink (Gen.oneof (families |> List.map _.Generator), Shrink.instance)

    let underAny flows source =
        anyOf [ for flow in flows -> Instances.withFlow flow source ]

    let waiting = underAny [ Flow.Free; Flow.Blocking; Flow.SameOrder ]

    [
        "any rules", plants
        "replanning", Instances.withKeptWork (Arb.filter (fun (plant: Instance) -> plant.Now.IsNone) plants)
        "links through jobs without work", Cases.gated (Scale(4, 3, 9))
        "equal machines", stations |> closing |> Instances.withEqualMachines |> waiting
        "equal machines with changeovers", stations |> changing |> Instances.withEqualMachines |> waiting
        "changeovers that pause", stations |> changing |> closing |> waiting
        "weekly hours",
        Instances.unrelated (Scale(3, 4, 9))
        |> Instances.withDueDates
        |> Instances.withStations
        |> Instances.withLags
        |> Instances.withWeeklyHours
        |> waiting
        "no waiting",
        stations
        |> Instances.withLags
        |> Instances.withLinks
        |> underAny [ Flow.NoWait ]
        "twins",
        anyOf
            [
                Instances.withLinks alike
                closing alike
                Instances.withEqualMachines (closing alike)
            ]
        |> waiting
    ]

/// The model alone: from a random schedule, and with no bound to help it or to hide its faults.
let private checkModel (objective: Objective) (random: Schedule) =
    let problem = Restatement(random.Instance, objective)
    let start = Schedule.carry problem.Instance (Schedule.compact random)
    let optimum = Oracle.optimum objective random.Instance + problem.Offset

    let model =
        IntervalModel(problem.Instance, problem.Objective, 0L, Schedule.value problem.Objective start)

    Expect.isTrue (model.Build Budget.unlimited) "built"
    model.Hint start
    Expect.equal model.Model.Model.SolutionHint.Vars.Count model.Model.Model.Variables.Count "hinted variables"

    let solved (parameters: string) =
        use solver =
            new CpSolver(
                StringParameters = $"num_workers:1 presolve_inclusion_work_limit:0 {model.Parameters} {parameters}"
            )

        Expect.equal (solver.Solve model.Model) CpSolverStatus.Optimal $"{objective} {parameters}"
        let found = model.Read solver.Value
        verified (Schedule.afterKept random.Instance found) |> ignore
        int64 (round solver.ObjectiveValue), Schedule.value problem.Objective found

    solved "fix_variables_to_their_hinted_value:true" |> ignore
    Expect.equal (solved "") (optimum, optimum) $"{objective}"

let private withObjective (cases: FsCheck.Arbitrary<'T>) =
    Arb.zip (Arb.fromGen (Gen.elements allObjectives), cases)

let private station count machine =
    Instance.onMachines
        (Machine.copies count machine)
        [
            for job in 1..12 ->
                Job.create $"j{job}" 1 count (decimal (10 + job * job))
                |> Job.withFamily $"f{job % 3}"
        ]
    |> Instance.orRaise

/// Machines and jobs that look alike, and whose optimum is lost if they are taken for equal.
let private lookAlikes =
    let drills, pack = Machine.copies 2 (Machine.named "Drill"), Machine.named "Pack"

    [
        "twins overtake on a faster machine",
        drills @ [ pack ],
        [ for job in 1..4 -> Job.perMachine $"j{job}" 1 [ 2m; 5m; 1m ] ]
        "one machine opens later", [ Machine.withClosed [ 0m, 9m ] drills[0]; drills[1] ], [ Job.create "a" 1 2 2m ]
        "one machine is further away",
        pack :: drills,
        [
            for id in [ "a"; "b" ] ->
                Job.create id 1 3 3m
                |> Job.withLags [ 0m; 2m; 0m ]
                |> Job.withEarliest [ 0m; 5m; 5m ]
        ]
    ]

let private built (instance: Instance) =
    let model = IntervalModel(instance, Objective.Makespan, 0L, instance.Horizon)
    model.Build Budget.unlimited |> ignore
    model.Model.Model

let private exact =
    Cases.repeatable Objective.TotalFlow 200_000L
    |> Options.withAlgorithm Algorithm.Exact

[<Tests>]
let tests =
    testList
        "plant.optima"
        [
            for name, instances in mixes do
                property
                    8
                    $"the exact model holds its hint, and has the optimum: {name}"
                    (withObjective (Schedules.feasible instances))
                    (fun (objective, random) -> checkModel objective random)

            for algorithm in [ Algorithm.Auto; Algorithm.Exact ] do
                for name, instances in List.take 3 mixes do
                    property 6 $"{algorithm} proves the optimum of every objective: {name}" instances (fun instance ->
                        for objective in objectivesOf instance do
                            let options = Cases.repeatable objective 200_000L |> Options.withAlgorithm algorithm
                            let solution, optimum = solve options instance, Oracle.optimum objective instance
                            Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) $"{objective}")

            for name, machines, jobs in lookAlikes do
                test $"the exact model has the optimum where {name}" {
                    let instance = Instance.onMachines machines jobs |> Instance.orRaise
                    checkModel Objective.Makespan (Insertion.bySize 0.5 instance)
                }

            test "auto proves a station behind machines without work" {
                let idle = List.map Machine.named [ "Saw"; "Plane"; "Lathe" ]

                let instance =
                    Instance.onMachines
                        (idle @ Machine.copies 2 (Machine.named "Drill"))
                        [ for job in 1..4 -> Job.create $"j{job}" 4 5 (decimal job) ]
                    |> Instance.orRaise

                let solution = solve (Cases.repeatable Objective.TotalFlow 200_000L) instance
                Expect.equal (solution.Value, solution.Bound.Value) (13L, 13L) "1 + 2 + 4 + 6"
            }

            test "a station of equal machines has a start for each job, and no choice to make" {
                let model = built (station 4 (Machine.named "Drill"))
                Expect.equal model.Variables.Count 13 "twelve starts and the makespan"
            }

            test "equal machines with changeovers are taken into use in their order" {
                let model = built (station 3 (Machine.named "Drill" |> Machine.withChangeover 2m))
                let clauses = model.Constraints |> Seq.filter (fun row -> not (isNull row.BoolOr))
                Expect.equal (Seq.length clauses) 24 "one for each job on the second and the third"
            }

            test "the model of weekly hours ends long before the instance's horizon" {
                let plant = Cases.generate "plant" 20 12 1L
                let windows = JobWindows(Shop plant, Objective.cost Objective.LateJobs, 1000L)
                Expect.isLessThan windows.Horizon (plant.Horizon / 3L) "horizon"
            }

            test "exact refuses a plan with too many pauses, and says what to use" {
                let nights =
                    Machine.unnamed
                    |> Machine.withClosed [ for day in 0m .. 1200m -> 2m * day + 1m, 2m * day + 2m ]

                let jobs =
                    [
                        for job in 1..1000 ->
                            Job.create $"j{job}" 1 2 (decimal (1 + job % 3))
                            |> Job.withWeight (decimal (1 + job % 7))
                    ]

                match Solver.solve exact (Instance.onMachines [ nights; nights ] jobs |> Instance.orRaise) with
                | Error [ problem ] ->
                    Expect.stringEnds problem.Message "a pause in its machine's hours; auto can" "the reason"
                | other -> failtest $"{other}"
            }
        ]
