namespace Gps.Core

open System
open System.Collections.Generic

[<Sealed>]
type internal CliqueFinder(instance: Instance, grid: PriceGrid) =
    let slot, slots = grid.Slot, grid.Slots
    let rounding = if grid.IsBound then 0L else slot / 2L

    /// A smaller overuse is mostly the noise of sampling.
    let leastUse = 1.1

    /// Ranges of its own starts that are tried for each operation.
    let tries = 6

    /// Growing a clique takes time in the square of its neighbours, so only the nearest starts are looked at.
    let mostNeighbours, mostStarts = 40, 400

    let rng = Rng 1L
    let rules = Array.init (instance.MachineCount + 1) (Changeovers.least instance)
    let onMachine = Array.init (instance.MachineCount + 1) (fun _ -> List<int>())

    let machines, families =
        Array.zeroCreate<int> instance.OperationCount, Array.zeroCreate<int> instance.OperationCount

    let times = Array.zeroCreate<int64> instance.OperationCount

    do
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.MachinesOf job do
                let operation = instance.Operation(job, machine)
                onMachine[machine].Add operation
                machines[operation] <- machine
                families[operation] <- instance.FamilyOf(job, machine)
                times[operation] <- instance.Time(job, machine)

    /// The least slots from the start of one operation to the start of a later one.
    let distance (before: int) (after: int) =
        let ticks =
            times[before]
            + rules[machines[before]].Changeover(families[before], families[after])

        int (Math.Min(int64 slots, (if slot = 1L then ticks else (ticks + rounding) / slot)))

    /// The starts among these that clash with every one of `other`'s.
    let clashing (other: Starts) (own: Starts) =
        { own with
            Earliest = Math.Max(own.Earliest, other.Latest - distance own.Operation other.Operation + 1)
            Latest = Math.Min(own.Latest, other.Earliest + distance other.Operation own.Operation - 1)
        }

    /// All the starts of an operation that clash with the other members.
    let widest (members: List<Starts>) (operation: int) =
        let mutable own =
            {
                Operation = operation
                Earliest = 0
                Latest = slots - 1
            }

        for other in members do
            if other.Operation <> operation then
                own <- clashing other own

        own

    let join (members: List<Starts>) (own: Starts) =
        if own.Earliest <= own.Latest then
            members.Add own

    /// The timings' starts of an operation that lie in a range: how many, and the range that they span.
    let within (samples: int[]) (range: Starts) =
        let mutable first = 0
        let mutable last = samples.Length - 1

        if
            range.Earliest > samples[last]
            || range.Latest < samples[0]
            || range.Earliest > range.Latest
        then
            struct (0, range)
        else
            while samples[first] < range.Earliest do
                first <- first + 1

            while samples[last] > range.Latest do
                last <- last - 1

            struct (last - first + 1,
                    { range with
                        Earliest = samples[first]
                        Latest = samples[last]
                    })

    let candidates = List<Starts>()

    /// Adds the neighbours that bring most, one by one, to the first member. Returns the timings that they bring.
    let grow (samples: int[][]) (neighbours: List<int>) (members: List<Starts>) =
        let mutable total = 0
        candidates.Clear()

        for operation in neighbours do
            candidates.Add
                {
                    Operation = operation
                    Earliest = 0
                    Latest = slots - 1
                }

        while candidates.Count > 0 do
            let newest = members[members.Count - 1]
            let mutable kept = 0
            let mutable most = 0
            let mutable best = newest

            for index in 0 .. candidates.Count - 1 do
                let own = clashing newest candidates[index]
                let struct (count, used) = within samples[own.Operation] own

                if count > 0 && own.Operation <> newest.Operation then
                    candidates[kept] <- used
                    kept <- kept + 1

                    if count > most then
                        most <- count
                        best <- used

            candidates.RemoveRange(kept, candidates.Count - kept)

            if most > 0 then
                members.Add best
                total <- total + most

        total

    /// Widens the members, each by half of its room first, so that no job escapes by moving a slot or two. Other
    /// neighbours then join where they can.
    let lift (neighbours: List<int>) (members: List<Starts>) =
        for share in [| 2; 1 |] do
            for index in members.Count - 1 .. -1 .. 0 do
                let own = members[index]
                let room = widest members own.Operation

                members[index] <-
                    { own with
                        Earliest = own.Earliest - (own.Earliest - room.Earliest) / share
                        Latest = own.Latest + (room.Latest - own.Latest) / share
                    }

        for operation in neighbours do
            if not (members.Exists(fun other -> other.Operation = operation)) then
                join members (widest members operation)

        {
            Members = members.ToArray()
            Price = 0f
        }

    /// The most overused clique of a few around an operation's starts.
    let around (samples: int[][]) (neighbours: List<int>) (operation: int) =
        let own = samples[operation]
        let mutable best = None
        let mutable most = int (leastUse * float own.Length)
        let members = List<Starts>()

        for attempt in 1 .. (if own[0] = Array.last own then 1 else tries) do
            let first = if attempt = 1 then 0 else rng.Below own.Length

            let last =
                if attempt <= 2 then
                    own.Length - 1
                else
                    rng.Below own.Length

            let struct (count, range) =
                within
                    own
                    {
                        Operation = operation
                        Earliest = own[min first last]
                        Latest = min (slots - 1) own[max first last]
                    }

            if count > 0 then
                members.Clear()
                members.Add range
                let total = count + grow samples neighbours members

                if total > most then
                    most <- total
                    best <- Some(List members)

        best |> Option.map (lift neighbours)

    member _.Separate(budget: Budget, recent: int[][]) : Clique[] =
        let samples = Array.map Array.sort recent
        let found, neighbours = List<Clique>(), List<int>()
        let seen = Array.create instance.OperationCount -1

        for machine in 1 .. instance.MachineCount do
            let operations = onMachine[machine].ToArray()
            let starts, owners = List<int>(), List<int>()

            for operation in operations do
                for index in 0 .. samples[operation].Length - 1 do
                    if
                        samples[operation][index] < slots
                        && (index = 0 || samples[operation][index] > samples[operation][index - 1])
                    then
                        starts.Add samples[operation].[index]
                        owners.Add operation

            let starts, owners = starts.ToArray(), owners.ToArray()
            Array.Sort(starts, owners)

            let longest =
                operations |> Array.fold (fun most operation -> max most times[operation]) 0L

            let reach =
                int (min (int64 slots) ((longest + rules[machine].LongestChangeover) / slot))

            for operation in operations |> Seq.takeWhile (fun _ -> not budget.IsSpent) do
                let middle = samples[operation][rng.Below samples[operation].Length]
                let at = Array.BinarySearch(starts, middle)
                let place = if at < 0 then ~~~at else at
                let mutable step = 0
                neighbours.Clear()

                while step < mostStarts && neighbours.Count < mostNeighbours do
                    let index =
                        if step % 2 = 0 then
                            place + step / 2
                        else
                            place - 1 - step / 2

                    step <- step + 1

                    if
                        uint index < uint starts.Length
                        && abs (starts[index] - middle) <= 2 * reach
                        && seen[owners[index]] <> operation
                        && owners[index] <> operation
                    then
                        seen[owners[index]] <- operation
                        neighbours.Add owners[index]

                around samples neighbours operation |> Option.iter found.Add

        found.ToArray()

    member _.Refine(clique: Clique) : Clique =
        let members = List<Starts>()

        for coarse in clique.Members do
            let room = widest members coarse.Operation

            join
                members
                { coarse with
                    Earliest = max room.Earliest (2 * coarse.Earliest)
                    Latest = min room.Latest (2 * coarse.Latest + 1)
                }

        {
            Members = members.ToArray()
            Price = 2f * clique.Price
        }
