namespace Gps.Core

/// What a method's share is a share of.
[<RequireQualifiedAccess>]
type internal Basis =
    /// It runs once, for a share of the stretch of time that is being planned.
    | Stretch
    /// It runs once, for a share of all the time that its worker can expect.
    | Run
    /// It runs in every turn, once the others are done, for a multiple of the turn's length.
    | Turn

/// One row of `auto`'s table.
[<NoEquality; NoComparison>]
type internal Method =
    {
        Name: string
        Roles: Role list
        /// What it is right for.
        Coverage: Coverage
        /// The shapes on which it pays, each with its share of the time.
        Shares: (Shape * float) list
        Basis: Basis
        /// What else it needs of a part, such as a size.
        Suits: Toolkit -> bool
        /// Runs it for so many seconds.
        Stage: Toolkit -> float -> Stage
    }
