namespace Gps.Core

/// Each job's head and tail at the machine that a sweep from left to right has reached. Where all jobs simply run
/// that way, they are added up on the way, and no operation needs memory of its own. The instance has no kept work.
[<Sealed>]
type internal Leads(instance: Instance) =
    let table =
        if instance.HasReverseJobs || instance.HasLags || instance.HasEarliestTimes then
            Some(Shop instance)
        else
            None

    let hasRules = instance.Table.Machines.Length > 0
    let heads, ends = Sweep.releases instance, Sweep.releases instance
    let tails = Array.init instance.JobCount instance.Length

    /// Each job's next operation in line order.
    let next =
        [|
            for table in Option.toList table do
                for job in 0 .. instance.JobCount - 1 do
                    if instance.IsReverse job then
                        table.Offsets[job + 1] - 1
                    else
                        table.Offsets[job]
        |]

    /// The least start of the job's operation.
    member _.Heads: int64[] = heads

    /// The least time from its end to the job's completion.
    member _.Tails: int64[] = tails

    /// Moves a job on to the next machine on which it takes time.
    member _.Reach(job: int, machine: int, time: int64) : unit =
        match table with
        | Some table ->
            heads[job] <- table.Heads[next[job]]
            tails[job] <- table.Tails[next[job]]
            next[job] <- next[job] + (if instance.IsReverse job then -1 else 1)
        | None ->
            heads[job] <- ends[job]
            tails[job] <- tails[job] - time

        if hasRules then
            heads[job] <- instance.RulesOn(machine).Fit(heads[job], time)

        ends[job] <- heads[job] + time

    /// Sweeps the line, and calls `visit machine jobs` once the jobs that take time on a machine have reached it.
    member this.Sweep(visit: int -> int[] -> unit) : unit =
        Sweep.machines instance (fun machine onPath count ->
            let jobs =
                onPath[.. count - 1]
                |> Array.filter (fun job -> instance.Time(job, machine) > 0L)

            for job in jobs do
                this.Reach(job, machine, instance.Time(job, machine))

            visit machine jobs)
