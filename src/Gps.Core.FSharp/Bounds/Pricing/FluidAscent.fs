namespace Gps.Core

open System

[<Sealed>]
type internal FluidAscent(start: Schedule, rng: Rng) =
    /// Finer slots gain under 0.05%.
    static let slotsPerWait = 60.0

    /// The most slots of all machines together, for memory.
    static let mostSlots = 4e6

    static let cellsPerStep = 130L

    /// Timing a job cannot be interrupted, and takes a cell for each slot that it overlaps and each wait.
    static let finestFor (instance: Instance) (horizon: float) =
        let mostCells = 3e8

        sqrt (
            float (Seq.max (Seq.init instance.JobCount instance.Length)) * horizon
            / mostCells
        )

    static let meanWait (schedule: Schedule) =
        let instance = schedule.Instance

        Seq.init instance.JobCount (fun job -> float (schedule.Completion job - instance.Unhindered job))
        |> Seq.average

    /// Correcting a slot's price takes as long as timing an operation, so slots should not outnumber them by far.
    static let slotFor (schedule: Schedule) =
        let instance = schedule.Instance
        let all = float (Schedule.makespan schedule) * float instance.MachineCount
        let most = min (mostSlots / 4.0) (4.0 * float instance.OperationCount)

        1L
        + int64 (
            List.max
                [
                    meanWait schedule / slotsPerWait
                    all / most
                    finestFor instance (float (Schedule.makespan schedule))
                ]
        )

    let instance, slot = start.Instance, slotFor start

    let machines, slots =
        instance.MachineCount, int (Schedule.makespan start / slot) + 1

    let waits = Array.zeroCreate<int> instance.JobCount
    let grid = FluidGrid(instance, slot, slots, waits)
    let completions = Array.init instance.JobCount (start.Completion >> float)

    let rows () =
        Array.init (machines + 1) (fun _ -> Array.zeroCreate<float> slots)

    /// How far each price falls from a slot to the next. Only release times make it worth letting one rise.
    let falls, velocities = rows (), rows ()
    let mayRise = instance.HasReleases
    let meanFalls = Array.zeroCreate<float> slots
    let totalWeight = Array.sumBy float instance.Table.Weights
    let mutable rounds = 0

    // A job's weight is shared out as weight splitting first does, and each share is a fall where the job runs.
    do
        let pulls = WeightSplit.Pulls instance

        for job in 0 .. instance.JobCount - 1 do
            let mutable sum = 1e-9

            for machine in instance.First job .. instance.Last job do
                sum <- sum + pulls[machine] * float (instance.Time(job, machine))

            for machine in instance.First job .. instance.Last job do
                let place = int (start.Start(job, machine) / slot)
                let share = pulls[machine] * float (instance.Time(job, machine)) / sum
                falls[machine][place] <- falls[machine][place] + share * float (instance.Weight job)

    /// No tick is worth more than delaying all jobs by it.
    let setPrices () =
        Array.Clear meanFalls

        for machine in 1..machines do
            let prices, fall = grid.Prices[machine], falls[machine]

            for place in slots - 1 .. -1 .. 0 do
                let later = float prices[place + 1]

                prices[place] <-
                    float32 (Math.Clamp(later + fall[place], (if mayRise then 0.0 else later), max later totalWeight))

                fall[place] <- float prices[place] - later
                meanFalls[place] <- meanFalls[place] + abs fall[place] / float machines

        grid.Open()

    let correct (machine: int) (step: float) =
        // A fall near 0 changes as if it were this part of the machines' mean, or it could not come back.
        let floor, least =
            (if mayRise then 0.3 else 0.1), 1e-3 * totalWeight / float instance.JobCount / float machines
        // A full step is for a backlog of this part of the time since the machine was free, plus a few operations.
        let fullBacklog, few, momentum = 0.2, 10.0 * instance.MeanTime, 0.8
        let prices, work = grid.Prices[machine], grid.Work[machine]
        let fall, velocity = falls[machine], velocities[machine]
        let mutable backlog = 0.0
        let mutable busy = 0.0

        for place in 0 .. slots - 1 do
            backlog <- backlog + float work[place] - float slot
            busy <- busy + float slot
            let push = step * Math.Clamp(backlog / (fullBacklog * busy + few), -1.0, 1.0)
            velocity[place] <- momentum * velocity[place] + (1.0 - momentum) * push

            fall[place] <-
                fall[place]
                + velocity[place] * (abs fall[place] + floor * meanFalls[place] + least)

            if mayRise && prices[place] = 0f && backlog < 0.0 then
                backlog <- 0.0
                busy <- 0.0

    /// Calls `time` for each job, and says whether the budget lasted.
    let forJobs (budget: Budget) (time: int -> unit) =
        let mutable job = 0

        while job < instance.JobCount && not budget.IsSpent do
            time job
            job <- job + 1

        job = instance.JobCount

    static member Suits(start: Schedule) : bool =
        float (slotFor start) < meanWait start / 8.0

    member _.Completion(job: int) : float = completions[job]

    member _.PriceAt(machine: int, time: float) : float32 =
        let prices, place =
            grid.Prices[machine], Math.Clamp(time / float slot - 0.5, 0.0, float slots)

        let along = float32 (place - floor place)
        (1f - along) * prices[int place] + along * prices[int place + 1]

    member _.Round(slice: Slice, progress: float) : unit =
        // The mean forgets all but the last tenth of the rounds.
        let blend = 10.0 / float (rounds + 10)
        setPrices ()

        // Random offsets let the jobs try all waits in turn.
        let time job =
            let offset = int64 (float (slot - 1L) * rng.Unit())
            grid.Cheapest(job, offset) |> ignore

            let completion =
                float (instance.Unhindered job + offset) + float slot * float waits[job]

            completions[job] <- completions[job] + blend * (completion - completions[job])

        if forJobs slice.Budget time then
            for machine in 1..machines do
                correct machine (Curve.between 0.6 0.05 progress)

        rounds <- rounds + 1
        slice.Spend(grid.TakeCells() / cellsPerStep + int64 machines * int64 slots)

    member _.Slot: int64 = slot

    member _.FinestSlot: int64 =
        // A finer one would gain less than this part of the bound.
        let needless = 2e-4 * Array.average completions
        let longest = Seq.max (Seq.init instance.JobCount instance.Span)
        let horizon = float slot * float slots

        int64 (
            List.max
                [
                    1.0
                    needless
                    horizon * float (machines + longest) / mostSlots
                    finestFor instance horizon
                ]
        )

    // Delay each operation of a schedule, by less than a slot, until it has waited one tick less than a whole number
    // of slots. If a slot is charged at no more than the price of the one before, the operation then pays no more.
    member this.Bound(slice: Slice, fine: int64) : LowerBound =
        let count = int (float slots * float slot / float fine)

        let guesses =
            waits
            |> Array.map (fun wait -> int (min (float count) (float wait * float slot / float fine)))

        let exact = FluidGrid(instance, fine, count, guesses)
        let revenues = Array.zeroCreate<float>(machines + 1)

        for machine in 1..machines do
            let mutable before = Single.MaxValue

            for place in 0 .. count - 1 do
                let price = this.PriceAt(machine, (float place + 0.5) * float fine)
                revenues[machine] <- revenues[machine] + float price * float fine
                exact.Prices[machine][place] <- min price before
                before <- price

        exact.Open()
        let paid = ref 0.0

        let isWhole =
            forJobs slice.Budget (fun job -> paid.Value <- paid.Value + exact.Cheapest(job, fine - 1L))

        slice.Spend(exact.TakeCells() / cellsPerStep + int64 machines * int64 count)
        let error = 1e-15 * float (instance.JobCount + count + machines + 10)
        let waiting = paid.Value * (1.0 - error) - Array.sum revenues * (1.0 + error)

        if isWhole && waiting > 0.0 then
            instance.ValueOf(Objective.cost Objective.TotalCompletion, instance.Unhindered)
            + int64 (ceil waiting)
            |> LowerBound.onMachine BoundMethod.Pricing (Array.IndexOf(revenues, Array.max revenues, 1))
        else
            LowerBound.zero
