namespace Gps.Core

open System
open System.Numerics

[<Struct>]
type internal Operation =
    {
        mutable End: int64
        Time: int64
        Weight: int64
        Previous: int
        mutable Next: int
        mutable Place: int
        Machine: int
    }

[<Sealed>]
type internal Sequencing(instance: Instance, objective: Objective) =
    let machineCount = instance.MachineCount

    // A machine's places begin at a multiple of 64, so that it has words of `dirty` to itself. Its first place, and
    // those after its last operation, hold operation 0, which takes no time and always ends at 0.
    let origins = Array.zeroCreate<int>(machineCount + 2)
    let counts = Array.zeroCreate<int>(machineCount + 1)

    do
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.First job .. instance.Last job do
                if instance.Time(job, machine) > 0L then
                    counts[machine] <- counts[machine] + 1

        for machine in 1..machineCount do
            origins[machine + 1] <- origins[machine] + (counts[machine] + 65) / 64 * 64

    let count = Array.sum counts
    let operations = Array.zeroCreate<Operation>(count + 1 + instance.JobCount)
    let jobs = Array.zeroCreate<int>(count + 1)
    let finals = Array.zeroCreate<int> instance.JobCount
    let order = Array.zeroCreate<int> origins[machineCount + 1]
    let dirty = Array.zeroCreate<uint64>(order.Length / 64 + 1)

    let machineOfWord =
        [|
            for machine in 1..machineCount do
                yield! Seq.replicate ((origins[machine + 1] - origins[machine]) / 64) machine
        |]

    let sorter = KeySorter instance.JobCount

    // A change that needs more room than this is given up, which bounds the work of a move at any size.
    let room = min (2 * count + 256) 16384
    let changed = Array.zeroCreate<int>(room + 64)
    let oldEnds = Array.zeroCreate<int64>(room + 64)
    let shifted = Array.zeroCreate<int>(room + 64)
    let oldPlaces = Array.zeroCreate<int>(room + 64)
    let mutable changes = 0
    let mutable shifts = 0
    let mutable lowestWord = Int32.MaxValue
    let mutable highestWord = -1
    let mutable due = 0L
    let mutable cost = 0L
    let mutable delta = 0L
    let mutable steps = 0L

    // The weighted shift of the unfinished jobs on the machine settled last.
    let mutable carried = 0L
    let mutable carriedFrom = 0

    do
        let mutable next = 1

        for job in 0 .. instance.JobCount - 1 do
            let weight =
                if objective = Objective.Makespan then
                    1L
                else
                    instance.Weight job

            let mutable previous = count + 1 + job
            operations[previous].End <- instance.Release job

            for machine in instance.First job .. instance.Last job do
                if instance.Time(job, machine) > 0L then
                    operations[next] <-
                        {
                            End = 0L
                            Time = instance.Time(job, machine)
                            Weight = weight
                            Previous = previous
                            Next = 0
                            Place = 0
                            Machine = machine
                        }

                    operations[previous].Next <- next
                    jobs[next] <- job
                    previous <- next
                    next <- next + 1

            finals[job] <- previous

        let filled = Array.copy origins

        for operation in 1..count do
            let machine = operations[operation].Machine
            filled[machine] <- filled[machine] + 1
            order[filled[machine]] <- operation

    let shift (operation: int) (target: int) =
        let source = operations[operation].Place
        let step = if target > source then 1 else -1
        let mutable place = source

        while place <> target do
            let other = order[place + step]
            order[place] <- other
            operations[other].Place <- place
            place <- place + step

        order[target] <- operation
        operations[operation].Place <- target

    let retimeAll () =
        for place in 1 .. order.Length - 1 do
            if order[place] > 0 then
                let operation = &operations[order[place]]
                operation.Place <- place

                operation.End <-
                    max operations[order[place - 1]].End operations[operation.Previous].End
                    + operation.Time

    /// Re-times from the first dirty place of a word to the last, and on while the change carries.
    let retimeWord (word: int) (machine: int) =
        let operations, order, dirty, changed, oldEnds =
            operations, order, dirty, changed, oldEnds

        let first =
            Math.Max((word <<< 6) + BitOperations.TrailingZeroCount dirty[word], origins[machine] + 1)

        let stop = Math.Min((word <<< 6) + 64, origins[machine] + counts[machine] + 1)
        let mutable needed = (word <<< 6) + 63 - BitOperations.LeadingZeroCount dirty[word]
        let mutable place = first
        let mutable free = operations[order[place - 1]].End
        let mutable logged = changes
        dirty[word] <- 0UL

        while place <= needed && place < stop do
            let index = order[place]
            let operation = &operations[index]
            free <- Branchless.max64 free operations[operation.Previous].End + operation.Time
            let differs = Branchless.isNonZero (free - operation.End)
            changed[logged] <- index
            oldEnds[logged] <- operation.End
            logged <- logged + differs
            operation.End <- free
            needed <- Branchless.max32 needed (place + differs)
            place <- place + 1

        let mutable highest = highestWord
        let mutable moving = 0L

        if needed >= stop && stop <= origins[machine] + counts[machine] then
            dirty[word + 1] <- dirty[word + 1] ||| 1UL
            highest <- Math.Max(highest, word + 1)

        for entry in changes .. logged - 1 do
            let operation = &operations[changed[entry]]

            if operation.Next = 0 then
                delta <-
                    delta
                    + operation.Weight
                      * (Branchless.max64 operation.End due - Branchless.max64 oldEnds[entry] due)
            else
                let onward = operations[operation.Next].Place
                dirty[onward >>> 6] <- dirty[onward >>> 6] ||| (1UL <<< onward)
                highest <- Branchless.max32 highest (onward >>> 6)
                moving <- moving + operation.Weight * (operation.End - oldEnds[entry])

        steps <- steps + int64 (6 + place - first + logged - changes)
        highestWord <- highest
        carried <- carried + moving
        changes <- logged

    let forget () =
        changes <- 0
        shifts <- 0
        delta <- 0L
        carried <- 0L
        carriedFrom <- 0
        lowestWord <- Int32.MaxValue
        highestWord <- -1

    member _.Count: int = count

    member _.Operations: Operation[] = operations

    member _.Order: int[] = order

    member _.Job(operation: int) : int = jobs[operation]

    member _.Origin(machine: int) : int = origins[machine]

    member _.CountOn(machine: int) : int = counts[machine]

    member _.PlaceAt(machine: int, time: int64) : int =
        let mutable low = origins[machine] + 1
        let mutable high = low + counts[machine]

        while low < high do
            let middle = (low + high) / 2

            if operations[order[middle]].End > time then
                high <- middle
            else
                low <- middle + 1

        low

    member _.Final(job: int) : int = finals[job]

    member _.Cost: int64 = cost

    member _.Delta: int64 = delta

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

    member _.Makespan: int64 =
        let mutable latest = 0L

        for final in finals do
            latest <- max latest operations[final].End

        latest

    member _.SetDue(time: int64) : unit =
        due <- time
        cost <- 0L

        for job in 0 .. finals.Length - 1 do
            let weight =
                if objective = Objective.Makespan then
                    1L
                else
                    instance.Weight job

            cost <- cost + weight * max 0L (operations[finals[job]].End - due)

    member this.Load(schedule: Schedule) : unit =
        for machine in 1..machineCount do
            for k in 0 .. counts[machine] - 1 do
                let operation = order[origins[machine] + 1 + k]
                sorter.Items[k] <- operation
                sorter.Keys[k] <- schedule.Starts[instance.Operation(jobs[operation], machine)]

            sorter.Sort counts[machine]
            Array.Copy(sorter.Items, 0, order, origins[machine] + 1, counts[machine])

        this.Restore order

    member this.Restore(saved: int[]) : unit =
        saved.CopyTo(order, 0)
        retimeAll ()
        this.SetDue due
        steps <- steps + 2L * int64 count

    member _.ToSchedule(saved: int[]) : Schedule =
        let ends = Array.zeroCreate<int64> operations.Length

        for marker in count + 1 .. operations.Length - 1 do
            ends[marker] <- operations[marker].End

        for place in 1 .. saved.Length - 1 do
            if saved[place] > 0 then
                let operation = &operations[saved[place]]
                ends[saved[place]] <- max ends[saved[place - 1]] ends[operation.Previous] + operation.Time

        steps <- steps + 3L * int64 count
        let next = ref 0

        Schedule.ofStarts instance (fun _ _ ->
            next.Value <- next.Value + 1
            ends[next.Value] - operations[next.Value].Time)

    member _.Move(operation: int, target: int) : unit =
        let source = operations[operation].Place

        if source <> target && shifts < room then
            shifted[shifts] <- operation
            oldPlaces[shifts] <- source
            shifts <- shifts + 1
            shift operation target
            let low, high = min source target, max source target + 1

            for place in low..high do
                dirty[place >>> 6] <- dirty[place >>> 6] ||| (1UL <<< place)

            lowestWord <- min lowestWord (low >>> 6)
            highestWord <- max highestWord (high >>> 6)
            steps <- steps + 2L + int64 (high - low) / 2L

    member this.Settle(stop: int, hopeless: int64) : bool =
        let stopWord = origins[stop] >>> 6
        let mutable alive = true

        while alive && lowestWord <= highestWord && lowestWord < stopWord do
            if dirty[lowestWord] <> 0UL then
                let machine = machineOfWord[lowestWord]

                if machine > carriedFrom then
                    alive <- delta + carried <= hopeless
                    carried <- 0L
                    carriedFrom <- machine

                if alive then
                    retimeWord lowestWord machine
                    alive <- changes < room

            if alive then
                lowestWord <- lowestWord + 1

        alive

    member this.SettleAll(hopeless: int64) : bool = this.Settle(machineCount + 1, hopeless)

    member _.Commit() : unit =
        cost <- cost + delta
        forget ()

    member _.Undo() : unit =
        if lowestWord <= highestWord then
            Array.Clear(dirty, lowestWord, highestWord - lowestWord + 1)

        for entry in changes - 1 .. -1 .. 0 do
            operations[changed[entry]].End <- oldEnds[entry]

        for entry in shifts - 1 .. -1 .. 0 do
            shift shifted[entry] oldPlaces[entry]

        forget ()
