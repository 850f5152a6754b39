namespace Gps.Core

/// One demand of a segmented instance (Definition 16): at least `Count` jobs are complete by `Deadline`.
[<Struct>]
type Milestone =
    {
        /// The bound B, in ticks.
        Deadline: int64
        /// The number of jobs n.
        Count: int
    }

/// Why no schedule meets some milestones.
[<RequireQualifiedAccess>]
type Infeasibility =
    /// At most so many jobs can be complete by this milestone's deadline, which is fewer than it asks for.
    | TooFewJobs of milestone: Milestone * atMost: int
    /// Every schedule has an outline, and a complete search in whole numbers found none that meets the milestones.
    /// With intervals of one tick, the outlines are the schedules themselves.
    | NoOutline of intervalLength: int64

/// The answer to a segmented instance.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type SegmentedOutcome =
    /// The schedule meets every milestone once the deadlines are multiplied by `stretch`, which is 1 or more.
    | Scheduled of schedule: PartialSchedule * stretch: float
    /// No schedule meets the milestones as they stand.
    | Infeasible of proof: Infeasibility
    /// Neither was established.
    | Unknown of reason: string

/// Measures schedules against milestones.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Milestone =
    /// The least factor, from 1 up and rounded up, by which the deadlines must grow for the schedule to meet them.
    /// It is infinite if no factor is enough.
    let stretch (milestones: Milestone seq) (partial: PartialSchedule) : float =
        let needed (milestone: Milestone) =
            if milestone.Count > partial.Count then
                infinity
            else
                match partial.TimeOfCount milestone.Count with
                | time when time <= milestone.Deadline -> 1.0
                | _ when milestone.Deadline = 0L -> infinity
                | time -> Ratio.up time milestone.Deadline

        milestones |> Seq.map needed |> Seq.fold max 1.0

    /// The milestone with its deadline times 1 + ε, rounded down.
    let internal stretched (epsilon: float) (milestone: Milestone) : Milestone =
        let more =
            min (float Limits.maxHorizon) (epsilon * float milestone.Deadline * (1.0 - 1e-12))

        { milestone with
            Deadline = milestone.Deadline + int64 more
        }

    /// The milestones that no other implies, so that both deadlines and counts rise strictly. Deadlines are cut to
    /// the horizon, by which every compact schedule has ended.
    let internal essential (instance: Instance) (milestones: Milestone seq) : Milestone[] =
        let keepIfHigher (kept: Milestone list) (milestone: Milestone) =
            let reached = List.tryHead kept |> Option.map _.Count |> Option.defaultValue 0

            if milestone.Count > reached then
                milestone :: kept
            else
                kept

        milestones
        |> Seq.map (fun milestone ->
            { milestone with
                Deadline = min milestone.Deadline instance.Horizon
            })
        |> Seq.sortBy (fun milestone -> milestone.Deadline, -milestone.Count)
        |> Seq.fold keepIfHigher []
        |> List.rev
        |> Array.ofList

    let internal problems (milestones: Milestone seq) : Problem list =
        [
            for index, milestone in Seq.indexed milestones do
                if milestone.Deadline < 0L then
                    Problem.general Field.Deadline $"the deadline of milestone {index + 1} is negative"

                if milestone.Count < 0 then
                    Problem.general Field.Count $"the count of milestone {index + 1} is negative"
        ]
