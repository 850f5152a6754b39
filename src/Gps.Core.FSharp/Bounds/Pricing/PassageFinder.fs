module internal Gps.Core.PassageFinder

open System

/// A passage opens when this share of the slow job's timings have entered, and closes when as many have yet to leave.
let private shares: float[] = [| 0.3; 0.55; 0.8; 0.97 |]

/// The first machines that are tried for a job, and as many last ones: the end of its path, and the rest at random.
let private machinesTried: int = 4

/// A job that is slower than the slow one by more than this seldom passes it.
let private slowestPasser: float = 1.5

/// A smaller excess, in times of the slow job, is mostly the noise of sampling.
let private leastExcess: float32 = 0.2f

/// One end of a passage.
type private Gate =
    {
        Machine: int
        Moment: int
        /// The mean of min(the slow job's start, the moment), or at an exit of max(its end, the moment).
        Own: float32
        /// Each other job's mean work there after the moment; infinite, to its loss, if it does not come there.
        After: float32[]
        /// The same for a doubled job, which loses what it could do before the slow job enters, or after it leaves.
        Doubled: float32[]
    }

/// Finding them looks at every pair of jobs, and cannot be interrupted.
let private mostJobs: int = 2000

let suits (instance: Instance) : bool =
    instance.IsIdentical
    && instance.JobCount <= mostJobs
    && Covers.plainPlans.Has instance

let fits (instance: Instance) (times: int[]) (slots: int) (passage: Passage) : bool =
    let timeOf job = int64 times[instance.Offsets[job]]
    let length = timeOf passage.Slow * int64 (passage.Last - passage.First + 1)

    passage.Opens < passage.Closes
    && int64 passage.Closes + length < int64 slots
    && passage.Passers
       |> Array.forall (fun job -> 0L < timeOf job && timeOf job <= length)

/// The mean work of an operation after a moment, over its sorted starts.
let private workAfter (starts: int[]) (time: int) (moment: int) : float32 =
    if starts[0] >= moment then
        float32 time
    elif starts[starts.Length - 1] + time <= moment then
        0f
    else
        let mutable sum = 0

        for start in starts do
            sum <- sum + Math.Clamp(start + time - moment, 0, time)

        float32 sum / float32 starts.Length

let private passingWork (entry: Gate) (exit: Gate) : float32 =
    let mutable sum = 0f

    for other in 0 .. entry.After.Length - 1 do
        sum <- sum + Branchless.maxFloat 0f (entry.After[other] - exit.After[other])

    sum

/// The other job that adds most if it is doubled, or -1, and what it adds.
let private doubled (entry: Gate) (exit: Gate) : struct (int * float32) =
    let mutable best = -1
    let mutable most = 0f

    for other in 0 .. entry.Doubled.Length - 1 do
        if entry.Doubled[other] - exit.Doubled[other] > most then
            best <- other
            most <- entry.Doubled[other] - exit.Doubled[other]

    struct (best, most)

let separate (instance: Instance) (times: int[]) (slots: int) (rng: Rng) (recent: int[][]) : Passage[] =
    let samples = Array.map Array.sort recent
    let jobs = Array.init instance.JobCount id
    let timeOf job = times[instance.Offsets[job]]

    let enters = jobs |> Array.map (fun job -> samples[instance.Offsets[job]][0])

    let leaves =
        jobs
        |> Array.map (fun job -> Array.last samples[instance.Offsets[job + 1] - 1] + timeOf job)

    let best (slow: int) =
        let time, first, last = timeOf slow, instance.First slow, instance.Last slow

        let others =
            jobs
            |> Array.filter (fun job ->
                job <> slow
                && enters[job] < leaves[slow]
                && enters[slow] < leaves[job]
                && timeOf job > 0
                && float (timeOf job) < slowestPasser * float time
                && max first (instance.First job) < min last (instance.Last job))

        let gate (isExit: bool) (machine: int) (share: float) =
            let starts = samples[instance.Operation(slow, machine)]
            let rank = int (share * float starts.Length)

            let moment =
                if isExit then
                    starts[starts.Length - 1 - rank] + time
                else
                    starts[rank]

            let own start =
                float32 (
                    if isExit then
                        max (start + time) moment
                    else
                        min start moment
                )

            let after job =
                if instance.First job <= machine && machine <= instance.Last job then
                    workAfter samples[instance.Operation(job, machine)] (timeOf job) moment
                elif isExit then
                    infinityf
                else
                    -infinityf

            let beyond start =
                if isExit then moment - start - time else start - moment

            let meanBeyond = starts |> Array.averageBy (beyond >> max 0 >> float32)

            let shareBeyond =
                starts |> Array.averageBy (fun start -> if beyond start > 0 then 1f else 0f)

            let works = Array.map after others

            let lessened job work =
                let lost = min meanBeyond (shareBeyond * float32 (timeOf job))
                if isExit then work + lost else work - lost

            {
                Machine = machine
                Moment = moment
                Own = Array.averageBy own starts
                After = works
                Doubled = Array.map2 lessened others works
            }

        let gates (isExit: bool) (ending: int) =
            Array.init machinesTried (fun draw ->
                if draw = 0 then
                    ending
                else
                    first + rng.Below(last - first + 1))
            |> Array.distinct
            |> Array.collect (fun machine -> Array.map (gate isExit machine) shares)

        let excess (entry: Gate, exit: Gate) =
            if entry.Machine < exit.Machine then
                let struct (_, twice) = doubled entry exit

                float32 (time * (exit.Machine - entry.Machine + 1)) + entry.Own - exit.Own
                + passingWork entry exit
                + twice
            else
                0f

        let entry, exit =
            Array.allPairs (gates false first) (gates true last) |> Array.maxBy excess

        let struct (twice, _) = doubled entry exit

        if excess (entry, exit) > leastExcess * float32 time then
            Some
                {
                    Slow = slow
                    First = entry.Machine
                    Last = exit.Machine
                    Opens = entry.Moment
                    Closes = exit.Moment
                    Passers =
                        [|
                            for other in 0 .. others.Length - 1 do
                                if entry.After[other] > exit.After[other] then
                                    others[other]
                        |]
                    Doubled = if twice < 0 then -1 else others[twice]
                    Price = 0f
                }
        else
            None

    jobs
    |> Array.filter (fun job -> timeOf job > 0 && instance.Span job > 1)
    |> Array.choose best
    |> Array.filter (fits instance times slots)
