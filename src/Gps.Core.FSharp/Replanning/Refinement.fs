/// Makes an instance able to hold what has happened.
module internal Gps.Core.Refinement

/// The job, which a machine can now take as it can another of its station.
let private alsoOn (machine: int) (like: int) (job: Job) : Job =
    let first, last = min job.First machine, max job.Last machine

    let spread (entryOn: int -> 'T) =
        [| for own in first..last -> entryOn (if own = machine then like else own) |]

    let travel =
        { job.Travel with
            Lags = job.Travel.Lags |> Option.map (fun _ -> spread job.LagOn)
            Earliest = job.Travel.Earliest |> Option.map (fun _ -> spread job.EarliestOn)
            Families = job.Travel.Families |> Option.map (fun _ -> spread job.FamilyOn)
        }

    Job(job.Id, first, last, 0m, spread job.TimeOn, job.Release, job.Weight, job.Due, job.Family, travel)

/// The instance as it was before any replanning, with ticks that are fine enough for some times. Where a job has really
/// run on a machine of its station that should not take it, that machine now does.
let holding (times: decimal seq) (runs: (string * int) seq) (replanned: Instance) : Result<Instance, Problem list> =
    let instance = Past.without replanned
    let sizes = times |> Seq.map abs |> Array.ofSeq

    let strays =
        [
            for id, machine in runs do
                for job in Option.toList (instance.FindJob id) do
                    let first, last = instance.StationOf machine

                    if instance.Time(job, machine) = 0L then
                        for like in
                            Option.toList (seq { first..last } |> Seq.tryFind (fun own -> instance.Time(job, own) > 0L)) ->
                            job, machine, like
        ]

    let isHeld (time: decimal) =
        Ticks.decimalsOf time <= instance.TimeDecimals
        && Ticks.fits (Limits.maxHorizon - instance.Horizon) instance.TimeDecimals time

    if strays.IsEmpty && Array.forall isHeld sizes then
        Ok instance
    else
        let jobs = Array.init instance.JobCount instance.Job

        for job, machine, like in strays do
            jobs[job] <- alsoOn machine like jobs[job]

        Validation.validate
            instance.Clock
            instance.Labels.DueDates
            instance.MachineCount
            (Array.ofList (Instance.machines instance))
            [ instance.ToTime 1L; Array.max sizes; Array.maxBy Ticks.decimalsOf sizes ]
            jobs
        |> Result.bind (Instance.withFlow instance.Flow)
