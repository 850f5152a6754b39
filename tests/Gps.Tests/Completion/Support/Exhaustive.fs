/// Exact subroutines for a handful of jobs, by trying every subset and every order on every machine.
module Gps.Tests.Completion.Exhaustive

open Gps.Core

let private orders jobs =
    let extend partial =
        partial
        |> List.collect (fun order -> List.except order jobs |> List.map (fun job -> job :: order))

    List.fold (fun partial _ -> extend partial) [ [] ] jobs

/// Keeps the items whose times no other item beats everywhere.
let private undominated (times: 'T -> int64[]) (items: 'T list) =
    let keep kept item =
        if kept |> List.exists (fun other -> Array.forall2 (<=) (times other) (times item)) then
            kept
        else
            item :: kept

    items |> List.sortBy (times >> Array.sum) |> List.fold keep []

/// Each undominated way to run all the jobs: their completions, and the machines' orders.
let private timings (instance: Instance) =
    let run machine (ready: int64[], earlier) order =
        let next = Array.copy ready
        let mutable free = 0L

        for job in order do
            free <- max free next[job] + instance.Time(job, machine)
            next[job] <- free

        next, earlier @ [ order ]

    let advance states machine =
        let choices =
            List.init instance.JobCount id
            |> List.filter (fun job -> instance.Time(job, machine) > 0L)
            |> orders

        states
        |> List.collect (fun state -> List.map (run machine state) choices)
        |> undominated fst

    List.fold advance [ Array.init instance.JobCount instance.Release, [] ] [ 1 .. instance.MachineCount ]

/// For each number of jobs, the schedules of that many whose completions, in order, no other beats.
let frontier (instance: Instance) =
    let subsets =
        List.init instance.JobCount id
        |> List.fold (fun sets job -> sets @ List.map (fun set -> set @ [ job ]) sets) [ [] ]

    let best sets =
        [
            for jobs in sets do
                for completions, machines in timings (Instance.restrict jobs instance) do
                    Array.sort completions, (jobs, machines)
        ]
        |> undominated fst
        |> List.map (fun (_, (jobs, machines)) ->
            PartialSchedule.create
                (fun part -> Schedule.ofOrders part (fun machine -> machines[machine - 1]))
                jobs
                instance)

    subsets
    |> List.groupBy List.length
    |> List.sortBy fst
    |> List.map (snd >> best)
    |> Array.ofList

let meets factor (milestones: Milestone list) (part: PartialSchedule) =
    milestones
    |> List.forall (fun goal ->
        goal.Count <= part.Count
        && float (part.TimeOfCount goal.Count) <= factor * float goal.Deadline)

/// A schedule of the most jobs that can be complete by a deadline.
let throughput instance =
    let all = frontier instance |> List.concat
    fun deadline -> all |> List.findBack (fun part -> part.Makespan <= deadline)

/// The worst α-approximation that is allowed: it is exact, but then waits until one milestone has used up its stretch.
let segmented alpha instance =
    let byCount = frontier instance

    fun (milestones: Milestone list) ->
        let most = milestones |> List.map _.Count |> List.fold max 0

        match Array.tryItem most byCount |> Option.bind (List.tryFind (meets 1.0 milestones)) with
        | None -> SegmentedOutcome.Infeasible(Infeasibility.NoOutline 1L)
        | Some part ->
            let wait =
                milestones
                |> List.map (fun goal -> int64 ((alpha - 1.0) * float goal.Deadline))
                |> List.fold min Limits.maxHorizon

            let later jobs =
                Schedule.ofStarts jobs (fun job machine -> wait + part.Schedule.Start(job, machine))

            SegmentedOutcome.Scheduled(PartialSchedule.create later part.Jobs instance, alpha)

/// An optimal solution of a subproblem, if it has one.
let subproblem instance =
    let byCount = frontier instance

    fun (window: Window) earlier count ->
        byCount[count]
        |> List.filter (fun part -> part.Makespan <= window.Length)
        |> List.sortBy (fun part -> List.sumBy part.TimeOfCount [ earlier + 1 .. count ])
        |> List.tryHead
