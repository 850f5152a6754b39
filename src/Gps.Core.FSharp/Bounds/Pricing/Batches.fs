namespace Gps.Core

open System
open System.Collections.Generic

[<Sealed>]
type internal Batches(routes: Routes, index: int, scale: SlotScale, coarser: Batches option) =
    /// A toll moves by this share of what a step does to the price of a whole operation.
    static let tollStep = 0.3

    let lane, slots = routes.Lanes[index], scale.Slots
    let rules, count = routes.Windows.Shop.RulesOn lane.Machine, lane.Families.Length

    let timeOf (slot: int) =
        scale.Opening + (int64 slot <<< scale.Shift)

    let places =
        [|
            for operation, legs in Array.indexed routes.Legs do
                for place in 0 .. legs.Length - 1 do
                    if legs[place].Lane = index then
                        operation, place
        |]

    let legs =
        places |> Array.map (fun (operation, place) -> routes.Legs[operation][place])

    let meanTime = legs |> Array.averageBy (fun leg -> float leg.Time)
    let lengthOf (leg: Leg) = max 1 (scale.Length leg.Time)

    let tolls =
        let worked time =
            if isNull rules.Hours then time else rules.Hours.Worked time

        let startAt work =
            if isNull rules.Hours then
                work
            else
                rules.Hours.StartAt work

        let size, before = max 1L (int64 meanTime), worked scale.Opening

        let cellOf time =
            int ((worked (min time (timeOf slots)) - before) / size)

        let last = cellOf (timeOf slots)

        let cells =
            {
                Edges =
                    Array.init (last + Tolls.MostCells + 1) (fun cell ->
                        if cell > last then
                            slots
                        else
                            scale.At(startAt (before + int64 cell * size)))
                OfSlot = Array.zeroCreate slots
            }

        for cell in 0..last do
            Array.Fill(cells.OfSlot, cell, cells.Edges[cell], cells.Edges[cell + 1] - cells.Edges[cell])

        legs
        |> Array.mapi (fun place leg ->
            Tolls(
                cells,
                cellOf leg.Earliest,
                lengthOf leg,
                coarser |> Option.fold (fun _ own -> own.Tolls[place]) null
            ))

    /// The least slots of each family's batches.
    let shortest =
        Array.init count (fun family ->
            legs
            |> Seq.filter (fun leg -> leg.Row = lane.FirstRow + family)
            |> Seq.map lengthOf
            |> Seq.min)

    /// For each two families, the slot at which a changeover ends, by the slot at which it begins.
    let prepared =
        let tables = Dictionary<int64, int[]>()

        Array.init (count * count) (fun pair ->
            let time =
                rules.Changeover(lane.Families[pair / count], lane.Families[pair % count])

            if not (tables.ContainsKey time) then
                tables[time] <- Array.init slots (fun slot -> max slot (scale.At(rules.After(timeOf slot, time))))

            tables[time])

    let rows () =
        Array.init count (fun _ -> Array.zeroCreate<'T>(slots + 1))

    // A batch of a family earns `ending` at its end less `beginning` at its beginning.
    let ending: int64[][] = rows ()
    let beginning: int64[][] = rows ()

    // From a slot on, the most that is earned if a batch can end then, before what its beginning takes off; and the most
    // if one begins then.
    let going: int64[][] = rows ()
    let entering: int64[][] = rows ()

    let begun: int[][] = rows ()
    let ended: int[][] = rows ()

    let addUp (sums: int[][]) (units: float) =
        for family in 0 .. count - 1 do
            Array.Clear ending[family]
            Array.Clear beginning[family]

        for place in 0 .. legs.Length - 1 do
            let family = legs[place].Row - lane.FirstRow
            tolls[place].Fix(units, ending[family], beginning[family])

        for family in 0 .. count - 1 do
            let prices, ends, begins =
                sums[lane.FirstRow + family], ending[family], beginning[family]

            let mutable opened = 0L
            let mutable missed = 0L

            for slot in 0..slots do
                let own = ends[slot]
                missed <- missed + begins[slot]
                ends[slot] <- opened - int64 prices[slot]
                begins[slot] <- missed - int64 prices[slot]
                opened <- opened + own

    let plan () =
        for family in 0 .. count - 1 do
            going[family][slots] <- ending[family][slots]

        for slot in slots - 1 .. -1 .. 0 do
            for family in 0 .. count - 1 do
                let soonest = Math.Min(slots, slot + shortest[family])
                entering[family][slot] <- going[family][soonest] - beginning[family][slot]

            for family in 0 .. count - 1 do
                let mutable next = 0L

                for other in 0 .. count - 1 do
                    if other <> family then
                        next <- Math.Max(next, entering[other][prepared[family * count + other][slot]])

                going[family][slot] <- Math.Max(going[family][slot + 1], ending[family][slot] + next)

    /// The family whose batch earns most, if each can begin at its slot.
    let best (except: int) (slotOf: int -> int) =
        seq { 0 .. count - 1 }
        |> Seq.filter ((<>) except)
        |> Seq.map (fun family -> family, slotOf family)
        |> Seq.maxBy (fun (family, slot) -> entering[family][slot])

    let record (changes: int[][]) (family: int) (from: int) (until: int) =
        let row = changes[lane.FirstRow + family]
        row[from] <- row[from] - lane.Capacity
        row[until] <- row[until] + lane.Capacity
        begun[family][from + 1] <- begun[family][from + 1] + lane.Capacity
        ended[family][until] <- ended[family][until] + lane.Capacity

    member _.Tolls: Tolls[] = tolls

    member _.Install(all: Tolls[][]) : unit =
        (places, tolls)
        ||> Array.iter2 (fun (operation, place) own -> all[operation][place] <- own)

    member _.Sell(sums: int[][], units: float, changes: int[][]) : int64 =
        addUp sums units
        plan ()

        let mutable batch =
            best -1 (fun family -> scale.At(rules.Prepared(Family.Opening, 0L, lane.Families[family])))

        let earned = entering[fst batch][snd batch]

        for family in 0 .. count - 1 do
            Array.Clear begun[family]
            Array.Clear ended[family]
            changes[lane.FirstRow + family][0] <- changes[lane.FirstRow + family][0] + 1

        while snd batch < slots do
            let family, from = batch
            let row = going[family]
            let mutable until = Math.Min(slots, from + shortest[family])

            while until < slots && row[until + 1] = row[until] do
                until <- until + 1

            let free = until
            record changes family from until

            batch <-
                best family (fun other ->
                    if free < slots then
                        prepared[family * count + other][free]
                    else
                        slots)

        earned * int64 lane.Capacity

    member _.Ascend(slice: Slice, step: float) : unit =
        for counts in Array.append begun ended do
            for slot in 1..slots do
                counts[slot] <- counts[slot] + counts[slot - 1]

        for place in 0 .. legs.Length - 1 do
            let family = legs[place].Row - lane.FirstRow
            tolls[place].Ascend(float32 (step * meanTime * tollStep), begun[family], ended[family])

        slice.Spend(int64 slots * int64 (count * (count + 4)) / 4L + 70L * int64 legs.Length)
