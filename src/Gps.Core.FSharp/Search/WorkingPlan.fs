namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal WorkingPlan(shop: Shop, objective: Objective, guide: Guide) =
    /// A delay can run through hundreds of operations of a busy machine. It is weighed again after every so many.
    [<Literal>]
    let RunOn = 6

    /// A sweep begins again when it has moved a job that another follows. Orders that need more sweeps than this are
    /// taken to contradict the links.
    [<Literal>]
    let MostSweeps = 6

    let instance, layout = shop.Instance, Layout shop
    let machineCount = instance.MachineCount
    let count = layout.Count

    let costing = Objective.cost objective
    let isEveryDelayCharged = costing.IsSum && costing.From.IsZero
    let charges = Charges(instance, costing)
    let operations, order = layout.Create(fun job -> instance.WeightUnder(costing, job))
    let dirty = Array.zeroCreate<uint64>(order.Length / 64 + 1)

    let machineOfWord =
        [|
            for machine in 1..machineCount do
                yield! Seq.replicate ((layout.Origin(machine + 1) - layout.Origin machine) / 64) machine
        |]

    // A change that needs more room than this is given up, which bounds the work of a move at any size.
    let room = min (2 * count + 256) 16384
    let log = EndLog room

    // The moves of the pending change. An exchange takes two entries, whose places are the other operation, negated, and 0.
    let shifted, oldPlaces = Array.zeroCreate<int> room, Array.zeroCreate<int> room
    let oldChoices = Array.zeroCreate<int> room
    let saved = SavedEnds(layout, operations)
    let mutable overruns: Overruns = null
    let mutable isCounting = false
    let mutable changeovers = 0
    let mutable shifts = 0
    let mutable lowestWord = Int32.MaxValue
    let mutable highestWord = -1

    /// The lowest word that a link has marked behind the sweep.
    let mutable passedWord = Int32.MaxValue

    let mutable cost = 0L
    let mutable delta = 0L
    let mutable lean = 0.0
    let mutable steps = 0L

    // What the unfinished jobs are likely to add, going by the station settled last.
    let mutable carried = 0.0
    let mutable carriedFrom = 0

    /// What a unit of the guide counts as in that, and in whether a change is hopeless. It is 0 without foresight.
    let mutable leaning = 0.0

    /// Whether the last re-timing stopped in a delay that runs on along its machine, past all that has moved there.
    let mutable isDelayOnly = false

    let ranks =
        if instance.Table.Ranks.Length = 0 then
            null
        else
            KeptPlaces(shop)

    /// Whether the pending change has taken an operation from a place that it must keep.
    let mutable isOutOfOrder = false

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

    /// Prices the new end of a job's last operation.
    let complete (index: int) (old: int64) =
        let job, completion = layout.Job index, operations[index].End
        let added = charges.Of(job, completion) - charges.Of(job, old)
        delta <- delta + added

        if isNull guide then
            float added
        else
            let leant = guide.Of(job, completion) - guide.Of(job, old)
            lean <- lean + leant
            float added + leaning * leant

    /// What an unfinished job adds if it carries an operation's shift to its end.
    let forecast (index: int) (old: int64) =
        let operation = &operations[index]

        if isEveryDelayCharged then
            float (operation.Weight * (operation.End - old))
        elif leaning = 0.0 then
            0.0
        else
            let job = shop.Jobs[index - 1]
            let completion = operations[shop.Offsets[job + 1]].End

            // Where the next operation waits anyway, half of a delay is taken to be lost.
            let spare = Branchless.max64 0L (operations[operation.Next].Start - old)

            let shifted =
                completion + operation.End
                - old
                - Math.Clamp(operation.End - old, 0L, spare) / 2L

            steps <- steps + 2L

            float (charges.Of(job, shifted) - charges.Of(job, completion))
            + leaning * (guide.Of(job, shifted) - guide.Of(job, completion))

    let isHopeless (hopeless: int64) =
        float delta + carried + leaning * lean > float hopeless

    let rule = if isNull guide then null else StartRule layout

    let ripple =
        if shop.RunsForward then
            null
        else
            Ripple(layout, rule, operations, order, log, forecast, complete)

    let hasLinks = instance.HasLinks

    /// Takes note that the operations at these places, all of one machine, may have new predecessors.
    let reordered (low: int) (high: int) =
        if isNull ripple then
            for place in low..high do
                dirty[place >>> 6] <- dirty[place >>> 6] ||| (1UL <<< place)

            lowestWord <- min lowestWord (low >>> 6)
            highestWord <- max highestWord (high >>> 6)
        else
            ripple.Reordered(low, high)

    let reassigned (index: int) =
        if not (isNull ripple) then
            ripple.Reassigned index
        elif not log.IsFull then
            log.Add(index, operations[index].End)

        reordered operations[index].Place (operations[index].Place + 1)

    /// Spreads a machine's marks to their neighbours, since its operations have shifted by a place.
    let blur (machine: int) =
        let first = max (layout.Origin machine >>> 6) (min lowestWord passedWord)
        let last = min ((layout.Origin(machine + 1) >>> 6) - 1) highestWord
        let mutable below = 0UL

        for word in first..last do
            let marks = dirty[word]
            dirty[word] <- marks ||| (marks <<< 1) ||| (marks >>> 1) ||| below
            below <- marks >>> 63

            if marks &&& 1UL <> 0UL && word <<< 6 > layout.Origin machine then
                reordered ((word <<< 6) - 1) ((word <<< 6) - 1)

        if below <> 0UL && (last + 1) <<< 6 < layout.Origin(machine + 1) then
            reordered ((last + 1) <<< 6) ((last + 1) <<< 6)

    /// Passes the completions that a sweep has logged from an entry on to the jobs that follow them.
    let release (from: int) =
        for entry in from .. log.Count - 1 do
            if operations[log.Operations[entry]].Next = 0 then
                Followers.walk shop (layout.Job log.Operations[entry]) (fun follower ->
                    let marker = layout.Marker follower
                    let old, ready = operations[marker].End, layout.Released(follower, operations)
                    let hasMoved = ready <> old && not log.IsFull

                    if hasMoved then
                        log.Add(marker, old)
                        operations[marker].End <- ready

                        if operations[marker].Next = 0 then
                            complete marker old |> ignore
                        else
                            let place = operations[operations[marker].Next].Place
                            dirty[place >>> 6] <- dirty[place >>> 6] ||| (1UL <<< place)
                            highestWord <- max highestWord (place >>> 6)

                            if place >>> 6 < lowestWord then
                                passedWord <- min passedWord (place >>> 6)

                    steps <- steps + layout.ReleaseSteps follower
                    hasMoved)

    let choose (index: int) (choice: int) =
        layout.Choose(index, choice)
        rule.Choose(index, choice)
        operations[index].Machine <- shop.Machines[choice]
        operations[index].Time <- shop.Times[choice]

    let lastPlace (machine: int) =
        layout.Origin machine + layout.CountOn machine

    let transfer (index: int) (choice: int) (target: int) =
        let left, reached =
            lastPlace operations[index].Machine, lastPlace shop.Machines[choice] + 1

        steps <- steps + 4L + int64 (left - operations[index].Place + reached - target) / 6L
        shift index left
        order[left] <- 0
        choose index choice
        operations[index].Place <- reached
        shift index target

    let swapPlaces (one: int) (other: int) =
        let place = operations[one].Place
        operations[one].Place <- operations[other].Place
        operations[other].Place <- place
        order[operations[one].Place] <- one
        order[place] <- other

    let remember (index: int) (place: int) =
        shifted[shifts] <- index
        oldPlaces[shifts] <- place
        oldChoices[shifts] <- layout.Choice index
        shifts <- shifts + 1

    let changesOver (machine: int) (before: int) (after: int) =
        sign (shop.RulesOn(machine).Changeover(layout.Family before, layout.Family after))

    /// Counts the changeovers that an operation adds where it stands: once with -1 before it moves, and with 1 after.
    let tally (index: int) (factor: int) =
        if isCounting then
            let machine, place = operations[index].Machine, operations[index].Place
            let before, after = order[place - 1], order[place + 1]

            changeovers <-
                changeovers
                + factor
                  * (changesOver machine before index + changesOver machine index after
                     - changesOver machine before after)

    let forget () =
        isOutOfOrder <- false
        changeovers <- 0
        lean <- 0.0
        log.Count <- 0
        shifts <- 0
        delta <- 0L
        carried <- 0.0
        carriedFrom <- 0
        lowestWord <- Int32.MaxValue
        highestWord <- -1
        passedWord <- Int32.MaxValue

        if not (isNull ripple) then
            ripple.Clear()

    /// Re-times from the first dirty place of a word to the last, and a little further while the change carries.
    member inline private _.Retime(isPlain: bool, word: int, machine: int) : unit =
        let operations, order, dirty, changed, oldEnds =
            operations, order, dirty, log.Operations, log.OldEnds

        let changes, allowed, rule = log.Count, charges.Allowance, rule

        let first =
            Math.Max((word <<< 6) + BitOperations.TrailingZeroCount dirty[word], layout.Origin machine + 1)

        let mutable needed = (word <<< 6) + 63 - BitOperations.LeadingZeroCount dirty[word]

        let stop =
            Math.Min(Math.Min((word <<< 6) + 64, needed + RunOn), layout.Origin machine + layout.CountOn machine + 1)

        let mutable place = first
        let mutable free = operations[order[place - 1]].End
        let mutable logged = changes
        let overrun = if isPlain || isNull overruns then 0L else overruns.Added
        dirty[word] <- 0UL

        while place <= needed && place < stop do
            let index = order[place]
            let operation = &operations[index]

            if isPlain then
                free <- Branchless.max64 free operations[operation.Previous].End + operation.Time
            else
                let ready = rule.Ready(index, operations[operation.Previous].End)
                free <- rule.End(index, operation.Time, order[place - 1], free, ready)

                if not (isNull overruns) then
                    free <- overruns.Clip(index, free)

            let differs = Branchless.isNonZero (free - operation.End)
            changed[logged] <- index
            oldEnds[logged] <- operation.End
            logged <- logged + differs
            operation.End <- free
            needed <- Branchless.max32 needed (place + differs)
            place <- place + 1

        let mutable highest = highestWord
        let mutable moving = 0L

        isDelayOnly <- false

        if needed >= stop && stop <= layout.Origin machine + layout.CountOn machine then
            isDelayOnly <- logged > changes && free > oldEnds[logged - 1] && dirty[word + 1] = 0UL
            dirty[stop >>> 6] <- dirty[stop >>> 6] ||| (1UL <<< stop)
            highest <- Math.Max(highest, stop >>> 6)

        for entry in changes .. logged - 1 do
            let operation = &operations[changed[entry]]

            if operation.Next = 0 && not isPlain then
                complete changed[entry] oldEnds[entry] |> ignore
            elif operation.Next = 0 then
                delta <-
                    delta
                    + operation.Weight
                      * (Branchless.max64 operation.End allowed - Branchless.max64 oldEnds[entry] allowed)
            else
                let onward = operations[operation.Next].Place
                dirty[onward >>> 6] <- dirty[onward >>> 6] ||| (1UL <<< onward)
                highest <- Branchless.max32 highest (onward >>> 6)

                if isPlain then
                    moving <- moving + operation.Weight * (operation.End - oldEnds[entry])
                else
                    carried <- carried + forecast changed[entry] oldEnds[entry]

        steps <-
            steps
            + int64 (6 + (if isPlain then 1 else 2) * (place - first) + logged - changes)

        highestWord <- highest

        carried <-
            if isPlain && isEveryDelayCharged then
                carried + float moving
            else
                carried

        log.Count <- logged

        if not isPlain && not (isNull overruns) then
            delta <- delta + overruns.Added - overrun

        if not isPlain && hasLinks then
            release changes

    // Two copies, so that the plain one has no branch for the rules.
    member private this.RetimePlainly(word: int, machine: int) : unit = this.Retime(true, word, machine)
    member private this.RetimeByRules(word: int, machine: int) : unit = this.Retime(false, word, machine)

    /// Re-times the machines before `stop`, from left to right.
    member private this.Sweep(stop: int, hopeless: int64) : bool =
        let stopWord = layout.Origin stop >>> 6
        let mutable alive = true

        while alive && lowestWord <= highestWord && lowestWord < stopWord do
            if dirty[lowestWord] <> 0UL then
                let machine = machineOfWord[lowestWord]

                if layout.Station machine > carriedFrom then
                    alive <- not (isHopeless hopeless)
                    carried <- 0.0
                    carriedFrom <- layout.Station machine

                if alive then
                    if isNull guide then
                        this.RetimePlainly(lowestWord, machine)
                    else
                        this.RetimeByRules(lowestWord, machine)

                    alive <- not log.IsFull && not (isDelayOnly && isHopeless hopeless)
            else
                lowestWord <- lowestWord + 1

        alive

    member _.Layout: Layout = layout
    member _.Ranks: KeptPlaces = ranks

    member _.Item
        with get (operation: int): inref<Operation> = &operations[operation]

    member _.Ready(index: int) : int64 =
        let left = operations[operations[index].Previous].End
        if isNull rule then left else rule.Ready(index, left)

    member this.Waits(index: int) : bool =
        if not (isNull ripple) && instance.Flow.IsNoWait then
            ripple.IsPressed index
        else
            operations[index].Start > this.Ready index

    member _.At(place: int) : int = order[place]

    member _.CopyOrder(place: int, target: Span<int>) : unit =
        Span(order, place, target.Length).CopyTo target

    member _.PlaceAt(machine: int, time: int64) : int =
        let mutable low = layout.Origin machine + 1
        let mutable high = low + layout.CountOn machine

        while low < high do
            let middle = (low + high) / 2

            if operations[order[middle]].End > time then
                high <- middle
            else
                low <- middle + 1

        low

    member _.Log: EndLog = log

    member _.Cost: int64 = cost

    member _.Delta: int64 = delta

    member _.TakeSteps() : int64 =
        let taken = steps + (if isNull ripple then 0L else ripple.TakeSteps())
        steps <- 0L
        taken

    member _.Lean: float = lean

    member _.CountsChangeovers
        with get (): bool = isCounting
        and set (value: bool) = isCounting <- value

    member _.AddedChangeovers: int = changeovers

    member _.FollowsChangeover(index: int) : bool =
        changesOver operations[index].Machine order[operations[index].Place - 1] index > 0

    member _.Value: int64 =
        instance.ValueOf(costing, fun job -> operations[layout.Final job].End)

    member _.Foresee() : unit =
        if not (isNull guide) then
            leaning <- 1.0 / guide.Scale

    member _.ClipEnds() : unit = overruns <- Overruns(layout, costing)

    member _.IsExcused(job: int) : bool = overruns.IsExcused job

    member _.Switch(job: int) : unit =
        overruns.Switch job

        for index in shop.Offsets[job] + 1 .. shop.Offsets[job + 1] do
            reordered operations[index].Place operations[index].Place

    /// Times every operation again, however much that changes, and returns what they are charged for overruns.
    member private this.Clip(allowance: int64) : int64 =
        overruns.Allow allowance
        steps <- steps + 3L * int64 shop.ChoiceCount

        for machine in 1..machineCount do
            reordered (layout.Origin machine + 1) (lastPlace machine)

        while not (this.SettleAll Int64.MaxValue) do
            log.Count <- 0

        let charged = overruns.Added
        overruns.Commit()
        saved.Outdate()
        forget ()
        charged

    member this.Allow(time: int64) : unit =
        charges.Allowance <-
            if costing.IsCount && not (isNull overruns) then
                Limits.maxHorizon
            else
                time

        cost <- if isNull overruns then 0L else this.Clip time

        for job in 0 .. instance.JobCount - 1 do
            cost <- cost + charges.Of(job, operations[layout.Final job].End)

    member this.Load(schedule: Schedule) : unit =
        if instance.HasChoices then
            Schedule.chosen shop schedule
            |> Array.iteri (fun operation -> choose (operation + 1))

            layout.Refill order

        layout.Sort(order, schedule)

        let starts =
            if instance.HasChoices then
                Schedule.toColumn shop (Schedule.compact schedule)
            else
                layout.Time order

        for place in 1 .. order.Length - 1 do
            if order[place] > 0 then
                let operation = &operations[order[place]]
                operation.Place <- place
                operation.End <- shop.End(layout.Choice order[place], starts[order[place] - 1])

        for job in (if hasLinks then instance.LinkOrder else Array.Empty()) do
            operations[layout.Marker job].End <- layout.Released(job, operations)

        saved.Outdate()

        if isNull overruns then
            this.Allow charges.Allowance
        elif costing.IsCount then
            for job in 0 .. instance.JobCount - 1 do
                if
                    overruns.IsExcused job
                    <> (operations[layout.Final job].End > instance.Origin(costing, job))
                then
                    overruns.Switch job

            this.Allow 0L
        else
            this.Allow this.Value

        steps <- steps + (if instance.HasChoices then 40L else 2L) * int64 count

    member _.Save() : unit = saved.Update()

    member _.Saved() : Schedule =
        steps <- steps + (if instance.HasChoices then 12L else 3L) * int64 count
        saved.Schedule()

    member _.Move(operation: int, target: int) : unit =
        let source = operations[operation].Place

        if source <> target && shifts < room then
            if not (isNull ranks || ranks.AllowsMove(order, source, target)) then
                isOutOfOrder <- true

            remember operation source
            tally operation -1
            shift operation target
            tally operation 1
            let low, high = min source target, max source target + 1
            steps <- steps + 2L + int64 (high - low) / 2L

            reordered low high

    member _.Transfer(operation: int, choice: int, target: int) : unit =
        let source, machine = operations[operation].Place, operations[operation].Machine

        if shifts < room then
            if not (isNull ranks || ranks.AllowsTransfer(order, operation, target)) then
                isOutOfOrder <- true

            remember operation source
            tally operation -1
            transfer operation choice target
            tally operation 1

            if isNull ripple then
                blur machine
                blur shop.Machines[choice]

            reassigned operation
            reordered source source

    member _.Exchange(one: int, choice: int, other: int, otherChoice: int) : unit =
        if shifts + 1 < room then
            if not (isNull ranks) && (ranks.IsBound one || ranks.IsBound other) then
                isOutOfOrder <- true

            remember one -other
            remember other 0
            tally one -1
            tally other -1
            swapPlaces one other
            choose one choice
            choose other otherChoice
            steps <- steps + 8L

            for side in 0..1 do
                let index = if side = 0 then one else other
                tally index 1
                reassigned index

    member this.SettleFor(operation: int, hopeless: int64) : bool =
        if isOutOfOrder then
            false
        elif isNull ripple then
            this.Sweep(operations[operation].Machine, hopeless)
        else
            not instance.Flow.IsFree || ripple.Spread(operations[operation].Start, hopeless)

    member this.SettleAll(hopeless: int64) : bool =
        if isOutOfOrder then
            false
        elif isNull ripple then
            let mutable alive = this.Sweep(machineCount + 1, hopeless)
            let mutable sweeps = 1

            while alive && passedWord < Int32.MaxValue do
                lowestWord <- passedWord
                passedWord <- Int32.MaxValue
                carried <- 0.0
                carriedFrom <- 0
                sweeps <- sweeps + 1

                alive <-
                    sweeps <= MostSweeps
                    && (sweeps < 3 || delta <= hopeless)
                    && this.Sweep(machineCount + 1, hopeless)

            alive && not log.IsFull
        else
            shifts < room && ripple.Spread(Int64.MaxValue, hopeless)

    member _.Commit() : unit =
        cost <- cost + delta
        saved.Note log

        if not (isNull overruns) then
            overruns.Commit()

        forget ()

    member _.Undo() : unit =
        if not (isNull overruns) then
            overruns.Undo()

        lowestWord <- min lowestWord passedWord

        if lowestWord <= highestWord then
            Array.Clear(dirty, lowestWord, highestWord - lowestWord + 1)

        for entry in log.Count - 1 .. -1 .. 0 do
            operations[log.Operations[entry]].End <- log.OldEnds[entry]

        for entry in shifts - 1 .. -1 .. 0 do
            let index, place = shifted[entry], oldPlaces[entry]

            if place <= 0 then
                choose index oldChoices[entry]
            elif oldChoices[entry] = layout.Choice index then
                shift index place
            else
                transfer index oldChoices[entry] place

            if place < 0 then
                swapPlaces index -place

        forget ()
