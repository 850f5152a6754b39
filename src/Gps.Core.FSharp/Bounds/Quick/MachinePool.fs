namespace Gps.Core

open System
open System.Collections.Generic

[<NoEquality; NoComparison>]
type internal PooledMachine =
    {
        Rate: int64
        Usable: Calendar
        Rank: int
    }

module private Pooling =
    /// The rate of the fastest machine: enough to tell speeds apart to within a percent.
    let finestRate: int64 = 240L

    /// Besides a whole station, so many sets of its machines are pooled.
    let mostSubsets: int = 3

    /// With more families, finding the least changeover into each takes longer than it is worth.
    let mostFamilies: int = 256

    /// A machine's hours less its downtime, where work may run on for so long after it closes.
    let usable (hours: Calendar) (down: int64[]) (overrun: int64) : Calendar =
        let closed =
            0L
            |> Seq.unfold (fun from ->
                if isNull hours || from > Due.Never then
                    None
                else
                    let period = hours.PeriodAt from
                    Some((min period.Opens (from + overrun), period.Opens), period.Closes))

        let merged =
            seq {
                let next = ref 0

                for from, until in Seq.append closed [ 2L * Due.Never, 2L * Due.Never ] do
                    while next.Value < down.Length && down[next.Value] <= from do
                        yield down[next.Value], down[next.Value + 1]
                        next.Value <- next.Value + 2

                    yield from, until
            }

        // Nothing asks for its shape.
        if isNull hours || down.Length > 0 || overrun > 0L then
            Calendar(merged, Unchecked.defaultof<CalendarShape>, obj ())
        else
            hours

    /// Calls `visit choice` for each choice of an operation.
    let inline eachChoice (shop: Shop) (operation: int) ([<InlineIfLambda>] visit: int -> unit) : unit =
        let mutable choice = operation

        while choice >= 0 do
            visit choice
            choice <- shop.NextChoice choice

    /// The rate of each machine from `first` to `last`, going by the operations that have a choice.
    let rates (shop: Shop) (first: int, last: int) (operations: int[]) (top: int64) : int64[] =
        let usual, own =
            Array.create (last - first + 1) 1e-9, Array.create (last - first + 1) 1e-9

        for operation in operations do
            if shop.NextChoice operation >= 0 then
                let choices = shop.Choices operation
                let mean = choices |> Array.averageBy (fun choice -> float shop.Times[choice])

                for choice in choices do
                    let place = shop.Machines[choice] - first
                    usual[place] <- usual[place] + mean
                    own[place] <- own[place] + float shop.Times[choice]

        let speeds = Array.map2 (/) usual own
        let fastest = Array.max speeds

        speeds
        |> Array.map (fun speed -> max 1L (int64 (round (float top * speed / fastest))))

    /// The machines and operations of each pool of one station.
    let sets (shop: Shop) (operations: int[]) : (int[] * int[]) list =
        if operations |> Array.forall (fun operation -> shop.NextChoice operation < 0) then
            operations
            |> Array.groupBy (Array.get shop.Machines)
            |> Seq.map (fun (machine, own) -> [| machine |], own)
            |> List.ofSeq
        else
            let groups =
                operations
                |> Array.groupBy (shop.Choices >> Array.map (Array.get shop.Machines) >> Array.sort)

            let all = groups |> Array.collect fst |> Array.distinct

            let confinedTo (machines: int[]) =
                let isAmong = HashSet(machines).IsSupersetOf

                machines,
                groups
                |> Array.collect (fun (own, group) -> if isAmong own then group else [||])

            groups
            |> Seq.filter (fun (machines, _) -> machines.Length < all.Length)
            |> Seq.sortByDescending (fun (machines, group) ->
                Array.sumBy (Array.get shop.Times) group / int64 machines.Length)
            |> Seq.truncate mostSubsets
            |> Seq.map (fst >> confinedTo)
            |> Seq.append [ all, operations ]
            |> List.ofSeq

[<Sealed>]
type internal MachinePool(windows: TimeWindows, numbers: int[], unordered: int[], top: int64, countsChangeovers: bool) =
    let shop = windows.Shop
    let first, last = shop.Instance.StationOf numbers[0]
    let operations = Sorting.byKey (Array.get windows.Heads) unordered
    let rates = Pooling.rates shop (first, last) operations top

    let works, families =
        Array.create operations.Length Int64.MaxValue, Array.map shop.Family operations

    let longest = Array.zeroCreate<int64> rates.Length

    do
        for place in 0 .. operations.Length - 1 do
            Pooling.eachChoice shop operations[place] (fun choice ->
                let machine, time = shop.Machines[choice] - first, shop.Times[choice]
                works[place] <- Math.Min(works[place], rates[machine] * time)
                longest[machine] <- Math.Max(longest[machine], time)

                if not countsChangeovers || shop.Family choice <> families[place] then
                    families[place] <- Family.Absent)

    let machines =
        numbers
        |> Array.groupBy (fun machine ->
            let rules = shop.RulesOn machine
            rules.Hours, rules.IsUnattended, (if countsChangeovers then [||] else rules.Down))
        |> Array.collect (fun ((hours, isUnattended, down), alike) ->
            let overrun = if isUnattended then Array.max longest - 1L else 0L
            let usable = Pooling.usable hours down overrun

            alike
            |> Array.map (fun machine -> rates[machine - first])
            |> Array.sortDescending
            |> Array.mapi (fun rank rate ->
                {
                    Rate = rate
                    Usable = usable
                    Rank = rank
                }))

    let present =
        families
        |> Array.filter (fun family -> family >= 0)
        |> Array.distinct
        |> Array.sort

    let leastInto (after: int) (machine: int) =
        let rules = windows.RulesOn machine

        if present.Length > Pooling.mostFamilies then
            rules.AnyChange
        else
            rules.LeastInto(present, after)

    let supply (time: int64) =
        let mutable sum = 0L
        let mutable worked = 0L

        for machine in machines do
            if machine.Rank = 0 then
                worked <- machine.Usable.Worked time

            sum <- sum + machine.Rate * worked

        sum

    static member All(windows: TimeWindows, wantsChangeovers: bool) : MachinePool[] =
        let shop, instance = windows.Shop, windows.Shop.Instance
        let stations = Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<int>())

        for operation in 0 .. shop.Count - 1 do
            let machine = shop.Machines[operation]

            stations[if instance.HasChoices then
                         instance.Table.Stations[machine]
                     else
                         machine]
                .Add
                operation

        [|
            for operations in stations do
                for machines, own in Pooling.sets shop (operations.ToArray()) do
                    // No supply may overflow.
                    let top =
                        min Pooling.finestRate (Due.Never / instance.Horizon / int64 machines.Length)

                    let rules = Array.map shop.RulesOn machines
                    let changes = wantsChangeovers && rules |> Array.forall _.HasChangeovers

                    if top > 0L && changes then
                        MachinePool(windows, machines, own, top, true)

                    if
                        top > 0L
                        && (not changes || rules |> Array.exists (fun own -> own.Down.Length > 0))
                    then
                        MachinePool(windows, machines, own, top, false)
        |]

    member _.Station: int * int = first, last
    member _.Machines: PooledMachine[] = machines
    member _.Operations: int[] = operations
    member _.Works: int64[] = works
    member val Heads: int64[] = operations |> Array.map (fun operation -> supply windows.Heads[operation])

    member val Families: int[] =
        families
        |> Array.map (fun family -> max -1 (Array.BinarySearch(present, family)))

    member val ChangeoverInto: int64[] =
        present
        |> Array.map (fun family ->
            numbers
            |> Array.map (fun machine -> rates[machine - first] * leastInto family machine)
            |> Array.min)

    member _.Supply(time: int64) : int64 = supply time

    member _.TimesOf(supplies: int64[]) : int64[] =
        let times = Array.zeroCreate<int64> supplies.Length
        let mutable from = 0L
        let mutable next = 0

        while next < supplies.Length do
            // No machine opens or closes between `from` and `until`.
            let before = supply from
            let mutable until = Int64.MaxValue
            let mutable rate = 0L

            for machine in machines do
                let period = machine.Usable.PeriodAt from
                let isOpen = period.Opens <= from
                until <- Math.Min(until, (if isOpen then period.Closes else period.Opens))
                rate <- rate + (if isOpen then machine.Rate else 0L)

            while next < supplies.Length
                  && rate > 0L
                  && (supplies[next] - before - 1L) / rate < until - from do
                times[next] <- from + (supplies[next] - before - 1L) / rate + 1L
                next <- next + 1

            from <- until

        times
