module Gps.Tests.Core.AutoTests

open System
open System.Threading
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private completion = Cases.repeatable Objective.TotalCompletion

/// The instances side by side, with an unused machine between them.
let private sideBySide (instances: Instance list) =
    let offsets =
        instances
        |> List.scan (fun offset instance -> offset + instance.MachineCount + 1) 0

    Instance.ofPaths
        [
            for offset, instance in Seq.zip offsets instances do
                for job in 0 .. instance.JobCount - 1 ->
                    instance.First job + offset, instance.Last job + offset, instance.MaxTime job
        ]

[<Tests>]
let tests =
    testList
        "core.auto"
        [
            for objective in objectives do
                for family, threads in [ "nested", 1; "orders", 2; "flow-shop", 2; "unrelated", 3 ] do
                    test $"the same seed, threads and iterations give the same schedule: {objective}, {family}" {
                        let instance = Cases.generate family 30 12 2L

                        let run () =
                            solve (Cases.repeatable objective 1000L |> Options.withThreads threads) instance

                        Expect.equal (Cases.starts (run ()).Schedule) (Cases.starts (run ()).Schedule) "starts"
                    }

                test $"scaling all times by 1,440 scales the result and nothing else: {objective}" {
                    let instance = Cases.generate "orders" 30 12 5L

                    let run instance =
                        solve (Cases.repeatable objective 1000L) instance

                    let plain, scaled = run instance, run (Cases.mapTimes ((*) 1440m) instance)

                    Expect.equal
                        (scaled.Value, scaled.Bound.Value)
                        (1440L * plain.Value, 1440L * plain.Bound.Value)
                        "value and bound"
                }

                test $"independent parts are each solved: {objective}" {
                    let parts = [ for seed in 1L .. 12L -> Cases.generate "uniform" 5 3 seed ]
                    let optima = parts |> List.map (Oracle.optimum objective)

                    let optimum =
                        if objective = Objective.Makespan then
                            List.max optima
                        else
                            List.sum optima

                    let solution = solve (Cases.repeatable objective 200_000L) (sideBySide parts)
                    Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) "value and bound"
                }

            for name, objective, instances in
                [
                    "equal times", Objective.TotalCompletion, Instances.unitTime (Scale(6, 5, 1))
                    "a proportionate flow shop",
                    Objective.TotalCompletion,
                    Instances.withWeights (Instances.proportionate Scale.Small)
                    "two machines", Objective.Makespan, Instances.skipping (Scale(6, 2, 9))
                ] do
                property 150 $"the special case of {name} is optimal" instances (fun instance ->
                    match SpecialCases.solve Budget.unlimited objective instance with
                    | Some(_, schedule) ->
                        Expect.equal
                            (Schedule.value objective (verified schedule))
                            (Oracle.optimum objective instance)
                            "value"
                    | None ->
                        Expect.equal
                            (objective, instance.MachineCount)
                            (Objective.Makespan, 1)
                            "only one machine is passed over")

            test "special cases are proved at once at sizes that no search closes" {
                let paths = Instance.jobs (Cases.generate "uniform" 500 20 1L)
                let equalTimes = Instance.ofPaths [ for job in paths -> job.First, job.Last, 7L ]

                let nonNested =
                    Instance.ofPaths [ for job in paths -> job.First, job.First + 4, int64 (job.TimeOn job.First) ]

                let proportionate =
                    Instance.ofPaths [ for job in paths -> 1, 9, int64 (job.TimeOn job.First) ]

                for objective, instance in
                    [
                        yield! List.allPairs objectives [ equalTimes; proportionate ]
                        Objective.Makespan, nonNested
                    ] do
                    Expect.isTrue (solve (Cases.repeatable objective 200L) instance).IsOptimal $"{objective}"
            }

            test "a quadratic special case that an iteration budget cannot pay for is passed over" {
                let jobs =
                    [
                        for job in 1..20_000 ->
                            Job.create $"j{job}" 1 2 (decimal (1 + job % 97))
                            |> Job.withWeight (decimal (1 + job % 7))
                    ]

                let solution = solve (completion 400L) (Instance.ofJobs jobs |> Instance.orRaise)
                Expect.equal solution.Stop StopReason.IterationLimit "stop"
            }

            test "weights and release times are optimised for" {
                let instance = Cases.generate "orders" 60 8 1L

                let plain =
                    Instance.ofPaths
                        [
                            for job in Instance.jobs instance -> job.First, job.Last, int64 (job.TimeOn job.First)
                        ]

                let blind = (solve (completion 1000L) plain).Schedule
                let solution = solve (completion 3000L) instance

                let blindValue =
                    totalCompletion (Schedule.ofKeys instance (fun job machine -> blind.Start(job, machine)))

                Expect.isLessThan (float solution.Value) (0.8 * float blindValue) "against a search that ignores them"
                Expect.isLessThan solution.Gap 0.1 "gap"
            }

            test "a large flow shop is searched by permutations first" {
                let instance = Cases.generate "flow-shop" 100 20 1L

                let neh = IteratedGreedy(FlowMatrix(instance, Objective.Makespan), Rng 1L)

                while neh.BestValue = Int32.MaxValue do
                    neh.Search(Cases.steps 1L)

                let narrowBeam =
                    let matrix = FlowMatrix(instance, Objective.TotalCompletion)
                    let beam = Beam(matrix, Appending(matrix, 1.0), 3)
                    beam.Search(Cases.steps Int64.MaxValue)
                    matrix.Value beam.Best.Value

                for objective, start in List.zip objectives [ neh.BestValue; narrowBeam ] do
                    Expect.isLessThan
                        (solve (Cases.repeatable objective 1000L) instance).Value
                        (int64 start)
                        $"{objective} beats a good first order"
            }

            test "jobs pass each other in a flow shop where that pays" {
                let instance =
                    Instance.ofRows [ [ 4L; 1L; 1L; 4L ]; [ 1L; 4L; 4L; 1L ]; [ 1L; 1L; 1L; 1L ] ]

                let orders =
                    [ [ 0; 1; 2 ]; [ 0; 2; 1 ]; [ 1; 0; 2 ]; [ 1; 2; 0 ]; [ 2; 0; 1 ]; [ 2; 1; 0 ] ]

                let bestPermutation =
                    orders
                    |> List.map (fun order -> makespan (Dispatch.inOrder order instance))
                    |> List.min

                Expect.isLessThan
                    (solve (Cases.repeatable Objective.Makespan 20_000L) instance).Value
                    bestPermutation
                    "makespan"
            }

            test "a warm start is never made worse, whatever the algorithm" {
                let instance = Cases.generate "tight" 30 10 1L
                let good = solve (completion 2000L) instance

                for algorithm in [ Algorithm.Auto; Algorithm.Exact; Algorithm.FurthestToGo ] do
                    let again =
                        solve
                            (completion 0L
                             |> Options.withAlgorithm algorithm
                             |> Options.withWarmStart good.Schedule)
                            instance

                    Expect.equal (again.Value, again.Route) (good.Value, "warm start") $"{algorithm}"
            }

            test "progress reports each better value and bound, and ends at the result" {
                let seen = ResizeArray()

                let solution =
                    solve (completion 1000L |> Options.withProgress seen.Add) (Cases.generate "level" 40 10 1L)

                let pairs = [ for progress in seen -> progress.Value, progress.Bound ]
                Expect.equal (List.ofSeq seen) solution.Trace "the trace"

                Expect.equal
                    (List.last pairs, solution.Stop)
                    ((solution.Value, solution.Bound.Value), StopReason.IterationLimit)
                    "the end"

                Expect.isGreaterThan
                    (min (List.distinctBy fst pairs).Length (List.distinctBy snd pairs).Length)
                    2
                    "both improve"

                for (value, bound), next in List.pairwise pairs do
                    Expect.isTrue (fst next <= value && snd next >= bound && next <> (value, bound)) "an improvement"
            }

            test "a target gap ends the run" {
                let solution =
                    solve (completion 1_000_000L |> Options.withGap 0.2) (Cases.generate "level" 40 10 1L)

                Expect.equal solution.Stop StopReason.GapReached "stop"
                Expect.isLessThanOrEqual solution.Gap 0.2 "gap"
            }

            test "an exception in the progress callback reaches the caller" {
                let calls = ref 0

                let failLater _ =
                    if Interlocked.Increment calls > 3 then
                        raise (FormatException())

                let options =
                    Options.defaults
                    |> Options.withObjective Objective.TotalCompletion
                    |> Options.withProgress failLater

                Expect.throwsT<FormatException>
                    (fun () -> Solver.solve options (Cases.generate "level" 40 10 1L) |> ignore)
                    "thrown"
            }

            for threads in [ 1; 3 ] do
                test $"no more than {threads} workers work at once, each with one thread for CP-SAT" {
                    let instance = sideBySide (List.replicate 8 figure11)

                    let options =
                        Options.defaults
                        |> Options.withObjective Objective.TotalCompletion
                        |> Options.withThreads threads

                    let run = Run(options, instance, Budget.start None CancellationToken.None threads)

                    let first =
                        Outcome.finished
                            Route.furthestToGo
                            (Bounds.jobLengths instance)
                            (verified (Dispatch.greedy Rule.furthestToGo instance))

                    use parts =
                        new PartIncumbents(run, run.Track first, Parts.split (Objective.cost run.Objective) instance)

                    let working, seen = ref 0, Collections.Concurrent.ConcurrentBag()

                    let plan (worker: Worker) =
                        seq {
                            seen.Add((Interlocked.Increment working, worker.Slice.Budget.Threads))
                            Thread.Sleep 2
                            Interlocked.Decrement working |> ignore
                        }

                    WorkerPool(run, run.Budget, parts, plan).Run()
                    Expect.equal seen.Count 16 "two workers for each part"
                    Expect.all seen (fun (atOnce, forCpSat) -> atOnce <= threads && forCpSat = 1) "threads"
                }
        ]
