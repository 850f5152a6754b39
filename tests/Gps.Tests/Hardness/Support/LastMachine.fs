/// An exact search on the last machine alone, for instances of Theorem 4, which are far too large for the oracle.
module Gps.Tests.Hardness.LastMachine

open Gps.Core

/// One job's run on the last machine.
type Step =
    {
        Time: int64
        Arrival: int64
        Start: int64
        /// When the job before it ended.
        Free: int64
        /// The times of the jobs before it, each with their number.
        Before: Lazy<(int64 * int) list>
    }

/// Whether the last machine, with each job arriving as early as it can, has a schedule with at most this total completion
/// time and a step that is wanted. That step may start a tick late, and all others start as early as they can.
/// If it has none, the instance has no such schedule. All jobs must end there.
let reachesWith (isWanted: Step -> bool) threshold (instance: Instance) =
    let kinds, counts =
        List.init instance.JobCount (fun job -> instance.MaxTime job, instance.Length job - instance.MaxTime job)
        |> List.countBy id
        |> List.sort
        |> List.unzip

    /// What the jobs that are left would add, shortest first, if all had arrived.
    let leastRest left clock =
        ((clock, 0L), kinds, left)
        |||> List.fold2 (fun (clock, sum) (time, _) count ->
            let n = int64 count
            clock + n * time, sum + n * clock + time * n * (n + 1L) / 2L)
        |> snd

    let successors ((left: int list, clock, isFound), total) =
        let before =
            lazy (List.map3 (fun (time, _) all rest -> time, all - rest) kinds counts left)

        [
            for kind, (time, arrival) in List.indexed kinds |> List.filter (fun (kind, _) -> left[kind] > 0) do
                let rest, earliest = List.updateAt kind (left[kind] - 1) left, max clock arrival

                let isWantedAt start =
                    isWanted
                        {
                            Time = time
                            Arrival = arrival
                            Start = start
                            Free = clock
                            Before = before
                        }

                for start in
                    earliest
                    :: (if isFound then
                            []
                        else
                            List.filter isWantedAt [ earliest + 1L ]) do
                    let finish = start + time

                    if total + finish + leastRest rest finish <= threshold then
                        (rest, finish, isFound || isWantedAt start), total + finish
        ]

    ([ (counts, 0L, false), 0L ], [ 1 .. instance.JobCount ])
    ||> List.fold (fun states _ -> states |> List.collect successors |> List.sortBy snd |> List.distinctBy fst)
    |> List.exists (fun ((_, _, isFound), _) -> isFound)

/// The same with any steps.
let reaches threshold instance =
    reachesWith (fun _ -> true) threshold instance
