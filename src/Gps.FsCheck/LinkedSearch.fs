namespace Gps.FsCheck

open System
open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

/// One start is at least so much after another.
[<Struct>]
type private Link = { From: int; Until: int; Least: int64 }

/// The oracle for instances in which a later machine can hold up an earlier one. It tries every order on one machine
/// after another, and times what is decided so far by raising starts until no rule is broken.
[<Sealed>]
type internal LinkedSearch(patience: Patience, objective: Objective, instance: Instance) =
    /// What a choice costs for each operation and pair that it copies.
    [<Literal>]
    let StepsPerChoice = 20

    let rules = Rulebook(objective, instance)

    let operations =
        [|
            for job in 0 .. instance.JobCount - 1 do
                let path = [ instance.First job .. instance.Last job ]

                for machine in (if instance.IsReverse job then List.rev path else path) do
                    if instance.Time(job, machine) > 0L then
                        job, machine
        |]

    let all = [ 0 .. operations.Length - 1 ]
    let jobs, times = Array.map fst operations, Array.map instance.Time operations
    let kept = Array.map instance.KeptStart operations

    let hasNext operation =
        operation + 1 < jobs.Length && jobs[operation + 1] = jobs[operation]

    let finals =
        Array.init instance.JobCount (fun job -> Array.tryFindIndexBack ((=) job) jobs)

    let link from until least =
        {
            From = from
            Until = until
            Least = least
        }

    let alongPaths =
        [
            for operation in List.filter hasNext all do
                let distance = times[operation] + instance.Lag operations[operation + 1]
                link operation (operation + 1) distance

                if instance.Flow = Flow.NoWait then
                    link (operation + 1) operation -distance
        ]

    let behind (earlier: int) (pause: int64) (later: int) =
        if instance.Flow = Flow.Blocking && hasNext earlier then
            link (earlier + 1) later pause
        else
            link earlier later (times[earlier] + pause)

    let raiseTo (starts: int64[]) (operation: int) (start: int64) =
        let rises = start > starts[operation]

        if rises then
            starts[operation] <- start

        rises

    /// Raises the starts as far as the links and the downtime ask. Returns false if no starts can satisfy them.
    let settle (links: Link list) (starts: int64[]) =
        let mutable rounds = 0

        // Without a circle of links that gains, the starts are final after a round for each operation.
        while rounds >= 0 && rounds <= starts.Length + 1 do
            let mutable hasRisen = false
            patience.Spend(links.Length + starts.Length)

            for link in links do
                hasRisen <- raiseTo starts link.Until (starts[link.From] + link.Least) || hasRisen

            if hasRisen then
                rounds <- rounds + 1
            else
                for operation in all do
                    let start =
                        rules.AvoidDowntime(jobs[operation], snd operations[operation], starts[operation])

                    hasRisen <- raiseTo starts operation start || hasRisen

                rounds <- if hasRisen then 0 else -1

        rounds < 0 && Array.forall2 (fun start -> Option.forall ((=) start)) starts kept

    let valueOf (starts: int64[]) =
        let mutable value = 0L

        for job in 0 .. finals.Length - 1 do
            match finals[job] with
            | Some final -> value <- rules.Add(value, job, starts[final] + times[final])
            | None -> value <- rules.Add(value, job, instance.Release job)

        value

    /// The pairs of jobs that are ordered, directly or through others, once `first` is before `second`.
    let ordering (first: int) (pairs: Set<int * int>) (second: int) =
        let earlier =
            first
            :: [
                for one, other in pairs do
                    if other = first then
                        one
            ]

        let later =
            second
            :: [
                for one, other in pairs do
                    if one = second then
                        other
            ]

        Set.union pairs (Set(List.allPairs earlier later))

    let mutable bestValue = Int64.MaxValue
    let mutable bestStarts = [||]

    /// `queues` are the operations that are still to be ordered, by machine; `last` is the latest on the first one.
    // fsharplint:disable-next-line FL0085
    let rec extend
        (queues: int list list)
        (last: int option)
        (links: Link list)
        (pairs: Set<int * int>)
        (starts: int64[])
        =
        match queues with
        | _ when patience.IsOver || valueOf starts >= bestValue -> ()
        | [] ->
            bestValue <- valueOf starts
            bestStarts <- starts
        | [] :: others -> extend others None links pairs starts
        | queue :: others ->
            for next in List.sortBy (Array.get starts) queue do
                let rest = List.filter ((<>) next) queue
                patience.Spend(StepsPerChoice * (1 + queue.Length + pairs.Count))

                let changing =
                    [
                        for before in Option.toList last ->
                            behind before (rules.Changeover(snd operations[next], jobs[before], jobs[next])) next
                    ]

                let more, later = changing @ links, Array.copy starts

                let ordered =
                    if instance.Flow = Flow.SameOrder then
                        rest |> List.map (Array.get jobs) |> List.fold (ordering jobs[next]) pairs
                    else
                        pairs

                if
                    not (ordered.Contains((jobs[next], jobs[next])))
                    && settle (List.map (behind next 0L) rest @ more) later
                then
                    extend (rest :: others) (Some next) more ordered later

    member _.Run() : (int64 * Schedule) option =
        let least (job, machine) =
            instance.KeptStart(job, machine)
            |> Option.defaultValue (
                List.max
                    [
                        instance.Release job
                        instance.Earliest(job, machine)
                        defaultArg instance.Now 0L
                    ]
            )

        let starts = Array.map least operations

        // The busiest machines come first, since their orders rule out the most.
        let queues =
            all
            |> List.groupBy (fun operation -> snd operations[operation])
            |> List.map snd
            |> List.sortByDescending (List.sumBy (Array.get times))

        if settle alongPaths starts then
            extend queues None alongPaths Set.empty starts

        if patience.IsOver then
            None
        else
            Some(
                bestValue,
                Schedule.ofStarts instance (fun job machine -> bestStarts[Array.IndexOf(operations, (job, machine))])
            )
