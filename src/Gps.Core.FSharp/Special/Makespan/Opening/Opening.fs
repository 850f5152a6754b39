namespace Gps.Core

open System

[<Struct>]
type internal EarlyOperation =
    {
        Job: int
        Machine: int
        Time: int
        Head: int
        Reach: int
        Tail: int
    }

[<Sealed>]
type internal Opening(instance: Instance, watched: int[], bottleneck: int, opens: int, closes: int) =
    let lastWatched = Array.last watched
    let later = watched |> Array.map (fun _ -> ResizeArray())

    let indexOf =
        Array.init (instance.MachineCount + 1) (fun machine -> Array.BinarySearch(watched, machine))

    let operationsOf (job: int) =
        let machines = instance.MachinesOf job
        let timeOn machine = int (instance.Time(job, machine))

        let heads =
            machines
            |> Array.scan (fun head machine -> head + timeOn machine) (int (instance.Release job))

        let visits =
            Array.filter (fun step -> indexOf[machines[step]] >= 0) [| 0 .. machines.Length - 1 |]

        let early, late = visits |> Array.partition (fun step -> heads[step] < closes)

        for step in late do
            later[indexOf[machines[step]]].Add((heads[step], timeOn machines[step]))

        let count =
            if early.Length > 0 && heads[Array.last early] >= opens then
                Array.last early + 1
            else
                0

        let nextVisit (step: int) =
            let place = Array.BinarySearch(early, step)
            early[max place ~~~place]

        Array.init count (fun step ->
            {
                Job = job
                Machine = machines[step]
                Time = timeOn machines[step]
                Head = heads[step]
                Reach = heads[nextVisit step] - heads[step]
                Tail = Array.last heads - heads[step]
            })

    let operations = Array.collect operationsOf [| 0 .. instance.JobCount - 1 |]

    let byHead (arrivals: ResizeArray<int * int>) =
        Sorting.indicesBy arrivals.Count (fun index -> int64 (fst arrivals[index]))
        |> Array.map (fun index -> arrivals[index])

    /// For each machine with work: when it can be done, its jobs' heads in order, and the one from which it never idles.
    static let queues (instance: Instance) =
        let heads, found = Sweep.releases instance, ResizeArray()

        Sweep.machines instance (fun machine jobs count ->
            let arriving =
                jobs[.. count - 1]
                |> Array.filter (fun job -> instance.Time(job, machine) > 0L)
                |> Sorting.byKey (Array.get heads)

            let arrivals = Array.map (fun job -> int heads[job]) arriving
            let mutable free = 0L
            let mutable busyFrom = 0

            for place, job in Array.indexed arriving do
                busyFrom <- if heads[job] > free then place else busyFrom
                free <- max free heads[job] + instance.Time(job, machine)
                heads[job] <- heads[job] + instance.Time(job, machine)

            if arriving.Length > 0 then
                found.Add((machine, free, arrivals, busyFrom)))

        found.ToArray()

    static member Find(instance: Instance, width: int) : Opening =
        // Jobs get in each other's way for a few mean times, so a machine that is done that much sooner seldom counts.
        let margin = 2.0 * instance.MeanTime * 4.0 ** float width

        // The bottleneck's arrivals before and after it last idles. By then it mostly has a queue that lasts.
        let before, after = int (60.0 * 1.5 ** float width), int (85.0 * 1.5 ** float width)
        let all = queues instance

        let bottleneck, latest, heads, busyFrom =
            all |> Array.maxBy (fun (_, free, _, _) -> free)

        Opening(
            instance,
            [|
                for machine, free, _, _ in all do
                    if float (latest - free) <= margin then
                        machine
            |],
            bottleneck,
            (if busyFrom > before then heads[busyFrom - before] else 0),
            (if busyFrom + after < heads.Length then
                 heads[busyFrom + after] + 1
             else
                 Int32.MaxValue)
        )

    member _.Operations: EarlyOperation[] = operations
    member _.Watched: int[] = watched
    member val Later: (int * int)[][] = Array.map byHead later
    member _.Bottleneck: int = bottleneck
    member _.Opens: int = opens
    member _.Closes: int = closes

    member _.Complete(starts: int[], frontier: int) : Schedule =
        let booked = Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray())

        for index in Sorting.indicesBy operations.Length (fun index -> int64 starts[index]) do
            let operation = operations[index]

            if operation.Machine < lastWatched && starts[index] + operation.Reach < frontier then
                booked[operation.Machine].Add(struct (operation.Job, int64 starts[index]))

        // While the queues are short, a long job on its way to them would leave them idle.
        let score _ job machine =
            if
                machine < lastWatched
                && lastWatched <= instance.Last job
                && instance.Release job < 2L * int64 frontier - int64 opens
            then
                float (instance.Time(job, machine)) - 1e13
            else
                Rule.furthestToGo.Score instance job machine

        Dispatch.around (fun machine -> booked[machine].ToArray()) (Rule.byOperation score) instance
