namespace Gps.Core

/// A row of Figure 3.4: so many small jobs begin their last operation in the intervals up to one.
type Quota =
    {
        /// The last interval that counts.
        LastInterval: int
        /// How many small jobs it takes.
        Jobs: int
    }

/// What the LP asks of the small jobs besides keeping to the allotments.
type Demand =
    {
        /// The count rows.
        Quotas: Quota list
        /// Whether a job may be left out: Σx ≤ 1 in place of Σx = 1.
        Optional: bool
    }

/// The usual demand.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Demand =
    /// Figure 3.1: every job, and no count rows.
    let everyJob: Demand = { Quotas = []; Optional = false }

/// The names of the rows of Figures 3.1 and 3.4.
[<RequireQualifiedAccess>]
type AssignmentRow =
    /// A job's shares add up to 1.
    | Job of job: int
    /// The small jobs on a machine in an interval keep to the allotment.
    | Load of machine: int * interval: int
    /// The quota at this position, from 0, is met.
    | Quota of index: int

/// A vertex of an outline's LP.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Assignment internal (outline: Outline, shares: (int list * float) list[], columns: int) =
    /// The outline.
    member _.Outline: Outline = outline

    /// A job's positive variables: an interval for each machine of its path, and the share of the job that takes
    /// those. There are none for a big job or one that is left out.
    member _.Shares(job: int) : (int list * float) list = shares[job]

    /// How many columns were generated.
    member _.Columns: int = columns

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// How many small jobs have one variable, and how many several.
    override _.ToString() : string =
        let having (isMeant: int -> bool) =
            shares |> Seq.filter (List.length >> isMeant) |> Seq.length

        $"{outline.SmallJobs.Length} small jobs: {having ((=) 1)} with one variable, {having ((<) 1)} with several; {columns} columns"

    /// Whether the LP has placed any work. It has not where every job that takes time is big.
    member internal _.PlacesWork: bool =
        outline.SmallJobs
        |> List.exists (fun job -> outline.Instance.Length job > 0L && not shares[job].IsEmpty)

    /// What a result calls a schedule that is made from this.
    member internal this.Route: Route =
        if this.PlacesWork then
            Route.outlineAndLp
        else
            Route.outlineAlone

/// Prices of machine time under which the small jobs cost more than an outline's allotments are worth.
[<Sealed>]
type Refutation internal (outline: Outline, prices: float[][], need: float, columns: int) =
    /// The outline.
    member _.Outline: Outline = outline

    /// The price of a tick on a machine in an interval.
    member _.Price(machine: int, interval: int) : float = prices[machine][interval]

    /// What the small jobs pay at least, with the fines for missing quotas if there are any.
    member _.Need: float = need

    /// How many columns were generated.
    member _.Columns: int = columns

/// What became of an outline's LP.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type AssignmentOutcome =
    /// A vertex.
    | Feasible of Assignment
    /// A proof that the LP has no solution, checked apart from the solver and with room for every rounding error.
    | Infeasible of Refutation
    /// Neither, and why.
    | Unknown of reason: string
