namespace Gps.Core

/// How a job travels along its path, and what it carries. Its arrays run in line order. Jobs without any of this share
/// one value.
type internal Travel =
    {
        IsReverse: bool
        Lags: decimal[] option
        Earliest: decimal[] option
        Families: string option[] option
        After: string list
        Attributes: (string * string) list
    }

    static member val Plain: Travel =
        {
            IsReverse = false
            Lags = None
            Earliest = None
            Families = None
            After = []
            Attributes = []
        }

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
        family: string option,
        travel: Travel
    ) =
    let entry (list: decimal[] option) (machine: int) =
        list |> Option.bind (Array.tryItem (machine - first)) |> Option.defaultValue 0m

    /// The name that identifies the job within its instance.
    member _.Id: string = id

    /// The first machine of the path in line order, counted from 1. A reverse job ends there.
    member _.First: int = first

    /// The last machine of the path, inclusive.
    member _.Last: int = last

    /// The earliest time at which the job may start.
    member _.Release: decimal = release

    /// The job's factor in the objectives that are sums.
    member _.Weight: decimal = weight

    /// The time by which the job should be complete. A job without one is never late.
    member _.Due: decimal option = due

    /// The family that decides the changeovers before and after the job, unless it has one for each machine.
    member _.Family: string option = if travel.Families.IsSome then None else family

    /// Whether it has a family for each machine, in place of `Family`.
    member _.HasFamilies: bool = travel.Families.IsSome

    /// Its family on a machine. Without one there are no changeovers beside it.
    member _.FamilyOn(machine: int) : string option =
        match travel.Families with
        | Some families -> Array.tryItem (machine - first) families |> Option.flatten
        | None -> family

    /// The ids of the jobs that must be complete before it starts.
    member _.After: string list = travel.After

    /// Names and texts that are shown with the job, such as its customer, and that change no schedule.
    member _.Attributes: (string * string) list = travel.Attributes

    /// Whether one time serves for every machine of the path.
    member _.HasOneTime: bool = isNull times

    /// The time on a machine: 0 where the job passes without occupying it, and off the path.
    member _.TimeOn(machine: int) : decimal =
        if machine < first || machine > last then 0m
        elif isNull times then time
        else times[machine - first]

    /// Whether the job runs from its last machine to its first.
    member _.IsReverse: bool = travel.IsReverse

    /// Whether any of its lags is not 0.
    member _.HasLags: bool = travel.Lags |> Option.exists (Array.exists ((<>) 0m))

    /// Whether any of its operations has a release time of its own.
    member _.HasEarliest: bool = travel.Earliest |> Option.exists (Array.exists ((<>) 0m))

    /// The least time from the end of the job's previous operation to its start on a machine.
    member _.LagOn(machine: int) : decimal = entry travel.Lags machine

    /// The time before which the job's operation on a machine cannot start, besides the job's release.
    member _.EarliestOn(machine: int) : decimal = entry travel.Earliest machine

    member internal _.Travel: Travel = travel

    member internal _.With
        (?newRelease: decimal, ?newWeight: decimal, ?newDue: decimal, ?newFamily: string, ?newTravel: Travel)
        : Job =
        Job(
            id,
            first,
            last,
            time,
            times,
            defaultArg newRelease release,
            defaultArg newWeight weight,
            Option.orElse due newDue,
            Option.orElse family newFamily,
            defaultArg newTravel travel
        )

    member internal _.OneTime: decimal = time
    member internal _.Times: decimal[] = times

    /// Whether the other has the same id, path, times and rules, however they were stated.
    override this.Equals(other: obj) : bool =
        let stated (list: decimal[] option) =
            list |> Option.filter (Array.exists ((<>) 0m))

        let isSameOn (entryOn: Job -> int -> 'T) (job: Job) =
            seq { first..last }
            |> Seq.forall (fun machine -> entryOn this machine = entryOn job machine)

        let isSameSet (one: 'T list) (another: 'T list) =
            if one.IsEmpty then
                another.IsEmpty
            else
                set one = set another

        match other with
        | :? Job as job ->
            id = job.Id
            && first = job.First
            && last = job.Last
            && release = job.Release
            && weight = job.Weight
            && due = job.Due
            && travel.IsReverse = job.IsReverse
            && (if this.HasOneTime && job.HasOneTime then
                    time = job.OneTime
                else
                    isSameOn (fun own machine -> own.TimeOn machine) job)
            && (if this.HasFamilies || job.HasFamilies then
                    isSameOn (fun own machine -> own.FamilyOn machine) job
                else
                    family = job.Family)
            && stated travel.Lags = stated job.Travel.Lags
            && stated travel.Earliest = stated job.Travel.Earliest
            && isSameSet travel.After job.After
            && isSameSet travel.Attributes job.Attributes
        | _ -> false

    /// Equal jobs have the same.
    override this.GetHashCode() : int =
        System.HashCode.Combine(id, first, last, this.TimeOn first, release, weight)

    /// The id and the path.
    override _.ToString() : string = $"{id} ({first}..{last})"

/// Describes jobs.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Job =
    /// A job that takes the same time on each of the machines first..last.
    let create (id: string) (first: int) (last: int) (time: decimal) : Job =
        Job(id, first, last, time, null, 0m, 1m, None, None, Travel.Plain)

    /// A job with a time for each machine from `first` on. It passes a machine whose time is 0.
    let perMachine (id: string) (first: int) (times: decimal seq) : Job =
        let row = Array.ofSeq times
        let last = first + row.Length - 1

        if row.Length > 0 && Array.forall ((=) row[0]) row then
            create id first last row[0]
        else
            Job(id, first, last, 0m, row, 0m, 1m, None, None, Travel.Plain)

    /// The job with a release time in place of 0.
    let withRelease (release: decimal) (job: Job) : Job = job.With(newRelease = release)

    /// The job with a weight in place of 1.
    let withWeight (weight: decimal) (job: Job) : Job = job.With(newWeight = weight)

    /// The job with a due date, which is negative if it is already overdue at time 0.
    let withDue (due: decimal) (job: Job) : Job = job.With(newDue = due)

    /// The job without a due date.
    let withoutDue (job: Job) : Job =
        Job(job.Id, job.First, job.Last, job.OneTime, job.Times, job.Release, job.Weight, None, job.Family, job.Travel)

    /// The job as a member of a family.
    let withFamily (family: string) (job: Job) : Job =
        job.With(
            newFamily = family,
            newTravel =
                (if job.HasFamilies then
                     { job.Travel with Families = None }
                 else
                     job.Travel)
        )

    let private withTravel (travel: Travel) (job: Job) : Job = job.With(newTravel = travel)

    /// The job with a family, or none, for each machine of its path, in line order, in place of one for all.
    let withFamilies (families: string option seq) (job: Job) : Job =
        withTravel
            { job.Travel with
                Families = Some(Array.ofSeq families)
            }
            job

    /// The job that starts only once the jobs with these ids, too, are complete.
    let after (ids: string seq) (job: Job) : Job =
        withTravel
            { job.Travel with
                After = List.distinct (job.After @ List.ofSeq ids)
            }
            job

    /// Of texts under one name, the last counts.
    let internal withAttributes (texts: (string * string) seq) (job: Job) : Job =
        withTravel
            { job.Travel with
                Attributes = job.Attributes @ List.ofSeq texts |> List.rev |> List.distinctBy fst |> List.rev
            }
            job

    /// The job with a text to be shown under a name, in place of any that it has under that name.
    let withAttribute (name: string) (text: string) (job: Job) : Job = withAttributes [ name, text ] job

    /// The job running from its last machine to its first. Its times stay in line order.
    let reversed (job: Job) : Job =
        withTravel { job.Travel with IsReverse = true } job

    /// The job with a lag for each machine of its path, in line order: the least time from the end of its previous
    /// operation to the start of this one. It must be 0 for the first operation, and where the job takes no time.
    let withLags (lags: decimal seq) (job: Job) : Job =
        withTravel
            { job.Travel with
                Lags = Some(Array.ofSeq lags)
            }
            job

    /// The job with an earliest start for each machine of its path, in line order. It must be 0 where the job takes
    /// no time.
    let withEarliest (starts: decimal seq) (job: Job) : Job =
        withTravel
            { job.Travel with
                Earliest = Some(Array.ofSeq starts)
            }
            job
