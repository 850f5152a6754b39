namespace Gps.Core

open System

type internal Pick = { Side: int; Group: int; Job: int }

[<Sealed>]
type internal EndOrders(instance: Instance) =
    /// Later than any target, and far from overflowing.
    static let far = 1 <<< 29

    let jobs, machines = instance.JobCount, instance.MachineCount

    let times =
        Array.init (machines * jobs) (fun cell -> int (instance.Time(cell % jobs, cell / jobs + 1)))

    // Machines are numbered from 0, and those of a group have one order. Some optimal schedule of a full flow shop has
    // the same order on its last two machines, and without release times on its first two (Conway et al., 1967).
    let groupOf =
        Array.init machines (fun machine ->
            let merged = max 0 (min machine (machines - 2))

            if Array.contains 0 times then machine
            elif instance.HasReleases then merged
            else max 0 (merged - 1))

    let groups = Array.last groupOf + 1

    let occupying =
        Array.init groups (fun group ->
            let row = Array.IndexOf(groupOf, group) * jobs
            Array.init jobs id |> Array.filter (fun job -> times[row + job] > 0))

    // The state is one array, which is quick to save. A side is 0 for the start of time and 1 for the end.
    // A lead is the least time between that side and an operation: its head or its tail.
    let leadAt side machine = (side * machines + machine) * jobs
    let orderAt group = (2 * machines + group) * jobs
    // For each job: 0 if it can be the next from this side, 1 if not, and 2 if it has a place or needs none.
    let barAt side group =
        (2 * machines + groups + 2 * group + side) * jobs

    let fixedAt side group =
        (2 * machines + 3 * groups) * jobs + 2 * group + side

    let state = Array.zeroCreate<int>(fixedAt 0 groups)

    // For each side and machine, all jobs by falling lead, as last sorted.
    let byLead =
        Array.init (2 * machines) (fun row -> Array.copy occupying[groupOf[row % machines]])

    let isStale = Array.create machines true
    let slacks = Array.zeroCreate<int> machines
    let column () = Array.zeroCreate<int> jobs
    let free, placed = column (), column ()

    // For the k + 1 most urgent free jobs: when they must start, when they can end, and when any more of them must start.
    let rooms, ends, tightest = column (), column (), column ()
    let mutable target = 0
    let mutable steps = 0L

    let jobAt side group place =
        state[orderAt group
              + (if side = 0 then
                     place
                 else
                     occupying[group].Length - 1 - place)]

    let touch group =
        for machine in 0 .. machines - 1 do
            if groupOf[machine] = group then
                isStale[machine] <- true

    /// Jobs with the same times and release can be taken in one order on all machines. For each side and job, this is
    /// the twin that comes just before it, or -1.
    let twins =
        let twins = Array.init 2 (fun _ -> Array.create jobs -1)

        let traits job =
            instance.Release job, Array.init machines (fun machine -> times[machine * jobs + job])

        for _, alike in Array.groupBy traits (Array.init jobs id) do
            for earlier, later in Array.pairwise alike do
                twins[0][later] <- earlier
                twins[1][earlier] <- later

        twins

    /// Lets any job without a place be the next, unless it waits for its twin.
    let unbar side group =
        let bars, twins = barAt side group, twins[side]

        for job in 0 .. jobs - 1 do
            if state[bars + job] < 2 then
                state[bars + job] <-
                    if twins[job] >= 0 && state[bars + twins[job]] < 2 then
                        1
                    else
                        0

    let place side group job =
        let row, count = orderAt group, state[fixedAt side group]

        let slot =
            row
            + (if side = 0 then
                   count
               else
                   occupying[group].Length - 1 - count)

        state[Array.IndexOf(state, job, row, jobs)] <- state[slot]
        state[slot] <- job
        state[fixedAt side group] <- count + 1

        state[barAt 0 group + job] <- 2
        state[barAt 1 group + job] <- 2
        unbar side group
        touch group

    let raiseLead side machine job value =
        if value > state[leadAt side machine + job] then
            let mutable at = machine
            let mutable lead = value

            while at >= 0 && at < machines && lead > state[leadAt side at + job] do
                state[leadAt side at + job] <- lead
                isStale[at] <- isStale[at] || times[at * jobs + job] > 0
                lead <- lead + times[at * jobs + job]
                at <- at + 1 - 2 * side

    /// Lists the jobs without a place in `free`, by falling lead, and returns how many there are.
    let listFree side machine =
        let order, leads, bars =
            byLead[side * machines + machine], leadAt side machine, barAt 0 groupOf[machine]

        let mutable count = 0
        let mutable others = 0

        for job in order do
            if state[bars + job] < 2 then
                let lead = state[leads + job]
                let mutable slot = count

                while slot > 0 && state[leads + free[slot - 1]] < lead do
                    free[slot] <- free[slot - 1]
                    slot <- slot - 1

                free[slot] <- job
                count <- count + 1
            else
                placed[others] <- job
                others <- others + 1

        Array.Copy(free, order, count)
        Array.Copy(placed, 0, order, count, others)
        count

    /// Runs the placed jobs of one end in turn from a time, and returns when they have ended.
    let chain side machine (first: int) (last: int) (from: int) =
        let mutable time = from

        for place in first..last do
            let job = jobAt side groupOf[machine] place
            raiseLead side machine job time
            time <- state[leadAt side machine + job] + times[machine * jobs + job]
            slacks[machine] <- Math.Min(slacks[machine], target - time - state[leadAt (1 - side) machine + job])

        time

    /// Fills `rooms`, `ends` and `tightest` for the free jobs, none of which can start before `opens`, and returns the
    /// soonest that one can.
    let measure side machine (count: int) (opens: int) =
        let own, other = leadAt side machine, leadAt (1 - side) machine
        let mutable earliest = Int32.MaxValue
        let mutable work = 0

        for k in 0 .. count - 1 do
            let job = free[k]
            raiseLead side machine job opens
            earliest <- Math.Min(earliest, state[own + job])
            work <- work + times[machine * jobs + job]
            rooms[k] <- target - state[other + job] - work
            ends[k] <- earliest + work
            slacks[machine] <- Math.Min(slacks[machine], rooms[k] - earliest)

        for k in count - 1 .. -1 .. 0 do
            tightest[k] <-
                if k = count - 1 then
                    rooms[k]
                else
                    Math.Min(tightest[k + 1], rooms[k])

        earliest

    /// Bars the free jobs that cannot be next, and puts each behind any more urgent set that leaves no room for it.
    let sift side machine (count: int) (earliest: int) =
        let own, bars = leadAt side machine, barAt side groupOf[machine]
        let mutable room = far

        for k in 0 .. count - 1 do
            let job = free[k]
            let lead, time = state[own + job], times[machine * jobs + job]

            if state[bars + job] = 0 && (lead + time > room || lead > tightest[k]) then
                state[bars + job] <- 1
                touch groupOf[machine]

            if earliest + time > room then
                let mutable set = k - 1

                while earliest + time <= rooms[set] do
                    set <- set - 1

                raiseLead side machine job ends[set]

            room <- Math.Min(room, rooms[k])

    /// Puts the barred jobs behind the first that could end, and returns when the last of the free jobs can.
    let holdBack side machine (count: int) =
        let own, other, bars =
            leadAt side machine, leadAt (1 - side) machine, barAt side groupOf[machine]

        let mutable second = far
        let mutable finish = ends[count - 1]

        for job in ReadOnlySpan(free, 0, count) do
            if state[bars + job] = 0 then
                second <- Math.Min(second, state[own + job] + times[machine * jobs + job])

        for job in ReadOnlySpan(free, 0, count) do
            if state[bars + job] = 1 then
                raiseLead side machine job second

            let ending = state[own + job] + times[machine * jobs + job]
            finish <- Math.Max(finish, ending)
            slacks[machine] <- Math.Min(slacks[machine], target - ending - state[other + job])

        finish

    /// When the free jobs can all have ended, going by their leads.
    let drained side machine =
        let mutable later = 0
        let mutable finish = 0

        for job in ReadOnlySpan(free, 0, listFree side machine) do
            later <- later + times[machine * jobs + job]
            finish <- Math.Max(finish, state[leadAt side machine + job] + later)

        finish

    /// Raises the leads on one side of a machine, and places a job that alone can be next.
    let tighten side machine =
        let group = groupOf[machine]
        let all, behind = occupying[group].Length, state[fixedAt (1 - side) group]
        let mutable time = chain side machine 0 (state[fixedAt side group] - 1) 0
        let count = listFree (1 - side) machine
        steps <- steps + int64 (all + 4)

        if count > 0 then
            sift side machine count (measure side machine count time)
            time <- holdBack side machine count

        if slacks[machine] >= 0 && behind > 0 then
            chain side machine (all - behind) (all - 1) (Math.Max(time, drained side machine))
            |> ignore

        let bars = ReadOnlySpan(state, barAt side group, jobs)

        if MemoryExtensions.Count(bars, 0) = 1 then
            place side group (MemoryExtensions.IndexOf(bars, 0))

    do
        for group in 0 .. groups - 1 do
            occupying[group].CopyTo(state, orderAt group)

            for side in 0..1 do
                Array.Fill(state, 2, barAt side group, jobs)

                for job in occupying[group] do
                    state[barAt side group + job] <- 0

                unbar side group

        // Every lead is then raised, even to 0, so that none of a job's machines is passed over.
        Array.Fill(state, -1, 0, orderAt 0)

        for job in 0 .. jobs - 1 do
            raiseLead 0 0 job (int (instance.Release job))
            raiseLead 1 (machines - 1) job 0

    member _.Save() : int[] = Array.append state slacks

    member _.Restore(saved: int[]) : unit =
        Array.Copy(saved, state, state.Length)
        Array.Copy(saved, state.Length, slacks, 0, machines)
        Array.Clear isStale
        steps <- steps + int64 (state.Length / 32)

    member _.Aim(makespan: int) : unit =
        target <- makespan
        Array.Fill(isStale, true)

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

    member _.Choose(rng: Rng) : Pick option =
        // A search that starts again must not repeat itself: an early wrong pick can cost it a thousand times the work.
        let endNoise, jobNoise = 0.5, 0.3 * instance.MeanTime
        let mutable least = infinity
        let mutable chosen = None

        for machine in 0 .. machines - 1 do
            for side in 0..1 do
                let bars = ReadOnlySpan(state, barAt side groupOf[machine], jobs)
                let count = MemoryExtensions.Count(bars, 0)

                let score =
                    float count
                    * (float slacks[machine] + instance.MeanTime)
                    * (1.0 + endNoise * rng.Unit())

                if count > 0 && score < least then
                    least <- score
                    chosen <- Some(side, groupOf[machine])

        steps <- steps + int64 (jobs + machines)

        chosen
        |> Option.map (fun (side, group) ->
            let machine =
                if side = 0 then
                    Array.LastIndexOf(groupOf, group)
                else
                    Array.IndexOf(groupOf, group)

            // The job that can start soonest, with some regard for how urgent it is.
            let lateness job =
                state[leadAt side machine + job] - state[leadAt (1 - side) machine + job] / 4
                + int (jobNoise * rng.Unit())

            let candidates =
                occupying[group] |> Array.filter (fun job -> state[barAt side group + job] = 0)

            {
                Side = side
                Group = group
                Job = Array.minBy lateness candidates
            })

    member _.Take(pick: Pick) : unit = place pick.Side pick.Group pick.Job

    member _.Refuse(pick: Pick) : unit =
        state[barAt pick.Side pick.Group + pick.Job] <- 1
        touch pick.Group

    member _.Propagate() : bool =
        let mutable isFeasible = true
        let mutable machine = 0
        let mutable quiet = 0

        while isFeasible && quiet < machines do
            if isStale[machine] then
                isStale[machine] <- false
                slacks[machine] <- Int32.MaxValue
                tighten 0 machine

                if slacks[machine] >= 0 then
                    tighten 1 machine

                isFeasible <- slacks[machine] >= 0
                quiet <- 0
            else
                quiet <- quiet + 1

            machine <- (machine + 1) % machines

        isFeasible

    member _.Schedule() : Schedule =
        Schedule.ofKeys instance (fun job machine -> int64 state[leadAt 0 (machine - 1) + job])
