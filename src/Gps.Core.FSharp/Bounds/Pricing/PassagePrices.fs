namespace Gps.Core

open System
open System.Collections.Generic

/// What an operation adds to a passage's load: from 0 to `Length`, rising or falling with its start from `From` on.
[<Struct>]
type private Ramp =
    {
        Passage: int
        From: int
        Length: int
        Rises: bool
    }

    member ramp.At(start: int) : int =
        let risen = Math.Clamp(start - ramp.From, 0, ramp.Length)
        if ramp.Rises then risen else ramp.Length - risen

[<Sealed>]
type internal PassagePrices(instance: Instance, times: int[], passages: Passage[]) =
    let prices = passages |> Array.map _.Price
    let drifts = Array.zeroCreate<float32> passages.Length
    let charges = Array.zeroCreate<int> passages.Length
    let loads = Array.zeroCreate<int> passages.Length
    let capacities = Array.zeroCreate<int> passages.Length

    let timeOf job = times[instance.Offsets[job]]

    let lengthOf (passage: Passage) =
        timeOf passage.Slow * (passage.Last - passage.First + 1)

    // A passer counts with its work on the first machine after the opening, plus that on the last machine before the
    // closing, less its time. Further than its own length from either, the slow job leaves room for all.
    let ramps: List<Ramp>[] =
        let all =
            Array.zeroCreate (if passages.Length = 0 then 0 else instance.OperationCount)

        let add number job machine from length rises =
            let operation = instance.Operation(job, machine)

            if isNull all[operation] then
                all[operation] <- List()

            all[operation].Add
                {
                    Passage = number
                    From = from
                    Length = length
                    Rises = rises
                }

        for number, passage in Array.indexed passages do
            let length = lengthOf passage
            add number passage.Slow passage.First (passage.Opens - length) length true
            add number passage.Slow passage.Last (passage.Closes - timeOf passage.Slow) length false
            capacities[number] <- passage.Closes - passage.Opens + length + Array.sumBy timeOf passage.Passers

            let addPasser job =
                add number job passage.First (passage.Opens - timeOf job) (timeOf job) true
                add number job passage.Last (passage.Closes - timeOf job) (timeOf job) false

            Array.iter addPasser passage.Passers

            // It need not pass if the slow job starts that much after the opening, or ends that much before the closing.
            if passage.Doubled >= 0 then
                let time = timeOf passage.Doubled
                addPasser passage.Doubled
                add number passage.Slow passage.First passage.Opens time false
                add number passage.Slow passage.Last (passage.Closes - timeOf passage.Slow - time) time true
                capacities[number] <- capacities[number] + 3 * time

        all

    let none = List<Ramp>()

    let rampsOf operation =
        if ramps.Length = 0 || isNull ramps[operation] then
            none
        else
            ramps[operation]

    member _.Priced: Passage[] =
        [|
            for number in 0 .. passages.Length - 1 do
                if prices[number] > 0f then
                    { passages[number] with
                        Price = prices[number]
                    }
        |]

    // No passer is slower than the slow job is long, and no job has more than four ramps in a passage.
    member _.Dearest: float =
        (prices, passages)
        ||> Array.fold2 (fun sum price passage -> sum + 4.0 * float price * float (lengthOf passage)) 0.0

    member _.Fix(scale: float) : int64 =
        let mutable total = 0L

        for number in 0 .. passages.Length - 1 do
            charges[number] <- int (float prices[number] * scale)
            total <- total + int64 charges[number] * int64 capacities[number]

        total

    member _.Cost(operation: int, start: int) : int =
        let mutable total = 0

        for ramp in rampsOf operation do
            total <- total + charges[ramp.Passage] * ramp.At start

        total

    member _.AddCosts(operation: int, head: int, width: int, differences: int[]) : bool =
        let mutable any = false

        for ramp in rampsOf operation do
            let charge = charges[ramp.Passage]

            if charge > 0 then
                let slope = if ramp.Rises then charge else -charge
                differences[0] <- differences[0] + charge * ramp.At head
                any <- true

                for wait in max 1 (ramp.From + 1 - head) .. min (width - 1) (ramp.From + ramp.Length - head) do
                    differences[wait] <- differences[wait] + slope

        any

    member _.CountUse(operation: int, start: int) : unit =
        for ramp in rampsOf operation do
            loads[ramp.Passage] <- loads[ramp.Passage] + ramp.At start

    member _.Ascend(step: float32) : unit =
        for number in 0 .. passages.Length - 1 do
            let duration = passages[number].Closes - passages[number].Opens
            let excess = float32 (loads[number] - capacities[number]) / float32 duration
            loads[number] <- 0
            PriceRow.ascendCut drifts prices number excess step
