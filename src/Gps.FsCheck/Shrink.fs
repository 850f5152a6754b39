/// Makes counterexamples smaller.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Shrink

open Gps.Core
open Gps.FsCheck.Editing

/// The past with other machines and times. What is given machine 0 is gone.
let private mapPast (machineOf: int -> int) (time: decimal -> decimal) (occasion: Occasion) : Occasion =
    let operation (timed: TimedOperation) =
        { timed with
            Machine = machineOf timed.Machine
            Start = time timed.Start
            End = time timed.End
        }

    let booking (own: Booking) =
        Booking(
            own.JobId,
            machineOf own.Machine,
            time own.Start,
            Option.map time own.End,
            Option.map time own.Remaining
        )

    {
        Now = time occasion.Now
        Old = Seq.map operation occasion.Old
        Progress = Option.map (Array.map booking) occasion.Progress
        Steadiness =
            match occasion.Steadiness with
            | Steadiness.Freeze length -> Steadiness.Freeze(time length)
            | other -> other
    }

/// The line from which a machine is taken out, with the jobs that used another.
let private without (machine: int) (recipe: Recipe) : Recipe =
    let shortened (job: Job) =
        if machine > job.Last then
            Some job
        elif machine < job.First then
            Some(withSteps (job.First - 1) (stepsOf job) job)
        elif job.First < job.Last then
            Some(withSteps job.First (List.removeAt (machine - job.First) (stepsOf job)) job)
        else
            None

    let renumbered (other: int) =
        if other = machine then 0
        elif other > machine then other - 1
        else other

    { recipe with
        Machines = List.removeAt (machine - 1) recipe.Machines
        Jobs = List.choose shortened recipe.Jobs
        Occasion = Option.map (mapPast renumbered id) recipe.Occasion
    }

/// Times that only matter against each other cannot shrink one by one.
let private divided (divisor: decimal) (recipe: Recipe) : Recipe =
    let length, moment =
        (fun time -> ceil (time / divisor)), (fun time -> truncate (time / divisor))

    { recipe with
        Machines = List.map (mapMachineTimes length moment) recipe.Machines
        Jobs = List.map (mapJobTimes length moment) recipe.Jobs
        Occasion = Option.map (mapPast id moment) recipe.Occasion
    }

let private simpler (recipe: Recipe) : Recipe seq =
    let withJobs jobs = { recipe with Jobs = jobs }
    let withMachines machines = { recipe with Machines = machines }
    let longest = recipe.Jobs |> List.map Simpler.longest |> List.fold max 0m

    seq {
        if recipe.Occasion.IsSome then
            { recipe with Occasion = None }

        if not recipe.Flow.IsFree then
            { recipe with Flow = Flow.Free }

        for index in 0 .. recipe.Jobs.Length - 1 do
            withJobs (List.removeAt index recipe.Jobs)

        for machine in 1 .. recipe.Machines.Length do
            without machine recipe

        if List.exists ((<>) Machine.unnamed) recipe.Machines then
            withMachines (List.replicate recipe.Machines.Length Machine.unnamed)

        for rule in Simpler.jobRules do
            let jobs = List.map rule recipe.Jobs

            if jobs <> recipe.Jobs then
                withJobs jobs

        for clock in Simpler.clock recipe.Clock do
            { recipe with Clock = clock }

        // Weekly hours make each unit an hour's seconds.
        for divisor in List.filter ((>=) longest) [ 3600m; 2m ] do
            divided divisor recipe

        for cap in Simpler.below 1m longest do
            withJobs (List.map (Simpler.capped cap) recipe.Jobs)

        yield! Seq.map withMachines (Simpler.withOne Simpler.machine recipe.Machines)
        yield! Seq.map withJobs (Simpler.withOne Simpler.job recipe.Jobs)

        for occasion in Seq.collect Simpler.occasion (Option.toList recipe.Occasion) do
            { recipe with Occasion = Some occasion }
    }

/// Instances that are one step simpler: a job, a machine or any rule fewer, a shorter path, or a smaller number.
/// There are none for an instance that the oracle has refused as too large.
[<CompiledName "Instance">]
let instance (original: Instance) : Instance seq =
    simpler (recipeOf original)
    |> Seq.takeWhile (fun _ -> not (Refused.has original))
    |> Seq.filter (fun recipe -> not recipe.Jobs.IsEmpty)
    |> Seq.choose (build >> Result.toOption)

/// Each smaller instance gets the schedule's starts if they are still feasible, and else its orders.
let internal scheduleBy (smaller: Instance -> Instance seq) (original: Schedule) : Schedule seq =
    let whole, operations =
        original.Instance, List.ofSeq (Timetable.ofSchedule original)

    seq {
        for instance in smaller whole do
            Timetable.toSchedule instance (retimed operations instance)
            |> Result.defaultWith (fun _ -> Replanning.follow operations instance)

        let compact = Schedule.compact original

        if
            not (Refused.has whole)
            && seq { 0 .. whole.JobCount - 1 }
               |> Seq.exists (fun job -> compact.Completion job < original.Completion job)
        then
            compact
    }

/// Feasible schedules that are one step simpler than a feasible one: of a simpler instance, or without needless waiting.
[<CompiledName "Schedule">]
let schedule (original: Schedule) : Schedule seq = scheduleBy instance original
