module internal Gps.Core.BusyStation

open System

/// Choices that the check of one value looks at: a few milliseconds.
let private mostVisits: int = 1_000_000

/// Where the stretch begins that is nearest to overload if the pool is one machine that may interrupt its work.
/// `places` are by rising deadline.
let private tightest (pool: MachinePool) (deadlines: int64[]) (places: int[]) : int =
    let machine = PreemptiveMachine places.Length

    for rank in 0 .. places.Length - 1 do
        machine.Add(pool.Heads[places[rank]], pool.Works[places[rank]], int64 rank)

    machine.Run()

    let worst =
        Seq.init places.Length id
        |> Seq.maxBy (fun rank -> machine.End rank - pool.Supply deadlines[places[rank]])

    let mutable work = 0L
    let mutable latest = 0L
    let mutable first = 0

    for place in deadlines.Length - 1 .. -1 .. 0 do
        if deadlines[place] <= deadlines[places[worst]] then
            work <- work + pool.Works[place]

            if pool.Heads[place] + work >= latest then
                latest <- pool.Heads[place] + work
                first <- place

    first

/// Whether the operations from the place `first` on, up to some deadline, are too much. `begins` and `ends` have each
/// machine's usable time before their heads and deadlines.
let private overloads (pool: MachinePool) (begins: int64[][], ends: int64[][]) (places: int[]) (first: int) : bool =
    let machines, into = pool.Machines, pool.ChangeoverInto
    let isSeen = Array.zeroCreate<bool> into.Length
    let taken = ResizeArray<int>()
    let earliest = Array.create machines.Length Int32.MaxValue
    let mutable work = 0L
    let mutable changing = 0L
    let mutable longest = 0L
    let mutable next = 0
    let mutable isOver = false

    // A machine's first family needs no changeover, and each operation without a family can stand in for one.
    let mutable spared = int64 machines.Length

    while next < places.Length && not isOver do
        let place = places[next]
        next <- next + 1

        if place >= first then
            let family = pool.Families[place]
            let mutable later = place
            let mutable supply = 0L
            taken.Add place
            work <- work + pool.Works[place]

            if family < 0 then
                spared <- spared + 1L
            elif not isSeen[family] then
                isSeen[family] <- true
                changing <- changing + into[family]
                longest <- Math.Max(longest, into[family])

            for rank in 0 .. earliest.Length - 1 do
                let own = earliest[rank]
                earliest[rank] <- Math.Min(own, later)
                later <- Math.Max(own, later)

            for index in 0 .. machines.Length - 1 do
                let rank = machines[index].Rank

                if rank < taken.Count then
                    let time =
                        ends[index][taken[taken.Count - 1 - rank]] - begins[index][earliest[rank]]

                    supply <- supply + machines[index].Rate * Math.Max(0L, time)

            isOver <- work + Math.Max(0L, changing - Math.Min(spared, int64 into.Length) * longest) > supply

    isOver

/// The check of a pool against the deadlines of all operations.
let private check (windows: TimeWindows) (pool: MachinePool) : int64[] -> bool =
    let usableBefore (times: int64[]) =
        let rows = Array.zeroCreate<int64[]> pool.Machines.Length

        for index, machine in Array.indexed pool.Machines do
            rows[index] <-
                if machine.Rank > 0 then
                    rows[index - 1]
                else
                    times
                    |> Array.map (fun time -> if time < Due.Never then machine.Usable.Worked time else 0L)

        rows

    let begins = usableBefore (Array.map (Array.get windows.Heads) pool.Operations)

    let stride =
        1 + pool.Operations.Length / max 1 (mostVisits / windows.Shop.ChoiceCount)

    fun all ->
        let deadlines = Array.map (Array.get all) pool.Operations

        let places =
            Sorting.indicesBy deadlines.Length (Array.get deadlines)
            |> Array.filter (fun place -> deadlines[place] < Due.Never)

        places.Length > 0
        && Seq.append [ tightest pool deadlines places ] (seq { 0..stride .. deadlines.Length - 1 })
           |> Seq.exists (overloads pool (begins, usableBefore deadlines) places)

let bound (budget: Budget) (cost: Cost) (windows: TimeWindows) : LowerBound =
    let instance, growth = windows.Shop.Instance, 8L

    let mutable suspects =
        MachinePool.All(windows, true)
        |> Array.map (fun pool -> pool, check windows pool)

    let mutable best = LowerBound.zero
    let mutable low = instance.ValueOf(cost, instance.Alone)
    let mutable high = Int64.MaxValue
    let mutable step = 0L

    while low < high && (instance.OperationCount < 50_000 || not budget.IsSpent) do
        let value = low + Math.Min(step, (high - low) / 2L)
        let deadlines = windows.Deadlines(cost, value)

        match suspects |> Array.filter (fun (_, isOverloaded) -> isOverloaded deadlines) with
        | [||] -> high <- value
        | overloaded ->
            suspects <- overloaded
            low <- value + 1L
            best <- LowerBound(low, BoundMethod.OneMachine, Some (fst overloaded[0]).Station, None)

            step <-
                growth * Math.Min(instance.Horizon / growth, max step (int64 instance.MeanTime))
                + 1L

    best
