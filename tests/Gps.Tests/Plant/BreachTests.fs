/// The verifier rejects a breach of each of a plant's rules, and what does not cover a rule refuses it by name.
module Gps.Tests.Plant.BreachTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private line machines jobs =
    Instance.onMachines machines jobs |> Instance.orRaise

let private job id time = Job.create id 1 1 time
let private drill = Machine.named "Drill"
let private nights = Machine.withClosed [ 10m, 20m ] drill
let private changing = Machine.withChangeover 4m

let private oak, private ash =
    job "a" 8m |> Job.withFamily "oak", job "b" 1m |> Job.withFamily "ash"

let private station =
    line (Machine.copies 2 drill) [ Job.perMachine "a" 1 [ 3m; 5m ] ]

let private paused = line [ nights ] [ job "a" 4m ]

let private linked =
    line [ drill; Machine.named "Saw" ] [ job "a" 3m; Job.create "b" 2 2 1m |> Job.after [ "a" ] ]

let private setUp = line [ drill |> changing |> Machine.setUpFor "oak" ] [ ash ]

let private byMachine =
    line
        [ changing drill; changing (Machine.named "Saw") ]
        [
            for id in [ "a"; "b" ] -> Job.create id 1 2 1m |> Job.withFamilies [ Some "oak"; Some id ]
        ]

/// An instance, a feasible timetable, and one with a single breach of this kind.
let private breaches =
    [
        "two machines of a station", station, [ "a", 2, 0, 5 ], [ "a", 1, 0, 3; "a", 2, 0, 5 ], ViolationKind.Unexpected
        "no machine of a station", station, [ "a", 1, 0, 3 ], [], ViolationKind.Missing
        "another machine's time", station, [ "a", 2, 0, 5 ], [ "a", 2, 0, 3 ], ViolationKind.Duration
        "a start at closing time", paused, [ "a", 1, 20, 24 ], [ "a", 1, 10, 24 ], ViolationKind.Closed
        "work through the night", paused, [ "a", 1, 8, 22 ], [ "a", 1, 8, 12 ], ViolationKind.Duration
        "an oven that pauses",
        line [ Machine.unattended nights ] [ job "a" 4m ],
        [ "a", 1, 8, 12 ],
        [ "a", 1, 8, 22 ],
        ViolationKind.Duration
        "an oven started at night",
        line [ Machine.unattended nights ] [ job "a" 4m ],
        [ "a", 1, 9, 13 ],
        [ "a", 1, 19, 23 ],
        ViolationKind.Closed
        "work in downtime after a pause",
        line [ Machine.withDowntime [ 12m, 14m; 22m, 23m ] nights ] [ job "a" 4m ],
        [ "a", 1, 8, 22 ],
        [ "a", 1, 9, 23 ],
        ViolationKind.Downtime
        "an oven in downtime at night",
        line [ nights |> Machine.unattended |> Machine.withDowntime [ 12m, 14m ] ] [ job "a" 4m ],
        [ "a", 1, 8, 12 ],
        [ "a", 1, 9, 13 ],
        ViolationKind.Downtime
        "a changeover at night",
        line [ changing (Machine.unattended nights) ] [ oak; ash ],
        [ "a", 1, 0, 8; "b", 1, 22, 23 ],
        [ "a", 1, 0, 8; "b", 1, 21, 22 ],
        ViolationKind.Changeover
        "a start before the job that it follows is complete",
        linked,
        [ "a", 1, 0, 3; "b", 2, 3, 4 ],
        [ "a", 1, 0, 3; "b", 2, 2, 3 ],
        ViolationKind.After
        "no changeover from the set-up", setUp, [ "b", 1, 4, 5 ], [ "b", 1, 3, 4 ], ViolationKind.Changeover
        "another machine's family",
        byMachine,
        [ "a", 1, 0, 1; "b", 1, 1, 2; "a", 2, 1, 2; "b", 2, 6, 7 ],
        [ "a", 1, 0, 1; "b", 1, 1, 2; "a", 2, 1, 2; "b", 2, 5, 6 ],
        ViolationKind.Changeover
    ]

let private kinds (instance: Instance) (rows: (string * int * int * int) list) =
    rows
    |> List.map (fun (id, machine, start, finish) ->
        {
            JobId = id
            Machine = machine
            Start = decimal start
            End = decimal finish
        })
    |> Verifier.checkOperations instance
    |> List.map _.Kind

/// The tick before a start, and the last one before it at which the machine is open.
let private justBefore (instance: Instance) (machine: int) (start: int64) =
    [
        start - 1L
        for closes, opens in instance.Closed(machine, start) do
            if opens = start then
                closes - 1L
    ]

let private rules =
    [
        station, "stations of several machines"
        paused, "machines' hours"
        linked, "jobs that follow other jobs"
        setUp, "a set-up at the start"
        byMachine, "a family for each machine"
    ]

[<Tests>]
let tests =
    testList
        "plant.breaches"
        [
            for name, instance, feasible, broken, kind in breaches do
                test $"{name} is rejected" {
                    Expect.equal (kinds instance feasible, kinds instance broken) ([], [ kind ]) "the violations"
                }

            property
                100
                "nothing in a compact schedule can start sooner"
                (Schedules.feasible (Instances.plant Scale.Small |> Arb.filter (fun plant -> not plant.Flow.IsNoWait)))
            <| fun random ->
                let compact, assigned = verified (Schedule.compact random), random.Assigned

                for job in 0 .. assigned.JobCount - 1 do
                    for machine in assigned.MachinesOf job do
                        for sooner in
                            justBefore assigned machine (compact.Start(job, machine))
                            |> List.filter ((<=) 0L) do
                            let moved =
                                Schedule.ofChoices
                                    compact.Instance
                                    (fun other on -> assigned.Time(other, on) > 0L)
                                    (fun other on ->
                                        if (other, on) = (job, machine) then
                                            sooner
                                        else
                                            compact.Start(other, on))

                            Expect.isNonEmpty (Verifier.check moved) $"job {job} at {sooner} on {machine}"

                            Expect.isNonEmpty
                                (Verifier.checkOperations moved.Instance (Timetable.ofSchedule moved))
                                "as a timetable"

            for instance, rule in rules do
                test $"each algorithm obeys {rule}, or refuses by name" {
                    for algorithm in System.Enum.GetValues<Algorithm>() do
                        let isGeneral =
                            List.contains algorithm [ Algorithm.Auto; Algorithm.Exact; Algorithm.Insertion ]

                        match Solver.solve (Options.withAlgorithm algorithm Options.defaults) instance with
                        | Ok solution when isGeneral -> verified solution.Schedule |> ignore
                        | Error [ problem ] when not isGeneral ->
                            Expect.stringContains problem.Message rule $"{algorithm}"
                        | other -> failtest $"{algorithm}: {other}"
                }
        ]
