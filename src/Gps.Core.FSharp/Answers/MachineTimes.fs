namespace Gps.Core

open System
open System.Collections.Generic

/// What a machine does for a job.
[<RequireQualifiedAccess>]
type internal Activity =
    /// Nothing: the job is the next that it runs, or -1 after its last.
    | Awaiting = 0
    | ChangingOver = 1
    | Working = 2
    /// The job has ended, and blocks it.
    | Held = 3

/// Whether a machine can work. While it is closed, downtime does not count.
[<RequireQualifiedAccess>]
type internal Availability =
    | Open = 0
    | Closed = 1
    | Down = 2

/// A machine's time, in which nothing changes.
[<Struct>]
type internal MachineTime =
    {
        Begins: int64
        Ends: int64
        Activity: Activity
        ForJob: int
    }

/// What each machine of a schedule does at every moment. Where work that has really happened overlaps, the time goes
/// to the operation that started first. It is safe to share between threads.
[<Sealed>]
type internal MachineTimes(schedule: Schedule) =
    let instance = schedule.Assigned

    let arrivals =
        Array.init instance.JobCount (fun job -> min (instance.Release job) (schedule.Completion job))

    let jobsOn =
        let lists = Array.init (instance.MachineCount + 1) (fun _ -> List<int>())

        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.First job .. instance.Last job do
                if instance.Time(job, machine) > 0L then
                    lists[machine].Add job
                    arrivals[job] <- min arrivals[job] (schedule.Start(job, machine))

        lists

    let list (machine: int) =
        let times = List<MachineTime>()

        let reached () =
            if times.Count = 0 then
                Int64.MinValue
            else
                times[times.Count - 1].Ends

        let add (activity: Activity) (job: int) (until: int64) =
            if until > reached () then
                times.Add
                    {
                        Begins = reached ()
                        Ends = until
                        Activity = activity
                        ForJob = job
                    }

        let mutable before = -1

        for job in jobsOn[machine] |> Seq.sortBy (fun job -> schedule.Start(job, machine)) do
            let start = schedule.Start(job, machine)
            let from, until = schedule.ChangeoverBefore(job, machine, before)
            add Activity.Awaiting job (min from start)
            add Activity.ChangingOver job (min until start)
            add Activity.Awaiting job start
            add Activity.Working job (schedule.End(job, machine))
            add Activity.Held job (schedule.HeldUntil(job, machine))
            before <- job

        add Activity.Awaiting -1 Int64.MaxValue
        times.ToArray(), [| for time in times -> time.Ends |]

    let lists =
        Array.init (instance.MachineCount + 1) (fun machine -> lazy (list machine))

    /// The place of the first of some rising times that is later than a time.
    static member FirstAfter(times: int64[], time: int64) : int =
        let found = Array.BinarySearch<int64>(times, time)
        if found < 0 then ~~~found else found + 1

    /// The jobs that have work on a machine.
    member _.JobsOn(machine: int) : IReadOnlyList<int> = jobsOn[machine]

    /// A job's release, or its first start if it really started sooner.
    member _.Arrival(job: int) : int64 = arrivals[job]

    /// Since when a machine has been seeing to a job, just before a time. That time itself if it sees to another.
    member _.TurnOf(job: int, machine: int, time: int64) : int64 =
        let times, ends = lists[machine].Value
        let mutable index = MachineTimes.FirstAfter(ends, time - 1L)
        let mutable begins = time

        while index >= 0 && times[index].ForJob = job do
            begins <- times[index].Begins
            index <- index - 1

        begins

    /// What a machine does between two times, in order and without gaps.
    member _.Between(machine: int, from: int64, until: int64) : MachineTime seq =
        seq {
            let times, ends = lists[machine].Value
            let mutable index = MachineTimes.FirstAfter(ends, from)

            while from < until && index < times.Length && times[index].Begins < until do
                { times[index] with
                    Begins = max from times[index].Begins
                    Ends = min until times[index].Ends
                }

                index <- index + 1
        }

    /// When a machine is open, closed and down between two times, in order and without gaps. Its hours begin with the
    /// plan, so it counts as open before.
    member _.Availability(machine: int, from: int64, until: int64) : struct (Availability * int64 * int64) seq =
        let rules = instance.RulesOn machine

        let stateAt (time: int64) =
            let opens, closes =
                if isNull rules.Hours then
                    time, Int64.MaxValue
                elif time < 0L then
                    time, 0L
                else
                    rules.Hours.PeriodAt(time).Opens, rules.Hours.PeriodAt(time).Closes

            let next = rules.DownAfter time

            if opens > time then
                struct (Availability.Closed, opens)
            elif next = rules.Down.Length then
                struct (Availability.Open, closes)
            elif rules.Down[next] <= time then
                struct (Availability.Down, min closes rules.Down[next + 1])
            else
                struct (Availability.Open, min closes rules.Down[next])

        seq {
            let mutable time = from

            while time < until do
                let struct (state, changes) = stateAt time
                struct (state, time, min changes until)
                time <- changes
        }
