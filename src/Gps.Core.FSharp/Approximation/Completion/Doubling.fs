[<RequireQualifiedAccess>]
module Gps.Core.Doubling

let bounds (instance: Instance) : int64 list =
    let next (bound: int64) =
        if bound < instance.Horizon then
            Some(2L * bound, 2L * bound)
        else
            None

    let first = Scaling.timeUnit instance
    first :: List.unfold next first

let rounds (throughput: int64 -> PartialSchedule option) (instance: Instance) : PartialSchedule list =
    let waiting = System.Collections.Generic.HashSet(Seq.init instance.JobCount id)

    let next (untried: int64 list) =
        match untried with
        | bound :: larger when waiting.Count > 0 ->
            throughput bound
            |> Option.map (fun part ->
                waiting.ExceptWith part.Chosen
                part, larger)
        | _ -> None

    List.unfold next (bounds instance)

let reduce (throughput: int64 -> PartialSchedule option) (instance: Instance) : Schedule option =
    let joined = PartialSchedule.concat (rounds throughput instance) instance

    if joined.Count = instance.JobCount then
        Some(Schedule(instance, joined.Schedule.Starts))
    else
        None
