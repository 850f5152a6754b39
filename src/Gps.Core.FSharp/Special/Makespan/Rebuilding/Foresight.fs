namespace Gps.Core

open System
open System.Runtime.Intrinsics

type private Chains = Vector512<int>

/// An operation, with its job's neighbouring ones as in `Layout`.
[<Struct>]
type private Link =
    {
        Time: int
        Previous: int
        Next: int
        /// Where its chains are, while its machine is up to date.
        mutable Row: int
    }

[<Sealed>]
type internal Foresight(instance: Instance, orders: PartialOrders) =
    let machines, layout, order = instance.MachineCount, orders.Layout, orders.Order
    let unit = instance.Horizon / (1L <<< 29) + 1L
    let coarse = Coarse(instance, unit)

    // Chains have a row for each place, so that a sweep runs through memory in order, and one that never counts.
    // After that, `ends` has each job's release, and `tails` an estimate on each machine for the job being put back.
    let nowhere = order.Length

    let rows (count: int) (value: int -> int) : Chains[] =
        Array.init (nowhere + 1 + count) (fun row ->
            Vector512.Create(
                if row > nowhere then
                    value (row - nowhere - 1)
                else
                    -(1 <<< 30)
            ))

    /// The longest chains that end with an operation, and those that begin with it.
    let ends, tails =
        rows instance.JobCount coarse.Release, rows (machines + 1) (fun _ -> 0)

    let links =
        orders.Operations
        |> Array.mapi (fun index operation ->
            {
                Time = int (operation.Time / unit)
                Previous = operation.Previous
                Next = operation.Next
                Row = nowhere + max 0 (index - layout.Count)
            })

    // By machine: what a chain gains by starting there, and by ending there.
    let joined, left =
        Array.zeroCreate<Chains>(machines + 1), Array.zeroCreate<Chains>(machines + 1)

    /// By machine: the longest chain that the job being put back makes alone, up to there.
    let alone = Array.zeroCreate<Chains>(machines + 1)

    /// The least span of the jobs that a lane counts. Lane 0 counts none.
    let widthsAt (shift: float) : Chains =
        let widest = Seq.init instance.JobCount instance.Span |> Seq.fold max 0
        let space = max 2.0 (float widest / float (Chains.Count - 1))

        let ofLane lane =
            match lane with
            | 0 -> Int32.MaxValue
            | 1 -> 1
            | _ -> 3 + int ((float (lane - 2) * space) + shift * (space - 1.0))

        Vector512.Create<int>(Array.init Chains.Count ofLane)

    let mutable widths = widthsAt 0.5
    let mutable endsStaleFrom = 1
    let mutable tailsStaleTo = machines
    let mutable steps = 0L

    let forget () =
        endsStaleFrom <- 1
        tailsStaleTo <- machines

    let most (chains: Chains) =
        let half = Vector256.Max(chains.GetLower(), chains.GetUpper())
        Branchless.mostOfFour (Vector128.Max(half.GetLower(), half.GetUpper()))

    /// Counts a job as out, or with a sign of -1 no longer.
    let count (job: int) (sign: int) =
        let size =
            Vector512.LessThanOrEqual(widths, Vector512.Create(instance.Span job))
            &&& Vector512.Create(sign * coarse.Size job)

        for machine in instance.First job .. machines do
            joined[machine] <- joined[machine] + size

        for machine in instance.Last job + 1 .. machines do
            left[machine] <- left[machine] - size

        steps <- steps + int64 (machines / 4)
        endsStaleFrom <- min endsStaleFrom (instance.First job)
        tailsStaleTo <- machines

    let sweep (chains: Chains[]) (start: Chains) (machine: int) (step: int) =
        let order, links = order, links
        let length = orders.LastPlace machine - orders.Origin machine
        let mutable place = orders.Origin machine + (if step > 0 then 0 else length + 1)
        let mutable chain = start
        chains[place] <- chain
        place <- place + step

        while order[place] > 0 do
            let link = &links[order[place]]
            let from = links[if step > 0 then link.Previous else link.Next].Row
            link.Row <- place
            chain <- Vector512.Max(chain, chains[from]) + Vector512.Create link.Time
            chains[place] <- chain
            place <- place + step

        steps <- steps + int64 (length / 3 + 1)

    let updateEndsTo (last: int) =
        for machine in endsStaleFrom..last do
            sweep ends joined[machine] machine 1

        endsStaleFrom <- max endsStaleFrom (last + 1)

    let updateTailsFrom (first: int) =
        for machine in tailsStaleTo .. -1 .. first do
            sweep tails left[machine] machine -1

        tailsStaleTo <- min tailsStaleTo (first - 1)

    // For the operation that is being placed: the longest chains up to it and after it, but for its own machine.
    let mutable ready = Chains.Zero
    let mutable onward = Chains.Zero

    let prepare (operation: int) (machine: int) (head: Chains) =
        ready <- Vector512.Max(joined[machine], head)
        onward <- Vector512.Max(left[machine], tails[links[links[operation].Next].Row])

    /// The longest chain through that operation between two rows, less its own time.
    let between (before: int) (after: int) =
        steps <- steps + 1L
        most (Vector512.Max(ready, ends[before]) + Vector512.Max(onward, tails[after]))

    /// The last place after which it meets a limit, or else the one where it misses least.
    let latestPlace (machine: int) (limit: int) =
        let mutable low = orders.Origin machine
        let mutable high = orders.LastPlace machine

        // The chains that come from before it only grow with the place, and those that go on after it only shrink.
        while low < high do
            let middle = (low + high) / 2

            if between middle nowhere > limit then
                high <- middle
            else
                low <- middle + 1

        let mutable chosen = low
        let mutable least = between low (low + 1)
        let mutable place = low - 1

        while place >= orders.Origin machine
              && least > limit
              && between nowhere (place + 1) < least do
            let chain = between place (place + 1)

            if chain < least then
                least <- chain
                chosen <- place

            place <- place - 1

        place <- low + 1

        while place <= orders.LastPlace machine && between place nowhere <= least do
            let chain = between place (place + 1)

            if chain <= least then
                least <- chain
                chosen <- place

            place <- place + 1

        chosen

    /// How much slack a place takes, by making the operation wait and by pushing the one after it.
    let strain (place: int) (isSparing: bool) =
        let start, pushed = Vector512.Max(ready, ends[place]), tails[place + 1]

        let own =
            if isSparing then
                start + Vector512.Max(onward, pushed)
            else
                Chains.Zero

        Vector512.Sum(Vector512.ConvertToSingle(start + pushed) + Vector512.ConvertToSingle own)

    /// Of the places with the shortest chain, counting all as equal up to the limit, the one of least strain.
    let bestPlace (machine: int) (limit: int) (isSparing: bool) =
        let mutable chosen = latestPlace machine limit
        let allowed = Math.Max(limit, between chosen (chosen + 1))
        let mutable least = strain chosen isSparing
        let mutable place = chosen - 1

        // Before a place where the operation need not wait, it would only push more.
        while place >= orders.Origin machine
              && Vector512.GreaterThanAny(ends[place + 1], ready)
              && between nowhere (place + 1) <= allowed do
            if between place (place + 1) <= allowed && strain place isSparing < least then
                least <- strain place isSparing
                chosen <- place

            place <- place - 1

        chosen

    /// Gives each of a job's operations the tail of its latest place, so that the earlier ones keep the most room.
    let estimateTails (job: int) (target: int) =
        let marker = links[layout.Count + 1 + job]
        let mutable operation = marker.Next
        let mutable chain = ends[marker.Row]

        while operation > 0 do
            let machine = orders.MachineOf operation
            alone[machine] <- Vector512.Max(chain, joined[machine])
            chain <- alone[machine] + Vector512.Create links[operation].Time
            operation <- links[operation].Next

        operation <- layout.Final job

        while operation <= layout.Count do
            let machine, time = orders.MachineOf operation, links[operation].Time
            prepare operation machine alone[machine]
            let pushed = tails[latestPlace machine (target - time) + 1]
            links[operation].Row <- nowhere + 1 + machine
            tails[nowhere + 1 + machine] <- Vector512.Max(onward, pushed) + Vector512.Create time
            operation <- links[operation].Previous

    /// A job with no work is in no chain, and ends at its release.
    let lastRelease = Seq.init instance.JobCount coarse.Release |> Seq.fold max 0

    let endingOn (machine: int) =
        ends[orders.LastPlace machine] + left[machine]

    /// The machine on which the longest chain ends.
    let lastMachine () =
        updateEndsTo machines
        let mutable found = 1

        for machine in 2..machines do
            if most (endingOn machine) > most (endingOn found) then
                found <- machine

        found

    member _.Unit: int64 = unit

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

    member this.Clear(shift: float) : unit =
        Array.Clear joined
        Array.Clear left
        widths <- widthsAt shift
        this.TakeOut [| 0 .. instance.JobCount - 1 |]

    member _.Load(schedule: Schedule) : unit =
        Array.Clear joined
        Array.Clear left
        orders.Load schedule
        forget ()

    member _.Restore(saved: int[]) : unit =
        orders.Copy(saved, order)
        forget ()

    member _.TakeOut(jobs: int[]) : unit =
        for job in jobs do
            count job 1

        orders.Remove jobs
        forget ()

    member _.PutBack(job: int, target: int, isSparing: bool) : unit =
        count job -1
        updateEndsTo (instance.Last job)
        updateTailsFrom (instance.First job)
        estimateTails job target
        let mutable operation = links[layout.Count + 1 + job].Next

        while operation > 0 do
            // The job's earlier operations may have pushed those that it meets here.
            let machine, link = orders.MachineOf operation, links[operation]
            updateEndsTo machine
            prepare operation machine ends[links[link.Previous].Row]
            let limit = if isSparing then target - link.Time else Int32.MinValue
            orders.Insert(operation, bestPlace machine limit isSparing)
            endsStaleFrom <- machine
            updateEndsTo machine
            operation <- link.Next

        tailsStaleTo <- instance.Last job

    member _.Value() : int =
        max lastRelease (most (endingOn (lastMachine ())))

    member _.Walk(onRun: int -> int -> int -> unit) : unit =
        let machine = lastMachine ()
        let chains = endingOn machine

        let lane =
            Seq.init Chains.Count id |> Seq.find (fun lane -> chains[lane] = most chains)

        let endOf operation = ends[links[operation].Row][lane]

        let isCarried operation =
            endOf links[operation].Previous = endOf operation - links[operation].Time

        let mutable operation = order[orders.LastPlace machine]

        while operation > 0 && operation <= layout.Count do
            let last = links[operation].Row
            let mutable first = last

            while not (isCarried order[first]) && order[first - 1] > 0 do
                first <- first - 1

            onRun (orders.MachineOf operation) first last

            operation <-
                if isCarried order[first] then
                    links[order[first]].Previous
                else
                    0
