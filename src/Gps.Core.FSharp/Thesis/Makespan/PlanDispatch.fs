namespace Gps.Core

[<Sealed>]
type internal PlanDispatch(space: PlanSpace) =
    let instance = space.Instance

    // Jobs with one path are shuffled, so that on unrelated machines each stretch of them is a fair sample.
    let others =
        let jobs = Array.init instance.JobCount id |> Array.filter (space.IsPlanned >> not)
        Rng(0L).Shuffle(jobs, jobs.Length)
        let places = int64 instance.MachineCount + 1L

        jobs
        |> Sorting.byKey (fun job -> (places - int64 (instance.Last job)) * places - int64 (instance.First job))

    let gamma =
        others |> Array.fold (fun longest job -> max longest (instance.MaxTime job)) 0L

    // Keeps every release within 64 bits.
    let stagger = min gamma (Limits.maxHorizon / int64 (instance.MachineCount + 1))
    let arrivals = KeySorter instance.JobCount
    let waiting = RankQueue instance.JobCount
    let byRank = Array.zeroCreate<int> instance.JobCount

    let runMachine (plan: int64[]) (ready: int64[]) (starts: int64[]) (machine: int) (jobs: int[]) =
        let planned = space.OnMachine machine |> Array.sortBy (Array.get plan)
        let count = planned.Length + jobs.Length

        for rank in 0 .. count - 1 do
            let isPlanned = rank < planned.Length

            let job =
                if isPlanned then
                    space.Job planned[rank]
                else
                    jobs[rank - planned.Length]

            let release =
                if isPlanned then
                    plan[planned[rank]] + int64 (machine - 1) * stagger
                else
                    0L

            byRank[rank] <- job
            arrivals.Items[rank] <- rank
            arrivals.Keys[rank] <- max release ready[job]

        arrivals.Sort count
        let mutable clock = 0L
        let mutable next = 0

        for _ in 1..count do
            waiting.Admit(arrivals, count, &next, &clock)
            let job = byRank[waiting.Pop()]
            starts[instance.Operation(job, machine)] <- clock
            clock <- clock + instance.Time(job, machine)
            ready[job] <- clock

    let queues =
        let lists = Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<int>())

        for job in others do
            for machine in instance.MachinesOf job do
                lists[machine].Add job

        Array.map Array.ofSeq lists

    member _.Gamma: int64 = gamma

    member _.Effort: int64 = 20L * int64 instance.OperationCount

    member _.Run(plan: int64[]) : Schedule =
        let ready = Array.zeroCreate<int64> instance.JobCount
        let starts = Array.zeroCreate<int64> instance.OperationCount

        for machine in 1 .. instance.MachineCount do
            runMachine plan ready starts machine queues[machine]

        Schedule.ofKeys instance (fun job machine -> starts[instance.Operation(job, machine)])
