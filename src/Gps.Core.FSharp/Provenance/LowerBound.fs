namespace Gps.Core

// A match over an enumeration has no default arm, so that a new member fails to compile there.
#nowarn "104"

/// The argument behind a lower bound. It is an enumeration so that later releases can add to it.
type BoundMethod =
    /// No schedule has a negative value.
    | Trivial = 0
    /// One machine's total work.
    | Congestion = 1
    /// One job's release plus length.
    | Dilation = 2
    /// The jobs that cross a stretch of machines, with one of them crossing it machine by machine.
    | Corridor = 3
    /// One machine or station, with preemption, counting the time that jobs need before and after it.
    | OneMachine = 4
    /// Every job's release plus length, weighted.
    | JobLengths = 5
    /// Each job's weight is split over its machines, which are then bounded one by one.
    | WeightSplitting = 6
    /// Machine time is priced, and each job takes its cheapest timing.
    | Pricing = 7
    /// A search has ruled out every better schedule.
    | Search = 8
    /// The instance is of a kind for which the algorithm is proved optimal.
    | SpecialCase = 9
    /// The sum of the bounds of independent parts.
    | Parts = 10

/// A value, in ticks, that no schedule can beat, and where it comes from.
[<Sealed>]
type LowerBound
    internal (value: int64, method: BoundMethod, machines: (int * int) option, job: int option, objective: Objective) =
    internal new(value, method, machines, job) = LowerBound(value, method, machines, job, Objective.Makespan)

    /// The bound.
    member _.Value: int64 = value

    /// The argument that proves it.
    member _.Method: BoundMethod = method

    /// The first and last machine of the bottleneck, if the argument has one.
    member _.Machines: (int * int) option = machines

    /// The job that the argument turns on, if there is one.
    member _.Job: int option = job

    /// Decides how its ticks are shown.
    member internal _.Objective: Objective = objective

    member internal _.Under(other: Objective) : LowerBound =
        LowerBound(value, method, machines, job, other)

    /// Whether the other has the same value, method, machines and job.
    override _.Equals(other: obj) : bool =
        match other with
        | :? LowerBound as bound ->
            (value, method, machines, job) = (bound.Value, bound.Method, bound.Machines, bound.Job)
        | _ -> false

    /// Equal bounds have the same.
    override _.GetHashCode() : int = hash (value, method, machines, job)

    /// The value and the method.
    override _.ToString() : string = $"{value} ({method})"

/// Combines and explains bounds.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LowerBound =
    let internal plain (method: BoundMethod) (value: int64) : LowerBound = LowerBound(value, method, None, None)

    let internal zero: LowerBound = plain BoundMethod.Trivial 0L

    let internal onMachine (method: BoundMethod) (machine: int) (value: int64) : LowerBound =
        LowerBound(value, method, Some(machine, machine), None)

    /// The bound of the original problem that a bound of its restatement gives.
    let internal lessBy (offset: int64) (bound: LowerBound) : LowerBound =
        LowerBound(max 0L (bound.Value - offset), bound.Method, bound.Machines, bound.Job)

    /// The greater bound, or the first of two equal ones.
    let stronger (first: LowerBound) (second: LowerBound) : LowerBound =
        if second.Value > first.Value then second else first

    let private sentence (instance: Instance) (bound: LowerBound) : Message =
        let station (first: int) (last: int) =
            if
                first < last
                && last <= instance.MachineCount
                && instance.StationOf first = (first, last)
            then
                (instance.Machine first).Station
            else
                None

        let place: Message =
            match bound.Machines with
            | Some(first, last) when (station first last).IsSome -> $"station '{(station first last).Value}'"
            | Some(first, last) when first < last -> $"machines {Term.Machine first} to {Term.Machine last}"
            | Some(only, _) -> $"machine {Term.Machine only}"
            | None -> Message.ofText "the line"

        let job: Message =
            match bound.Job with
            | Some job -> $"job {Term.Job(instance.Id job)}"
            | None -> Message.ofText "one job"

        let amount = instance.ToValue(bound.Objective, bound.Value)
        let value = Term.Value(bound.Objective, amount)
        let cost = Objective.cost bound.Objective
        let isDue = cost.From.IsDue

        match bound.Method with
        | BoundMethod.Dilation when isDue -> $"Even with the line to itself, {job} is late by {value}."
        | BoundMethod.OneMachine when cost.IsCount ->
            $"Not all the work on {place} can be done in time: late jobs come to at least {value}."
        | BoundMethod.OneMachine when cost.IsSum && isDue ->
            $"The queue for {place} makes the jobs late by at least {value} in all."
        | BoundMethod.OneMachine when cost.IsSum -> $"With the queue for {place}, the jobs cost at least {value}."
        | BoundMethod.OneMachine when isDue -> $"The work on {place} makes some job late by at least {value}."
        | BoundMethod.JobLengths when not cost.From.IsZero ->
            $"Even if each job had the line to itself, the value would be {value}."
        | BoundMethod.Congestion -> $"The work on {place} takes {value}."
        | BoundMethod.Dilation -> $"Even if it never waits, {job} ends at {Term.End amount}."
        | BoundMethod.Corridor ->
            $"The jobs that cross {place} need {value}: each goes before or after {job}, or holds it up."
        | BoundMethod.OneMachine ->
            $"The work on {place}, with the time to reach it and to finish after it, takes {value}."
        | BoundMethod.JobLengths -> $"The jobs' completion times add up to {value} even if none waits."
        | BoundMethod.WeightSplitting -> $"Queues for the machines, most of all for {place}, cost at least {value}."
        | BoundMethod.Pricing when not cost.IsSum ->
            $"There is too little machine time, most of all on {place}, for any value below {value}."
        | BoundMethod.Pricing -> $"Competing for machine time, most of all on {place}, the jobs cost at least {value}."
        | BoundMethod.Search -> $"A search on {place} has ruled out every value below {value}."
        | BoundMethod.SpecialCase -> $"The instance is of a kind that is solved exactly, and its optimum is {value}."
        | BoundMethod.Parts ->
            $"The bounds of the line's independent parts add up to {value}; the largest is for {place}."
        | BoundMethod.Trivial -> $"No value is below {Term.Value(bound.Objective, 0m)}."

    /// One sentence that states the bound and where it comes from, with the instance's own names and form of time.
    let explain (instance: Instance) (bound: LowerBound) : string =
        instance.Labels.Say(sentence instance bound)
