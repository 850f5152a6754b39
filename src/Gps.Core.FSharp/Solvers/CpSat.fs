/// Runs CP-SAT within a budget.
module internal Gps.Core.CpSat

open System
open Google.OrTools.Sat

type Settings =
    {
        Seed: int64
        /// A limit in seconds of counted work. It makes the search repeatable, on one thread.
        Work: float option
    }

/// Loading OR-Tools cannot be interrupted, and takes a few tenths of a second the first time.
[<Literal>]
let LoadingSeconds = 0.4

/// CP-SAT counts its work in "deterministic seconds", each of which takes about four real ones.
let private deterministicSeconds: float = 0.25

/// A search under a work limit is stopped by the clock only far beyond the time that the work should take.
let private guardSeconds: float = 30.0

let private guardFactor: float = 20.0

/// The steps, which CP-SAT does not count, of making and loading one variable or constraint.
let private stepsPerEntry: int64 = 2_000L

/// The settings, with no more work than the budget has steps left for.
let private affordable (budget: Budget) (settings: Settings) : Settings =
    match budget.StepsLeft with
    | Some left ->
        { settings with
            Work = Some(min (float left * Slice.StepSeconds) (defaultArg settings.Work infinity))
        }
    | None -> settings

/// CP-SAT adds up the domains of all variables in 64 bits and reports bounds as floats, exact up to 2^53.
let canHold (instance: Instance) (upper: int64) : bool =
    upper < (1L <<< 52)
    && float (instance.Horizon - Array.fold min 0L instance.Table.Dues)
       * float (2 * instance.OperationCount + 2)
        <
        2.0 ** 61.0

/// Each worker is a thread with a copy of the model, and CP-SAT refuses very many.
let private mostWorkers: int = 64

/// Whether the coefficients of every linear constraint, and all times, stay well inside 32 bits.
let private hasSmallNumbers (model: CpModel) : bool =
    let limit = 1e9

    model.Model.Variables
    |> Seq.forall (fun variable -> abs (float (Seq.last variable.Domain)) < limit)
    && model.Model.Constraints
       |> Seq.forall (fun row -> isNull row.Linear || Seq.sumBy (float >> abs) row.Linear.Coeffs < limit)

let private parameters (budget: Budget) (settings: Settings) (model: CpModel) : string =
    let number (value: float) =
        value.ToString("R", Globalization.CultureInfo.InvariantCulture)

    // Several workers are repeatable only with `interleave_search`, which can abort the whole process.
    let workers =
        if settings.Work.IsSome then
            1
        else
            min mostWorkers budget.Threads

    [
        $"num_workers:{workers} random_seed:{settings.Seed &&& 0x7FFFFFFFL} catch_sigint_signal:false"
        // Presolve's step for included constraints sums coefficients in 32 bits, and can then discard solutions.
        // Small coefficients are no protection, as presolve multiplies them when it makes a variable Boolean.
        "presolve_inclusion_work_limit:0"
        // The default search rules out large times a few ticks at once. This one orders the operations.
        if workers = 1 && not (hasSmallNumbers model) then
            "search_branching:FIXED_SEARCH"
        if Double.IsFinite budget.SecondsLeft then
            $"max_time_in_seconds:{number budget.SecondsLeft}"
        for work in Option.toList settings.Work do
            $"max_deterministic_time:{number (deterministicSeconds * work)}"
    ]
    |> String.concat " "

let private begun: int64 ref = ref 0L

/// How many searches this process has begun, so that the soak can tell whether it reaches CP-SAT.
let searches () : int64 =
    Threading.Interlocked.Read &begun.contents

/// Solves a model that minimises a whole number up to `ceiling`, and returns a bound, or None if it finds the model
/// infeasible. `onSolution` and `onBound` run on the solver's threads and return true to stop the search. `own` are
/// further parameters that suit the model.
let minimiseWith
    (own: string)
    (budget: Budget)
    (settings: Settings)
    (model: CpModel)
    (ceiling: int64)
    (onSolution: (IntVar -> int64) -> bool)
    (onBound: int64 -> bool)
    : int64 option =
    let settings = affordable budget settings

    // On very large times CP-SAT can take steps of one tick that it hardly counts as work, so the clock guards that.
    let budget =
        settings.Work
        |> Option.fold (fun _ work -> budget.Within(guardSeconds + guardFactor * work)) budget

    use solver =
        new CpSolver(StringParameters = $"{parameters budget settings model} {own}")

    Threading.Interlocked.Increment &begun.contents |> ignore
    let failure = ref None

    // CP-SAT scales the objective, and can then report a whole bound a rounding error too low.
    let whole (bound: float) =
        if bound > 0.0 then
            int64 (min (floor (bound + 1e-6)) (float ceiling))
        else
            0L

    // An exception must not unwind through native frames, so it is carried round them.
    let guard (callback: unit -> bool) =
        try
            if callback () || budget.IsSpent then
                solver.StopSearch()
        with error ->
            failure.Value <- Some(Runtime.ExceptionServices.ExceptionDispatchInfo.Capture error)
            solver.StopSearch()

    use callback =
        { new CpSolverSolutionCallback() with
            member this.OnSolutionCallback() =
                guard (fun () -> onSolution (fun variable -> this.SolutionIntegerValue(variable.GetIndex())))
        }

    // A bound above the ceiling only says that the model is infeasible.
    solver.SetBestBoundCallback(fun bound -> guard (fun () -> bound < float ceiling + 0.5 && onBound (whole bound)))

    // A stop that comes just before the search begins is lost, so it is repeated until the search has ended.
    let repeater = new Threading.Timer(fun _ -> solver.StopSearch())

    let status =
        try
            use _registration = budget.Token.Register(fun () -> repeater.Change(0, 5) |> ignore)
            use _silence = NativeLog.silence ()
            solver.Solve(model, callback)
        finally
            repeater.DisposeAsync().AsTask().Wait()

    failure.Value |> Option.iter _.Throw()
    budget.Spend(int64 (solver.Response.DeterministicTime / deterministicSeconds / Slice.StepSeconds))

    budget.Spend(
        stepsPerEntry
        * int64 (1 + model.Model.Variables.Count + model.Model.Constraints.Count)
    )

    match status with
    | CpSolverStatus.Infeasible -> None
    | CpSolverStatus.ModelInvalid -> invalidOp $"CP-SAT refused the model: {model.Validate()}"
    | _ -> Some(whole solver.BestObjectiveBound)

let minimise: Budget -> Settings -> CpModel -> int64 -> ((IntVar -> int64) -> bool) -> (int64 -> bool) -> int64 option =
    minimiseWith ""
