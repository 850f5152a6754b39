namespace Gps.Core

/// How `Convoys` divides the jobs, and what that proves: a makespan of at most Loads × C + Lengths × D.
type internal ConvoyPlan =
    {
        /// Falling spans. In each step the jobs with longer spans go in convoys; those left go by strict furthest-to-go.
        Thresholds: int list
        Loads: float
        Lengths: float
    }

    /// The makespan in units of D where C is so many times D, rounded up.
    member Ratio: loadsPerLength: float -> float

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ConvoyPlan =
    /// The plan with these thresholds, for spans up to this one.
    val create: span: int -> thresholds: int list -> ConvoyPlan

    /// The plan with the least `Ratio`, which on everyday lines has no step.
    val best: loadsPerLength: float -> span: int -> ConvoyPlan

    /// The same among the plans that put at least the longest spans into convoys.
    val forced: loadsPerLength: float -> span: int -> ConvoyPlan
