/// The jobs that are worth choosing when only their number counts.
module internal Gps.Core.Candidates

/// Groups of jobs that differ only in their one time, shortest first. A shorter job can take a longer one's place, so
/// some best choice takes a prefix of each group. The groups end where a prefix alone would pass the deadline.
let classes (deadline: int64) (instance: Instance) : int[][] =
    let oneTime, perMachine =
        Array.init instance.JobCount id
        |> Array.filter (fun job -> instance.Unhindered job <= deadline)
        |> Array.partition (fun job -> isNull instance.Table.Rows[job])

    let fitting (jobs: int[]) =
        let before = Array.scan (fun sum job -> sum + instance.MaxTime job) 0L jobs

        Array.indexed jobs
        |> Array.takeWhile (fun (place, job) -> instance.Release job + before[place] + instance.Length job <= deadline)
        |> Array.map snd

    Sorting.byKey instance.MaxTime oneTime
    |> Array.groupBy (fun job -> struct (instance.First job, instance.Last job, instance.Release job))
    |> Array.map (snd >> fitting)
    |> Array.append (Array.map Array.singleton perMachine)

/// The jobs of all `classes`, rising.
let jobs (deadline: int64) (instance: Instance) : int[] =
    classes deadline instance |> Array.concat |> Array.sort

/// The number of operations of these jobs.
let operations (instance: Instance) (jobs: int[]) : int = Array.sumBy instance.Span jobs

/// Whether a job has work, and less than γ of it on each machine.
let isSmall (gamma: int64) (instance: Instance) (job: int) : bool =
    instance.MaxTime job > 0L && instance.MaxTime job < gamma

/// A job's stay on one machine, if the job is to be on time.
[<Struct>]
type Visit =
    {
        Job: int
        Machine: int
        /// The earliest start.
        Opens: int64
        /// The latest end.
        Closes: int64
        Time: int64
    }

/// The stays of a job on the machines that it occupies, in order.
let visitsOf (deadline: int64) (instance: Instance) (job: int) : Visit[] =
    let slack = deadline - instance.Release job - instance.Length job
    let mutable head = instance.Release job
    let stays = ResizeArray(instance.Span job)

    for machine in instance.First job .. instance.Last job do
        let time = instance.Time(job, machine)

        if time > 0L then
            stays.Add
                {
                    Job = job
                    Machine = machine
                    Opens = head
                    Closes = head + time + slack
                    Time = time
                }

        head <- head + time

    stays.ToArray()

/// The stays of these jobs, for each machine that has any.
let visits (deadlineOf: int -> int64) (instance: Instance) (jobs: int[]) : Visit[][] =
    let counts = Array.zeroCreate<int>(instance.MachineCount + 1)

    let eachVisit (action: Visit -> unit) =
        for job in jobs do
            Array.iter action (visitsOf (deadlineOf job) instance job)

    eachVisit (fun visit -> counts[visit.Machine] <- counts[visit.Machine] + 1)
    let byMachine = counts |> Array.map Array.zeroCreate<Visit>

    eachVisit (fun visit ->
        counts[visit.Machine] <- counts[visit.Machine] - 1
        byMachine[visit.Machine][counts[visit.Machine]] <- visit)

    byMachine |> Array.filter (fun stays -> stays.Length > 0)
