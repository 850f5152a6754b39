/// Takes jobs, machines and instances apart, and puts changed ones together.
module internal Gps.FsCheck.Editing

open Gps.Core

/// What a job has on one machine of its path.
type Step =
    {
        Time: decimal
        Lag: decimal
        Earliest: decimal
        Family: string option
    }

let stepOn (job: Job) (machine: int) : Step =
    {
        Time = job.TimeOn machine
        Lag = job.LagOn machine
        Earliest = job.EarliestOn machine
        Family = job.FamilyOn machine
    }

let stepsOf (job: Job) : Step list =
    List.map (stepOn job) [ job.First .. job.Last ]

/// The job with another path, and other jobs to follow.
let remake (first: int) (steps: Step list) (after: string list) (job: Job) : Job =
    Job.perMachine job.Id first (List.map _.Time steps)
    |> Job.withRelease job.Release
    |> Job.withWeight job.Weight
    |> Option.foldBack Job.withDue job.Due
    |> (match List.distinct (List.map _.Family steps) with
        | [ family ] -> Option.foldBack Job.withFamily family
        | _ -> Job.withFamilies (List.map _.Family steps))
    |> (if job.IsReverse then Job.reversed else id)
    |> Job.withLags (List.map _.Lag steps)
    |> Job.withEarliest (List.map _.Earliest steps)
    |> Job.after after
    |> fun made -> List.fold (fun shown (name, text) -> Job.withAttribute name text shown) made job.Attributes

let withSteps (first: int) (steps: Step list) (job: Job) : Job = remake first steps job.After job

let mapSteps (change: Step -> Step) (job: Job) : Job =
    withSteps job.First (List.map change (stepsOf job)) job

/// The job with other lengths of time, and other moments.
let mapJobTimes (length: decimal -> decimal) (moment: decimal -> decimal) (job: Job) : Job =
    job
    |> mapSteps (fun step ->
        { step with
            Time = length step.Time
            Lag = length step.Lag
            Earliest = moment step.Earliest
        })
    |> Job.withRelease (moment job.Release)
    |> Option.foldBack (moment >> Job.withDue) job.Due

/// The same for a machine, whose weekly hours stay.
let mapMachineTimes (length: decimal -> decimal) (moment: decimal -> decimal) (machine: Machine) : Machine =
    let intervals = List.map (fun (from, until) -> moment from, moment until)

    Machine
        { machine.Facts with
            Changeovers =
                {
                    Otherwise = Option.map length machine.Changeovers.Otherwise
                    Lists = machine.Changeovers.Lists |> List.map (fun list -> list.MapTimes length)
                }
            Downtime = intervals machine.Downtime
            Closed = intervals machine.Closed
        }

/// The machines of a machine's station, by number.
let stationOf (machines: Machine list) (machine: int) : int list =
    match machines[machine - 1].Station with
    | None -> [ machine ]
    | station ->
        [ 1 .. machines.Length ]
        |> List.filter (fun other -> machines[other - 1].Station = station)

/// The job without the lags and earliest times that it cannot have, and without links to jobs that are gone.
let private suited (machines: Machine list) (ids: Set<string>) (job: Job) : Job =
    let path = [ job.First .. job.Last ]

    let opening =
        (if job.IsReverse then List.rev path else path)
        |> List.tryFind (fun machine -> job.TimeOn machine > 0m)
        |> Option.fold (fun _ -> stationOf machines) []

    let suit (machine: int) =
        match stepOn job machine with
        | step when step.Time = 0m -> { step with Lag = 0m; Earliest = 0m }
        | step when List.contains machine opening -> { step with Lag = 0m }
        | step -> step

    if job.HasLags || job.HasEarliest || not job.After.IsEmpty then
        remake job.First (List.map suit path) (List.filter ids.Contains job.After) job
    else
        job

/// All that an instance is built from.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Recipe =
    {
        Clock: Clock
        Machines: Machine list
        /// As they were before replanning.
        Jobs: Job list
        Flow: Flow
        Occasion: Occasion option
    }

/// An instance that does not know how it was replanned is taken to have followed its kept work.
let recipeOf (instance: Instance) : Recipe =
    let following (now: int64) : Occasion =
        {
            Now = instance.ToTime now
            Old =
                [
                    for job in 0 .. instance.JobCount - 1 do
                        for machine in instance.MachinesOf job do
                            for start in Option.toList (instance.KeptStart(job, machine)) ->
                                {
                                    JobId = instance.Id job
                                    Machine = machine
                                    Start = instance.ToTime start
                                    End = instance.ToTime(instance.EndOf(job, machine, start))
                                }
                ]
            Progress = None
            Steadiness = Steadiness.Free
        }

    {
        Clock = instance.Clock
        Machines = Instance.machines instance
        Jobs = Instance.jobs instance.Before
        Flow = instance.Flow
        Occasion =
            instance.Occasion
            |> Option.orElseWith (fun () -> Option.map following instance.Now)
    }

let private jobAt (id: string) (machine: int) (instance: Instance) : int option =
    instance.FindJob id
    |> Option.filter (fun job -> instance.Time(job, machine) > 0L)

/// The operations that an instance still has, each from its old start for as long as it takes there.
let retimed (operations: TimedOperation seq) (instance: Instance) : TimedOperation list =
    [
        for timed in operations do
            for job in Option.toList (jobAt timed.JobId timed.Machine instance) do
                let start = instance.ToTicks timed.Start

                if instance.ToTime start = timed.Start then
                    { timed with
                        End = instance.ToTime(instance.EndOf(job, timed.Machine, start))
                    }
                else
                    timed
    ]

let private replanned (occasion: Occasion) (instance: Instance) : Result<Instance, Problem list> =
    let isPresent (booking: Booking) =
        (jobAt booking.JobId booking.Machine instance).IsSome

    let situation =
        Situation.at occasion.Now
        |> Situation.withOperations (retimed occasion.Old instance)
        |> Option.foldBack (Seq.filter isPresent >> Situation.withProgress) occasion.Progress

    Replanning.apply
        { situation with
            Steadiness = occasion.Steadiness
        }
        instance

/// The instance, without the links, old operations and bookings of work that is gone.
let build (recipe: Recipe) : Result<Instance, Problem list> =
    let ids = recipe.Jobs |> List.map _.Id |> Set.ofList

    Instance.onCalendar recipe.Clock recipe.Machines (List.map (suited recipe.Machines ids) recipe.Jobs)
    |> Result.bind (Instance.withFlow recipe.Flow)
    |> Option.foldBack (replanned >> Result.bind) recipe.Occasion

/// Other jobs on other machines, under the same flow, and with as much of the original's past as they still have.
let rebuildOn
    (clock: Clock)
    (original: Instance)
    (machines: Machine list)
    (jobs: Job list)
    : Result<Instance, Problem list> =
    build
        { recipeOf original with
            Recipe.Clock = clock
            Machines = machines
            Jobs = jobs
        }

/// The same on the original's clock.
let rebuild (original: Instance) : Machine list -> Job list -> Result<Instance, Problem list> =
    rebuildOn original.Clock original
