namespace Gps.Core

/// A problem in the form that searches and bounds take: as a `Remainder`, and with total completion time in place
/// of total flow time. A schedule's value here is `Offset` more than in the original.
[<Sealed>]
type internal Restatement(original: Instance, objective: Objective) =
    let rest = Remainder.ofInstance original
    let delay = Remainder.delay original rest

    /// By how much a job completes later here: by the delay, unless its replay ends at another time than it really did.
    let later (job: int) =
        match Array.tryLast (rest.MachinesOf job), Array.tryLast (original.MachinesOf job) with
        | Some machine, Some last when rest.IsPast(job, machine) ->
            rest.EndOf(job, machine, rest.KeptStart(job, machine).Value)
            - max 0L (original.EndOf(job, last, 0L))
        | _ -> delay

    let completions () =
        if rest.Now.IsNone then
            0L
        else
            Seq.init original.JobCount (fun job -> original.Weight job * later job)
            |> Seq.sum

    let restated, offset =
        match objective with
        | Objective.TotalFlow ->
            let releases =
                original.ValueOf(Objective.cost Objective.TotalCompletion, original.Release)

            Objective.TotalCompletion, releases + completions ()
        | Objective.TotalCompletion -> objective, completions ()
        | Objective.Makespan -> objective, delay
        | Objective.TotalTardiness
        | Objective.MaxTardiness
        | Objective.LateJobs -> objective, 0L

    member _.Instance: Instance = rest
    member _.Objective: Objective = restated
    member _.Offset: int64 = offset
