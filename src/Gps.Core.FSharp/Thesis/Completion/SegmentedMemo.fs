namespace Gps.Core

open System.Collections.Generic

/// Asks a segmented solver about one instance, and remembers the answers. A schedule also answers every looser
/// question, and a refutation every tighter one, across windows and offsets.
[<Sealed>]
type internal SegmentedMemo
    (budget: Budget, alpha: float, segmented: Milestone list -> SegmentedOutcome, instance: Instance) =
    /// The steps that it takes to pose, sort and look up one milestone.
    static let stepsPerMilestone = 50L

    let schedules = List<PartialSchedule>()
    let refuted = List<Milestone[]>()
    let stretched = Dictionary<Milestone[], PartialSchedule>(HashIdentity.Structural)
    let mutable failure = None

    let meets (milestones: Milestone[]) (part: PartialSchedule) =
        milestones
        |> Array.forall (fun goal -> goal.Count <= part.Count && part.TimeOfCount goal.Count <= goal.Deadline)

    let implies (tighter: Milestone[]) (looser: Milestone[]) =
        looser
        |> Array.forall (fun goal ->
            tighter
            |> Array.exists (fun other -> other.Count >= goal.Count && other.Deadline <= goal.Deadline))

    let giveUp (reason: string) =
        failure <- Some reason
        Attempt.Abandoned reason

    let call (milestones: Milestone[]) =
        match segmented (List.ofArray milestones) with
        | SegmentedOutcome.Scheduled(part, _) when Milestone.stretch milestones part > alpha ->
            giveUp "the segmented solver stretched a deadline by more than its factor"
        | SegmentedOutcome.Scheduled(part, _) ->
            schedules.Add part
            stretched[milestones] <- part
            Attempt.Found part
        | SegmentedOutcome.Infeasible _ ->
            refuted.Add milestones
            Attempt.NothingBetter
        | SegmentedOutcome.Unknown reason -> giveUp reason

    /// Every schedule that the solver has given.
    member _.Schedules: IReadOnlyList<PartialSchedule> = schedules

    /// Why no more questions are answered, once the solver has not known or the budget is spent.
    member _.Failure: string option =
        if failure.IsNone && budget.IsSpent then
            Some budget.WhySpent
        else
            failure

    member this.Ask(question: Milestone seq) : Attempt<PartialSchedule> =
        let milestones = Milestone.essential instance question

        // Every answer so far may be compared with the question.
        budget.Spend(
            int64 (milestones.Length + 1)
            * (stepsPerMilestone + int64 (schedules.Count + refuted.Count))
        )

        match this.Failure, stretched.TryGetValue milestones with
        | Some reason, _ -> Attempt.Abandoned reason
        | None, (true, part) -> Attempt.Found part
        | None, _ when refuted.Exists(implies milestones) -> Attempt.NothingBetter
        | None, _ ->
            match schedules.FindLastIndex(meets milestones) with
            | -1 -> call milestones
            | index -> Attempt.Found schedules[index]
