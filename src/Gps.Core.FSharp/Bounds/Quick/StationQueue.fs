module internal Gps.Core.StationQueue

open System

/// Choices that all layers together look at, which takes about a tenth of a second, and the most layers that pay.
let private mostVisits, private mostLayers = 1_500_000, 12

/// Some of the values, rising from the least, each with its rise over the one before.
let inline private layers (shop: Shop) (values: 'T[]) : ('T * 'T)[] =
    let sorted, count =
        Array.sort values, Math.Clamp(mostVisits / shop.ChoiceCount, 1, mostLayers)

    Array.init (min count sorted.Length) (fun layer -> sorted[layer * sorted.Length / min count sorted.Length])
    |> Array.append [| LanguagePrimitives.GenericZero |]
    |> Array.distinct
    |> Array.pairwise
    |> Array.map (fun (lower, level) -> level, level - lower)

/// Runs the operations at some rising places, always the one with the least `key place left`, and drops each at its
/// `limit`. Returns their ends in order, and the work that is dropped. All is in the pool's supply.
let inline private run
    (pool: MachinePool)
    (places: int[])
    ([<InlineIfLambda>] key: int -> int64 -> int64)
    ([<InlineIfLambda>] limit: int -> int64)
    : int64[] * int64 =
    let waiting, left, ends = TimeQueue(), Array.copy pool.Works, ResizeArray<int64>()
    let mutable now = 0L
    let mutable next = 0
    let mutable dropped = 0L

    while next < places.Length || waiting.Count > 0 do
        let arrival =
            if next < places.Length then
                pool.Heads[places[next]]
            else
                Int64.MaxValue

        if waiting.Count = 0 || arrival <= now then
            now <- Math.Max(now, arrival)
            waiting.Add(key places[next] left[places[next]], places[next])
            next <- next + 1
        else
            let place = waiting.Pop()
            let piece = Math.Clamp(Math.Min(arrival, limit place) - now, 0L, left[place])
            now <- now + piece
            left[place] <- left[place] - piece

            if left[place] > 0L && now < limit place then
                waiting.Add(key place left[place], place)
            else
                ends.Add now
                dropped <- dropped + left[place]

    ends.ToArray(), dropped

let private jobsOf (shop: Shop) (pool: MachinePool) : int[] =
    Array.map (Array.get shop.Jobs) pool.Operations

/// The weighted time by which jobs complete after both their origins and their completions alone.
let private delay (cost: Cost) (windows: TimeWindows) (pool: MachinePool) : int64 =
    let shop, instance = windows.Shop, windows.Shop.Instance
    let jobs = jobsOf shop pool
    let weights = jobs |> Array.map instance.Weight

    let dues =
        (jobs, pool.Operations)
        ||> Array.map2 (fun job operation ->
            max (instance.Origin(cost, job)) windows.Completions[job]
            - shop.Tails[operation])

    let costing =
        Array.init jobs.Length id
        |> Array.filter (fun place -> instance.Origin(cost, jobs[place]) < Due.Never)

    let byDue = Sorting.byKey (Array.get dues) costing

    layers shop (Array.map (Array.get weights) costing)
    |> Array.sumBy (fun (level, rise) ->
        let reaching = Array.filter (fun place -> weights[place] >= level)

        let ends, _ =
            run pool (reaching costing) (fun _ left -> left) (fun _ -> Int64.MaxValue)

        (0L, pool.TimesOf ends, reaching byDue)
        |||> Array.fold2 (fun sum finish place -> sum + rise * max 0L (finish - dues[place])))

/// The weight of the late jobs among those that would be on time alone.
let private lateWeight (cost: Cost) (windows: TimeWindows) (deadlines: int64[]) (pool: MachinePool) : int64 =
    let shop, instance = windows.Shop, windows.Shop.Instance
    let jobs = jobsOf shop pool

    let costing =
        Array.init jobs.Length id
        |> Array.filter (fun place ->
            deadlines[pool.Operations[place]] < Due.Never
            && windows.Completions[jobs[place]] <= instance.Origin(cost, jobs[place]))

    let limits, densities =
        Array.zeroCreate<int64> jobs.Length, Array.zeroCreate<float> jobs.Length

    for place in costing do
        limits[place] <- pool.Supply deadlines[pool.Operations[place]]
        densities[place] <- float (instance.Weight jobs[place]) / float pool.Works[place]

    let weight =
        layers shop (Array.map (Array.get densities) costing)
        |> Array.sumBy (fun (level, rise) ->
            let reaching = costing |> Array.filter (fun place -> densities[place] >= level)

            rise
            * float (snd (run pool reaching (fun place _ -> limits[place]) (fun place -> limits[place]))))

    // A few dozen roundings, of terms that are not negative, are far less than this.
    int64 (ceil (weight * (1.0 - 1e-12)))

let bound (budget: Budget) (cost: Cost) (windows: TimeWindows) : LowerBound =
    let instance = windows.Shop.Instance
    let alone = instance.ValueOf(cost, Array.get windows.Completions)

    let added =
        if cost.IsCount then
            lateWeight cost windows (windows.Deadlines(cost, 0L))
        else
            delay cost windows

    MachinePool.All(windows, false)
    |> Seq.takeWhile (fun _ -> instance.OperationCount < 50_000 || not budget.IsSpent)
    |> Seq.map (fun pool -> LowerBound(alone + added pool, BoundMethod.OneMachine, Some pool.Station, None))
    |> Seq.fold LowerBound.stronger LowerBound.zero
