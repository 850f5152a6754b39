namespace Gps.Core

/// Chooses which jobs a search gives up, where late jobs only count. The others are charged for their `Overruns`, so
/// one that nearly makes it costs little, and can be squeezed in.
[<Sealed; AllowNullLiteral>]
type internal Excusing(state: WorkingPlan, moves: Moves, rng: Rng) =
    let layout, instance = state.Layout, state.Layout.Shop.Instance
    let cost = Objective.cost Objective.LateJobs

    /// A neighbour stands within so many places: about half a day's work.
    let nearby = 12

    /// What a weight of 1 is worth. At first a job is given up only for the overrun of twenty mean operations.
    let price =
        20.0 * instance.MeanTime
        / max 1.0 (Array.averageBy float instance.Table.Weights)

    /// In mean operations: about a day's work.
    let furthestShove = 30.0

    /// How long each job could wait and still be on time, if it had the line to itself.
    let slacks =
        Array.init instance.JobCount (fun job -> float (instance.Origin(cost, job) - instance.Alone job))

    let canMake = slacks |> Array.map (fun slack -> slack >= 0.0)

    let mutable excused = 0L

    let weightOfSwitch (job: int) =
        if state.IsExcused job then
            -instance.Weight job
        else
            instance.Weight job

    /// The weight of the jobs that have been given up.
    member _.Excused: int64 = excused

    member _.Recount() : unit =
        excused <-
            Seq.init instance.JobCount id
            |> Seq.filter state.IsExcused
            |> Seq.sumBy instance.Weight

    /// Gives an operation's job up or takes it back, and half of the time does the opposite for a neighbour. It keeps
    /// that if it costs at most `allowance`, where a tick of overrun costs `penalty`.
    member _.Try(operation: int, penalty: float, allowance: float) : unit =
        let job, place = layout.Job operation, state[operation].Place
        let machine = state[operation].Machine

        let beside =
            System.Math.Clamp(
                place + rng.Below(2 * nearby + 1) - nearby,
                layout.Origin machine + 1,
                layout.Origin machine + layout.CountOn machine
            )

        let other = layout.Job(state.At beside)

        let isPair =
            rng.Below 2 = 0
            && state.IsExcused other <> state.IsExcused job
            && canMake[other]

        let added = weightOfSwitch job + (if isPair then weightOfSwitch other else 0L)
        let room = allowance - price * float added

        // To give a job up can gain no more than all overruns.
        if canMake[job] && room + penalty * float state.Cost >= 0.0 then
            let hopeless =
                int64 (max 0.0 room / penalty + Cooling.recoverable * instance.MeanTime)

            let inline switch (one: int) =
                let isEarly = state.IsExcused one
                state.Switch one

                // A job that is given up mostly goes out of everyone's way, and comes back at any time that could do.
                match rng.Below 10 with
                | 0 -> state.SettleAll hopeless
                | draw when draw < 4 ->
                    let shift = int64 (instance.MeanTime * furthestShove * rng.Unit())
                    let start = state[layout.Shop.Offsets[one] + 1].Start
                    moves.Enter(one, (if isEarly then start - shift else start + shift), hopeless)
                | _ when isEarly -> moves.Enter(one, instance.Release one + int64 (slacks[one] * rng.Unit()), hopeless)
                | _ -> moves.Enter(one, Due.Never, hopeless)

            let first, second =
                if isPair && state.IsExcused job then
                    other, job
                else
                    job, other

            if
                switch first
                && (not isPair || switch second)
                && penalty * float state.Delta + state.Lean <= room
            then
                excused <- excused + added
                state.Commit()
            else
                state.Undo()
