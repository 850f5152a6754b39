namespace Gps.Core

open System

/// Finds an operation of a `WorkingPlan` a place on another machine of its station.
[<Sealed>]
type internal Reassigning(state: WorkingPlan, rng: Rng) =
    let layout, shop = state.Layout, state.Layout.Shop

    /// A machine is taken for the best if it would end an operation within this part of a mean one of that.
    let noise = 0.5 * shop.Instance.MeanTime

    /// An operation's choice on a machine, or -1.
    let choiceOn (operation: int) (machine: int) =
        let mutable choice = operation - 1

        while choice >= 0 && shop.Machines[choice] <> machine do
            choice <- shop.NextChoice choice

        choice

    /// Any choice but the one that an operation has.
    let another (operation: int) =
        let mutable found, seen, choice = -1, 0, operation - 1

        while choice >= 0 do
            if choice <> layout.Choice operation then
                seen <- seen + 1

                if seen = 1 || rng.Below seen = 0 then
                    found <- choice

            choice <- shop.NextChoice choice

        found

    let readyFor (operation: int) (choice: int) =
        Math.Max(shop.Heads[choice], state[state[operation].Previous].End + shop.Lags[choice])

    member _.HasChoice(operation: int) : bool = shop.NextChoice(operation - 1) >= 0

    /// Two operations of one station change machines and places, if each machine can take the other's.
    member _.Exchange(one: int, other: int) : bool =
        let own, others =
            choiceOn one state[other].Machine, choiceOn other state[one].Machine

        if own >= 0 && others >= 0 then
            state.Exchange(one, own, other, others)

        own >= 0 && others >= 0

    /// Moves an operation to another machine, to run about when it does now, or as soon as it is ready.
    member _.Transfer(operation: int) : unit =
        let choice = another operation
        let ready = readyFor operation choice

        let time =
            ready
            + int64 (float (Math.Max(0L, state[operation].End - ready)) * 1.2 * rng.Unit())

        state.Transfer(operation, choice, state.PlaceAt(shop.Machines[choice], time))

    /// Up to so many operations, from this one on, change machines with as many that run at about the same time.
    /// Returns the first of those, or 0 if nothing has changed.
    member this.ExchangeRuns(operation: int, length: int) : int =
        let machine, place = shop.Machines[another operation], state[operation].Place

        let time =
            state[operation].Start
            + int64 (float state[operation].Time * (2.0 * rng.Unit() - 0.5))

        let found = state.PlaceAt(machine, time)
        let target = if state.At found = 0 then found - 1 else found
        let first = state.At target
        let mutable count = 0

        while count < length
              && state.At(place + count) > 0
              && state.At(target + count) > 0
              && this.Exchange(state.At(place + count), state.At(target + count)) do
            count <- count + 1

        if count > 0 then first else 0

    /// Puts an operation before the first that would still run when it has waited so long, from `from` on at the
    /// earliest, on the machine that would then end it first. Changeovers count twice, as they keep others waiting too.
    member _.Choose(operation: int, from: int64, wait: int64) : unit =
        let mutable best, bestPlace, least = -1, 0, Int64.MaxValue
        let mutable choice = operation - 1

        while choice >= 0 do
            let rules, time, family = shop.Rules choice, shop.Times[choice], shop.Family choice
            let ready = Math.Max(from, readyFor operation choice)
            let place = state.PlaceAt(shop.Machines[choice], ready + wait)

            let before =
                state.At(
                    if state.At(place - 1) = operation then
                        place - 2
                    else
                        place - 1
                )

            let after = state.At(if state.At place = operation then place + 1 else place)

            let finish =
                rules.Finish(rules.Start(layout.Family before, state[before].End, family, ready, time), time)

            let changing =
                rules.Changeover(layout.Family before, family)
                + rules.Changeover(family, layout.Family after)
                - rules.Changeover(layout.Family before, layout.Family after)

            let pushed =
                if after = 0 then
                    0L
                else
                    Math.Clamp(finish - state[after].Start, 0L, time)

            let score = finish + changing + pushed + int64 (noise * rng.Unit())

            if score < least then
                least <- score
                best <- choice
                bestPlace <- place

            choice <- shop.NextChoice choice

        if best <> layout.Choice operation then
            state.Transfer(operation, best, bestPlace)
        else
            state.Move(
                operation,
                (if bestPlace > state[operation].Place then
                     bestPlace - 1
                 else
                     bestPlace)
            )
