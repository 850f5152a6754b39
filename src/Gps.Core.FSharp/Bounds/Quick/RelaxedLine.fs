namespace Gps.Core

/// An easier instance, in which every schedule of another has a counterpart that costs no more. Its bounds hold for
/// the other; its schedules do not. Only this type can vouch for that, so it alone makes one.
[<Sealed>]
type internal RelaxedLine private (instance: Instance, lift: LowerBound -> LowerBound) =
    /// A table without a rule, or None if leaving the rule out does not only add schedules.
    static let without (table: JobTable) (rule: LineRule) : JobTable option =
        match rule with
        | LineRule.TimePerMachine
        | LineRule.ReleaseTimes
        | LineRule.Weights
        | LineRule.DueDates -> Some table
        | LineRule.Changeovers
        | LineRule.MachineFamilies
        | LineRule.SetUp
        | LineRule.ClosedHours
        | LineRule.Downtime -> Some { table with Machines = [||] }
        | LineRule.Lags -> Some { table with Lags = [||] }
        | LineRule.EarliestTimes -> Some { table with Earliest = [||] }
        | LineRule.Links -> Some { table with After = [||] }
        | LineRule.KeptOrder
        | LineRule.Frozen -> Some { table with Ranks = [||] }
        | LineRule.Stations
        | LineRule.ReverseJobs
        | LineRule.KeptWork
        | LineRule.SameOrder
        | LineRule.NoWait
        | LineRule.Blocking -> None

    member _.Instance: Instance = instance

    /// One of its bounds, in the terms of the original.
    member _.Lift(bound: LowerBound) : LowerBound = lift bound

    /// The same jobs under free flow.
    static member Freed(whole: Instance) : RelaxedLine = RelaxedLine(Remainder.freed whole, id)

    /// Some of the jobs, for a greatest cost. Where a job that is left out could shorten a changeover, it is that short.
    static member OfJobs(whole: Instance) : int[] -> RelaxedLine =
        let relaxed = Changeovers.relax whole

        let lift (bound: LowerBound) =
            LowerBound(bound.Value, bound.Method, bound.Machines, None)

        fun jobs -> RelaxedLine(relaxed.WithTable(relaxed.Table.Select jobs), lift)

    /// The jobs of the main direction on a plain line, if that is a relaxation. In a sum, the others count as if each
    /// had the line to itself.
    static member Plain(whole: Instance, cost: Cost, main: MainDirection) : RelaxedLine option =
        let others =
            if cost.IsSum then
                whole.ValueOf(cost, main.Opposing, whole.Alone)
            else
                0L

        let lift (bound: LowerBound) =
            let machines =
                bound.Machines
                |> Option.map (fun (low, high) -> main.MachineOf low, main.MachineOf high)
                |> Option.map (fun (one, other) -> min one other, max one other)

            // The line itself is no special case.
            let method =
                if bound.Method = BoundMethod.SpecialCase then
                    BoundMethod.Search
                else
                    bound.Method

            LowerBound(bound.Value + others, method, machines, bound.Job |> Option.map (Array.get main.Jobs))

        (Some main.Instance.Table, main.Instance.Rules)
        ||> List.fold (fun table rule -> table |> Option.bind (fun table -> without table rule))
        |> Option.map (fun table -> RelaxedLine(main.Instance.WithTable table, lift))
