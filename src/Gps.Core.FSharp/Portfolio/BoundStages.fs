/// The stages that raise the bound.
module internal Gps.Core.BoundStages

/// Weight splitting, which also publishes target completion times for dispatching.
let splitWeights (desk: Desk) (rounds: int) (seconds: float) : Stage =
    seq {
        if desk.CanAfford 16 then
            let split = WeightSplit desk.Instance

            yield!
                Stage.repeating desk seconds 12 (fun () ->
                    split.Round desk.Slice.Budget

                    if split.Bound.Value > desk.Standing.Bound then
                        desk.Publish(Proved split.Bound)

                    desk.Publish(Targets(Array.init desk.Instance.JobCount split.Completion))
                    split.Rounds < rounds && split.Bound.Value < desk.Standing.Value)
    }

/// The pricing bound, on ever finer grids, each starting from the prices of the last. Only the finest is a bound.
let price (desk: Desk) (plan: Pricing.Plan) : Stage =
    seq {
        let mutable ascent = None

        for level in 0 .. plan.Levels.Length - 1 do
            let current = Pricing.ascent desk.Instance plan level ascent
            ascent <- Some current

            for round in 0 .. plan.Levels[level].Rounds - 1 do
                current.Round(desk.Slice, Pricing.step plan level round)

                if current.Bound.Value > desk.Standing.Bound then
                    desk.Publish(Proved current.Bound)

                if desk.Slice.IsOver then
                    yield ()
    }

/// Whether CP-SAT can take the part and has a chance of closing it.
let suitsCpSat (desk: Desk) (mostOperations: int) : bool =
    desk.Instance.OperationCount <= mostOperations
    && CpSat.canHold desk.Instance desk.Standing.Value

/// Runs `search` with settings and a budget for so many seconds, if OR-Tools loads; if not, says so.
let private withCpSat (desk: Desk) (seconds: float) (search: Budget -> CpSat.Settings -> unit) : Stage =
    seq {
        // Loading cannot be interrupted, and takes a few tenths of a second the first time.
        if desk.Slice.Budget.SecondsLeft > 0.4 then
            match Native.failure () with
            | Some reason -> desk.Publish(Noted $"{reason}, so auto went on without exact search")
            | None ->
                let span = min seconds desk.Remaining
                let budget = desk.Slice.Budget.Within(if desk.IsRepeatable then infinity else span)
                let work = if desk.IsRepeatable then Some(0.25 * span) else None

                search
                    budget
                    {
                        Seed = int64 (desk.Rng.Below 1_000_000)
                        Work = work
                        Extra = ""
                    }

                desk.Slice.Spend(int64 (span / Slice.StepSeconds))

            yield ()
    }

/// CP-SAT on the whole part.
let searchExactly (desk: Desk) (seconds: float) : Stage =
    withCpSat desk seconds (fun budget settings ->
        let onSchedule schedule =
            desk.Offer("CP-SAT", schedule) <= desk.Standing.Bound

        let onBound bound =
            desk.Publish(Proved(LowerBound.plain BoundMethod.Search bound))
            false

        IntervalSearch.improve
            budget
            { settings with Extra = "" }
            desk.Objective
            desk.Standing.Schedule
            desk.Standing.Bound
            onSchedule
            onBound)
