module internal Gps.Core.MilestoneModel

open Google.OrTools.Sat

/// Beyond this the model takes longer to build than it could save.
let private maxVariables: float = 300_000.0

/// A big job's variables: whether it is done by each milestone, and its interval on each machine that it occupies.
[<NoEquality; NoComparison>]
type private BigJob =
    {
        Job: int
        IsDoneBy: BoolVar[]
        Intervals: (int * IntVar)[]
    }

/// A class of small jobs, and how many of them are chosen.
[<NoEquality; NoComparison>]
type private SmallClass = { Members: int[]; Chosen: IntVar }

[<Sealed>]
type private Builder(delta: int64, milestones: Milestone[], instance: Instance) =
    let model = CpModel()
    let final = Array.last milestones
    let intervalsUpTo (time: int64) = int ((time + delta - 1L) / delta)

    let perMachine (make: unit -> 'T) =
        Array.init (instance.MachineCount + 1) (fun _ -> lazy (make ()))

    let occupants = perMachine ResizeArray<IntervalVar>
    let flows = perMachine ResizeArray<IntVar[]>
    let counts = milestones |> Array.map (fun _ -> LinearExpr.NewBuilder())

    let loads =
        perMachine (fun () -> milestones |> Array.map (fun _ -> LinearExpr.NewBuilder()))

    /// The least time before, and the least time after, any job's stay on each machine.
    let margins =
        Array.create (instance.MachineCount + 1) (final.Deadline, final.Deadline)

    let atMost (smaller: LinearExpr) (larger: LinearExpr) =
        model.Add(LinearExpr.op_LessThanOrEqual (smaller, larger))

    let require (smaller: LinearExpr) (larger: LinearExpr) = atMost smaller larger |> ignore

    let addMargins (visit: Candidates.Visit) =
        let before, after = margins[visit.Machine]
        margins[visit.Machine] <- min before visit.Opens, min after (final.Deadline - visit.Closes)

    let addOperation (isDoneBy: BoolVar[]) (visit: Candidates.Visit) =
        let machine = visit.Machine
        let first, last = visit.Opens / delta, (visit.Closes - visit.Time) / delta
        let start = model.NewIntVar(first * delta, last * delta + delta - 1L, "")

        let interval =
            if delta = 1L then
                start
            else
                model.NewIntVar(first, last, "")

        if delta > 1L then
            require (LinearExpr.Term(interval, delta)) start
            require start (LinearExpr.Affine(interval, delta, delta - 1L))

        occupants[machine].Value.Add(model.NewOptionalFixedSizeIntervalVar(start, visit.Time, Array.last isDoneBy, ""))
        addMargins visit

        for level in 0 .. milestones.Length - 1 do
            loads[machine].Value[level].AddTerm(isDoneBy[level] :> LinearExpr, visit.Time)
            |> ignore

        machine, interval

    /// The work of the shortest so many jobs is convex in their number, so its tangents describe it.
    let workOfShortest (jobs: int[]) (count: IntVar) (most: int64) =
        let work = model.NewIntVar(0L, most, "")
        let mutable before = 0L

        for place, job in Array.indexed jobs do
            let time = instance.MaxTime job

            if place = 0 || time > instance.MaxTime jobs[place - 1] then
                require (LinearExpr.Affine(count, time, before - time * int64 place)) work

            before <- before + time

        work

    /// A machine's small work in one interval is one block. A schedule that splits it around big operations can move
    /// those later within the interval to join it up.
    let addBlock (machine: int) (interval: int) =
        let load = LinearExpr.NewBuilder()

        for work in flows[machine].Value do
            load.Add(work[interval] :> LinearExpr) |> ignore

            if interval > 0 then
                load.AddTerm(work[interval - 1] :> LinearExpr, -1L) |> ignore

        if occupants[machine].IsValueCreated then
            let opens = int64 interval * delta

            let moment () =
                model.NewIntVar(opens, opens + delta, "")

            let size, isUsed = model.NewIntVar(1L, delta, ""), model.NewBoolVar ""
            require load size
            require load (LinearExpr.Term(isUsed :> LinearExpr, delta))
            occupants[machine].Value.Add(model.NewOptionalIntervalVar(moment (), size, moment (), isUsed, ""))
        else
            require load (LinearExpr.Constant delta)

    member _.Model: CpModel = model

    /// For each class that uses a machine, the work done there by the end of each interval.
    member _.FlowsOn(machine: int) : IntVar[][] = flows[machine].Value.ToArray()

    member _.AddBig(job: int) : BigJob =
        let isDoneBy = milestones |> Array.map (fun _ -> model.NewBoolVar "")

        let intervals =
            Candidates.visitsOf final.Deadline instance job
            |> Array.map (addOperation isDoneBy)

        for (machine, earlier), (_, later) in Array.pairwise intervals do
            require (LinearExpr.Affine(earlier, 1L, instance.Time(job, machine) / delta)) later

        for sooner, later in Array.pairwise isDoneBy do
            require sooner later

        for level, milestone in Array.indexed milestones do
            counts[level].Add(isDoneBy[level] :> LinearExpr) |> ignore

            if instance.Unhindered job > milestone.Deadline then
                require isDoneBy[level] (LinearExpr.Constant 0L)

            for machine, interval in Array.tryLast intervals |> Option.toList do
                let ends = LinearExpr.Affine(interval, delta, instance.Time(job, machine))
                (atMost ends (LinearExpr.Constant milestone.Deadline)).OnlyEnforceIf(isDoneBy[level] :> ILiteral)

        {
            Job = job
            IsDoneBy = isDoneBy
            Intervals = intervals
        }

    /// Of two jobs of a class, the shorter is chosen first. Equal jobs can swap places, so they keep one order.
    member _.Prefer(shorter: BigJob, longer: BigJob) : unit =
        let isChosen = Array.last longer.IsDoneBy
        require isChosen (Array.last shorter.IsDoneBy)
        let time = instance.MaxTime shorter.Job

        if time = instance.MaxTime longer.Job then
            for later, earlier in Array.zip longer.IsDoneBy shorter.IsDoneBy do
                require later earlier

            for (_, earlier), (_, later) in Array.zip shorter.Intervals longer.Intervals do
                (atMost (LinearExpr.Affine(earlier, 1L, time / delta)) later).OnlyEnforceIf(isChosen :> ILiteral)

    member _.AddSmall(jobs: int[]) : SmallClass =
        let total = Array.sumBy instance.MaxTime jobs
        let path = Candidates.visitsOf final.Deadline instance jobs[0]

        let work =
            path
            |> Array.map (fun visit ->
                let finished =
                    Array.init (intervalsUpTo final.Deadline) (fun _ -> model.NewIntVar(0L, total, ""))

                Array.pairwise finished
                |> Array.iter (fun (sooner, later) -> require sooner later)

                flows[visit.Machine].Value.Add finished
                addMargins visit
                finished)

        for upstream, downstream in Array.pairwise work do
            for less, more in Array.zip downstream upstream do
                require less more

        let countBy (level: int) (milestone: Milestone) =
            let count = model.NewIntVar(0L, int64 jobs.Length, "")
            let needed = workOfShortest jobs count total
            counts[level].Add(count :> LinearExpr) |> ignore
            require needed (Array.last work).[intervalsUpTo milestone.Deadline - 1]

            for visit in path do
                loads[visit.Machine].Value[level].Add(needed :> LinearExpr) |> ignore

            count

        let numbers = Array.mapi countBy milestones

        Array.pairwise numbers
        |> Array.iter (fun (sooner, later) -> require sooner later)

        {
            Members = jobs
            Chosen = Array.last numbers
        }

    /// Adds what the jobs share: the machines and the counts.
    member _.Close() : unit =
        for machine in 1 .. instance.MachineCount do
            if flows[machine].IsValueCreated then
                for interval in 0 .. intervalsUpTo final.Deadline - 1 do
                    addBlock machine interval

            if occupants[machine].IsValueCreated then
                model.AddNoOverlap occupants[machine].Value |> ignore

            if loads[machine].IsValueCreated then
                let before, after = margins[machine]

                for load, milestone in Array.zip loads[machine].Value milestones do
                    require load (LinearExpr.Constant(max 0L (milestone.Deadline - before - after)))

        for count, milestone in Array.zip counts milestones do
            require (LinearExpr.Constant(int64 milestone.Count)) count

let private read
    (instance: Instance)
    (builder: Builder)
    (big: BigJob[])
    (small: SmallClass[])
    (valueOf: IntVar -> int64)
    : Choice =
    let intervalsOf (variables: BigJob) =
        let intervals = Array.zeroCreate (instance.Span variables.Job)

        for machine, interval in variables.Intervals do
            intervals[machine - instance.First variables.Job] <- valueOf interval

        variables.Job, intervals

    let workOn (classes: IntVar[][]) =
        Array.transpose classes
        |> Array.map (Array.sumBy valueOf)
        |> Array.append [| 0L |]
        |> Array.pairwise
        |> Array.map (fun (before, after) -> after - before)

    {
        Big =
            big
            |> Array.filter (fun job -> valueOf (Array.last job.IsDoneBy) = 1L)
            |> Array.map intervalsOf
        Small =
            small
            |> Array.collect (fun group -> Array.take (int (valueOf group.Chosen)) group.Members)
        SmallWork = Array.init (instance.MachineCount + 1) (builder.FlowsOn >> workOn)
    }

let private solve
    (budget: Budget)
    (settings: CpSat.Settings)
    (builder: Builder)
    (classes: (int[] * int[])[])
    (instance: Instance)
    : Verdict =
    let inTime (items: 'T[]) =
        items |> Seq.takeWhile (fun _ -> not budget.IsSpent)

    let big =
        [|
            for _, jobs in inTime classes do
                let variables = inTime jobs |> Seq.map builder.AddBig |> Array.ofSeq
                Array.pairwise variables |> Array.iter builder.Prefer
                yield! variables
        |]

    let small =
        [|
            for jobs, _ in inTime classes do
                if jobs.Length > 0 then
                    builder.AddSmall jobs
        |]

    let found = ref None

    let record valueOf =
        found.Value <- Some(read instance builder big small valueOf)
        true

    if budget.IsSpent then
        Verdict.Undecided
    else
        builder.Close()

        let isRefuted =
            (CpSat.minimise budget settings builder.Model 1L record (fun _ -> false)).IsNone

        match found.Value with
        | Some choice -> Verdict.Found choice
        | None when isRefuted -> Verdict.Refuted
        | None -> Verdict.Undecided

let search
    (budget: Budget)
    (settings: CpSat.Settings)
    (delta: int64, gamma: int64)
    (milestones: Milestone[])
    (instance: Instance)
    : Verdict =
    let final = Array.last milestones

    let classes =
        Candidates.classes final.Deadline instance
        |> Array.map (
            Array.truncate final.Count
            >> Array.partition (Candidates.isSmall gamma instance)
        )

    let variablesOf (small: int[], big: int[]) =
        let flow = Array.truncate 1 small |> Candidates.operations instance

        float flow * (4.0 + 4.0 * float (final.Deadline / delta))
        + float (Candidates.operations instance big) * 2.0
        + float ((big.Length + 2) * milestones.Length)

    let variables = Array.sumBy variablesOf classes
    let largest = float (final.Deadline + delta) * (variables + float instance.JobCount)

    match Native.failure () with
    | Some reason -> Verdict.Unusable reason
    | None when variables > maxVariables -> Verdict.Unusable "the instance is too large for CP-SAT"
    | None when largest >= 2.0 ** 61.0 -> Verdict.Unusable "the times are too large for CP-SAT"
    | None -> solve budget settings (Builder(delta, milestones, instance)) classes instance

let scheduleOf (instance: Instance) (choice: Choice) : PartialSchedule =
    let starts = dict choice.Big
    PartialSchedule.ofKeys (fun job machine -> starts[job][machine - instance.First job]) starts.Keys instance
