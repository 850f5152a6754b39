namespace Gps.Core

open System
open System.Threading

/// How a schedule is found. It is an enumeration so that later releases can add to it.
type Algorithm =
    /// Constructions, local search, bounds and exact search together, until a proof or a limit.
    | Auto = 0
    /// CP-SAT, warm-started and given the library's bounds.
    | Exact = 1
    /// Greedy dispatch, the job with the most machines left first.
    | FurthestToGo = 2
    /// Greedy dispatch, the job with the fewest machines left first.
    | ShortestToGo = 3
    /// The thesis's approximation scheme for the objective, within 1 + ε.
    | Ptas = 4
    /// The thesis's recursive grouping around terminal machines, for makespan.
    | Terminals = 5
    /// The thesis's doubling over throughput, for total completion time.
    | Doubling = 6
    /// Every machine follows the order (last machine, first machine), both falling; within H_m for makespan.
    | StrictFurthestToGo = 7
    /// Whole jobs go into the earliest idle gaps, small ones first.
    | Insertion = 8
    /// Long jobs cut through slower ones in convoys; within O(log* m) for makespan. Without shortcuts it does so even
    /// on a line so short that strict furthest-to-go has the smaller ratio.
    | Convoys = 9
    /// A dynamic program for the slow jobs and convoys for the rest; on any number of machines within 7 + 9ε for makespan,
    /// and 52 + 36ε for total completion time. With shortcuts, `Convoys` or `Doubling` stands in where it proves as much.
    | ConstantFactor = 10

/// The best value and bound, in ticks, at a moment of a run.
[<Struct>]
type Progress =
    {
        /// Seconds since the run began.
        Seconds: float
        /// The value of the best schedule.
        Value: int64
        /// The best lower bound.
        Bound: int64
    }

/// Immutable settings for a run. Start from `Options.defaults` and change them with the functions beside it.
[<NoEquality; NoComparison>]
type Options =
    internal
        {
            Objective: Objective
            Algorithm: Algorithm
            TimeLimit: TimeSpan option
            Iterations: int64 option
            Gap: float
            Epsilon: float option
            Threads: int
            Seed: int64
            WarmStart: Schedule option
            Shortcuts: bool
            Segments: int
            OnProgress: Progress * Lazy<Schedule> -> unit
            Token: CancellationToken
        }

/// Builds options. Values out of range are reported by the function that takes the options.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Options =
    /// Makespan by `Auto` on all processors, until a proof or for 5 seconds.
    let defaults: Options =
        {
            Objective = Objective.Makespan
            Algorithm = Algorithm.Auto
            TimeLimit = None
            Iterations = None
            Gap = 0.0
            Epsilon = None
            Threads = Environment.ProcessorCount
            Seed = 0L
            WarmStart = None
            Shortcuts = true
            Segments = 4
            OnProgress = ignore
            Token = CancellationToken.None
        }

    /// What to minimise.
    let withObjective (objective: Objective) (options: Options) : Options = { options with Objective = objective }

    /// Which algorithm runs.
    let withAlgorithm (algorithm: Algorithm) (options: Options) : Options = { options with Algorithm = algorithm }

    /// Stops after this long, set-up included. `Timeout.InfiniteTimeSpan` is no limit. A first schedule is always made.
    let withTimeLimit (limit: TimeSpan) (options: Options) : Options = { options with TimeLimit = Some limit }

    /// Stops after so many fixed units of work, and lifts the default time limit. A first schedule is always made.
    /// The same seed, threads and iterations give the same schedule, on processors with the same vector width.
    let withIterations (iterations: int64) (options: Options) : Options =
        { options with
            Iterations = Some iterations
        }

    /// Stops `Auto`, `Exact` and `Ptas` once value / bound - 1 is at most this.
    let withGap (gap: float) (options: Options) : Options = { options with Gap = gap }

    /// The ε of `Ptas`, which aims at 1 + ε times the optimum, and of `ConstantFactor`. The default is 0.1.
    let withEpsilon (epsilon: float) (options: Options) : Options = { options with Epsilon = Some epsilon }

    /// The most threads that compute at once, CP-SAT's included.
    let withThreads (threads: int) (options: Options) : Options = { options with Threads = threads }

    /// The seed of all random choices.
    let withSeed (seed: int64) (options: Options) : Options = { options with Seed = seed }

    /// A feasible schedule of the same instance. The result is never worse.
    let withWarmStart (schedule: Schedule) (options: Options) : Options =
        { options with
            WarmStart = Some schedule
        }

    /// With false, `Ptas` takes the thesis's own route even where a bound or a faster search would certify 1 + ε,
    /// `Convoys` forms convoys on a line of any length, and `ConstantFactor` always runs its construction.
    let withShortcuts (allowed: bool) (options: Options) : Options = { options with Shortcuts = allowed }

    /// The h of `Terminals`: how many segments each level cuts the line into. The default is 4.
    let withSegments (segments: int) (options: Options) : Options = { options with Segments = segments }

    /// Is called with each better value or bound: one call at a time, on a solver thread, so it should be quick.
    let withProgress (report: Progress -> unit) (options: Options) : Options =
        { options with
            OnProgress = fst >> report
        }

    /// As `withProgress`, and in its place, with the schedule that has the value. That is made and verified only if it is
    /// asked for, which any thread may do at any time.
    let withProgressAndSchedule (report: Progress -> Lazy<Schedule> -> unit) (options: Options) : Options =
        let verified (schedule: Schedule) =
            match Verifier.check schedule with
            | [] -> schedule
            | violation :: _ -> invalidOp $"Internal error: the best schedule so far is infeasible ({violation})."

        { options with
            OnProgress = fun (progress, best) -> report progress (lazy (verified best.Value))
        }

    /// Ends the run early with the best schedule so far. A token cancelled beforehand gives the first schedule.
    let withCancellation (token: CancellationToken) (options: Options) : Options = { options with Token = token }

    /// The seconds of counted work that so many iterations stand for, on each thread.
    let internal secondsOf (iterations: int64) : float = float iterations * 5e-5

    /// The steps that one iteration stands for.
    let internal stepsPerIteration: int64 =
        int64 (Math.Round(secondsOf 1L / Slice.StepSeconds))

    /// The budget for one stage of a run: it is also spent once that stage has used the iterations.
    let internal counted (options: Options) (budget: Budget) : Budget =
        match options.Iterations with
        | Some iterations -> budget.Counting(stepsPerIteration * min iterations (Int64.MaxValue / stepsPerIteration))
        | None -> budget

    /// CP-SAT's settings for so many iterations, or for as long as the budget lasts.
    let internal cpSat (iterations: int64 option) (options: Options) : CpSat.Settings =
        {
            Seed = options.Seed
            Work = Option.map secondsOf iterations
        }

    let internal epsilon (options: Options) : float = defaultArg options.Epsilon 0.1

    /// Starts the clock for a run with these options.
    let internal startBudget (options: Options) : Budget =
        let limit =
            match options.TimeLimit, options.Iterations with
            | Some limit, _ when limit <> Timeout.InfiniteTimeSpan -> Some limit
            | None, None -> Some(TimeSpan.FromSeconds 5.0)
            | _ -> None

        Budget.start limit options.Token options.Threads

    /// The settings that are out of range.
    let internal problems (options: Options) : Problem list =
        [
            if not (Enum.IsDefined options.Algorithm) then
                Problem.general Field.Algorithm $"there is no algorithm number {int options.Algorithm}"
            if
                options.TimeLimit
                |> Option.exists (fun limit -> limit < TimeSpan.Zero && limit <> Timeout.InfiniteTimeSpan)
            then
                Problem.general Field.TimeLimit "the time limit is negative"
            if options.Iterations |> Option.exists (fun count -> count < 0L) then
                Problem.general Field.Iterations "the number of iterations is negative"
            if options.Gap < 0.0 || Double.IsNaN options.Gap then
                Problem.general Field.Gap "the target gap must be 0 or more"
            if not (epsilon options > 0.0 && Double.IsFinite(epsilon options)) then
                Problem.general Field.Epsilon "epsilon must be a positive number"
            if options.Threads < 1 then
                Problem.general Field.Threads "at least one thread is needed"
            if options.Segments < 2 then
                Problem.general Field.Segments "at least two segments are needed"
        ]
