namespace Gps.Core

open System

[<Sealed>]
type internal PriceAscent(instance: Instance, grid: PriceGrid, cuts: Cuts, coarser: PriceAscent option) =
    let slots = grid.Slots

    let rows make =
        Array.init (instance.MachineCount + 1) make

    let prices = rows (fun _ -> Array.zeroCreate<float32> slots)
    let drifts = rows (fun _ -> Array.zeroCreate<float32> slots)
    let changes = rows (fun _ -> Array.zeroCreate<int>(slots + 1))
    let meanWeight = float32 (Array.averageBy float instance.Table.Weights)

    let meanTime =
        float32 (Seq.averageBy (grid.Time >> float) (Seq.init instance.OperationCount id))

    // Each operation's starts in the latest rounds. Together they are close to a fractional optimum.
    let history = if cuts.IsCliques then 20 else 40

    let hasPassages =
        (cuts.IsPassages || cuts.IsWindows) && PassageFinder.suits instance

    /// Prices swing about the best ones, so their mean over a history gives a bound that is some 2% higher. They swing
    /// slowly enough for one round in four to show it.
    let means, sampled =
        (if cuts.IsCliques && grid.IsBound then
             rows (fun _ -> Array.zeroCreate<float32> slots)
         else
             [||]),
        4

    let rng = Rng grid.Slot
    let hasCuts = not cuts.IsNeither
    let finder = lazy CliqueFinder(instance, grid)

    let recent =
        Array.init (if hasCuts then instance.OperationCount else 0) (fun _ -> Array.zeroCreate<int> history)

    let mutable rounds = 0
    let mutable best = 0L

    let onMachine =
        rows (fun machine ->
            [|
                for job in 0 .. (if cuts.IsWindows then instance.JobCount - 1 else -1) do
                    if
                        instance.Time(job, machine) > 0L
                        && grid.Time(instance.Operation(job, machine)) > 0
                    then
                        instance.Operation(job, machine)
            |])

    do
        for coarse in coarser |> Option.map _.Save() |> Option.toList do
            let refine (window: CutWindow) =
                { window with
                    From = 2 * window.From + 1
                    Until = 2 * window.Until
                    Price = 2f * window.Price
                }

            let fits (window: CutWindow) =
                window.Until < slots && grid.Time window.Owner > 0

            grid.Cliques <- CliquePrices(instance, [| for clique in coarse.Cliques -> finder.Value.Refine clique |])

            let finer (passage: Passage) =
                { passage with
                    Opens = 2 * passage.Opens
                    Closes = 2 * passage.Closes
                }

            let passages =
                coarse.Passages
                |> Array.map finer
                |> Array.filter (PassageFinder.fits instance grid.Times slots)

            grid.Passages <- PassagePrices(instance, grid.Times, passages)

            for machine in 1 .. instance.MachineCount do
                grid.Cuts[machine] <- WindowCuts(coarse.Windows[machine] |> Array.map refine |> Array.filter fits)

                for slot in 0 .. min slots (2 * coarse.Slots[machine].Length) - 1 do
                    prices[machine][slot] <- coarse.Slots[machine][slot / 2]

    let evaluate (budget: Budget) (prices: float32[][]) =
        grid.SetPrices prices

        match grid.Evaluate budget with
        | Some value when grid.IsBound -> best <- max best value
        | _ -> ()

    let average (budget: Budget) =
        let share = float32 sampled / float32 ((rounds - 1) % history + 1)
        grid.Cliques.Gather share
        (means, prices) ||> Array.iter2 (fun own now -> PriceRow.blend own now share)

        if rounds % history = 0 then
            grid.Cliques.Swap()
            evaluate budget means
            grid.Cliques.Swap()

    let renewCuts (budget: Budget) =
        if hasPassages then
            let found = PassageFinder.separate instance grid.Times slots rng recent
            grid.Passages <- PassagePrices(instance, grid.Times, Array.append grid.Passages.Priced found)

        if cuts.IsCliques then
            grid.Cliques <-
                CliquePrices(instance, Array.append grid.Cliques.Priced (finder.Value.Separate(budget, recent)))

        for machine in 1 .. instance.MachineCount do
            let operations = onMachine[machine]

            if operations.Length > 1 then
                let samples =
                    operations |> Array.map (fun operation -> Array.sort recent[operation])

                let found =
                    WindowCuts.separate operations (Array.map grid.Time operations) samples slots

                grid.Cuts[machine] <- WindowCuts(Array.append grid.Cuts[machine].Priced (Array.ofList found))

    member _.Bound: int64 = best

    member _.DearestMachine: int =
        Seq.init instance.MachineCount ((+) 1) |> Seq.maxBy grid.Revenue

    member _.Size: int = slots * instance.MachineCount

    member _.Save() : SavedPrices =
        {
            Slots = Array.map Array.copy prices
            Windows = grid.Cuts |> Array.map _.Priced
            Cliques = grid.Cliques.Priced
            Passages = grid.Passages.Priced
        }

    member _.StartFrom(fluid: FluidAscent) : unit =
        for machine in 1 .. instance.MachineCount do
            for slot in 0 .. slots - 1 do
                prices[machine][slot] <- fluid.PriceAt(machine, (float slot + 0.5) * float grid.Slot)

    member _.Restore(saved: SavedPrices, limits: StartLimit list) : unit =
        for machine in 1 .. instance.MachineCount do
            saved.Slots[machine].CopyTo(prices[machine], 0)
            Array.Clear drifts[machine]
            grid.Cuts[machine] <- WindowCuts saved.Windows[machine]

        grid.Cliques <- CliquePrices(instance, saved.Cliques)
        grid.Passages <- PassagePrices(instance, grid.Times, saved.Passages)
        grid.Restrict limits
        rounds <- 0
        best <- 0L

    member _.Round(slice: Slice, step: float) : unit =
        let step = float32 step * meanWeight
        evaluate slice.Budget prices
        grid.CountUse changes

        for machine in 1 .. instance.MachineCount do
            PriceRow.ascend changes[machine] drifts[machine] prices[machine] slots step
            grid.Cuts[machine].Ascend(step * meanTime * 0.4f)

        grid.Cliques.Ascend(step * meanTime * 0.4f)
        grid.Passages.Ascend(step * 1.5f)

        for operation in 0 .. recent.Length - 1 do
            recent[operation][rounds % history] <- grid.Start operation

        rounds <- rounds + 1

        if means.Length > 0 && rounds % sampled = 0 then
            average slice.Budget

        slice.Spend(
            (grid.TakeCells() + 3L * int64 slots * int64 instance.MachineCount)
            / (match cuts with
               | Cuts.Neither -> 20L
               | Cuts.Passages -> 16L
               | Cuts.Windows -> 12L
               | Cuts.Cliques -> 8L)
        )

        if hasCuts && rounds % history = 0 then
            renewCuts slice.Budget

            slice.Spend(
                int64 instance.OperationCount
                * (if cuts.IsCliques then 80L else 10L)
                * int64 history
            )

    member _.Split() : StartLimit option =
        let mutable found = None
        let mutable most = 0.0

        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.First job .. instance.Last job do
                let operation = instance.Operation(job, machine)
                let time = float (grid.Time operation)
                let mean = Array.averageBy float recent[operation]

                let spread =
                    recent[operation]
                    |> Array.sumBy (fun start -> min time (abs (float start - mean)))

                let price =
                    float (prices[machine][min (slots - 1) (int (mean + time / 2.0))])
                    / float meanWeight

                let score = spread * time * sqrt (0.1 + price)

                if score > most && grid.IsPriced operation then
                    most <- score

                    found <-
                        Some
                            {
                                Job = job
                                Operation = operation
                                Slot = int mean
                                IsLatest = true
                            }

        found

    member _.Rounded() : Schedule =
        Schedule.ofKeys instance (fun job machine -> int64 (grid.Start(instance.Operation(job, machine))))
