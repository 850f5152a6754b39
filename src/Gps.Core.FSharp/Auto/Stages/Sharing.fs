namespace Gps.Core

[<Sealed>]
type internal Sharing(kit: Toolkit, seconds: float) =
    /// A cooling has so many rounds, unless merging them would take more than this share of it.
    static let rounds, mergingShare = 30.0, 0.04

    /// No round begins after this progress, so that the last is merged in time.
    static let lastProgress = 0.96

    /// The leader waits so many of its slices for a result. That worker may have gone on to something else.
    static let patience = 4

    /// Nothing crosses a seam, so the seams move by up to this share of a stretch from round to round.
    static let swing = 0.2

    /// A stretch is at least so many times as long as a job stays on the line.
    static let leastStays = 4.0

    static let mostStretches (kit: Toolkit) =
        let shop, schedule = kit.Worker.Shop, kit.Worker.Best.Schedule
        let starts = Schedule.toColumn shop schedule

        let stays =
            [|
                for job in 0 .. kit.Instance.JobCount - 1 do
                    if shop.HasWork job then
                        float (schedule.Completion job - starts[shop.Offsets[job]])
            |]

        if stays.Length = 0 then
            0
        else
            int (min 1e6 (float (Array.max starts - Array.min starts) / (leastStays * Array.average stays)))

    let worker, annealer, shop = kit.Worker, kit.Annealer.Value, kit.Worker.Shop
    let number, most = worker.Briefing.Number, mostStretches kit

    let period =
        max (seconds / rounds) (float (int Effort.Merging) * float shop.Count * Slice.StepSeconds / mergingShare)

    /// The round that the leader has begun last, or that another worker has a stretch of or has answered.
    let mutable current: Round option = None
    let mutable waited = 0
    let mutable count = 0

    let enter (round: Round) =
        current <- Some round

        for schedule in Option.toList round.Schedule do
            annealer.Release()
            annealer.Load schedule
            worker.Charge Effort.Merging
            round.Stretches.TryFind number |> Option.iter annealer.Confine

    let announce (round: Round) =
        current <- Some round
        worker.Publish(Shared round)

    let beginRound (heat: float) (schedule: Schedule option) (workers: int list) =
        let shift =
            if count % 2 = 0 then
                swing * worker.Rng.Unit()
            else
                -swing * worker.Rng.Unit()

        let round =
            {
                Began = worker.Used
                IsNear = kit.IsNear
                Heat = heat
                Schedule = schedule
                Stretches =
                    schedule
                    |> Option.fold (fun _ schedule -> Round.stretches shop schedule shift workers) Map.empty
                IsClosing = false
                Results = Map.empty
            }

        count <- count + 1
        waited <- 0
        enter round
        announce round

    let merge (progress: float) (heat: float) (round: Round) =
        let others =
            if progress < lastProgress then
                List.ofSeq round.Results.Keys
            else
                []

        if round.Schedule.IsNone && others.IsEmpty then
            beginRound heat None []
        else
            let placings = Seq.append (Seq.concat round.Results.Values) (annealer.Placings())
            let merged = Round.merge shop round.Schedule placings
            beginRound heat (Some(merged |> Option.defaultWith annealer.Best)) (List.truncate most (number :: others))

    let lead (progress: float) (heat: float) =
        match current, worker.Briefing.Round with
        | None, _ -> beginRound heat None []
        | Some own, Some round when own.IsClosing && round.Began = own.Began ->
            waited <- waited + 1

            if
                waited > patience
                || (own.Stretches.Count > 1
                    && round.Results.Count >= own.Stretches.Count - 1
                    && waited > 1)
            then
                merge progress heat round
        | Some own, _ when
            not own.IsClosing
            && (if progress < lastProgress then
                    worker.Used - own.Began > period
                else
                    own.Stretches.Count > 1)
            ->
            announce { own with IsClosing = true }
        | _ -> ()

    let follow (round: Round) =
        let isIn = current |> Option.exists (fun own -> own.Began = round.Began)

        if round.IsClosing && not (isIn && current.Value.IsClosing) then
            let result = if isIn then annealer.Placings() else [||]
            annealer.Release()
            current <- Some round
            worker.Publish(HandedIn(round.Began, number, result))
        elif not isIn && round.Stretches.ContainsKey number then
            enter round

    static member Suits(kit: Toolkit) : bool =
        kit.Cost.IsSum
        && (kit.Shape = Shape.Ruled || kit.Shape = Shape.Stations)
        && not (Cooling.clips kit.Worker.Shop kit.Cost)
        && mostStretches kit >= 2

    member _.Step(progress: float, heat: float) : float =
        if worker.Briefing.Number = 0 then
            lead progress heat
            heat
        else
            worker.Briefing.Round
            |> Option.filter (fun round -> round.IsNear = kit.IsNear)
            |> Option.iter follow

            match current with
            | Some round when round.Stretches.ContainsKey number -> round.Heat
            | _ -> heat

    member _.Leave() : unit = annealer.Release()
