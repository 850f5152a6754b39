/// Hands linear programs to GLOP, the simplex solver of OR-Tools.
[<RequireQualifiedAccess>]
module Gps.Core.Glop

open System.Collections.Generic
open System.Runtime.CompilerServices
open Google.OrTools.LinearSolver

/// The steps that even the smallest program takes.
let private stepsToStart: int64 = 10_000L

/// The steps that it takes to make a row, a variable or a term and hand it over.
let private stepsPerEntry: int64 = 100L

// Not inlined, so that OR-Tools is touched only once it is known to load.
[<MethodImpl(MethodImplOptions.NoInlining)>]
let private run (budget: Budget) (program: LinearProgram<'Row, 'Column>) : LpOutcome<'Row, 'Column> =
    use solver = Solver.CreateSolver "GLOP"
    let objective = solver.Objective()
    let rows = Dictionary<'Row, Constraint>(HashIdentity.Structural)

    for row in program.Constraints do
        let lower =
            if row.Relation = Relation.AtMost then
                -infinity
            else
                row.Limit

        let upper =
            if row.Relation = Relation.AtLeast then
                infinity
            else
                row.Limit

        if not (rows.TryAdd(row.Row, solver.MakeConstraint(lower, upper))) then
            invalidArg (nameof program) $"Two rows are named {row.Row}."

    let add (variable: LpVariable<'Row, 'Column>) =
        let native = solver.MakeNumVar(0.0, variable.Upper, "")
        objective.SetCoefficient(native, variable.Cost)

        for name, coefficient in variable.Terms do
            match rows.TryGetValue name with
            | true, row -> row.SetCoefficient(native, coefficient)
            | _ -> invalidArg (nameof program) $"No row is named {name}."

        variable.Column, native

    let columns = List.map add program.Variables

    // Presolve reports an unbounded program as infeasible. Where every variable is boxed, the dual simplex is quicker.
    let isBoxed =
        program.Variables
        |> List.forall (fun variable -> System.Double.IsFinite variable.Upper)

    // A pivot looks at each row and each variable about once.
    let stepsPerPivot = 1L + int64 (rows.Count + columns.Length)

    [
        "use_preprocessing:false"
        if isBoxed then
            "use_dual_simplex:true"
        for left in Option.toList budget.StepsLeft do
            $"max_number_of_iterations:{left / stepsPerPivot + 1L}"
    ]
    |> String.concat " "
    |> solver.SetSolverSpecificParametersAsString
    |> ignore

    if budget.SecondsLeft < 1e9 then
        solver.SetTimeLimit(1L + int64 (1000.0 * budget.SecondsLeft))

    use _registration =
        budget.Token.Register(fun () -> solver.InterruptSolve() |> ignore)

    let status =
        if budget.IsSpent then
            Solver.ResultStatus.NOT_SOLVED
        else
            let ended = solver.Solve()
            budget.Spend(stepsPerPivot * solver.Iterations())
            ended

    match status with
    | Solver.ResultStatus.OPTIMAL ->
        let duals = readOnlyDict [ for row in rows -> row.Key, row.Value.DualValue() ]

        LpOutcome.Optimal
            {
                Cost = objective.Value()
                Values =
                    columns
                    |> List.map (fun (name, native) -> name, native.SolutionValue())
                    |> List.filter (fun (_, value) -> value > 0.0)
                Dual = fun name -> duals.GetValueOrDefault name
            }
    | Solver.ResultStatus.INFEASIBLE -> LpOutcome.Infeasible
    | _ when budget.IsSpent -> LpOutcome.Unknown budget.WhySpent
    | status -> LpOutcome.Unknown $"GLOP ended with status {status}"

/// Minimises the program's cost and returns a vertex. Raises ArgumentException if two rows share a name or a term
/// names no row.
let solve (budget: Budget) (program: LinearProgram<'Row, 'Column>) : LpOutcome<'Row, 'Column> =
    let entries =
        program.Variables |> List.sumBy (fun variable -> 1 + variable.Terms.Length)

    budget.Spend(stepsToStart + stepsPerEntry * int64 (entries + program.Constraints.Length))

    match Native.failure () with
    | Some reason -> LpOutcome.Unknown reason
    | None when budget.IsSpent -> LpOutcome.Unknown budget.WhySpent
    | None -> run budget program
