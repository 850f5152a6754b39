namespace Gps.Core

open System

[<Sealed>]
type internal WeightSplit(instance: Instance) =
    // A share never reaches 0, from which multiplying could not bring it back.
    let leastShare = 1e-6f
    let jobCount = instance.JobCount
    let offsets = instance.Offsets
    let shares = Array.zeroCreate<float32> instance.OperationCount
    let estimates = Array.zeroCreate<float32> instance.OperationCount
    // Weight that moves for many jobs at once changes no machine's order, so only momentum moves it quickly.
    let velocities = Array.zeroCreate<float32> instance.OperationCount
    // Scales a job's shares so that they add up to its weight.
    let factors = Array.zeroCreate<float> jobCount
    let completions = Array.zeroCreate<float> jobCount
    let unhindered = Array.init jobCount instance.Unhindered
    let machine = PreemptiveMachine jobCount
    let mutable best = LowerBound.zero
    let mutable rounds = 0

    let normalise job =
        let mutable sum = 0.0

        for operation in offsets[job] .. offsets[job + 1] - 1 do
            sum <- sum + float shares[operation]

        factors[job] <- if sum > 0.0 then float (instance.Weight job) / sum else 0.0
        sum

    do
        let pulls = WeightSplit.Pulls instance

        for job in 0 .. jobCount - 1 do
            for i in instance.First job .. instance.Last job do
                let part = float (instance.Time(job, i)) / float (max 1L (instance.MaxTime job))
                shares[instance.Operation(job, i)] <- float32 (pulls[i] * part)

            normalise job |> ignore

    /// Returns the machine's part of the bound, and how much of that is waiting.
    let runMachine (leads: Leads) i (jobs: int[]) count =
        machine.Clear()

        for k in 0 .. count - 1 do
            let job = jobs[k]
            let time = instance.Time(job, i)

            if time > 0L then
                let share = float shares[instance.Operation(job, i)] * factors[job]
                leads.Reach(job, i, time)
                machine.Add(leads.Heads[job], time, Sorting.keyOf (float time / share))

        machine.Run()
        let mutable slot = 0
        let mutable part = 0.0
        let mutable waiting = 0.0

        for k in 0 .. count - 1 do
            let job = jobs[k]
            let time = instance.Time(job, i)

            if time > 0L then
                let operation = instance.Operation(job, i)

                let estimate = machine.MeanBusyTime slot + 0.5 * float time + float leads.Tails[job]

                let share = float shares[operation] * factors[job]
                estimates[operation] <- float32 estimate
                part <- part + share * estimate
                waiting <- waiting + share * (estimate - float unhindered[job])
                slot <- slot + 1

        struct (part, waiting)

    let evaluate (budget: Budget) =
        let leads = Leads instance
        let total = ref 0.0
        let worst = ref (-1.0, 1)

        for job in 0 .. jobCount - 1 do
            if instance.Length job = 0L then
                total.Value <- total.Value + float (instance.Weight job) * float (instance.Release job)

        // Every machine adds a non-negative part, so a sweep that is cut short still gives a bound. It must not resume,
        // because the heads then lack the machines that were left out.
        let isCutShort = ref false

        Sweep.machines instance (fun i jobs count ->
            isCutShort.Value <- isCutShort.Value || (count >= 1000 && budget.IsSpent)

            if not isCutShort.Value then
                let struct (part, waiting) = runMachine leads i jobs count
                total.Value <- total.Value + part
                worst.Value <- max worst.Value (waiting, i))

        // The sums have only non-negative terms, each of which adds at most a few roundings.
        let safe = total.Value * (1.0 - 1e-15 * float (instance.OperationCount + 100))
        LowerBound.onMachine BoundMethod.WeightSplitting (snd worst.Value) (int64 (ceil safe))

    let shift job (step: float32) (blend: float) =
        let momentum = min 0.9f (float32 rounds / float32 (rounds + 3))
        let mutable sum = 0.0
        let mutable weighted = 0.0

        for operation in offsets[job] .. offsets[job + 1] - 1 do
            sum <- sum + float shares[operation]
            weighted <- weighted + float shares[operation] * float estimates[operation]

        if sum > 0.0 && weighted > 0.0 then
            let mean = weighted / sum
            completions[job] <- completions[job] + blend * (mean - completions[job])
            let waiting = max 0.0 (mean - float unhindered[job])
            let inverse = float32 (1.0 / (waiting + float (instance.MaxTime job)))

            for operation in offsets[job] .. offsets[job + 1] - 1 do
                if shares[operation] > 0f then
                    let push = step * (estimates[operation] - float32 mean) * inverse
                    let speed = Math.Clamp(momentum * velocities[operation] + push, -1f, 1f)
                    let growth = (2f + speed) / (2f - speed)
                    let share = shares[operation] * growth / float32 sum
                    velocities[operation] <- if share > leastShare then speed else 0f
                    shares[operation] <- max leastShare share

            normalise job |> ignore

    static member Pulls(instance: Instance) : float[] =
        let loads = Instance.loads instance
        let heaviest = float (max 1L (Array.max loads))
        loads |> Array.map (fun load -> 1e-4 + pown (float load / heaviest) 6)

    member _.Round(budget: Budget) : unit =
        best <- LowerBound.stronger best (evaluate budget)
        rounds <- rounds + 1

        if not budget.IsSpent then
            let step = 1f / (1f + float32 rounds / 7f)
            let blend = min 1.0 (4.0 / float (rounds + 3))

            for job in 0 .. jobCount - 1 do
                shift job step blend

    member _.Bound: LowerBound = best
    member _.Rounds: int = rounds
    member _.Completion(job: int) : float = completions[job]
