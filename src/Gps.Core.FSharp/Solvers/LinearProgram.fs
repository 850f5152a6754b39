namespace Gps.Core

/// How a row's sum compares with its limit.
[<RequireQualifiedAccess>]
type Relation =
    /// sum ≤ limit
    | AtMost
    /// sum = limit
    | Exactly
    /// sum ≥ limit
    | AtLeast

/// A row of a linear program. The variables bring its terms.
type LpConstraint<'Row> =
    {
        /// The row's name, unique in its program.
        Row: 'Row
        /// How the sum compares with the limit.
        Relation: Relation
        /// The right-hand side.
        Limit: float
    }

/// A column of a linear program: a variable from 0 to `Upper`.
type LpVariable<'Row, 'Column> =
    {
        /// The variable's name.
        Column: 'Column
        /// Its factor in the objective, which is minimised.
        Cost: float
        /// Its greatest value, which may be infinity.
        Upper: float
        /// Its coefficient in each row that it enters, one term a row.
        Terms: ('Row * float) list
    }

/// A linear program as an immutable value, with names of the caller's own types. `Glop.solve` minimises it.
type LinearProgram<'Row, 'Column> =
    {
        /// The rows.
        Constraints: LpConstraint<'Row> list
        /// The columns.
        Variables: LpVariable<'Row, 'Column> list
    }

/// An optimal vertex, in floating point.
[<NoEquality; NoComparison>]
type LpVertex<'Row, 'Column> =
    {
        /// The least cost.
        Cost: float
        /// The variables whose value is positive, in the program's order.
        Values: ('Column * float) list
        /// How fast the cost rises with a row's limit; 0 for a name that no row has.
        Dual: 'Row -> float
    }

/// What the solver found, within its tolerances. A proof has to be checked apart from it.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type LpOutcome<'Row, 'Column> =
    /// An optimal vertex.
    | Optimal of LpVertex<'Row, 'Column>
    /// No point meets all rows.
    | Infeasible
    /// No answer, and why: time ran out, the cost is unbounded, or the solver failed.
    | Unknown of reason: string

/// Builds linear programs.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LinearProgram =
    /// No rows and no columns.
    let empty<'Row, 'Column> : LinearProgram<'Row, 'Column> =
        { Constraints = []; Variables = [] }

    /// A row.
    let row (name: 'Row) (relation: Relation) (limit: float) : LpConstraint<'Row> =
        {
            Row = name
            Relation = relation
            Limit = limit
        }

    /// A non-negative variable with no upper limit.
    let variable (name: 'Column) (cost: float) (terms: ('Row * float) list) : LpVariable<'Row, 'Column> =
        {
            Column = name
            Cost = cost
            Upper = infinity
            Terms = terms
        }

    /// The program with more rows.
    let addConstraints
        (rows: LpConstraint<'Row> seq)
        (program: LinearProgram<'Row, 'Column>)
        : LinearProgram<'Row, 'Column> =
        { program with
            Constraints = program.Constraints @ List.ofSeq rows
        }

    /// The program with more columns.
    let addVariables
        (columns: LpVariable<'Row, 'Column> seq)
        (program: LinearProgram<'Row, 'Column>)
        : LinearProgram<'Row, 'Column> =
        { program with
            Variables = program.Variables @ List.ofSeq columns
        }
