namespace Gps.Core

open System.Collections.Generic

[<Sealed>]
type internal OutlineRoute(budget: Budget, instance: Instance, grid: Grid, margin: int64) =
    let big, small = Grid.split grid instance
    let cuts = List<PriceCut>()
    let mutable outlines = 0L
    let mutable columns = 0L
    let mutable failure = None

    static member TryCreate(budget: Budget, epsilon: float, bound: int64, schedule: Schedule) : OutlineRoute option =
        let allowed = int64 (min epsilon 1.0 * float bound * (1.0 - 1e-9))
        let margin = allowed / 4L

        Grid.forError schedule.Instance.MachineCount (Schedule.makespan schedule + margin) (allowed - margin)
        |> Option.map (fun grid -> OutlineRoute(budget, schedule.Instance, grid, margin))

    member _.BigCount: int = big.Length
    member _.Cuts: List<PriceCut> = cuts
    member _.Outlines: int64 = outlines
    member _.Columns: int64 = columns

    member _.Failure: string option = failure

    member _.Effort: int64 =
        200L * int64 instance.OperationCount
        + (if small.IsEmpty then 10L else 20_000L)
          * int64 instance.MachineCount
          * int64 grid.Kappa

    member _.Around(target: int64, start: int -> int -> int64) : (Route * (string * int64) list * Schedule) option =
        let planEnd =
            [
                for job in big do
                    for machine in instance.MachinesOf job do
                        start job machine + instance.Time(job, machine)
            ]
            |> List.fold max 0L

        let solve () =
            if AssignmentLp.affords budget grid instance.MachineCount instance then
                outlines <- outlines + 1L
                let horizon = min grid.Horizon (max planEnd (target + margin))
                AssignmentLp.solve budget Demand.everyJob (Outline.aroundPlan grid horizon instance big start)
            else
                AssignmentOutcome.Unknown budget.WhySpent

        match if planEnd <= grid.Horizon then Some(solve ()) else None with
        | Some(AssignmentOutcome.Feasible assignment) ->
            columns <- columns + int64 assignment.Columns
            let rounding = OutlineScheme.round assignment

            let schedule =
                OutlineScheme.firstStep rounding
                |> OutlineScheme.injectDelays
                |> OutlineScheme.appendFractional
                |> Schedule.compact

            Some(
                assignment.Route,
                [
                    "fractional jobs", int64 rounding.Fractional.Length
                    "big jobs", big.Length
                    "intervals", grid.Kappa
                ],
                schedule
            )
        | Some(AssignmentOutcome.Infeasible refutation) ->
            columns <- columns + int64 refutation.Columns
            cuts.Add(PriceCut refutation)
            None
        | Some(AssignmentOutcome.Unknown reason) ->
            failure <- Some reason
            None
        | None -> None

    member this.Following(target: int64, proposal: Schedule) : (Route * (string * int64) list * Schedule) option =
        let start job machine = proposal.Start(job, machine)
        let sure = Schedule.makespan proposal - margin

        match this.Around(target, start) with
        | None when sure > target -> this.Around(sure, start)
        | found -> found
