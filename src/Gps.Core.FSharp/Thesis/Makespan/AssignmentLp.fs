// Jobs are solved in bundles, so that GLOP sees a few times mκ rows however many jobs there are. Pricing adds columns,
// and splits a bundle whose jobs want different ones, until the LP is feasible or refuted. Bundles that are spread over
// several columns are then halved and solved again, until only single jobs are spread.
[<RequireQualifiedAccess>]
module Gps.Core.AssignmentLp

open System.Collections.Generic

/// Amounts of jobs below this are the solver's noise.
let private tolerance: float = 1e-7

/// The steps that pricing takes for one machine and interval on a bundle's path.
let private stepsPerPrice: int64 = 5L

let private terms
    (demand: Demand)
    (row: int)
    (first: int)
    (times: float[])
    (intervals: int list)
    : (AssignmentRow * float) list =
    [
        AssignmentRow.Job row, 1.0
        for step, interval in List.indexed intervals do
            if times[step] > 0.0 then
                AssignmentRow.Load(first + step, interval), times[step]
        for index, quota in List.indexed demand.Quotas do
            if not intervals.IsEmpty && List.last intervals <= quota.LastInterval then
                AssignmentRow.Quota index, 1.0
    ]

/// A load or quota row, with time counted in `unit` ticks. Job rows are left to the caller.
let private sharedRow
    (unit: float)
    (demand: Demand)
    (outline: Outline)
    (row: AssignmentRow)
    : LpConstraint<AssignmentRow> option =
    match row with
    | AssignmentRow.Job _ -> None
    | AssignmentRow.Load(machine, interval) ->
        Some(LinearProgram.row row Relation.AtMost (float (outline.Allotment(machine, interval)) / unit))
    | AssignmentRow.Quota index -> Some(LinearProgram.row row Relation.AtLeast (float demand.Quotas[index].Jobs))

let model (demand: Demand) (outline: Outline) : LinearProgram<AssignmentRow, int * int list> =
    let instance, kappa = outline.Instance, outline.Grid.Kappa

    let choices job =
        List.fold (fun count step -> count * float (kappa + step - 1) / float step) 1.0 [ 1 .. instance.Span job ]

    if List.sumBy choices outline.SmallJobs > 1e6 then
        invalidArg (nameof outline) "The whole LP has more than a million variables; use AssignmentLp.solve."

    // fsharplint:disable-next-line FL0085
    let rec rising count lowest =
        if count = 0 then
            [ [] ]
        else
            [ lowest..kappa ]
            |> List.collect (fun interval -> rising (count - 1) interval |> List.map (fun rest -> interval :: rest))

    let variables job =
        let alone = Bundle.create instance [] [| job |]

        rising (instance.Span job) 1
        |> List.map (fun intervals ->
            LinearProgram.variable (job, intervals) 0.0 (terms demand job alone.First alone.Times intervals))

    let shared =
        (List.allPairs [ 1 .. instance.MachineCount ] [ 1..kappa ]
         |> List.map AssignmentRow.Load)
        @ List.init demand.Quotas.Length AssignmentRow.Quota

    let whole =
        if demand.Optional then
            Relation.AtMost
        else
            Relation.Exactly

    LinearProgram.empty
    |> LinearProgram.addConstraints
        [
            for job in outline.SmallJobs -> LinearProgram.row (AssignmentRow.Job job) whole 1.0
        ]
    |> LinearProgram.addConstraints (List.choose (sharedRow 1.0 demand outline) shared)
    |> LinearProgram.addVariables (List.collect variables outline.SmallJobs)

/// The restricted LP of one outline. A variable counts a bundle's jobs that take a column, and the empty column leaves
/// them out. The cost is the number of jobs by which the demand is missed.
type private Restricted(budget: Budget, demand: Demand, outline: Outline) =
    let instance, gamma = outline.Instance, float outline.Grid.Gamma
    let taken = Dictionary<AssignmentRow, float>()
    let shares = Array.create instance.JobCount []
    let mutable columns = 0

    let termsOf row (bundle: Bundle) =
        terms demand row bundle.First (bundle.Times |> Array.map (fun time -> time / gamma))

    let variables (bundles: Bundle[]) =
        [
            for index in 0 .. demand.Quotas.Length - 1 do
                LinearProgram.variable None 1.0 [ AssignmentRow.Quota index, 1.0 ]
            for index, bundle in Array.indexed bundles do
                for intervals in [] :: bundle.Columns do
                    let cost =
                        if intervals.IsEmpty && not demand.Optional then
                            1.0
                        else
                            0.0

                    LinearProgram.variable (Some(index, intervals)) cost (termsOf index bundle intervals)
        ]

    /// Rows that no column enters are left out.
    let program (bundles: Bundle[]) =
        let all = variables bundles
        let entered = all |> Seq.collect _.Terms |> Seq.map fst |> Seq.distinct

        {
            Constraints =
                [
                    for row in Seq.choose (sharedRow gamma demand outline) entered do
                        { row with
                            Limit = max 0.0 (row.Limit - taken.GetValueOrDefault row.Row)
                        }
                    for index, bundle in Array.indexed bundles do
                        LinearProgram.row (AssignmentRow.Job index) Relation.Exactly (float bundle.Jobs.Length)
                ]
            Variables = all
        }

    /// Solves, and passes on the vertex with each bundle's columns in use and their shares.
    let withVertex (bundles: Bundle[]) next =
        match Glop.solve budget (program bundles) with
        | LpOutcome.Optimal vertex ->
            let used = Array.create bundles.Length []

            for column, jobs in vertex.Values do
                match column with
                | Some(index, intervals) when jobs > tolerance ->
                    used[index] <- (intervals, jobs / float bundles[index].Jobs.Length) :: used[index]
                | _ -> ()

            next vertex (Array.zip bundles used)
        | LpOutcome.Infeasible -> AssignmentOutcome.Unknown "GLOP refused a feasible LP"
        | LpOutcome.Unknown reason -> AssignmentOutcome.Unknown reason

    let kept (used: (int list * float) list) =
        used |> List.filter (fun (intervals, _) -> not intervals.IsEmpty)

    let part used jobs =
        Bundle.create instance (List.map fst (kept used)) jobs

    let settle (bundle: Bundle) intervals =
        for row, amount in List.tail (termsOf 0 bundle intervals) do
            taken[row] <- taken.GetValueOrDefault row + amount * float bundle.Jobs.Length

        for job in bundle.Jobs do
            shares[job] <- kept [ intervals, 1.0 ]

    let improving (vertex: LpVertex<_, _>) (prices: Prices) index (bundle: Bundle) =
        let paid = vertex.Dual(AssignmentRow.Job index) + prices.AllFines
        let known = HashSet(bundle.Columns)
        prices.Explore(bundle.First, bundle.Last, fun machine -> bundle.Times[machine - bundle.First])

        [ 1 .. outline.Grid.Kappa ]
        |> List.filter (fun ending -> prices.Cost ending < paid - tolerance)
        |> List.map (fun ending -> prices.Intervals(bundle.First, bundle.Last, ending))
        |> List.filter (known.Contains >> not)

    // fsharplint:disable-next-line FL0085
    let rec purify (solved: (Bundle * (int list * float) list)[]) =
        let whole, spread = solved |> Array.partition (fun (_, used) -> used.Length = 1)

        for bundle, used in whole do
            settle bundle (fst used.Head)

        if spread |> Array.forall (fun (bundle, _) -> bundle.Jobs.Length = 1) then
            for bundle, used in spread do
                shares[bundle.Jobs[0]] <- kept used

            AssignmentOutcome.Feasible(Assignment(outline, shares, columns))
        else
            let halves =
                spread
                |> Array.collect (fun (bundle, used) -> Array.splitInto 2 bundle.Jobs |> Array.map (part used))

            withVertex halves (fun vertex next ->
                if vertex.Cost < 0.5 then
                    purify next
                else
                    AssignmentOutcome.Unknown "rounding errors grew too large")

    // fsharplint:disable-next-line FL0085
    let rec generate (bundles: Bundle[]) =
        withVertex bundles (fun vertex solved ->
            if vertex.Cost <= tolerance then
                purify solved
            else
                let prices = Prices(demand, outline, vertex.Dual)

                budget.Spend(
                    stepsPerPrice
                    * int64 outline.Grid.Kappa
                    * (bundles |> Array.sumBy (fun bundle -> int64 bundle.Times.Length))
                )

                let fresh =
                    bundles
                    |> Array.mapi (fun index bundle ->
                        if budget.IsSpent then
                            []
                        else
                            improving vertex prices index bundle)

                columns <- columns + Array.sumBy List.length fresh

                if budget.IsSpent then
                    AssignmentOutcome.Unknown budget.WhySpent
                elif Array.forall List.isEmpty fresh then
                    refuteOrSplit prices solved
                else
                    generate (
                        Array.map2
                            (fun bundle more ->
                                { bundle with
                                    Columns = more @ bundle.Columns
                                })
                            bundles
                            fresh
                    ))

    // fsharplint:disable-next-line FL0085
    and refuteOrSplit prices solved =
        let wishes =
            solved |> Array.map (fun (bundle, _) -> Array.map prices.Cheapest bundle.Jobs)

        let need = Array.sumBy (Array.sumBy snd) wishes

        let byWish (bundle: Bundle, used) (wished: (int list * float)[]) =
            Array.zip bundle.Jobs wished
            |> Array.groupBy (snd >> fst)
            |> Array.map (fun (_, jobs) -> part used (Array.map fst jobs))

        if prices.Refutes need then
            AssignmentOutcome.Infeasible(Refutation(outline, prices.PerTick, need, columns))
        else
            match Array.concat (Array.map2 byWish solved wishes) with
            | finer when finer.Length > solved.Length -> generate finer
            | _ -> AssignmentOutcome.Unknown "the LP is within rounding error of being feasible"

    member _.Solve() : AssignmentOutcome =
        let bundles = Bundle.ofPaths outline
        columns <- bundles |> Array.sumBy _.Columns.Length
        generate bundles

/// The steps, for each operation and each cell, of making an outline and a schedule from it.
let private stepsPerPart: int64 = 20L

let internal affords (budget: Budget) (grid: Grid) (machines: int) (instance: Instance) : bool =
    budget.Spend(
        stepsPerPart
        * (int64 instance.OperationCount + int64 machines * int64 grid.Kappa)
    )

    not budget.IsSpent

let solve (budget: Budget) (demand: Demand) (outline: Outline) : AssignmentOutcome =
    if
        outline.SmallJobs.IsEmpty
        && demand.Quotas |> List.forall (fun quota -> quota.Jobs <= 0)
    then
        AssignmentOutcome.Feasible(Assignment(outline, Array.create outline.Instance.JobCount [], 0))
    else
        Restricted(budget, demand, outline).Solve()
