module internal Gps.Core.OneMachine

open System

/// The heads of a machine's jobs, or their tails.
[<Sealed>]
type private Spread() =
    let mutable least = Int64.MaxValue
    let mutable most = 0L
    let mutable workAtLeast = 0L

    member _.Add(value: int64, time: int64) : unit =
        most <- Math.Max(most, value)

        if value < least then
            least <- value
            workAtLeast <- time
        elif value = least then
            workAtLeast <- workAtLeast + time

    member _.Least: int64 = least
    member _.Most: int64 = most

    /// The most that they can add to the load. Any value but the least leaves out the jobs that have the least. Only
    /// half of those count here, as the other side may leave out the same ones.
    member _.MostGained: int64 = max least (most - workAtLeast / 2L)

let bound (floor: int64) (instance: Instance) : LowerBound =
    let loads, machine =
        Instance.loads instance, lazy (PreemptiveMachine instance.JobCount)

    let longest = instance.LongestLength
    let latest = Array.fold max 0L instance.Table.Releases + longest
    let best = ref LowerBound.zero

    // Each job's head on the machine that it has reached, which is brought up to date only where it is needed.
    let heads, reached = Sweep.releases instance, Array.copy instance.Table.Firsts

    let advance job i =
        match instance.Table.Rows[job] with
        | null -> heads[job] <- heads[job] + instance.MaxTime job * int64 (i - reached[job])
        | _ ->
            for passed in reached[job] .. i - 1 do
                heads[job] <- heads[job] + instance.Time(job, passed)

        reached[job] <- i

    let tailOf job i =
        instance.Unhindered job - heads[job] - instance.Time(job, i)

    let canReach (value: int64) =
        value >= max floor (best.Value.Value + 1L)

    let preempt i (jobs: int[]) (longestTail: int64) =
        let occupying = jobs |> Array.filter (fun job -> instance.Time(job, i) > 0L)
        machine.Value.Clear()

        for job in occupying do
            machine.Value.Add(heads[job], instance.Time(job, i), longestTail - tailOf job i)

        machine.Value.Run()

        Array.max (occupying |> Array.mapi (fun slot job -> machine.Value.End slot + tailOf job i))

    let visit i (jobs: int[]) count =
        let before, after = Spread(), Spread()

        for job in ReadOnlySpan(jobs, 0, count) do
            if instance.Time(job, i) > 0L then
                advance job i
                before.Add(heads[job], instance.Time(job, i))
                after.Add(tailOf job i, instance.Time(job, i))

        if loads[i] > 0L && canReach (before.MostGained + loads[i] + after.MostGained) then
            let value =
                if before.MostGained = before.Least && after.MostGained = after.Least then
                    before.Least + loads[i] + after.Least
                else
                    preempt i jobs[.. count - 1] after.Most

            if value > best.Value.Value then
                best.Value <- LowerBound.onMachine BoundMethod.OneMachine i value

    Sweep.machinesWhere (fun i -> canReach (latest + loads[i] + longest)) instance visit
    best.Value
