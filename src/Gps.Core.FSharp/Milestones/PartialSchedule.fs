namespace Gps.Core

/// A schedule of some of an instance's jobs. It is immutable.
[<Sealed; StructuredFormatDisplay "{Text}">]
type PartialSchedule internal (whole: Instance, jobs: int[], schedule: Schedule) =
    let byCompletion = Sorting.indicesBy jobs.Length (schedule.Completion >> max 0L)

    /// The instance that the jobs were chosen from.
    member _.Whole: Instance = whole

    /// The number of chosen jobs.
    member _.Count: int = jobs.Length

    /// The chosen jobs, rising, by their numbers in `Whole`.
    member _.Jobs: int list = List.ofArray jobs

    /// The other jobs, rising.
    member _.LeftOut: int list = List.except jobs [ 0 .. whole.JobCount - 1 ]

    /// The schedule of the chosen jobs alone: its job k is the k-th of `Jobs`.
    member _.Schedule: Schedule = schedule

    /// When so many jobs are complete, for a count from 0 to `Count`.
    member _.TimeOfCount(count: int) : int64 =
        if count = 0 then
            0L
        else
            schedule.Completion byCompletion[count - 1]

    /// When all chosen jobs are complete.
    member this.Makespan: int64 = this.TimeOfCount jobs.Length

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// How many jobs are chosen, the first that are left out, and the schedule.
    override this.ToString() : string =
        $"""{jobs.Length} of {whole.JobCount} jobs; left out: {Printable.some ", " (Seq.map whole.Id this.LeftOut)}; {schedule}"""

    member internal _.Chosen: int[] = jobs

    /// The jobs of `Schedule`, the first to complete first.
    member internal _.ByCompletion: int[] = byCompletion

/// Builds, trims and joins schedules of some of the jobs.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module PartialSchedule =
    /// The schedule that `build` makes for the instance restricted to these jobs, in rising order.
    let create (build: Instance -> Schedule) (jobs: int seq) (instance: Instance) : PartialSchedule =
        let chosen = Seq.toArray jobs |> Array.sort
        let schedule = build (Instance.restrict chosen instance)

        if schedule.Instance.JobCount <> chosen.Length then
            invalidArg (nameof build) "The schedule is not one of the chosen jobs."

        PartialSchedule(instance, chosen, schedule)

    /// A schedule of all the jobs, seen as a partial one.
    let ofSchedule (schedule: Schedule) : PartialSchedule =
        PartialSchedule(schedule.Instance, Array.init schedule.Instance.JobCount id, schedule)

    /// Runs these jobs on each machine by rising `key job machine`, as early as possible.
    let internal ofKeys (key: int -> int -> int64) (jobs: int seq) (instance: Instance) : PartialSchedule =
        let chosen = Seq.toArray jobs |> Array.sort
        create (fun part -> Schedule.ofKeys part (fun job machine -> key chosen[job] machine)) chosen instance

    /// The same schedule as a part of `whole`, if it is a part of `whole` restricted to these rising jobs.
    let internal lift (jobs: int[]) (whole: Instance) (partial: PartialSchedule) : PartialSchedule =
        PartialSchedule(whole, partial.Chosen |> Array.map (fun job -> jobs[job]), partial.Schedule)

    /// Keeps these jobs of `partial.Schedule`, and compacts.
    let internal keep (kept: int[]) (partial: PartialSchedule) : PartialSchedule =
        // Without a job between them, two others can need a longer changeover.
        Covers.reductions.Require partial.Whole
        let places = Array.sort kept
        let part = Instance.restrict places partial.Schedule.Instance

        PartialSchedule(
            partial.Whole,
            places |> Array.map (fun place -> partial.Chosen[place]),
            Schedule.ofKeys part (fun job machine -> partial.Schedule.Start(places[job], machine))
        )

    /// Keeps at most so many jobs, those that complete first, and compacts. None completes later than before.
    let truncate (count: int) (partial: PartialSchedule) : PartialSchedule =
        keep (Array.truncate count partial.ByCompletion) partial

    /// Runs the parts one after another, keeps only each job's first copy, and compacts.
    let concat (parts: PartialSchedule seq) (instance: Instance) : PartialSchedule =
        let keys = Array.zeroCreate<int64> instance.OperationCount
        let isPlaced = Array.zeroCreate<bool> instance.JobCount
        let mutable offset = 0L

        for part in parts do
            let fresh =
                keep (part.ByCompletion |> Array.filter (fun job -> not isPlaced[part.Chosen[job]])) part

            for place, job in Array.indexed fresh.Chosen do
                isPlaced[job] <- true

                for machine in instance.First job .. instance.Last job do
                    keys[instance.Operation(job, machine)] <- offset + fresh.Schedule.Start(place, machine)

            offset <- Checked.(+) offset fresh.Makespan

        let placed = Seq.init instance.JobCount id |> Seq.filter (fun job -> isPlaced[job])
        ofKeys (fun job machine -> keys[instance.Operation(job, machine)]) placed instance

    /// As `concat`, with the jobs that no part holds at the end, shortest first.
    let complete (parts: PartialSchedule seq) (instance: Instance) : Schedule =
        let joined = concat parts instance

        let all =
            if joined.Count = instance.JobCount then
                joined
            else
                let rest = create (Dispatch.greedy Rule.shortestTime) joined.LeftOut instance
                concat [ joined; rest ] instance

        Schedule(instance, all.Schedule.Starts)

    /// A failure here is a fault in the library, never in the input.
    let internal certify (route: Route) (partial: PartialSchedule) : PartialSchedule =
        match Verifier.check partial.Schedule with
        | [] -> partial
        | violation :: _ -> invalidOp $"Internal error: {route} made an infeasible schedule ({violation})."
