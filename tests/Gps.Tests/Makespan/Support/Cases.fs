/// Seeded cases for the statements of the thesis, with a check that they reach what the statement is about.
module Gps.Tests.Makespan.Cases

open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let sample count (family: Arbitrary<'T>) =
    Gen.sampleWithSeed (Rnd 2020UL) 10 count family.Generator

/// A property whose body returns the branches that a case reached. Each named branch must be reached five times.
let covering cases name (branches: string list) (family: Arbitrary<'T>) (body: 'T -> string list) =
    test name {
        let reached = ResizeArray<string>()

        let config =
            Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(2020UL, 1UL).WithQuietOnSuccess true

        Check.One(config, Prop.forAll family (body >> reached.AddRange))

        for branch in branches do
            let count = reached |> Seq.filter ((=) branch) |> Seq.length
            Expect.isGreaterThanOrEqual count 5 $"cases that reach: {branch}"
    }

let jobsOf (instance: Instance) = [ 0 .. instance.JobCount - 1 ]

let machinesOf (instance: Instance) = [ 1 .. instance.MachineCount ]

/// The (job, machine) pairs that take time.
let operationsOf (instance: Instance) jobs =
    List.allPairs jobs (machinesOf instance)
    |> List.filter (fun operation -> instance.Time operation > 0L)

/// Every start of a feasible schedule, for comparing it with another.
let startsOf (schedule: Schedule) =
    operationsOf schedule.Instance (jobsOf schedule.Instance)
    |> List.map (verified schedule).Start

let vertexOf demand outline =
    match AssignmentLp.solve Budget.unlimited demand outline with
    | AssignmentOutcome.Feasible assignment -> assignment
    | other -> failtest $"the LP should be feasible, but it is %A{other}"

let roundingOf outline =
    vertexOf Demand.everyJob outline |> OutlineScheme.round

/// A random feasible schedule with a coarse grid over it.
type Outlined =
    {
        Schedule: Schedule
        Grid: Grid
    }

    member this.Instance = this.Schedule.Instance
    member this.Outline = Outline.ofSchedule this.Grid this.Schedule

    override this.ToString() =
        let starts =
            operationsOf this.Instance (jobsOf this.Instance)
            |> List.map (this.Schedule.Start >> string)

        $"""{this.Instance}; {this.Grid}; starts {String.concat " " starts}"""

let outlined (instances: Arbitrary<Instance>) =
    let cases =
        gen {
            let! schedule = (Schedules.feasible instances).Generator
            let! kappa = Gen.choose (1, 12)

            let longest =
                jobsOf schedule.Instance |> List.map schedule.Instance.MaxTime |> List.max

            let! gamma = Gen.choose (1, int longest + 1)
            let delta = Schedule.makespan schedule / int64 kappa + 1L

            return
                {
                    Schedule = schedule
                    Grid = Grid.create delta gamma kappa
                }
        }

    Arb.fromGenShrink (
        cases,
        fun case ->
            Shrink.schedule case.Schedule
            |> Seq.map (fun smaller -> { case with Schedule = smaller })
    )

let private crowded = Scale(30, 4, 40)

let identicalOutlines = outlined (Instances.identical crowded)

let unrelatedOutlines = outlined (Instances.skipping crowded)

/// Which kinds of job a rounding has.
let kindsOf (rounding: Rounding) =
    [
        if not rounding.Outline.BigJobs.IsEmpty then
            "big"
        if rounding.Placed.Length > rounding.Outline.BigJobs.Length then
            "small"
        if not rounding.Fractional.IsEmpty then
            "fractional"
    ]

let allKinds = [ "big"; "small"; "fractional" ]

/// When the operations of each (machine, interval) begin and end.
let blocks (interval: int * int -> int) (start: int * int -> int64) (finish: int * int -> int64) operations =
    operations
    |> List.groupBy (fun operation -> snd operation, interval operation)
    |> List.map (fun (block, held) -> block, (List.min (List.map start held), List.max (List.map finish held)))
    |> Map.ofList

let countOf name (solution: Solution) =
    solution.Counts |> List.find (fst >> (=) name) |> snd

/// Why the solver refuses a run.
let refusal options instance =
    match Solver.solve options instance with
    | Ok solution -> failtest $"{solution.Route} should have been refused"
    | Error problems -> problems |> List.map string |> String.concat "; "

let lateJob =
    Instance.ofJobs [ Job.create "late" 1 2 1m |> Job.withRelease 5m ]
    |> Instance.orRaise
