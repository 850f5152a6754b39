namespace Gps.Core

/// An outline with whole small jobs assigned to intervals.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Rounding internal (outline: Outline, intervals: int[], placed: int list, fractional: int list) =
    /// The outline.
    member _.Outline: Outline = outline

    /// The jobs that have intervals: the outline's big jobs and the small jobs that the LP assigned whole.
    member _.Placed: int list = placed

    /// The small jobs that the LP split.
    member _.Fractional: int list = fractional

    /// The interval, from 1, of a job on a machine; 0 if the job is not placed or does not occupy the machine.
    member _.Interval(job: int, machine: int) : int =
        if outline.Instance.Time(job, machine) > 0L then
            intervals[outline.Instance.Operation(job, machine)]
        else
            0

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// The first placed jobs with their intervals, and the first fractional ones.
    override this.ToString() : string =
        let split = Printable.some ", " (Seq.map outline.Instance.Id fractional)
        $"{placed.Length} placed: {outline.Describe(placed, this.Interval)}; {fractional.Length} fractional: {split}"

/// Start times for the placed jobs of a rounding. No machine runs two at once, but a job's operations may overlap.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Draft internal (instance: Instance, rounding: Rounding, starts: int64[]) =
    /// The instance.
    member _.Instance: Instance = instance

    /// Which jobs are placed, and in which intervals.
    member _.Rounding: Rounding = rounding

    /// When a placed job starts on a machine that it occupies. Raises ArgumentException for any other.
    member _.Start(job: int, machine: int) : int64 =
        if
            instance.Time(job, machine) = 0L
            || starts[instance.Operation(job, machine)] < 0L
        then
            invalidArg (nameof job) $"The draft does not run job '{instance.Id job}' on machine {machine}."

        starts[instance.Operation(job, machine)]

    /// When a placed job ends on a machine that it occupies.
    member this.End(job: int, machine: int) : int64 =
        this.Start(job, machine) + instance.Time(job, machine)

    /// The end of the last operation, or 0 without any.
    member this.Makespan: int64 =
        let mutable latest = 0L

        for job in rounding.Placed do
            for machine in instance.MachinesOf job do
                latest <- max latest (this.End(job, machine))

        latest

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// The makespan and each machine's first operations. Times are in the input's unit.
    override this.ToString() : string =
        let show = instance.ToTime >> Ticks.show

        let describe (machine: int) =
            let runs =
                rounding.Placed
                |> Seq.filter (fun job -> instance.Time(job, machine) > 0L)
                |> Seq.sortBy (fun job -> this.Start(job, machine))
                |> Seq.map (fun job ->
                    $"{instance.Id job} {show (this.Start(job, machine))}..{show (this.End(job, machine))}")

            $"""machine {instance.MachineName machine}: {Printable.some ", " runs}"""

        let machines =
            Printable.some "; " (Seq.map describe (seq { 1 .. instance.MachineCount }))

        $"{rounding.Placed.Length} of {instance.JobCount} jobs, makespan {show this.Makespan}; {machines}"

    /// Indexed by `Instance.Operation`, and -1 where nothing runs. Never written after construction.
    member internal _.Starts: int64[] = starts

    /// The draft with everything on each machine later by `delay machine`. Raises OverflowException unless all the
    /// instance's work could still follow within 64 bits.
    member internal _.Delayed(delay: int -> int64) : Draft =
        let later = Array.copy starts

        for job in rounding.Placed do
            for machine in instance.First job .. instance.Last job do
                let operation = instance.Operation(job, machine)

                if later[operation] >= 0L then
                    later[operation] <- Checked.(+) later[operation] (delay machine)

                    if later[operation] > System.Int64.MaxValue - instance.Horizon then
                        raise (System.OverflowException "The delays pass 64 bits; use a grid with shorter intervals.")

        Draft(instance, rounding, later)
