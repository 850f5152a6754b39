/// The dynamic program of Lemma 23.
[<RequireQualifiedAccess>]
module Gps.Core.WindowProgram

/// Chooses how many jobs each window runs, and joins the subschedules, keeping each job's first copy. The result
/// comes with the program's own cost, which is at least its total completion time and at most α·β times that of
/// any well-structured schedule for these windows. `cutoff` is as in `Subproblem`, and may be infinite.
val solve:
    solver: SubproblemSolver -> cutoff: float -> windows: Window list -> instance: Instance -> Attempt<Schedule * float>
