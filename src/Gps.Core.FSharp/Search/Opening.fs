namespace Gps.Core

/// Part of a job's path, from a time on.
type private Piece =
    {
        Job: int
        First: int
        Last: int
        Release: int64
    }

/// Work on one machine that belongs to no job.
type private Filler =
    {
        Machine: int
        Time: int64
        From: int64
    }

[<Sealed>]
type internal Opening private (whole: Instance, closes: int64, lastMachine: int) =
    /// The pieces as jobs, and after them the fillers.
    let assemble (pieces: Piece[]) (fillers: Filler[]) =
        let column (ofPiece: Piece -> 'T) (ofFiller: Filler -> 'T) =
            Array.append (Array.map ofPiece pieces) (Array.map ofFiller fillers)

        let row (piece: Piece) =
            match whole.Table.Rows[piece.Job] with
            | null -> null
            | times -> times[piece.First - whole.First piece.Job .. piece.Last - whole.First piece.Job]

        whole.WithTable
            { whole.Table.Select(column _.Job (fun _ -> 0)) with
                Firsts = column _.First _.Machine
                Lasts = column _.Last _.Machine
                Times = column (fun piece -> whole.MaxTime piece.Job) _.Time
                Rows = column row (fun _ -> null)
                Releases = column _.Release _.From
            }

    let later =
        Array.init (lastMachine + 1) (fun machine ->
            {
                Machine = machine
                Time = 0L
                From = whole.Horizon
            })

    let early =
        [|
            for job in 0 .. whole.JobCount - 1 do
                let mutable head = whole.Release job
                let mutable last = 0

                for machine in whole.First job .. min lastMachine (whole.Last job) do
                    let time, filler = whole.Time(job, machine), later[machine]

                    if head < closes then
                        last <- machine
                    else
                        later[machine] <-
                            { filler with
                                Time = filler.Time + time
                                From = min filler.From head
                            }

                    head <- head + time

                if last > 0 then
                    {
                        Job = job
                        First = whole.First job
                        Last = last
                        Release = whole.Release job
                    }
        |]

    static member Find(instance: Instance, jobs: int) : Opening option =
        // The few machines after the bottleneck are often nearly as loaded, and further ones seldom matter.
        let machinesAfter = 3
        let arrivals = Arrivals.AtBottleneck instance

        if
            instance.HasReleases
            && arrivals.Jobs.Length > 2 * jobs
            && arrivals.Heads[jobs] > arrivals.Heads[0]
        then
            Some(Opening(instance, arrivals.Heads[jobs], min instance.MachineCount (arrivals.Machine + machinesAfter)))
        else
            None

    member val Instance: Instance = assemble early (later |> Array.filter (fun filler -> filler.Time > 0L))

    member _.Complete(schedule: Schedule) : Schedule =
        let starts = Array.zeroCreate whole.OperationCount
        let busy = Array.zeroCreate<int64>(whole.MachineCount + 1)

        let rest =
            Array.init whole.JobCount (fun job ->
                {
                    Job = job
                    First = whole.First job
                    Last = whole.Last job
                    Release = whole.Release job
                })

        for number, piece in Array.indexed early do
            for machine in piece.First .. piece.Last do
                if schedule.Start(number, machine) < closes then
                    let finish = schedule.End(number, machine)
                    starts[whole.Operation(piece.Job, machine)] <- schedule.Start(number, machine)
                    busy[machine] <- max busy[machine] finish

                    rest[piece.Job] <-
                        { rest[piece.Job] with
                            First = machine + 1
                            Release = finish
                        }

        let resumed (piece: Piece) =
            if piece.First <= lastMachine then
                { piece with
                    Release = max closes piece.Release
                }
            else
                piece

        let pieces =
            rest
            |> Array.filter (fun piece -> piece.First <= piece.Last)
            |> Array.map resumed

        let fillers =
            [|
                for machine in 1..lastMachine ->
                    {
                        Machine = machine
                        Time = max 0L (busy[machine] - closes)
                        From = closes
                    }
            |]

        // The fillers go first, and keep each machine busy until the opening has left it.
        let rule =
            Rule.byJob (fun _ number ->
                if number < pieces.Length then
                    Rule.furthestToGo.Score whole pieces[number].Job 1
                else
                    -infinity)

        let dispatched = Dispatch.greedy rule (assemble pieces fillers)

        for number, piece in Array.indexed pieces do
            for machine in piece.First .. piece.Last do
                starts[whole.Operation(piece.Job, machine)] <- dispatched.Start(number, machine)

        Schedule.ofKeys whole (fun job machine -> starts[whole.Operation(job, machine)])
