/// What all tests share: seeded properties, and the verifier on every schedule.
module Gps.Tests.Check

open Expecto
open Gps.Core

/// Seeded, so that every run sees the same cases.
let seeded cases =
    { FsCheckConfig.defaultConfig with
        maxTest = cases * CSharp.Effort.Factor
        replay = Some(2020UL, 1UL, None)
    }

/// A property over so many seeded cases.
let property cases name (arbitrary: FsCheck.Arbitrary<'T>) (body: 'T -> unit) =
    testPropertyWithConfig (seeded cases) name (FsCheck.FSharp.Prop.forAll arbitrary body)

let verified (schedule: Schedule) =
    Expect.equal (Verifier.check schedule |> List.map string) [] "the schedule is feasible"
    schedule

let makespan schedule = Schedule.makespan (verified schedule)

let totalCompletion schedule =
    Schedule.totalCompletion (verified schedule)

let solve options instance =
    match Solver.solve options instance with
    | Ok solution ->
        verified solution.Schedule |> ignore
        solution
    | Error problems -> failtest (problems |> List.map string |> String.concat "; ")

/// The thesis's two.
let objectives = [ Objective.Makespan; Objective.TotalCompletion ]

let allObjectives =
    objectives
    @ [
        Objective.TotalFlow
        Objective.TotalTardiness
        Objective.MaxTardiness
        Objective.LateJobs
    ]

/// Those that an instance can be solved for.
let objectivesOf (instance: Instance) =
    allObjectives
    |> List.filter (fun objective -> instance.HasDueDates || (Objective.cost objective).From <> Origin.Due)

/// The instance of the thesis's Figure 1.1.
let figure11 = Instance.ofPaths [ (1, 3, 1L); (2, 3, 3L) ]
