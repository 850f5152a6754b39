namespace Gps.Core

/// A job as its author describes it, in the author's own unit. It is validated when it joins an instance.
[<Sealed>]
type Job
    internal
    (
        id: string,
        first: int,
        last: int,
        time: decimal,
        times: decimal[],
        release: decimal,
        weight: decimal,
        due: decimal option,
        family: string option
    ) =
    /// The name that identifies the job within its instance.
    member _.Id: string = id

    /// The first machine of the path, counted from 1.
    member _.First: int = first

    /// The last machine of the path, inclusive.
    member _.Last: int = last

    /// The earliest time at which the job may start.
    member _.Release: decimal = release

    /// The job's factor in the objectives that are sums.
    member _.Weight: decimal = weight

    /// The time by which the job should be complete. A job without one is never late.
    member _.Due: decimal option = due

    /// The family that decides the changeovers before and after the job. Without one there are none.
    member _.Family: string option = family

    /// Whether one time serves for every machine of the path.
    member _.HasOneTime: bool = isNull times

    /// The time on a machine: 0 where the job passes without occupying it, and off the path.
    member _.TimeOn(machine: int) : decimal =
        if machine < first || machine > last then 0m
        elif isNull times then time
        else times[machine - first]

    member internal _.OneTime: decimal = time
    member internal _.Times: decimal[] = times

    /// The id and the path.
    override _.ToString() : string = $"{id} ({first}..{last})"

/// Describes jobs.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Job =
    /// A job that takes the same time on each of the machines first..last.
    let create (id: string) (first: int) (last: int) (time: decimal) : Job =
        Job(id, first, last, time, null, 0m, 1m, None, None)

    /// A job with a time for each machine from `first` on. It passes a machine whose time is 0.
    let perMachine (id: string) (first: int) (times: decimal seq) : Job =
        let row = Array.ofSeq times
        let last = first + row.Length - 1

        if row.Length > 0 && Array.forall ((=) row[0]) row then
            create id first last row[0]
        else
            Job(id, first, last, 0m, row, 0m, 1m, None, None)

    /// The job with a release time in place of 0.
    let withRelease (release: decimal) (job: Job) : Job =
        Job(job.Id, job.First, job.Last, job.OneTime, job.Times, release, job.Weight, job.Due, job.Family)

    /// The job with a weight in place of 1.
    let withWeight (weight: decimal) (job: Job) : Job =
        Job(job.Id, job.First, job.Last, job.OneTime, job.Times, job.Release, weight, job.Due, job.Family)

    /// The job with a due date, which is negative if it is already overdue at time 0.
    let withDue (due: decimal) (job: Job) : Job =
        Job(job.Id, job.First, job.Last, job.OneTime, job.Times, job.Release, job.Weight, Some due, job.Family)

    /// The job as a member of a family.
    let withFamily (family: string) (job: Job) : Job =
        Job(job.Id, job.First, job.Last, job.OneTime, job.Times, job.Release, job.Weight, job.Due, Some family)
