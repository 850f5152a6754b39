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
    Covers.reductions.Require instance

    let next (untried: int64 list, waiting: int list) =
        match untried with
        | bound :: larger when not waiting.IsEmpty ->
            throughput bound
            |> Option.map (fun part -> part, (larger, List.except part.Chosen waiting))
        | _ -> None

    List.unfold next (bounds instance, List.init instance.JobCount id)

let internal lowerBound (rounds: PartialSchedule list) (instance: Instance) : int64 =
    let working =
        Seq.init instance.JobCount instance.Length |> Seq.filter ((<) 0L) |> Seq.length

    // So many jobs complete at this time or later, in any schedule.
    let levels =
        [
            Scaling.timeUnit instance, working
            for bound, part in Seq.zip (bounds instance) rounds do
                bound + 1L, instance.JobCount - part.Count
        ]

    ((0L, 0L), levels)
    ||> List.fold (fun (sum, before) (time, jobs) -> sum + (time - before) * int64 jobs, time)
    |> fst

let reduce (throughput: int64 -> PartialSchedule option) (instance: Instance) : Schedule option =
    let joined = PartialSchedule.concat (rounds throughput instance) instance

    if joined.Count = instance.JobCount then
        Some(Schedule(instance, joined.Schedule.Starts))
    else
        None
