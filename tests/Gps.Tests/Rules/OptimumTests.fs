/// Every objective and every mix of rules, against the brute force.
module Gps.Tests.Rules.OptimumTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

/// Each subset of the three rules that take schedules away, always with due dates.
let private mixes =
    let rules =
        [
            "changeovers", Instances.withChangeovers
            "downtime", Instances.withDowntime
            "kept work", Instances.withKeptWork
        ]

    let extend mixes (name, add) =
        mixes @ [ for before, instances in mixes -> $"{before}, {name}", add instances ]

    List.fold extend [ "due dates", Instances.withDueDates Cases.small ] rules

let private awkward =
    Cases.degenerate
    |> Instances.withDueDates
    |> Instances.withChangeovers
    |> Instances.withDowntime
    |> Instances.withKeptWork

let private ruled = Instances.everything Scale.Small

/// Each flow and direction on its own, and with every other rule.
let private flows =
    let travelling = Instances.withLags >> Instances.withEarliestTimes

    let equipped = Instances.withChangeovers >> Instances.withDowntime

    [
        for name, flow, direct in
            [
                "one-way", Flow.Free, id
                "two-way", Flow.Free, Instances.withReverseJobs
                "same-order", Flow.SameOrder, id
                "no-wait", Flow.NoWait, id
                "no-wait, two-way", Flow.NoWait, Instances.withReverseJobs
                "blocking", Flow.Blocking, id
            ] do
            let under rules source =
                source |> direct |> rules |> Instances.withDueDates |> Instances.withFlow flow

            if name <> "one-way" then
                name, under id Cases.small

            $"{name}, all rules", under (travelling >> equipped) Cases.small |> Instances.withKeptWork
            $"{name}, zero times", under (travelling >> equipped) Cases.degenerate |> Instances.withKeptWork
    ]

/// The prices after many rounds on a grid of this slot, with a coarser grid before it.
let internal ascended (problem: Restatement) cuts slot =
    let levels =
        [|
            for slot in [ 2L * slot; slot ] ->
                {
                    Slot = slot
                    Rounds = 90
                    Seconds = infinity
                }
        |]

    let plan =
        {
            Horizon = problem.Instance.Horizon
            Levels = levels
            Cuts = cuts
        }

    let climb coarser level =
        let ascent =
            Pricing.ascent (Objective.cost problem.Objective) (Remainder.freed problem.Instance) plan level coarser

        for round in 0..89 do
            ascent.Round(Cases.steps 0L, Pricing.step plan level (float round / 90.0))

        Some ascent

    (List.fold climb None [ 0; 1 ]).Value

/// The same problem with single changes, beside idle machines that are each set up for a family of their own.
let private amongManyFamilies (instance: Instance) =
    let listed (machine: Machine) =
        if machine.Families.IsEmpty then
            machine
        else
            let otherwise = List.last machine.Matrix.Head

            let changes =
                machine.Changeovers.Changes
                |> Seq.filter (fun (before, after, time) -> before = after || time <> otherwise)

            Machine.withChanges (Some otherwise) changes machine

    let idle =
        List.init 600 (fun number -> Machine.setUpFor $"idle {number}" Machine.unnamed)

    Instance.onMachines (List.map listed (Instance.machines instance) @ idle) (Instance.jobs instance)
    |> Instance.orRaise

let private scaleMachine factor (machine: Machine) =
    let down =
        Machine.withDowntime [ for from, until in machine.Downtime -> factor * from, factor * until ] Machine.unnamed

    if machine.Families.IsEmpty then
        Machine.withChangeover (factor * machine.Changeover) down
    else
        Machine.withChangeovers machine.Families (List.map (List.map ((*) factor)) machine.Matrix) down

let private sums =
    allObjectives |> List.filter (fun objective -> (Objective.cost objective).IsSum)

[<Tests>]
let tests =
    testList
        "rules.optimum"
        [
            for name, instances in ("zero times and weights", awkward) :: mixes @ flows do
                property 10 $"each quick bound ≤ optimum ≤ each construction: {name}" instances (fun instance ->
                    for objective in allObjectives do
                        let optimum =
                            Schedule.value objective (verified (Oracle.schedule objective instance))

                        for bound in Bounds.all objective instance do
                            Expect.isLessThanOrEqual bound.Value optimum $"{objective}, {bound.Method}"

                        let problem = Restatement(instance, objective)

                        for route, build in Constructions.candidates problem.Objective problem.Instance do
                            let schedule = verified (Schedule.afterKept instance (build ()))

                            Expect.isLessThanOrEqual
                                optimum
                                (Schedule.value objective schedule)
                                $"{objective}, {route}")

                property 4 $"auto and exact prove the optimum of every objective: {name}" instances Cases.provesOptima

            for objective in sums do
                for name, instances in
                    [
                        "any rules", ruled
                        "all rules", snd (List.last mixes)
                        "zero times", awkward
                        flows[3]
                    ] do
                    property
                        25
                        $"pricing, with cliques and branching, is at most the optimum on any grid: {objective}, {name}"
                        instances
                        (fun instance ->
                            let problem, optimum =
                                Restatement(instance, objective), Oracle.optimum objective instance

                            for slot in [ 1L; 3L ] do
                                let ascent = ascended problem Cuts.Cliques slot
                                Expect.isLessThanOrEqual (ascent.Bound - problem.Offset) optimum $"slot {slot}"

                                // No node is closed for reaching a known value, so nothing caps the tree at the optimum.
                                if objective <> Objective.LateJobs then
                                    let tree = PriceTree ascent
                                    tree.Search(Cases.steps 200_000L, System.Int64.MaxValue)

                                    Expect.isLessThanOrEqual
                                        (tree.Bound - problem.Offset)
                                        optimum
                                        $"branching, slot {slot}")

                test $"cliques see more than slot prices, and those more than the jobs alone: {objective}" {
                    let problem = Restatement(Cases.generate "factory" 30 6 2L, objective)
                    let slots = (ascended problem Cuts.Neither 1L).Bound
                    Expect.isGreaterThan slots (Bounds.alone problem.Objective problem.Instance).Value "slot prices"
                    Expect.isGreaterThan (ascended problem Cuts.Cliques 1L).Bound slots "cliques"
                }

            property
                60
                "no schedule takes two members of a clique"
                (Schedules.feasible (Instances.withChangeovers (Instances.unrelated (Scale(7, 2, 9)))))
                (fun schedule ->
                    for slot in [ 1L; 2L ] do
                        for clique in
                            (ascended (Restatement(schedule.Instance, Objective.TotalCompletion)) Cuts.Cliques slot)
                                .Save()
                                .Cliques do
                            for taken in [ verified schedule; verified (Schedule.compact schedule) ] do
                                let isTaken (starts: Starts) =
                                    let start = int (taken.Starts[starts.Operation] / slot)
                                    starts.Earliest <= start && start <= starts.Latest

                                Expect.isLessThanOrEqual (Array.filter isTaken clique.Members).Length 1 "members")

            property
                8
                "changeovers among too many families for a matrix give the same optimum"
                (Instances.withChangeovers Cases.small)
                (fun instance ->
                    let crowded = amongManyFamilies instance
                    Expect.all crowded.Table.Machines (fun rules -> rules.Matrix.Length = 0) "no matrix"

                    let families = [| 0 .. crowded.Labels.FamilyNames.Length - 1 |] |> Array.truncate 5

                    for rules in crowded.Table.Machines |> Array.filter _.HasChangeovers do
                        for family, least in Array.zip families (Changeovers.leastInto rules families) do
                            Expect.isLessThanOrEqual least (rules.LeastInto(families, family)) "into a family"

                    for objective in objectives do
                        let solution = solve (Cases.repeatable objective 2000L) crowded
                        let optimum = Oracle.optimum objective instance
                        Expect.equal solution.Value optimum $"{objective}"
                        Expect.isLessThanOrEqual solution.Bound.Value optimum "the bound")

            property 100 "any of the jobs, with the least changeovers, cost no more than all" ruled (fun whole ->
                let instance = Remainder.freed whole
                let relaxed = Changeovers.relax instance

                for schedule in
                    [
                        Oracle.schedule Objective.Makespan whole
                        Oracle.schedule Objective.MaxTardiness whole
                    ] do
                    for dropped in 0 .. instance.JobCount - 1 do
                        let jobs = Array.removeAt dropped [| 0 .. instance.JobCount - 1 |]

                        Schedule.ofStarts (Instance.restrict jobs relaxed) (fun job machine ->
                            schedule.Start(jobs[job], machine))
                        |> verified
                        |> ignore)

            property
                150
                "the one-machine bound with changeovers and downtime is at most the optimum"
                ruled
                (fun instance ->
                    for objective in [ Objective.Makespan; Objective.MaxTardiness ] do
                        let bound =
                            BusyMachine.bound Budget.unlimited (Objective.cost objective) (Remainder.freed instance)

                        Expect.isLessThanOrEqual bound.Value (Oracle.optimum objective instance) $"{objective}")

            property 150 "sorted completions bound total tardiness" ruled (fun instance ->
                let bound = SortedEnds.bound Budget.unlimited (Remainder.freed instance)
                Expect.isLessThanOrEqual bound.Value (Oracle.optimum Objective.TotalTardiness instance) "bound")

            test "sorted completions see a queue that weight splitting does not" {
                let jobs =
                    [
                        for due in [ 4m; 4m; 4m; 100m ] |> List.indexed ->
                            Job.create $"j{fst due}" 1 1 4m |> Job.withDue (snd due)
                    ]

                Expect.equal
                    (Bounds.best Objective.TotalTardiness (Instance.ofJobs jobs |> Instance.orRaise)).Value
                    12L
                    "4 + 8"
            }

            test "exact proves an optimum with times beyond 32 bits" {
                let big = 1_000_000_007m

                let job id time weight =
                    Job.create id 1 1 (time * big + weight) |> Job.withWeight weight

                let machine = Machine.withDowntime [ 15m * big, 23m * big ] Machine.unnamed

                let instance =
                    Instance.onMachines [ machine ] [ job "a" 7m 2m; job "b" 12m 1m; job "c" 11m 3m ]
                    |> Instance.orRaise

                let solution =
                    solve
                        (Cases.repeatable Objective.TotalCompletion 2000L
                         |> Options.withAlgorithm Algorithm.Exact)
                        instance

                Expect.equal solution.Bound.Value (Oracle.totalCompletion instance) "bound"
            }

            test "pricing survives grids that round a long path past its due date" {
                let jobs = [ for job in 1..6 -> Job.create $"j{job}" 1 25 42m |> Job.withDue 1050m ]

                let problem =
                    Restatement(Instance.ofJobs jobs |> Instance.orRaise, Objective.LateJobs)

                Expect.isLessThanOrEqual (ascended problem Cuts.Cliques 2L).Bound 5L "one job is on time"
            }

            test "the one-machine bound counts changeovers and downtime" {
                let jobs =
                    [
                        for family in [ "a"; "b"; "c" ] -> Job.create family 1 1 4m |> Job.withFamily family
                    ]

                let bound machine =
                    (Bounds.best Objective.Makespan (Instance.onMachines [ machine ] jobs |> Instance.orRaise)).Value

                Expect.equal (bound (Machine.withChangeover 5m Machine.unnamed)) 22L "two changeovers"
                Expect.equal (bound (Machine.withDowntime [ 4m, 11m ] Machine.unnamed)) 19L "downtime"
            }

            for objective in allObjectives do
                test $"parts and a common unit of time change nothing: {objective}" {
                    let part = Cases.generate "factory" 5 3 2L
                    let scaled = Machine.unnamed :: Instance.machines part |> List.map (scaleMachine 6m)

                    let jobs =
                        [
                            for shift in [ 1; 5 ] do
                                for job in Instance.jobs part ->
                                    Job.perMachine
                                        $"{job.Id}-{shift}"
                                        (job.First + shift)
                                        [ for machine in job.First .. job.Last -> 6m * job.TimeOn machine ]
                                    |> Job.withRelease (6m * job.Release)
                                    |> Job.withDue (6m * (job.Due.Value - 20m))
                                    |> Job.withWeight job.Weight
                                    |> Job.withFamily job.Family.Value
                        ]

                    let twice = Instance.onMachines (scaled @ scaled) jobs |> Instance.orRaise
                    let once = Oracle.optimum objective (Instance.restrict [ 0..4 ] twice)
                    let solution = solve (Cases.repeatable objective 200_000L) twice
                    let optimum = if (Objective.cost objective).IsSum then 2L * once else once
                    Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) "value and bound"
                }
        ]
