module internal Gps.Core.BoundStages

let splitWeights (desk: Desk) (rounds: int) (seconds: float) : Stage =
    seq {
        // Setting up cannot be interrupted.
        if desk.CanAfford 8 then
            let split = WeightSplit desk.Instance
            let began = desk.Used

            // A round stops when the time is up and still gives a bound, so one is always worth starting.
            while split.Rounds < rounds && desk.Used - began < seconds do
                split.Round desk.Slice.Budget
                desk.Prove split.Bound
                desk.Publish(Targets(Array.init desk.Instance.JobCount split.Completion))
                desk.Charge 12

                if desk.Slice.IsOver || split.Bound.Value >= desk.Standing.Value then
                    yield ()
    }

let price (desk: Desk) (plan: Pricing.Plan) (next: PriceAscent -> Stage) : Stage =
    seq {
        let mutable ascent = None

        for level in 0 .. plan.Levels.Length - 1 do
            let current = Pricing.ascent desk.Instance plan level ascent
            ascent <- Some current
            let limits, began = plan.Levels[level], desk.Used
            let mutable round = 0

            while round < limits.Rounds && desk.Used - began < limits.Seconds do
                let progress =
                    max (float round / float limits.Rounds) ((desk.Used - began) / limits.Seconds)

                current.Round(desk.Slice, Pricing.step plan level progress)
                round <- round + 1

                if desk.Slice.IsOver || round = limits.Rounds then
                    desk.Prove(LowerBound.onMachine BoundMethod.Pricing current.DearestMachine current.Bound)
                    yield ()

        yield! next ascent.Value
    }

let branchOnPrices (desk: Desk) (seconds: float) (ascent: PriceAscent) : Stage =
    seq {
        let tree = PriceTree ascent
        let began = desk.Used

        while desk.Used - began < seconds && not tree.IsExhausted do
            tree.Search(desk.Slice, desk.Standing.Value)
            desk.Prove(LowerBound.plain BoundMethod.Search tree.Bound)
            desk.Offer("branch and bound", ascent.Rounded()) |> ignore
            yield ()
    }

let searchCore (desk: Desk) (byImportance: int[]) (seconds: float) (next: CoreSearch -> Stage) : Stage =
    seq {
        let search = CoreSearch(desk.Instance, desk.Standing.Value, byImportance)
        let began = desk.Used

        while desk.Used - began < seconds && not search.IsExhausted do
            search.Search(desk.Slice, desk.Standing.Bound, desk.Standing.Value)
            desk.Prove(LowerBound(search.Bound, BoundMethod.Search, None, Some byImportance[0]))
            yield ()

        yield! next search
    }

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
                // One of CP-SAT's deterministic seconds takes several real ones.
                let work = if desk.IsRepeatable then Some(0.25 * span) else None

                search
                    budget
                    {
                        Seed = int64 (desk.Rng.Below 1_000_000)
                        Work = work
                    }

                desk.Slice.Spend(int64 (min span 1e6 / Slice.StepSeconds))

            yield ()
    }

let searchExactly (desk: Desk) (seconds: float) : Stage =
    withCpSat desk seconds (fun budget settings ->
        let onSchedule schedule =
            desk.Offer("CP-SAT", schedule) <= desk.Standing.Bound

        let onBound bound =
            desk.Prove(LowerBound.plain BoundMethod.Search bound)
            false

        IntervalSearch.improve
            budget
            settings
            desk.Objective
            desk.Standing.Schedule
            desk.Standing.Bound
            onSchedule
            onBound)
