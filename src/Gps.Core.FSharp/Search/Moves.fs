namespace Gps.Core

open System

/// Which of two jobs changes its place when one passes the other.
type private Mover =
    | Passer = 0
    | Passed = 1
    | Both = 2

/// On which of their shared machines one job passes the other, starting from a machine where it waits.
type private Stretch =
    | FromHere = 0
    | FromTheStart = 1
    | FromJustBefore = 2
    | UntilJustAfter = 3

[<Sealed>]
type internal Moves(state: Sequencing, rng: Rng) =
    let operations = state.Operations
    let order = state.Order
    let count = state.Count

    let isReal operation = operation > 0 && operation <= count

    /// Walks a pair of operations on one machine back to an earlier shared machine, while the first is behind.
    let rewind (behind: int) (ahead: int) (limit: int) =
        let mutable found = struct (behind, ahead)
        let mutable a = operations[behind].Previous
        let mutable b = operations[ahead].Previous
        let mutable left = limit

        while left > 0 && isReal a && isReal b do
            if operations[a].Machine > operations[b].Machine then
                a <- operations[a].Previous
            elif operations[a].Machine < operations[b].Machine then
                b <- operations[b].Previous
            elif operations[a].Place < operations[b].Place then
                left <- 0
            else
                found <- struct (a, b)
                a <- operations[a].Previous
                b <- operations[b].Previous
                left <- left - 1

        found

    /// Moves an operation forward past those that it delays by no more than `nerve` times what it gains.
    let hurry (index: int) (nerve: float) =
        let operation = &operations[index]
        let ready = operations[operation.Previous].End
        let mutable place = operation.Place
        let mutable target = place

        while place > operation.Place - 12 && operations[order[place - 1]].End > ready do
            place <- place - 1
            let other = &operations[order[place]]
            let free = operations[order[place - 1]].End

            let start, otherStart =
                Math.Max(free, ready), Math.Max(free, operations[other.Previous].End)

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
        let operation = &operations[index]
        let ready = operations[operation.Previous].End
        let mutable target = operation.Place
        let mutable free = operations[order[target - 1]].End
        let mutable yielding = true

        while yielding && order[target + 1] > 0 do
            let other = &operations[order[target + 1]]

            let start, otherStart =
                Math.Max(free, ready), Math.Max(free, operations[other.Previous].End)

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
        let hurryNerve, yieldNerve = nerve (), nerve ()

        while alive && (if adapt then a > 0 || b > 0 else a > 0 && b > 0 && left > 0) do
            let machineA = if a > 0 then operations[a].Machine else Int32.MaxValue
            let machineB = if b > 0 then operations[b].Machine else Int32.MaxValue

            if adapt then
                alive <- state.Settle(Math.Min(machineA, machineB), hopeless)

            if alive then
                if machineA = machineB && left > 0 then
                    let placeA, placeB = operations[a].Place, operations[b].Place
                    left <- left - 1

                    if placeA > placeB then
                        if mover <> Mover.Passed then
                            state.Move(a, placeB)

                        if mover <> Mover.Passer then
                            state.Move(b, placeA)

                if machineA <= machineB then
                    if adapt then
                        hurry a hurryNerve

                    a <- operations[a].Next

                if machineB <= machineA then
                    if adapt then
                        giveWay b yieldNerve

                    b <- operations[b].Next

        alive && state.SettleAll hopeless

    /// One job hurries, or gives way, from an operation to the end of its path.
    member private _.Reroute(first: int, target: int, hopeless: int64) : bool =
        let forward = target < operations[first].Place
        let nerve = 2.0 * nerve ()
        let mutable operation = operations[first].Next
        let mutable alive = true
        state.Move(first, target)

        while alive && operation > 0 do
            alive <- state.Settle(operations[operation].Machine, hopeless)

            if alive then
                if forward then
                    hurry operation nerve
                else
                    giveWay operation nerve

                operation <- operations[operation].Next

        alive && state.SettleAll hopeless

    /// A job enters the line at quite another time.
    member private this.Reenter(operation: int, hopeless: int64) : bool =
        let mutable first = operation

        while isReal operations[first].Previous do
            first <- operations[first].Previous

        let origin, length =
            state.Origin operations[first].Machine, state.CountOn operations[first].Machine

        let distance = 1 + rng.Below(1 + rng.Below 16)

        let place =
            operations[first].Place + (if rng.Below 2 = 0 then distance else -distance)

        this.Reroute(first, Math.Clamp(place, origin + 1, origin + length), hopeless)

    static member Kinds: int = 3 + 3 * 4 * 2

    member this.Try(kind: int, behind: int, hopeless: int64) : bool =
        let place = operations[behind].Place
        let mutable target = place - 1

        while order[target - 1] > 0 && rng.Below 100 < 40 do
            target <- target - 1

        let ahead = order[target]

        match kind with
        | 0 -> this.Reroute(behind, target, hopeless)
        | 1 -> this.Reroute(ahead, place, hopeless)
        | 2 -> this.Reenter((if rng.Below 2 = 0 then behind else ahead), hopeless)
        | _ ->
            let mover, stretch, adapt =
                enum<Mover>(kind % 3), enum<Stretch>(kind / 3 % 4), kind >= 15

            let back =
                match stretch with
                | Stretch.FromHere -> 0
                | Stretch.FromTheStart -> Int32.MaxValue
                | Stretch.FromJustBefore -> few ()
                | _ -> rng.Below 2 * Int32.MaxValue

            let struct (a, b) = rewind behind ahead back
            let rewound = operations[behind].Machine - operations[a].Machine

            let reach =
                if stretch = Stretch.UntilJustAfter then
                    rewound + few ()
                else
                    Int32.MaxValue

            this.Pass(a, b, mover, reach, adapt, hopeless)
