namespace Gps.Core

/// An outline (section 3.1.1): the interval in which each operation of a big job begins, and the time allotted to
/// small jobs on each machine in each interval.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Outline
    internal (instance: Instance, grid: Grid, big: int list, small: int list, intervals: int[], allotments: int64[,]) =
    /// The instance.
    member _.Instance: Instance = instance

    /// δ, γ and κ.
    member _.Grid: Grid = grid

    /// The big jobs that the outline places.
    member _.BigJobs: int list = big

    /// The jobs that the LP assigns.
    member _.SmallJobs: int list = small

    /// The interval, from 1, in which a big job begins on a machine; 0 where the outline does not place it.
    member _.Interval(job: int, machine: int) : int =
        if instance.Time(job, machine) > 0L then
            intervals[instance.Operation(job, machine)]
        else
            0

    /// α, the time for small jobs on a machine in an interval: a multiple of γ.
    member _.Allotment(machine: int, interval: int) : int64 = allotments[machine - 1, interval - 1]

    /// These jobs with their intervals, machine by machine.
    member internal _.Describe(jobs: int list, interval: int * int -> int) : string =
        let describe (job: int) =
            let path =
                instance.MachinesOf job
                |> Seq.map (fun machine -> string (interval (job, machine)))

            $"""{instance.Id job} in intervals [{Printable.some " " path}]"""

        Printable.some ", " (Seq.map describe jobs)

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// The grid, the first big jobs' intervals and the first allotments, in ticks.
    override this.ToString() : string =
        let row (machine: int) =
            let times =
                Seq.init grid.Kappa (fun before -> string (this.Allotment(machine, before + 1)))

            $"""machine {instance.MachineName machine} [{Printable.some " " times}]"""

        let allotted =
            Printable.some ", " (Seq.map row (seq { 1 .. instance.MachineCount }))

        $"{grid} ticks; {big.Length} big: {this.Describe(big, this.Interval)}; {small.Length} small, allotted: {allotted}"

/// Makes outlines. Each function raises ArgumentException for an instance with release times, which the scheme does
/// not cover, and for a grid with more than `Grid.maxCells` cells.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Outline =
    let private cells (grid: Grid) (instance: Instance) (value: int -> int -> int64) : int64[,] =
        Covers.makespanPtas.Require instance

        if int64 instance.MachineCount * int64 grid.Kappa > int64 Grid.maxCells then
            invalidArg (nameof grid) $"An outline has at most {Grid.maxCells} pairs of a machine and an interval."

        Array2D.init instance.MachineCount grid.Kappa (fun row column -> value (row + 1) (column + 1))

    let private assemble
        (grid: Grid)
        (instance: Instance)
        (big: int list, small: int list)
        (interval: int -> int -> int)
        (times: int64[,])
        : Outline =
        let intervals = Array.zeroCreate instance.OperationCount

        for job in big do
            for machine in instance.MachinesOf job do
                match interval job machine with
                | chosen when 1 <= chosen && chosen <= grid.Kappa ->
                    intervals[instance.Operation(job, machine)] <- chosen
                | _ -> invalidArg (nameof interval) $"Job '{instance.Id job}' begins outside the grid's intervals."

        let roundUp time =
            (max 0L time + grid.Gamma - 1L) / grid.Gamma * grid.Gamma

        Outline(instance, grid, big, small, intervals, Array2D.map roundUp times)

    let private placing (grid: Grid) (instance: Instance) (placed: int seq) : int list * int list =
        placed |> Seq.filter (Grid.isBig grid instance) |> Seq.distinct |> List.ofSeq, snd (Grid.split grid instance)

    let private beginsIn (grid: Grid) (start: int64) : int =
        if start < 0L || start >= grid.Horizon then
            invalidArg (nameof grid) $"An operation begins at {start}, outside the grid's 0..{grid.Horizon}."

        grid.IntervalOf start

    /// The outline that places the big jobs among `placed` by `interval job machine`, and allots `time machine
    /// interval`, rounded up to a multiple of γ. It yields a feasible schedule if `isConsistent` holds.
    let create
        (grid: Grid)
        (instance: Instance)
        (placed: int seq)
        (interval: int -> int -> int)
        (time: int -> int -> int64)
        : Outline =
        assemble grid instance (placing grid instance placed) interval (cells grid instance time)

    /// The outline of a schedule, with the caller's own division into big and small jobs.
    let internal ofDivided (grid: Grid) (big: int list, small: int list) (schedule: Schedule) : Outline =
        let instance = schedule.Instance

        let interval job machine =
            beginsIn grid (schedule.Start(job, machine))

        let times = cells grid instance (fun _ _ -> 0L)

        for job in small do
            for machine in instance.MachinesOf job do
                let column = interval job machine - 1
                times[machine - 1, column] <- times[machine - 1, column] + instance.Time(job, machine)

        assemble grid instance (big, small) interval times

    /// The outline of a feasible schedule whose operations all begin before κδ. An allotment can reach δ + γ, rounded
    /// up, because the last operation to begin in an interval may run past it.
    let ofSchedule (grid: Grid) (schedule: Schedule) : Outline =
        ofDivided grid (Grid.split grid schedule.Instance) schedule

    /// The outline that keeps a feasible plan `start job machine` for the big jobs among `placed`, and allots to small
    /// jobs all the time before `horizon` that the plan leaves free. Its LP is feasible if any schedule with that plan
    /// ends by `horizon`, and Theorem 11 holds for it with the later of `horizon` and the plan's end as the length.
    let aroundPlan
        (grid: Grid)
        (horizon: int64)
        (instance: Instance)
        (placed: int seq)
        (start: int -> int -> int64)
        : Outline =
        if horizon > grid.Horizon then
            invalidArg (nameof horizon) $"The grid ends at {grid.Horizon}, before the horizon."

        let shared interval (from: int64) (until: int64) =
            max
                0L
                (min (min until horizon) (int64 interval * grid.Delta)
                 - max from (int64 (interval - 1) * grid.Delta))

        let big, small = placing grid instance placed
        let free = cells grid instance (fun _ interval -> shared interval 0L horizon)

        for job in big do
            for machine in instance.MachinesOf job do
                let from = start job machine
                let until = from + instance.Time(job, machine)

                for interval in beginsIn grid from .. grid.IntervalOf until do
                    free[machine - 1, interval - 1] <- free[machine - 1, interval - 1] - shared interval from until

        assemble grid instance (big, small) (fun job machine -> beginsIn grid (start job machine)) free

    /// Whether each big job's intervals leave room for its operations: (l - k + 1)δ > p from interval k to l ≥ k.
    let private leavesRoom (outline: Outline) (job: int) : bool =
        outline.Instance.MachinesOf job
        |> Array.pairwise
        |> Array.forall (fun (machine, next) ->
            let intervals = outline.Interval(job, next) - outline.Interval(job, machine) + 1
            int64 intervals * outline.Grid.Delta > outline.Instance.Time(job, machine))

    /// Whether a machine's blocks keep to Lemma 9 even if they use all their allotments.
    let private keepsPace (outline: Outline) (machine: int) : bool =
        let grid = outline.Grid
        let pitch = grid.Delta + grid.Gamma

        let bigTimes =
            outline.BigJobs
            |> List.map (fun job -> outline.Interval(job, machine), outline.Instance.Time(job, machine))
            |> List.groupBy fst
            |> Map.ofList

        // fsharplint:disable-next-line FL0085
        let rec from interval clock =
            let times = bigTimes.TryFind interval |> Option.defaultValue [] |> List.map snd

            let work =
                if interval > grid.Kappa then
                    0L
                else
                    List.sum times + outline.Allotment(machine, interval)

            let finish = max clock (int64 (interval - 1) * pitch) + work

            if interval > grid.Kappa then
                true
            elif work = 0L then
                from (interval + 1) clock
            else
                finish - List.fold max grid.Gamma times < int64 interval * pitch
                && from (interval + 1) finish

        from 1 0L

    /// Whether Lemmas 9 and 10 hold for the outline. Those of `ofSchedule` and `aroundPlan` always pass, but an
    /// enumeration also meets outlines that no schedule has, and the printed Lemma 10 fails for those.
    let isConsistent (outline: Outline) : bool =
        List.forall (leavesRoom outline) outline.BigJobs
        && List.forall (keepsPace outline) [ 1 .. outline.Instance.MachineCount ]
