namespace Gps.Core

/// Small jobs with one path that share one row of the LP, and so all take the same shares of the same columns.
[<NoEquality; NoComparison>]
type internal Bundle =
    {
        Jobs: int[]
        First: int
        /// The jobs' mean time on each machine of the path.
        Times: float[]
        /// The intervals of the bundle's columns so far.
        Columns: int list list
    }

    member this.Last: int = this.First + this.Times.Length - 1

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Bundle =
    let create (instance: Instance) (columns: int list list) (jobs: int[]) : Bundle =
        let first = instance.First jobs[0]

        {
            Jobs = jobs
            First = first
            Times =
                Array.init (instance.Span jobs[0]) (fun step ->
                    jobs |> Array.averageBy (fun job -> float (instance.Time(job, first + step))))
            Columns = columns
        }

    /// Pours a bundle into the earliest room on each machine, uses that room up, and returns the columns that it took.
    let private pour (room: float[][]) (bundle: Bundle) : int list list =
        let kappa = room[bundle.First].Length - 1
        let intervals = Array.create bundle.Times.Length 1

        let used =
            [| 0 .. intervals.Length - 1 |]
            |> Array.filter (fun step -> bundle.Times[step] > 0.0)

        let fitting step =
            room[bundle.First + step][intervals[step]] / bundle.Times[step]

        // fsharplint:disable-next-line FL0085
        let rec columns taken (left: float) =
            for step in 0 .. intervals.Length - 1 do
                intervals[step] <- max intervals[step] intervals[max 0 (step - 1)]

                while intervals[step] <= kappa && bundle.Times[step] > 0.0 && fitting step < 1e-9 do
                    intervals[step] <- intervals[step] + 1

            if left <= 0.0 || Array.last intervals > kappa then
                taken
            else
                let jobs = used |> Array.map fitting |> Array.fold min left

                for step in used do
                    room[bundle.First + step][intervals[step]] <- (fitting step - jobs) * bundle.Times[step]

                columns (List.ofArray intervals :: taken) (left - jobs)

        columns [] (float bundle.Jobs.Length)

    /// One bundle for each path. Its first columns are those of pouring the bundles in, furthest to go first.
    let ofPaths (outline: Outline) : Bundle[] =
        let instance = outline.Instance

        let room =
            Array.init (instance.MachineCount + 1) (fun machine ->
                Array.init (outline.Grid.Kappa + 1) (fun interval ->
                    if machine = 0 || interval = 0 then
                        0.0
                    else
                        float (outline.Allotment(machine, interval))))

        Array.ofList outline.SmallJobs
        |> Sorting.byKey instance.Length
        |> Array.groupBy (fun job -> instance.Last job, instance.First job)
        |> Array.sortByDescending fst
        |> Array.map (fun (_, jobs) ->
            let bundle = create instance [] jobs

            { bundle with
                Columns = pour room bundle
            })
