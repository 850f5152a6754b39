namespace Gps.Core

open Gps.Core.Candidates

[<NoEquality; NoComparison>]
type internal Relaxation =
    {
        Bound: int
        Ranked: int[]
        Costs: float[]
        Shares: Result<float[], string>
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Relaxation =
    /// Beyond this the LP takes gigabytes.
    let private maxOperations: int = 5_000_000

    /// A row of the LP: the part of a stretch of time on one machine that each job needs, and the sum is at most 1.
    type private Row = (struct (int * float))[]

    let private rowOf (stays: Visit[]) (from: int64, until: int64) : Row =
        [|
            for stay in stays do
                let inside =
                    min
                        (min stay.Time (until - from))
                        (min (stay.Opens + stay.Time - from) (until - stay.Closes + stay.Time))

                if inside > 0L then
                    struct (stay.Job, float inside / float (until - from))
        |]

    let private spanOf (stays: Visit[]) : int64 * int64 =
        (Array.minBy _.Opens stays).Opens, (Array.maxBy _.Closes stays).Closes

    let private capacity (stays: Visit[]) : int64 =
        let from, until = spanOf stays
        until - from

    /// Adds each job's part in each row, times the row's price.
    let private priced (instance: Instance) (rows: (Row * float) seq) : float[] =
        let costs = Array.zeroCreate instance.JobCount

        for row, price in rows do
            for job, part in row do
                costs[job] <- costs[job] + price * part

        costs

    /// Ties keep their order.
    let private risingBy (score: int -> float) (jobs: int[]) : int[] =
        Sorting.byKey (score >> Sorting.keyOf) jobs

    let private byCounting (instance: Instance) (jobs: int[]) (machines: Visit[][]) : Relaxation =
        let crowding (stays: Visit[]) =
            float (Array.sumBy _.Time stays) / float (capacity stays)

        let isCounted = Array.zeroCreate<bool> instance.JobCount
        let mutable excess = 0

        for stays in Array.sortByDescending crowding machines do
            let mutable room = capacity stays
            let fresh = stays |> Array.filter (fun stay -> not isCounted[stay.Job])

            // Jobs that all fit here are left to count on another machine.
            if Array.sumBy _.Time fresh > room then
                for place in Sorting.indicesBy fresh.Length (fun place -> fresh[place].Time) do
                    let stay = fresh[place]
                    isCounted[stay.Job] <- true
                    room <- room - stay.Time

                    if room < 0L then
                        excess <- excess + 1

        let costs =
            machines
            |> Seq.map (fun stays -> rowOf stays (spanOf stays), crowding stays)
            |> priced instance

        {
            Bound = jobs.Length - excess
            Ranked = risingBy (Array.get costs) jobs
            Costs = costs
            Shares = Error "no LP was solved"
        }

    /// GLOP is spared the smallest terms. The bound is worked out with all of them.
    let private program (instance: Instance) (jobs: int[]) (rows: Row[]) : LinearProgram<int, int> =
        let terms = Array.create instance.JobCount []

        for index, row in Array.indexed rows do
            for job, part in row do
                if part > 1e-9 then
                    terms[job] <- (index, part) :: terms[job]

        LinearProgram.empty
        |> LinearProgram.addConstraints (
            Seq.init rows.Length (fun index -> LinearProgram.row index Relation.AtMost 1.0)
        )
        |> LinearProgram.addVariables (
            jobs
            |> Seq.map (fun job ->
                { LinearProgram.variable job -1.0 terms[job] with
                    Upper = 1.0
                })
        )

    /// Weak duality holds for any prices from 0 up, whatever the solver's errors. The margin covers the sums here.
    let private dualBound (jobs: int[]) (prices: float[]) (costs: float[]) : int =
        let value =
            Array.sum prices + (jobs |> Array.sumBy (fun job -> max 0.0 (1.0 - costs[job])))

        let margin =
            1e-7 + 1e-15 * (value + float jobs.Length) * float (jobs.Length + prices.Length)

        int (min (float jobs.Length) (value + margin))

    let private byProgram (budget: Budget) (instance: Instance) (plain: Relaxation) (rows: Row[]) : Relaxation =
        let jobs = plain.Ranked

        match Glop.solve budget (program instance jobs rows) with
        | LpOutcome.Infeasible ->
            { plain with
                Shares = Error "GLOP refused a feasible LP"
            }
        | LpOutcome.Unknown reason -> { plain with Shares = Error reason }
        | LpOutcome.Optimal vertex ->
            let prices = [| for index in 0 .. rows.Length - 1 -> max 0.0 -(vertex.Dual index) |]
            let scarce = priced instance (Seq.zip rows prices)
            let shares = Array.zeroCreate instance.JobCount

            for job, share in vertex.Values do
                shares[job] <- min 1.0 share

            // Prices fall on a few machines only, but a schedule also loses time on the others.
            let typical = plain.Costs[jobs[min plain.Bound (jobs.Length - 1)]] + 1e-30

            let costs =
                Array.map2 (fun price work -> price + 0.2 * work / typical) scarce plain.Costs

            {
                Bound = min plain.Bound (dualBound jobs prices scarce)
                Ranked =
                    jobs
                    |> risingBy (Array.get costs)
                    |> risingBy (fun job -> -round(100.0 * shares[job]))
                Costs = costs
                Shares = Ok shares
            }

    /// The stretch of one machine's time that the shares overfill most, among those that hold all stays that open from
    /// some time on, or all that close by some time.
    let private overfilled (shares: float[]) (stays: Visit[]) : (int64 * int64) option =
        let used = stays |> Array.filter (fun stay -> shares[stay.Job] > 0.0)

        let grow (from: int64, until: int64, work: float) (stay: Visit) =
            min from stay.Opens, max until stay.Closes, work + shares[stay.Job] * float stay.Time

        [ Array.sortByDescending _.Opens used; Array.sortBy _.Closes used ]
        |> Seq.collect (Seq.scan grow (Limits.maxHorizon, 0L, 0.0) >> Seq.tail)
        |> Seq.map (fun (from, until, work) -> work - 1.001 * float (until - from), (from, until))
        |> Seq.fold max (0.0, (0L, 0L))
        |> fun (excess, stretch) -> if excess > 0.0 then Some stretch else None

    let private solve
        (budget: Budget)
        (rounds: int -> int)
        (deadlineOf: int -> int64)
        (jobs: int[])
        (instance: Instance)
        : Relaxation =
        let size = operations instance jobs
        let machines = visits deadlineOf instance jobs
        let plain = byCounting instance jobs machines

        let mutable rows =
            machines
            |> Array.filter (fun stays -> Array.sumBy _.Time stays > capacity stays)
            |> Array.map (fun stays -> rowOf stays (spanOf stays))

        let mutable best =
            if rows.Length = 0 then
                { plain with
                    Shares = Ok(Array.create instance.JobCount 1.0)
                }
            elif size > maxOperations then
                { plain with
                    Shares = Error "the instance is too large for the LP"
                }
            else
                byProgram budget instance plain rows

        let mutable left = rounds size

        while left > 0 && not budget.IsSpent do
            let cuts =
                match best.Shares with
                | Ok shares ->
                    machines
                    |> Array.choose (fun stays -> overfilled shares stays |> Option.map (rowOf stays))
                | Error _ -> [||]

            rows <- Array.append rows cuts

            match
                if cuts.Length = 0 then
                    plain
                else
                    byProgram budget instance plain rows
            with
            | { Shares = Ok _ } as tighter ->
                best <-
                    { tighter with
                        Bound = min best.Bound tighter.Bound
                    }

                left <- left - 1
            | _ -> left <- 0

        best

    let counting (deadline: int64) (instance: Instance) : Relaxation =
        let jobs = Candidates.jobs deadline instance
        byCounting instance jobs (visits (fun _ -> deadline) instance jobs)

    let ofLoads (budget: Budget) (deadline: int64) (instance: Instance) : Relaxation =
        solve budget (fun _ -> 0) (fun _ -> deadline) (Candidates.jobs deadline instance) instance

    let private affordableRounds (operations: int) : int = min 10 (1_000_000 / (operations + 1))

    let tightened (budget: Budget) (deadline: int64) (instance: Instance) : Relaxation =
        solve budget affordableRounds (fun _ -> deadline) (Candidates.jobs deadline instance) instance

    let ofDueDates (budget: Budget) (instance: Instance) : Relaxation =
        let jobs =
            Array.init instance.JobCount id
            |> Array.filter (fun job -> instance.Due job |> Option.exists (fun due -> instance.Unhindered job <= due))

        solve budget affordableRounds (fun job -> min (instance.Due job).Value instance.Horizon) jobs instance

    let lateWeight (relaxation: Relaxation) (instance: Instance) : int64 =
        let cost = Objective.cost Objective.LateJobs

        let lightest =
            relaxation.Ranked
            |> Array.map (fun job -> instance.WeightUnder(cost, job))
            |> Array.sort
            |> Array.take (relaxation.Ranked.Length - relaxation.Bound)

        instance.ValueOf(cost, instance.Unhindered) + Array.sum lightest
