/// An exact search on the last machine alone, for instances of Theorem 4, which are far too large for the oracle.
module Gps.Tests.Hardness.LastMachine

open Gps.Core

/// Whether the last machine, with each job arriving as early as it can, has an order with at most this total
/// completion time. If it has none, the instance has no such schedule. All jobs must end there.
let reaches threshold (instance: Instance) =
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

    let successors ((left: int list, clock), total) =
        [
            for kind, (time, arrival) in List.indexed kinds do
                let rest, finish =
                    List.updateAt kind (left[kind] - 1) left, max clock arrival + time

                if left[kind] > 0 && total + finish + leastRest rest finish <= threshold then
                    (rest, finish), total + finish
        ]

    ([ (counts, 0L), 0L ], [ 1 .. instance.JobCount ])
    ||> List.fold (fun states _ -> states |> List.collect successors |> List.sortBy snd |> List.distinctBy fst)
    |> List.isEmpty
    |> not
