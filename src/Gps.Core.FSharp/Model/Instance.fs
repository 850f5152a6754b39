namespace Gps.Core

open System

/// What an instance can have beyond the thesis's jobs (s, t, p).
[<RequireQualifiedAccess>]
type internal LineRule =
    | TimePerMachine
    | ReleaseTimes
    | Weights

    member rule.Name: string =
        match rule with
        | TimePerMachine -> "jobs with a time per machine"
        | ReleaseTimes -> "release times"
        | Weights -> "weights"

/// How an instance's machines and numbers are shown. `MachineNames` is empty where machines have only numbers.
type internal Labels =
    {
        MachineNames: string[]
        TimeDecimals: int
        WeightDecimals: int
    }

/// A validated, immutable instance. Jobs are numbered from 0 in input order, and machines from 1.
/// Times are whole ticks of 10^-TimeDecimals input units, so whole-number input is its own ticks.
[<Sealed>]
type Instance internal (machineCount: int, table: JobTable, labels: Labels) =
    let firsts = table.Firsts
    let lasts = table.Lasts
    let times = table.Times
    let rows = table.Rows
    let jobCount = firsts.Length
    let offsets = Array.zeroCreate<int>(jobCount + 1)

    let lengths =
        Array.init jobCount (fun j ->
            let span = lasts[j] - firsts[j] + 1
            offsets[j + 1] <- offsets[j] + span

            if isNull rows[j] then
                times[j] * int64 span
            else
                Array.sum rows[j])

    let latestRelease = Array.fold max 0L table.Releases
    let horizon = latestRelease + Array.sum lengths
    let isIdentical = Array.forall isNull rows

    let hasWeights =
        table.Weights |> Array.exists (fun weight -> weight <> table.Weights[0])

    /// The rules that the instance uses.
    member val internal Rules: LineRule list =
        [
            if not isIdentical then
                LineRule.TimePerMachine
            if latestRelease > 0L then
                LineRule.ReleaseTimes
            if hasWeights then
                LineRule.Weights
        ]

    /// The number of jobs, n.
    member _.JobCount: int = jobCount

    /// The number of machines, m.
    member _.MachineCount: int = machineCount

    /// The sum of the jobs' spans.
    member _.OperationCount: int = offsets[jobCount]

    /// Whether every job has one time for its whole path, as in the thesis.
    member _.IsIdentical: bool = isIdentical

    /// Whether any job is released after time 0.
    member _.HasReleases: bool = latestRelease > 0L

    /// Whether the jobs' weights differ.
    member _.HasWeights: bool = hasWeights

    /// The latest release plus all processing. No schedule without needless waiting ends later.
    member _.Horizon: int64 = horizon

    /// A tick is 10^-TimeDecimals of the input's unit.
    member _.TimeDecimals: int = labels.TimeDecimals

    /// `Weight` counts in 10^-WeightDecimals of the input's weights.
    member _.WeightDecimals: int = labels.WeightDecimals

    /// Whether the machines were given names.
    member _.HasMachineNames: bool = labels.MachineNames.Length > 0

    /// A machine's name, or its number if it has none.
    member this.MachineName(machine: int) : string =
        if this.HasMachineNames then
            labels.MachineNames[machine - 1]
        else
            string machine

    /// A job's id.
    member _.Id(job: int) : string = table.Ids[job]

    /// The first machine of a job's path, s.
    member _.First(job: int) : int = firsts[job]

    /// The last machine of a job's path, t.
    member _.Last(job: int) : int = lasts[job]

    /// The number of machines on a job's path, λ.
    member _.Span(job: int) : int = lasts[job] - firsts[job] + 1

    /// A job's time on a machine: 0 where it passes without occupying it, and off its path.
    member _.Time(job: int, machine: int) : int64 =
        if machine < firsts[job] || machine > lasts[job] then 0L
        elif isNull rows[job] then times[job]
        else rows[job][machine - firsts[job]]

    /// A job's longest time on any machine: p on identical machines.
    member _.MaxTime(job: int) : int64 = times[job]

    /// The sum of a job's times, L.
    member _.Length(job: int) : int64 = lengths[job]

    /// A job's release time.
    member _.Release(job: int) : int64 = table.Releases[job]

    /// A job's weight as a whole number.
    member _.Weight(job: int) : int64 = table.Weights[job]

    /// Ticks in the input's unit.
    member _.ToTime(ticks: int64) : decimal =
        Ticks.toDecimal labels.TimeDecimals ticks

    /// The whole ticks in a time of the input's unit, rounded down and held within 0..Limits.maxHorizon.
    member _.ToTicks(time: decimal) : int64 =
        if Ticks.fits Limits.maxHorizon labels.TimeDecimals time then
            Ticks.ofDecimal labels.TimeDecimals (max time 0m)
        else
            Limits.maxHorizon

    /// An objective value or a bound in the input's unit.
    member this.ToValue(objective: Objective, ticks: int64) : decimal =
        let weights =
            if (Objective.cost objective).IsWeighted then
                labels.WeightDecimals
            else
                0

        Ticks.toDecimal (labels.TimeDecimals + weights) ticks

    /// A job in the input's unit.
    member this.Job(job: int) : Job =
        let row =
            if isNull rows[job] then
                null
            else
                Array.map this.ToTime rows[job]

        let weight = Ticks.toDecimal labels.WeightDecimals table.Weights[job]

        Job(
            table.Ids[job],
            firsts[job],
            lasts[job],
            this.ToTime times[job],
            row,
            this.ToTime table.Releases[job],
            weight
        )

    /// What a job's time counts for.
    member internal _.WeightUnder(cost: Cost, job: int) : int64 =
        if cost.IsWeighted then table.Weights[job] else 1L

    /// The value of jobs that complete at these times. Raises OverflowException past 64 bits.
    member internal this.ValueOf(cost: Cost, jobs: int seq, completion: int -> int64) : int64 =
        let add value job =
            let own = Checked.(*) (this.WeightUnder(cost, job)) (completion job)
            if cost.IsSum then Checked.(+) value own else max value own

        Seq.fold add 0L jobs

    /// When a job completes if it never waits.
    member internal _.Unhindered(job: int) : int64 = table.Releases[job] + lengths[job]

    /// The machines on which a job takes time, in order.
    member internal this.Occupied(job: int) : int[] =
        [| firsts[job] .. lasts[job] |]
        |> Array.filter (fun machine -> this.Time(job, machine) > 0L)

    /// Other jobs on so many machines without names, in the same units.
    member internal _.With(machines: int, jobs: JobTable) : Instance =
        Instance(machines, jobs, { labels with MachineNames = [||] })

    member internal _.Table: JobTable = table
    member internal _.Labels: Labels = labels

    /// Operations are numbered job by job along each path; job j has those from `Offsets[j]` up to `Offsets[j + 1]`.
    member internal _.Offsets: int[] = offsets

    /// The number of a job's operation on a machine of its path.
    member internal _.Operation(job: int, machine: int) : int = offsets[job] + machine - firsts[job]

    /// The mean time of an operation.
    member internal this.MeanTime: float =
        float (horizon - latestRelease) / float this.OperationCount

    member internal _.FitsTotalCompletion: bool =
        let totalWeight =
            table.Weights
            |> Array.fold (fun sum weight -> sum + Int128.op_Implicit weight) Int128.Zero

        totalWeight <= Int128.op_Implicit (Limits.maxWeightedHorizon / max 1L horizon)

    /// The jobs in ticks for a small instance, or else its size.
    override this.ToString() : string =
        let describe j =
            let time =
                if isNull rows[j] then
                    string times[j]
                else
                    "[" + String.Join(" ", rows[j]) + "]"

            let release = if this.Release j > 0L then $" r={this.Release j}" else ""
            let weight = if this.Weight j <> 1L then $" w={this.Weight j}" else ""
            $"({firsts[j]},{lasts[j]},{time}{release}{weight})"

        if jobCount <= 40 && this.OperationCount <= 1000 then
            $"{machineCount} machines: " + String.Join(" ", Seq.init jobCount describe)
        else
            $"{machineCount} machines, {jobCount} jobs"
