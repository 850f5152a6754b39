/// Instances and options that the core's tests share.
module Gps.Tests.Core.Cases

open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck

let small = Instances.any Scale.Small
let medium = Instances.any Scale.Medium

/// Small instances with zero times, zero weights and jobs that have no work at all.
let degenerate =
    let job index =
        gen {
            let! first = Gen.choose (1, 3)

            let! times =
                Gen.choose (1, 3)
                |> Gen.bind (fun span -> Gen.listOfLength span (Gen.elements [ 0m; 0m; 2m; 3m; 7m ]))

            let! release = Gen.elements [ 0m; 0m; 4m ]
            let! weight = Gen.elements [ 0m; 1m; 2.5m ]

            return
                Job.perMachine $"j{index}" first times
                |> Job.withRelease release
                |> Job.withWeight weight
        }

    Gen.choose (1, 5)
    |> Gen.bind (fun count -> Gen.collectToList job [ 1..count ])
    |> Gen.map (Instance.create 6 >> Instance.orRaise)
    |> Arb.fromGen

/// Every rule under which any machine orders are feasible.
let sweeping scale =
    let ruled = Instances.ruled scale
    let fresh = ruled |> Arb.filter _.Now.IsNone
    let travelling = fresh |> Instances.withLags |> Instances.withEarliestTimes

    Arb.fromGenShrink (
        Gen.oneof
            [
                ruled.Generator
                travelling.Generator
                (Instances.withKeptWork travelling).Generator
            ],
        ruled.Shrinker
    )

let generate family jobs machines seed =
    Families.generate family jobs machines seed |> Instance.orRaise

/// Two threads and an iteration budget, so that no result depends on the machine's speed.
let repeatable objective iterations =
    Options.defaults
    |> Options.withObjective objective
    |> Options.withThreads 2
    |> Options.withIterations iterations

/// Under any flow, with links that mostly lead through jobs without work, and not in the order of the jobs.
let gated (scale: Scale) =
    gen {
        let! source = (Instances.unrelated scale |> Instances.withDueDates).Generator

        let! flow =
            Gen.elements [ Flow.Free; Flow.Free; Flow.NoWait; Flow.Blocking; Flow.SameOrder ]

        let! releases =
            Gen.listOfLength (1 + source.JobCount / 2) (Gen.elements [ 0m; 0m; 7m ])

        let gates =
            releases
            |> List.mapi (fun gate release -> Job.create $"gate{gate}" 1 1 0m |> Job.withRelease release)

        let! order = Gen.shuffle (Instance.jobs source @ gates)

        let follow (place: int, job: Job) =
            if place = 0 then
                Gen.constant job
            else
                Gen.listOfLength (if List.contains job gates then 3 else 1) (Gen.elements order[.. place - 1])
                |> Gen.map (fun earlier -> Job.after (List.map (fun (other: Job) -> other.Id) earlier) job)

        let! jobs =
            Gen.collectToList follow (List.ofArray (Array.indexed order))
            |> Gen.bind Gen.shuffle

        return
            Instance.create source.MachineCount jobs
            |> Result.bind (Instance.withFlow flow)
            |> Instance.orRaise
    }
    |> Arb.fromGen

/// Every time and release becomes `change` of it.
let mapTimes change (instance: Instance) =
    [
        for job in Instance.jobs instance ->
            Job.perMachine job.Id job.First [ for machine in job.First .. job.Last -> change (job.TimeOn machine) ]
            |> Job.withRelease (change job.Release)
            |> Job.withWeight job.Weight
    ]
    |> Instance.create instance.MachineCount
    |> Instance.orRaise

let internal starts (schedule: Schedule) = schedule.Starts

let internal steps count = Slice(Budget.unlimited, count)

/// Times with no common divisor, too large for 32 bits.
let enlarged instance =
    mapTimes (fun time -> if time = 0m then 0m else time * 1_000_000_007m + 1m) instance

/// The line with a station of so many equal machines in place of each machine.
let withCopies count (instance: Instance) =
    let station number =
        List.replicate count (Machine.inStation $"s{number}" Machine.unnamed)

    let spread (job: Job) =
        [ job.First .. job.Last ]
        |> List.collect (job.TimeOn >> List.replicate count)
        |> Job.perMachine job.Id (count * (job.First - 1) + 1)
        |> Job.withRelease job.Release

    Instance.onMachines (List.collect station [ 1 .. instance.MachineCount ]) (List.map spread (Instance.jobs instance))
    |> Instance.orRaise

/// How many changeovers a schedule has.
let changeovers (schedule: Schedule) =
    let instance = schedule.Assigned

    [ 1 .. instance.MachineCount ]
    |> List.sumBy (fun machine ->
        let rules = instance.RulesOn machine

        Family.Opening
        :: [
            for job in Schedule.orderOn machine schedule -> instance.FamilyOf(job, machine)
        ]
        |> List.pairwise
        |> List.sumBy (rules.Changeover >> sign))

/// `auto` and `exact` reach and prove the oracle's optimum of every objective.
let provesOptima (instance: Instance) =
    for objective in Gps.Tests.Check.allObjectives do
        let optimum = Oracle.optimum objective instance

        for algorithm in [ Algorithm.Auto; Algorithm.Exact ] do
            let options = repeatable objective 200_000L |> Options.withAlgorithm algorithm
            let solution = Gps.Tests.Check.solve options instance
            Expecto.Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) $"{algorithm}, {objective}"
