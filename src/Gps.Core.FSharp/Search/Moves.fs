namespace Gps.Core

open System

[<Sealed>]
type internal Moves(state: WorkingPlan, rng: Rng) =
    /// An operation hurries past no more than this many others, which keeps a move local.
    static let furthestHurry = 12

    /// How often, in percent, a move reaches one place further than the operation that is waited for.
    static let furtherPercent = 40

    /// A job jumps, or changes places, over at most so many others: about a day's work.
    static let furthestSwap = 30

    let layout, instance = state.Layout, state.Layout.Shop.Instance
    let count, overtaking = layout.Count, lazy (Overtaking state)
    let run = Array.zeroCreate<int>(furthestHurry + 1)

    let reassigning, mayReassign =
        Reassigning(state, rng), instance.HasChoices && not instance.Flow.IsSameOrder

    let swaps = JobSwaps(state, reassigning, rng)

    let stationOf (operation: int) = layout.Station state[operation].Machine

    /// Of two operations at one station, whether the first goes before the second.
    let isAhead (one: int) (other: int) =
        if state[one].Machine = state[other].Machine then
            state[one].Place < state[other].Place
        else
            state[one].Start <= state[other].Start

    let isReal operation = operation > 0 && operation <= count

    /// 1 if an operation's job runs from left to right, and otherwise -1.
    let directionOf (operation: int) =
        if instance.IsReverse(layout.Job operation) then -1 else 1

    let familyAt (place: int) = layout.Family(state.At place)

    /// The last place, going by `step`, up to which all are of a family, or none is. It stays within a hurry's reach.
    let stretchFrom (place: int) (step: int) (family: int) (isSame: bool) =
        let mutable last = place

        while abs (last - place) < furthestHurry
              && state.At(last + step) > 0
              && (familyAt (last + step) = family) = isSame do
            last <- last + step

        last

    /// Walks a pair of operations on one machine back to an earlier shared machine, while the first is behind.
    let rewind (behind: int) (ahead: int) (limit: int) =
        let direction = directionOf behind
        let mutable found = struct (behind, ahead)
        let mutable a = state[behind].Previous
        let mutable b = state[ahead].Previous
        let mutable left = limit

        while left > 0 && isReal a && isReal b do
            let lead = direction * (stationOf a - stationOf b)

            if lead > 0 then
                a <- state[a].Previous
            elif lead < 0 then
                b <- state[b].Previous
            elif isAhead a b then
                left <- 0
            else
                found <- struct (a, b)
                a <- state[a].Previous
                b <- state[b].Previous
                left <- left - 1

        found

    /// Moves an operation forward past those that it delays by no more than `nerve` times what it gains.
    let hurry (index: int) (nerve: float) =
        let operation = &state[index]
        let ready = state.Ready index
        let mutable place = operation.Place
        let mutable target = place

        while place > operation.Place - furthestHurry
              && state[state.At(place - 1)].End > ready do
            place <- place - 1
            let other = &state[state.At place]
            let free = state[state.At(place - 1)].End

            let start, otherStart =
                Math.Max(free, ready), Math.Max(free, state.Ready(state.At place))

            let delay, gain =
                start + operation.Time - otherStart, otherStart + other.Time - start

            if
                delay <= 0L
                || (target = place + 1
                    && float delay * float other.Weight < nerve * float gain * float operation.Weight)
            then
                target <- place

        state.Move(index, target)

    /// Moves an operation back behind those that delay it by no more than `nerve` times what they gain.
    let giveWay (index: int) (nerve: float) =
        let operation = &state[index]
        let ready = state.Ready index
        let mutable target = operation.Place
        let mutable free = state[state.At(target - 1)].End
        let mutable yielding = true

        while yielding && state.At(target + 1) > 0 do
            let other = &state[state.At(target + 1)]

            let start, otherStart =
                Math.Max(free, ready), Math.Max(free, state.Ready(state.At(target + 1)))

            let delay, gain =
                otherStart + other.Time - start, start + operation.Time - otherStart

            yielding <-
                delay <= 0L
                || float delay * float operation.Weight < nerve * float gain * float other.Weight

            if yielding then
                target <- target + 1
                free <- otherStart + other.Time

        state.Move(index, target)

    let nerve () =
        if rng.Below 3 = 0 then 0.0 else 1.5 * pown (rng.Unit()) 2

    let few () = 1 + rng.Below(1 + rng.Below 8)

    /// One job passes another from a shared machine on. With `adapt`, both then adjust to their new times, to the ends
    /// of their paths.
    member private _.Pass(behind: int, ahead: int, mover: Mover, reach: int, adapt: bool, hopeless: int64) : bool =
        let mutable a = behind
        let mutable b = ahead
        let mutable left = reach
        let mutable alive = true
        let hurryNerve, yieldNerve, direction = nerve (), nerve (), directionOf behind

        while alive && (if adapt then a > 0 || b > 0 else a > 0 && b > 0 && left > 0) do
            let stationA = if a > 0 then direction * stationOf a else Int32.MaxValue

            let stationB = if b > 0 then direction * stationOf b else Int32.MaxValue

            let isAFirst = stationA < stationB || (stationA = stationB && isAhead a b)

            alive <- state.SettleFor((if isAFirst then a else b), hopeless)

            if alive then
                if stationA = stationB && left > 0 then
                    let placeA, placeB = state[a].Place, state[b].Place
                    left <- left - 1

                    if state[a].Machine <> state[b].Machine then
                        if mayReassign && isAhead b a then
                            reassigning.Exchange(a, b) |> ignore
                    elif placeA > placeB then
                        if not mover.IsPassed then
                            state.Move(a, placeB)

                        if not mover.IsPasser then
                            state.Move(b, placeA)

                if stationA <= stationB then
                    if adapt then
                        hurry a hurryNerve

                    a <- state[a].Next

                if stationB <= stationA then
                    if adapt then
                        giveWay b yieldNerve

                    b <- state[b].Next

        alive && state.SettleAll hopeless

    /// One job hurries, or gives way, from an operation to the end of its path.
    member private _.Reroute(first: int, target: int, hopeless: int64) : bool =
        let forward = target < state[first].Place
        let nerve = 2.0 * nerve ()
        let mutable operation = state[first].Next
        let mutable alive = true
        state.Move(first, target)

        while alive && operation > 0 do
            alive <- state.SettleFor(operation, hopeless)

            if alive then
                if forward then
                    hurry operation nerve
                else
                    giveWay operation nerve

                operation <- state[operation].Next

        alive && state.SettleAll hopeless

    /// A job enters the line at quite another time.
    member private this.Reenter(operation: int, hopeless: int64) : bool =
        let first = layout.FirstOf operation

        let origin, length =
            layout.Origin state[first].Machine, layout.CountOn state[first].Machine

        let distance = 1 + rng.Below(1 + rng.Below 16)
        let place = state[first].Place + (if rng.Below 2 = 0 then distance else -distance)
        let target = Math.Clamp(place, origin + 1, origin + length)

        if instance.Flow.IsFree then
            this.Reroute(first, target, hopeless)
        else
            overtaking.Value.Move(first, target)
            state.SettleAll hopeless

    /// Moves an operation as `Reroute` does, or half of the time with the rest of its job left in place.
    member private this.Shift(operation: int, target: int, hopeless: int64) : bool =
        if rng.Below 2 = 0 then
            this.Reroute(operation, target, hopeless)
        else
            state.Move(operation, target)
            state.SettleAll hopeless

    member private this.Join(operation: int, step: int, hopeless: int64) : bool =
        let place, family = state[operation].Place, layout.Family operation
        let ownRun = stretchFrom place step family true
        this.Shift(operation, stretchFrom ownRun step family false, hopeless)

    member private _.SwapRuns(behind: int, hopeless: int64) : bool =
        let place = state[behind].Place
        let own, other = familyAt place, familyAt (place - 1)
        let first = stretchFrom (place - 1) -1 other true
        let length = stretchFrom place 1 own true - place + 1
        let mutable alive = true

        for index in 0 .. length - 1 do
            run[index] <- state.At(place + index)
            state.Move(run[index], first + index)

        // Half of the time, the jobs that have come forward go on to hurry over the next machines.
        let nerve = nerve ()

        let direction = directionOf behind

        for step in 1 .. rng.Below 2 * furthestHurry do
            for index in 0 .. length - 1 do
                let next = state[run[index]].Next

                if alive && next > 0 && stationOf next = stationOf behind + direction * step then
                    alive <- state.SettleFor(next, hopeless)

                    if alive then
                        hurry next nerve
                        run[index] <- next

        alive && state.SettleAll hopeless

    /// On each machine, a job goes before the first operation that would still run when it has waited up to `patience`.
    member private _.Reinsert(first: int, from: int64, patience: float, hopeless: int64) : bool =
        let mutable operation = first
        let mutable alive = true

        while alive && operation > 0 do
            let machine, own = state[operation].Machine, state[operation].Place
            alive <- state.SettleFor(operation, hopeless)

            if alive then
                let wait = int64 (patience * rng.Unit())

                if mayReassign && from < Due.Never && reassigning.HasChoice operation then
                    reassigning.Choose(operation, from, wait)
                else
                    let place = state.PlaceAt(machine, Math.Max(from, state.Ready operation) + wait)
                    state.Move(operation, (if place > own then place - 1 else place))

                operation <- state[operation].Next

        alive && state.SettleAll hopeless

    /// After a change of machine, half of the time a job goes on to take the first free places.
    member private this.GoOn(operation: int, hopeless: int64) : bool =
        if instance.Flow.IsFree && rng.Below 2 = 0 then
            this.Reinsert(state[operation].Next, 0L, instance.MeanTime * float (few ()), hopeless)
        else
            state.SettleAll hopeless

    /// An operation on the same machine, up to `furthestSwap` places away, or 0.
    member private _.Distant(operation: int) : int =
        let machine, distance =
            state[operation].Machine, 1 + rng.Below(1 + rng.Below furthestSwap)

        let place =
            state[operation].Place + (if rng.Below 2 = 0 then distance else -distance)

        if
            place > layout.Origin machine
            && place <= layout.Origin machine + layout.CountOn machine
        then
            state.At place
        else
            0

    member this.Enter(job: int, from: int64, hopeless: int64) : bool =
        let first = layout.Shop.Offsets[job] + 1

        if instance.Flow.IsFree then
            this.Reinsert(first, from, instance.MeanTime * float (few ()), hopeless)
        else
            let place = state.PlaceAt(state[first].Machine, from)
            overtaking.Value.Move(first, (if place > state[first].Place then place - 1 else place))
            state.SettleAll hopeless

    member _.Suits(kind: MoveKind, behind: int) : bool =
        if kind.IsTransfer || kind.IsExchange then
            reassigning.HasChoice behind
        else
            state.At(state[behind].Place - 1) > 0

    member this.Try(kind: MoveKind, behind: int, hopeless: int64) : bool =
        let place = state[behind].Place
        let mutable target = place - 1

        while state.At target > 0
              && state.At(target - 1) > 0
              && rng.Below 100 < furtherPercent do
            target <- target - 1

        let ahead = state.At target

        match kind with
        | MoveKind.Transfer ->
            reassigning.Transfer behind
            this.GoOn(behind, hopeless)
        | MoveKind.Exchange ->
            match reassigning.ExchangeRuns(behind, (if rng.Below 2 = 0 then 1 else few ())) with
            | 0 -> false
            | other -> this.GoOn((if rng.Below 2 = 0 then behind else other), hopeless)
        | MoveKind.SwapJobs ->
            let other = this.Distant behind

            other > 0
            && directionOf other = directionOf behind
            && swaps.Try(behind, other, instance.MeanTime * float (few ()), hopeless)
        | MoveKind.Jump ->
            let first = layout.FirstOf behind
            let other = this.Distant first

            other > 0
            && this.Reinsert(first, state[other].Start, instance.MeanTime * float (few ()), hopeless)
        | MoveKind.Rush ->
            let first = layout.FirstOf behind
            let ready = state.Ready first

            let wait =
                float (state[first].Start - ready) * Math.Max(0.0, 1.25 * rng.Unit() - 0.25)

            this.Enter(layout.Job behind, ready + int64 wait, hopeless)
        | MoveKind.Hurry -> this.Reroute(behind, target, hopeless)
        | MoveKind.GiveWay -> this.Reroute(ahead, place, hopeless)
        | MoveKind.Reenter -> this.Reenter((if rng.Below 2 = 0 then behind else ahead), hopeless)
        | MoveKind.Join when rng.Below 2 = 0 -> this.Join(behind, -1, hopeless)
        | MoveKind.Join -> this.Join(ahead, 1, hopeless)
        | MoveKind.SwapRuns -> this.SwapRuns(behind, hopeless)
        | MoveKind.Reinsert ->
            let first = layout.FirstOf(if rng.Below 2 = 0 then behind else ahead)
            let patience = instance.MeanTime * float (few ())

            let later =
                if rng.Below 2 = 0 then
                    0L
                else
                    state[first].End + int64 (patience * (4.0 * rng.Unit() - 2.0))

            this.Reinsert(first, later, patience, hopeless)
        | MoveKind.Postpone when instance.Flow.IsFree -> this.Reinsert(layout.FirstOf ahead, Due.Never, 0.0, hopeless)
        | MoveKind.Postpone ->
            let machine = state[ahead].Machine
            overtaking.Value.Move(ahead, layout.Origin machine + layout.CountOn machine)
            state.SettleAll hopeless
        | MoveKind.Overtake mover ->
            if not mover.IsPassed then
                overtaking.Value.Move(behind, target)

            if not mover.IsPasser then
                overtaking.Value.Move(ahead, place)

            state.SettleAll hopeless
        // Jobs that oppose each other meet once, and all that can change is where.
        | MoveKind.Pass(mover, _, _) when directionOf behind <> directionOf ahead ->
            if mover.IsPassed then
                this.Reroute(ahead, place, hopeless)
            else
                this.Reroute(behind, target, hopeless)
        | MoveKind.Pass(mover, stretch, adapt) ->
            let back =
                match stretch with
                | Stretch.FromHere -> 0
                | Stretch.FromTheStart -> Int32.MaxValue
                | Stretch.FromJustBefore -> few ()
                | Stretch.UntilJustAfter -> rng.Below 2 * Int32.MaxValue

            let struct (a, b) = rewind behind ahead back
            let rewound = abs (stationOf behind - stationOf a)

            let reach =
                if stretch.IsUntilJustAfter then
                    rewound + few ()
                else
                    Int32.MaxValue

            this.Pass(a, b, mover, reach, adapt, hopeless)
