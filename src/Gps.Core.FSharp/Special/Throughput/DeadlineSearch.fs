namespace Gps.Core

open System.Collections.Generic

[<Sealed>]
type internal DeadlineSearch(budget: Budget, seed: int64, goals: (Milestone * Relaxation)[], instance: Instance) =
    let milestones = Array.map fst goals
    let wanted = (Array.last milestones).Count
    let costs = (snd (Array.last goals)).Costs
    let rng = Rng seed
    let plan = DeadlinePlan instance

    /// The candidates, most promising first: those for the first milestone, then those for the next, and so on.
    let ranked =
        [|
            for milestone, relaxation in goals do
                yield! Array.truncate milestone.Count relaxation.Ranked
            yield! (snd (Array.last goals)).Ranked
        |]
        |> Array.distinct

    let quotas =
        milestones
        |> Array.mapi (fun level milestone -> milestone.Count - (if level = 0 then 0 else milestones[level - 1].Count))

    let vacancies = Array.copy quotas
    let levelOf = Array.create instance.JobCount -1
    let rankOf = Array.zeroCreate<int> instance.JobCount

    /// The ranks of the candidates that have no slot, rising.
    let waiting = List<int>(Seq.init ranked.Length id)

    let moves = Stack<struct (int * int)>()
    let tries = List<int>()
    let mutable filled = 0
    let mutable totalCost = 0.0

    /// Gives a job a slot of this level, or none with -1.
    let assign (job: int) (level: int) =
        let place = waiting.BinarySearch rankOf[job]

        if level >= 0 then
            waiting.RemoveAt place
            vacancies[level] <- vacancies[level] - 1
            filled <- filled + 1
            totalCost <- totalCost + costs[job]
        else
            waiting.Insert(~~~place, rankOf[job])
            vacancies[levelOf[job]] <- vacancies[levelOf[job]] + 1
            filled <- filled - 1
            totalCost <- totalCost - costs[job]

        levelOf[job] <- level

    let move (job: int) (level: int) =
        moves.Push(struct (job, levelOf[job]))
        assign job level

    let placed () =
        ranked |> Array.filter (fun job -> levelOf[job] >= 0)

    /// The jobs of a schedule, by their numbers in it, that get a slot, each with its level.
    let slotsFor (partial: PartialSchedule) =
        let left = Array.copy quotas
        let mutable level = 0
        let slots = List<int * int>()

        for job in partial.ByCompletion do
            let completion = partial.Schedule.Completion job

            while level < left.Length
                  && (left[level] = 0 || milestones[level].Deadline < completion) do
                level <- level + 1

            if level < left.Length then
                left[level] <- left[level] - 1
                slots.Add((job, level))

        slots.ToArray()

    let offer (partial: PartialSchedule) =
        let slots = slotsFor partial

        if slots.Length > filled then
            for job in placed () do
                assign job -1

            for job, level in slots do
                assign partial.Chosen[job] level

            plan.Load(PartialSchedule.keep (Array.map fst slots) partial, fun job -> milestones[levelOf[job]].Deadline)

    /// Dispatches prefixes of the ranking, bisecting for the longest that is all on time.
    let construct (rule: int[] -> Rule) =
        let mutable fits = 0
        let mutable fails = min wanted ranked.Length + 1
        let mutable count = fails - 1

        while count > fits && (filled = 0 || not budget.IsSpent) do
            let jobs = Array.sort ranked[.. count - 1]
            let partial = PartialSchedule.create (Dispatch.greedy (rule jobs)) jobs instance
            offer partial

            if (slotsFor partial).Length = count then
                fits <- count
            else
                fails <- count

            count <- (fits + fails) / 2

    /// Earlier milestones first, and furthest-to-go within each.
    let byLevel (jobs: int[]) =
        let spread = float (instance.MachineCount + 1) ** 2.0

        Rule.byJob (fun part job ->
            let level =
                milestones |> Array.findIndex (fun goal -> rankOf[jobs[job]] < goal.Count)

            float level * spread + Rule.furthestToGo.Score part job 0)

    /// Tries the earliest level with a vacancy first, and half of the time a later place in the order first.
    let tryPlace (job: int) =
        let mutable level = 0

        while levelOf[job] < 0 && level < milestones.Length do
            let due = milestones[level].Deadline
            let slack = due - instance.Release job - instance.Length job

            if vacancies[level] > 0 && slack >= 0L then
                let later = instance.Release job + int64 (float slack * rng.Unit())

                if
                    (rng.Below 2 = 0 && plan.TryInsert(job, due, later))
                    || plan.TryInsert(job, due, 0L)
                then
                    move job level

            level <- level + 1

    /// Any waiting job, but more often one near the head of the ranking.
    let pickWaiting () =
        let head = 16.0
        let place = head * (1.0 + float waiting.Count / head) ** rng.Unit() - head
        ranked[waiting[min (int place) (waiting.Count - 1)]]

    /// Takes out a few jobs that stand in the way of this one.
    let ruin (target: int) =
        let mutable left = 1 + rng.Below(1 + rng.Below 6)

        while left > 0 do
            let machine = instance.First target + rng.Below(instance.Span target)
            let run = 1 + rng.Below left
            let place = rng.Below(max 1 (plan.CountOn machine - run + 1))
            left <- left - run

            for _ in 1 .. min run (plan.CountOn machine) do
                let job = plan.JobAt(machine, place)
                plan.Remove job
                move job -1
                tries.Add job

    let recreate (target: int) =
        for _ in 1..8 do
            tries.Add(pickWaiting ())

        let noisy =
            tries.ToArray() |> Array.map (fun job -> costs[job] * (0.5 + rng.Unit()))

        let order = tries.ToArray()
        System.Array.Sort(noisy, order)

        if rng.Below 2 = 0 then
            tryPlace target

        Array.iter tryPlace order
        tryPlace target

    /// Among equally full plans, cheaper jobs leave more room. A dearer plan is accepted as in annealing.
    let step () =
        let filledBefore, costBefore = filled, totalCost
        let target = pickWaiting ()
        tries.Clear()
        ruin target
        recreate target
        let temperature = 0.1 * costBefore / float (max 1 filledBefore)

        if
            filled > filledBefore
            || (filled = filledBefore && totalCost - costBefore <= rng.Allowance temperature)
        then
            plan.Commit()
            moves.Clear()
        else
            plan.Undo()

            while moves.Count > 0 do
                let struct (job, level) = moves.Pop()
                assign job level

    let permutation =
        lazy
            (match goals with
             | [| goal, relaxation |] when PermutationFill.Suits(ranked, instance) ->
                 Some(PermutationFill(rng.Fork(), goal, relaxation, instance))
             | _ -> None)

    let stepPermutation (fill: PermutationFill) =
        fill.Step()

        if fill.Count > filled then
            offer fill.Schedule

    do
        ranked |> Array.iteri (fun rank job -> rankOf[job] <- rank)
        construct byLevel

        if filled < wanted then
            construct (fun _ -> Rule.mostWorkLeft)

    static member Round: int64 = 3L

    member _.Filled: int = filled

    member _.IsComplete: bool = filled = wanted

    member _.Schedule: PartialSchedule = plan.ToSchedule(placed ())

    member _.Offer(partial: PartialSchedule) : unit = offer partial

    member _.Run(steps: int64) : unit =
        let mutable left = steps

        while left > 0L && filled < wanted && waiting.Count > 0 && not budget.IsSpent do
            match permutation.Value with
            | Some fill when left % DeadlineSearch.Round > 0L -> stepPermutation fill
            | _ -> step ()

            left <- left - 1L
