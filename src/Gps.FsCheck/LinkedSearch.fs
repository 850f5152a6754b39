namespace Gps.FsCheck

open System
open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

/// The least start of an operation, given the starts of all. It never falls when they rise, or a choice is made.
[<Struct; NoEquality; NoComparison>]
type private Link =
    {
        Until: int
        Least: int64[] -> int64
        /// Unless it is -1, the least start is simply `Gap` after this operation's.
        From: int
        Gap: int64
    }

/// The oracle for any instance. It tries every choice of jobs, in every order, on one machine after another, and times
/// what is decided so far by raising starts until no rule is broken.
[<Sealed>]
type internal LinkedSearch(patience: Patience, rules: Rulebook, instance: Instance) =
    /// What a choice costs for each operation and pair that it copies.
    [<Literal>]
    let StepsPerChoice = 20

    let stepsPerLink = if rules.IsLine then 1 else 3

    let hasStarted job machine = Past.hasStarted job machine instance

    /// When each job has ended its last operation that has started, if it has one.
    let reached =
        Array.init instance.JobCount (fun job ->
            List.concat (rules.Visits job)
            |> List.tryFindBack (hasStarted job)
            |> Option.map (fun machine -> instance.EndOf(job, machine, instance.KeptStart(job, machine).Value)))

    /// A job that has started waits for no other.
    let after job =
        if reached[job].IsSome then [] else instance.After job

    /// The job of each operation that has not started, and the machines that may still take it.
    let jobs, machines =
        Array.unzip
            [|
                for job in 0 .. instance.JobCount - 1 do
                    for visit in rules.Visits job |> List.filter (List.exists (hasStarted job) >> not) -> job, visit
            |]

    let all = [ 0 .. jobs.Length - 1 ]

    let kept =
        Array.map2 (fun job -> List.tryPick (fun machine -> instance.KeptStart(job, machine))) jobs machines

    let hasNext operation =
        operation + 1 < jobs.Length && jobs[operation + 1] = jobs[operation]

    let finals =
        Array.init instance.JobCount (fun job -> Array.tryFindIndexBack ((=) job) jobs)

    /// The jobs that each follows, directly or through others.
    let awaited =
        Array.init instance.JobCount (fun job ->
            let found = ResizeArray(after job)
            let mutable next = 0

            while next < found.Count do
                found.AddRange(List.except found (after found[next]))
                next <- next + 1

            List.ofSeq found)

    let leastOver (operation: int) (valueOn: int -> int -> int64) =
        let mutable least = Int64.MaxValue

        for machine in machines[operation] do
            least <- min least (valueOn jobs[operation] machine)

        least

    let finish (starts: int64[]) (operation: int) =
        let mutable least = Int64.MaxValue

        for machine in machines[operation] do
            least <- min least (rules.End(jobs[operation], machine, starts[operation]))

        least

    /// When a job has done its own work, if it has any.
    let ownEnd (starts: int64[]) (job: int) =
        match finals[job] with
        | Some final -> finish starts final
        | None -> defaultArg reached[job] (instance.Release job)

    let freed (job: int) (starts: int64[]) =
        awaited[job]
        |> List.fold (fun latest other -> max latest (ownEnd starts other)) Int64.MinValue

    let link until least =
        {
            Until = until
            Least = least
            From = -1
            Gap = 0L
        }

    let zeros = Array.zeroCreate<int64> jobs.Length

    /// A link that looks at one operation's start. Without choices and pauses it is a fixed distance, which is quicker.
    let linkFrom from until least =
        if rules.IsLine then
            { link until least with
                From = from
                Gap = least zeros
            }
        else
            link until least

    let alongPaths =
        let lag job machine = instance.Lag(job, machine)
        let lessLag job machine = -instance.Lag(job, machine)
        let lessTime job machine = -instance.Time(job, machine)

        [
            for operation in all do
                let job, next = jobs[operation], operation + 1

                if not awaited[job].IsEmpty then
                    link operation (freed job)

                if reached[job].IsSome && (operation = 0 || jobs[operation - 1] <> job) then
                    link operation (fun _ -> reached[job].Value + leastOver operation lag)

                if hasNext operation then
                    linkFrom operation next (fun starts -> finish starts operation + leastOver next lag)

                if hasNext operation && instance.Flow = Flow.NoWait then
                    linkFrom next operation (fun starts ->
                        starts[next] + leastOver next lessLag + leastOver operation lessTime)
        ]

    /// The operation whose start decides when one frees its machine.
    let freeing (earlier: int) =
        if instance.Flow.IsBlocking && hasNext earlier then
            earlier + 1
        else
            earlier

    let leaves (earlier: int) (starts: int64[]) =
        if freeing earlier > earlier then
            starts[earlier + 1]
        else
            finish starts earlier

    let raiseTo (starts: int64[]) (operation: int) (start: int64) =
        let rises = start > starts[operation]

        if rises then
            starts[operation] <- start

        rises

    /// Raises the starts as far as the links and the machines' times ask. Returns false if no starts can satisfy them.
    let settle (links: Link list) (starts: int64[]) =
        let mutable rounds = 0

        // Without a circle of links that gains, the starts are final after a round for each operation.
        while rounds >= 0 && rounds <= starts.Length + 1 do
            let mutable hasRisen = false
            patience.Spend(stepsPerLink * (links.Length + starts.Length))

            for link in links do
                let least =
                    if link.From < 0 then
                        link.Least starts
                    else
                        starts[link.From] + link.Gap

                hasRisen <- raiseTo starts link.Until least || hasRisen

            if hasRisen then
                rounds <- rounds + 1
            else
                for operation in all do
                    let start =
                        leastOver operation (fun job machine ->
                            rules.Fit(job, machine, max starts[operation] (instance.Earliest(job, machine))))

                    hasRisen <- raiseTo starts operation start || hasRisen

                rounds <- if hasRisen then 0 else -1

        rounds < 0 && Array.forall2 (fun start -> Option.forall ((=) start)) starts kept

    let valueOf (starts: int64[]) =
        let mutable value = 0L

        for job in 0 .. finals.Length - 1 do
            let waiting =
                if finals[job].IsNone then
                    freed job starts
                else
                    Int64.MinValue

            value <- rules.Add(value, job, max waiting (ownEnd starts job))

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
    let mutable bestMachines = [||]

    let queueOn (machine: int) =
        all |> List.filter (fun operation -> List.contains machine machines[operation])

    let hasOneMachine (operation: int) = machines[operation].Tail.IsEmpty

    let binding =
        Array.init (instance.MachineCount + 1) (fun machine -> Past.binding machine instance)

    let keptOrders =
        Array.init (instance.MachineCount + 1) (fun machine -> Past.keptOrder machine instance)

    /// Whether the order that is kept lets one operation go before another.
    let mayPrecede (machine: int) (first: int) (second: int) =
        let place operation =
            List.tryFindIndex ((=) jobs[operation]) keptOrders[machine]

        match place first, place second with
        | Some one, Some other -> one < other
        | None, Some _ ->
            kept[first].IsSome
            || Past.stateOf jobs[second] machine instance <> OperationState.Frozen
        | _, None -> true

    /// When a machine is free for its first operation, changeover aside, if a job that has started still holds it.
    let heldUntil (machine: int) (starts: int64[]) =
        match binding[machine] with
        | [ holder ] when instance.Flow.IsBlocking -> starts[Array.findIndex ((=) holder) jobs]
        | _ -> 0L

    let restricted (operations: int list) (isLeft: int -> bool) (search: unit -> unit) =
        let before = List.map (Array.get machines) operations

        for operation in operations do
            machines[operation] <- List.filter isLeft machines[operation]

        search ()
        List.iter2 (fun operation own -> machines[operation] <- own) operations before

    /// `line` are the machines that are still to be ordered. The first may yet take `queue`, after `last`.
    // fsharplint:disable-next-line FL0085
    let rec extend
        (line: int list, queue: int list, last: int option)
        (links: Link list)
        (pairs: Set<int * int>)
        (starts: int64[])
        =
        match line with
        | _ when patience.IsOver || valueOf starts >= bestValue -> ()
        | [] ->
            bestValue <- valueOf starts
            bestStarts <- starts
            bestMachines <- Array.map List.exactlyOne machines
        | machine :: others ->
            for next in
                queue
                |> List.filter (fun next -> List.forall (mayPrecede machine next) (List.except [ next ] queue))
                |> List.sortBy (Array.get starts) do
                let rest, job = List.filter ((<>) next) queue, jobs[next]
                let bound = List.filter hasOneMachine rest
                patience.Spend(StepsPerChoice * (1 + queue.Length + pairs.Count))

                let changing =
                    match last with
                    | Some before ->
                        linkFrom (freeing before) next (fun starts ->
                            rules.Prepared(machine, jobs[before], leaves before starts, job))
                    | None -> link next (fun starts -> rules.Prepared(machine, -1, heldUntil machine starts, job))

                let more, later = changing :: links, Array.copy starts

                let ordered =
                    if instance.Flow = Flow.SameOrder then
                        let behind =
                            last
                            |> Option.map (Array.get jobs)
                            |> Option.orElse (List.tryLast binding[machine])
                            |> Option.fold (fun pairs before -> ordering before pairs job) pairs

                        bound |> List.map (Array.get jobs) |> List.fold (ordering job) behind
                    else
                        pairs

                restricted [ next ] ((=) machine) (fun () ->
                    if
                        not (ordered.Contains((job, job)))
                        && settle ([ for other in bound -> linkFrom (freeing next) other (leaves next) ] @ more) later
                    then
                        extend (line, rest, Some next) more ordered later)

            if not (List.exists hasOneMachine queue) then
                restricted queue ((<>) machine) (fun () ->
                    extend (others, List.collect queueOn (List.truncate 1 others), None) links pairs starts)

    member _.Run() : (int64 * Schedule) option =
        let starts =
            (jobs, kept)
            ||> Array.map2 (fun job -> Option.defaultValue (max (instance.Release job) (defaultArg instance.Now 0L)))

        // The busiest machines come first, since their orders rule out the most.
        let line =
            [ 1 .. instance.MachineCount ]
            |> List.filter (queueOn >> List.isEmpty >> not)
            |> List.sortByDescending (fun machine ->
                queueOn machine
                |> List.sumBy (fun operation ->
                    instance.Time(jobs[operation], machine) / int64 machines[operation].Length))

        let settled =
            Seq.collect List.pairwise binding
            |> Seq.fold (fun pairs (earlier, later) -> ordering earlier pairs later) Set.empty

        if settle alongPaths starts then
            extend (line, List.collect queueOn (List.truncate 1 line), None) alongPaths settled starts

        if patience.IsOver then
            None
        else
            let found = Seq.zip (Seq.zip jobs bestMachines) bestStarts |> Map.ofSeq

            Some(
                bestValue,
                Schedule.ofChoices
                    instance
                    (fun job machine -> hasStarted job machine || found.ContainsKey((job, machine)))
                    (fun job machine ->
                        instance.KeptStart(job, machine)
                        |> Option.defaultWith (fun () -> found[(job, machine)]))
            )
