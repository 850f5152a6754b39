module internal Gps.Core.NearStages

/// Like pricing, it gains little after two minutes.
let private mostSeconds: float = 120.0

/// Timing a start takes up to a microsecond for each operation, and gets a tenth of the time.
let private secondsBetweenStarts (instance: Instance) : float = 1e-5 * float instance.OperationCount

/// Runs the simpler line's plan in a role. The part's workers share that line's best schedule and bound.
let private searchAs (role: Role) (kit: Toolkit) (share: float) : Stage =
    let worker, near = kit.Worker, kit.Near.Value
    let seconds = min mostSeconds share

    let hear (standing: Standing) =
        worker.Publish(BetterNear standing)

        for relaxation in Option.toList near.Relaxed do
            worker.Best.Prove(relaxation.Lift standing.Bound)

    seq {
        let first =
            worker.Near |> Option.defaultWith (fun () -> near.First(worker.Within seconds))

        let inner = worker.On(role, first, seconds, hear)
        use slices = (kit.PlanNear inner).GetEnumerator()
        let mutable goesOn = true
        let mutable timed = System.Int64.MaxValue
        let mutable timedAt = -infinity
        hear first
        kit.HasStart <- true

        while goesOn do
            for shared in Option.toList worker.Near do
                // Each worker times what it has found itself.
                if shared.Value < inner.Best.Value then
                    timed <- shared.Value

                inner.Best.Take shared

            goesOn <- inner.Expected > 0.0 && inner.Best.Value > inner.Best.Bound && slices.MoveNext()

            if
                inner.Best.Value < timed
                && (not goesOn || worker.Used - timedAt > secondsBetweenStarts kit.Instance)
            then
                timed <- inner.Best.Value
                timedAt <- worker.Used
                let start = near.StartOf inner.Best.Schedule
                let schedule = worker.Offer(Route.nearLine inner.Best.Standing.Route, start)
                kit.HasStart <- near.Keeps(inner.Best.Schedule, schedule)
                goesOn <- goesOn && kit.HasStart

            yield ()
    }

let givesBounds (kit: Toolkit) : bool =
    kit.Near |> Option.exists _.Relaxed.IsSome

let bound (kit: Toolkit) (seconds: float) : Stage = searchAs Role.Bounding kit seconds

let improve (kit: Toolkit) (seconds: float) : Stage =
    searchAs
        (if kit.Worker.Role = Role.Leading then
             Role.Leading
         else
             Role.Helping)
        kit
        seconds
