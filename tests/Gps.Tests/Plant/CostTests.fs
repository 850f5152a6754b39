/// Work and memory follow the size of the input, not the product of two of its parts.
module Gps.Tests.Plant.CostTests

open System
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

/// Two machines that stop together at the end of every hundred. No job fits in between, unless it is short.
let private stopping (stops: int) (width: int) (times: decimal list) =
    let machine name =
        Machine.named name
        |> Machine.withDowntime [ for stop in 1m .. decimal stops -> 100m * stop - 1m, 100m * stop ]
        |> Machine.copies width

    times
    |> List.mapi (fun job time -> Job.create $"j{job}" 1 (2 * width) time)
    |> Instance.onMachines (machine "Melt" @ machine "Cast")
    |> Result.bind (Instance.withFlow Flow.NoWait)
    |> Instance.orRaise

/// So many jobs, then one without work that follows them all, and as many that follow that one.
let private aroundGate (count: int) (flow: Flow) =
    let group name =
        [ for job in 1..count -> Job.create $"{name}{job}" 1 2 (decimal (1 + job % 7)) ]

    let gate = Job.create "gate" 1 1 0m |> Job.after (group "a" |> List.map _.Id)

    Instance.create 2 (group "a" @ gate :: List.map (Job.after [ "gate" ]) (group "b"))
    |> Result.bind (Instance.withFlow flow)
    |> Instance.orRaise

let private allocated (work: unit -> unit) =
    let before = GC.GetAllocatedBytesForCurrentThread()
    work ()
    GC.GetAllocatedBytesForCurrentThread() - before

[<Tests>]
let tests =
    testList
        "plant.cost"
        [
            for width in [ 1; 2 ] do
                test $"a no-wait job among many does not try every stop: {width} machines at a station" {
                    let instance = stopping 20_000 width (List.replicate 10_000 60m)
                    let filler = GapFiller(Shop instance, 8)
                    let completion = filler.Book(0, 1L)
                    Expect.isLessThan (filler.TakeSteps()) 20_000L "steps"
                    Expect.equal completion 2_000_120L "right after the last stop"
                }

            test "a short no-wait job still goes between the first stops" {
                let schedule = verified (Insertion.inOrder [ 0; 1 ] (stopping 500 1 [ 60m; 40m ]))
                Expect.equal (schedule.Completion 0, schedule.Completion 1) (50_120L, 80L) "completions"
            }

            property
                200
                "an operation starts at the first open time from which it meets no stop"
                (Instances.unrelated (Scale(1, 1, 30))
                 |> Instances.withClosedHours
                 |> Arb.filter _.HasClosedHours)
                (fun instance ->
                    let stops =
                        [
                            for stop in 1L .. 12L -> stop * (stop + 5L) / 2L, stop * (stop + 5L) / 2L + 1L
                        ]

                    let rules = MachineRules.withDown stops (instance.RulesOn 1)

                    let isOpen time =
                        rules.Hours.PeriodAt(time).Opens <= time

                    for ready, time in List.allPairs [ 0L; 5L; 17L ] [ 1L; 4L; 9L ] do
                        let works (start: int64) (tick: int64) =
                            start <= tick
                            && tick < rules.Finish(start, time)
                            && (rules.IsUnattended || isOpen tick)

                        let fits start =
                            isOpen start && not (List.exists (fst >> works start) stops)

                        Expect.equal
                            (rules.Fit(ready, time))
                            (Seq.initInfinite (int64 >> (+) ready) |> Seq.find fits)
                            "start")

            for flow in [ Flow.Free; Flow.NoWait ] do
                test $"a job without work between two groups costs their sum: {flow}" {
                    let instance = aroundGate 1500 flow

                    let bytes =
                        allocated (fun () ->
                            let _, build = List.head (Constructions.candidates Objective.Makespan instance)
                            verified (Schedule.compact (build ())) |> ignore)

                    Expect.isLessThan bytes 15_000_000L "bytes"
                }

            for flow in [ Flow.Free; Flow.NoWait ] do
                test $"explaining all jobs of a queue costs neither its length nor its stops for each: {flow}" {
                    let instance =
                        stopping 2000 1 (List.replicate 2000 40m)
                        |> Instance.withFlow flow
                        |> Instance.orRaise

                    let schedule = verified (Insertion.hastily [| 0..1999 |] instance)
                    let explain = Explanation.ofSchedule schedule
                    let queues = Array.zeroCreate 2000

                    let bytes =
                        allocated (fun () ->
                            for job in 0..1999 do
                                let why = explain job
                                let struct (_, count) = why.LongestBehind 3
                                queues[job] <- why.Total SpellCause.Queue + int64 count)

                    Expect.isLessThan bytes 60_000_000L "bytes"
                    Expect.isGreaterThanOrEqual queues[1999] (41L * 1999L) "the last job queues behind all others"
                }

            test "explaining passes over the closed hours in which no job waits" {
                let day = 86_400m

                let clock =
                    WorkingHours.always
                    |> WorkingHours.withShift
                        (List.ofArray (Enum.GetValues<DayOfWeek>()))
                        (TimeOnly(6, 0))
                        (TimeOnly(14, 0))
                    |> Clock.create (DateTime(2026, 3, 2, 6, 0, 0)) None
                    |> Result.map Clock.inRealTime

                let schedule =
                    [
                        for job in 0..3 ->
                            Job.create $"j{job}" 1 1 60m
                            |> Job.withRelease (decimal (job / 2) * 30_000m * day)
                    ]
                    |> Instance.onCalendar (Expect.wantOk clock "a clock") [ Machine.unnamed ]
                    |> Instance.orRaise
                    |> Insertion.inOrder [ 0..3 ]
                    |> verified

                let bytes =
                    allocated (fun () -> Expect.equal (Explanation.ofSchedule schedule 3).Behind [ 2, 60L ] "behind")

                Expect.isLessThan bytes 500_000L "bytes"
            }

            test "keeping the order costs a station's size for each job, not its square" {
                let instance =
                    [ for job in 1..20 -> Job.create $"j{job}" 1 500 (decimal job) ]
                    |> Instance.onMachines (Machine.copies 500 (Machine.named "Mill"))
                    |> Instance.orRaise

                let questions = ref 0

                // The last machines, which a search through the station would reach last.
                let isBoundOn job machine =
                    questions.Value <- questions.Value + 1
                    job < 10 && machine = 500 - job

                let confined = Following.confined isBoundOn instance

                Expect.isLessThan questions.Value (5 * instance.OperationCount) "questions"
                Expect.equal (confined.MachinesOf 3, (confined.MachinesOf 10).Length) ([| 497 |], 500) "machines left"
            }

            test "replanning that is cancelled only follows the old plan" {
                let instance = Cases.generate "factory" 40 4 1L
                let old = Insertion.bySize 0.5 instance

                let options =
                    Options.defaults |> Options.withCancellation (Threading.CancellationToken true)

                match Revision.solve options (Situation.at 50m |> Situation.withPlan old) instance with
                | Ok revision ->
                    verified revision.Solution.Schedule |> ignore
                    Expect.isNone revision.KeptOrderValue "a search in the old order"
                    Expect.equal revision.Solution.Route (string Route.warmStart) "route"
                | Error problems -> failtest $"{problems}"
            }

            property
                20
                "annealed insertion keeps links through jobs without work"
                (Cases.gated (Scale(14, 4, 20)))
                (fun instance ->
                    let shop = Shop instance
                    let jobs = instance.LinkOrder |> Array.filter shop.HasWork

                    if jobs.Length > 1 then
                        let annealer =
                            InsertionOrderAnnealer(
                                instance,
                                Objective.Makespan,
                                TrialFilling(shop, 4),
                                Cooling.orderMoves,
                                jobs,
                                Rng 1L
                            )

                        annealer.Anneal(Cases.steps 20_000L, 0.3)
                        verified (annealer.Best()) |> ignore)
        ]
