[<RequireQualifiedAccess>]
module Gps.Core.Scaling

let kept (epsilon: float) (instance: Instance) : int list =
    Covers.reductions.Require instance
    let jobs = List.init instance.JobCount id
    let longest = jobs |> List.fold (fun most job -> max most (instance.MaxTime job)) 0L
    let count = float instance.JobCount

    let threshold =
        epsilon * float longest / (count * (count + float instance.MachineCount))

    jobs
    |> List.filter (fun job -> instance.MaxTime job > 0L && float (instance.MaxTime job) >= threshold)

let restore (rest: PartialSchedule) : Schedule =
    let shortestFirst = Rule.byJob (fun instance job -> float (instance.MaxTime job))

    let tiny =
        PartialSchedule.create (Dispatch.strict shortestFirst) rest.LeftOut rest.Whole

    PartialSchedule.complete [ tiny; rest ] rest.Whole

let reduce (epsilon: float) (solve: Instance -> Schedule) (instance: Instance) : Schedule =
    PartialSchedule.create solve (kept epsilon instance) instance |> restore

let internal timeUnit (instance: Instance) : int64 =
    Seq.init instance.JobCount instance.Length
    |> Seq.filter (fun length -> length > 0L)
    |> Seq.fold min (max 1L instance.Horizon)
