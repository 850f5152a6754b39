namespace Gps.Core

/// What a problem lies with. Callers see its name in lower case, with hyphens.
type internal Field =
    | Id = 0
    | First = 1
    | Last = 2
    | Time = 3
    | Release = 4
    | Weight = 5
    | Machines = 6
    | Jobs = 7
    | Family = 8
    | Algorithm = 9
    | TimeLimit = 10
    | Iterations = 11
    | Gap = 12
    | Epsilon = 13
    | Threads = 14
    | Segments = 15
    | WarmStart = 16
    | Deadline = 17
    | Count = 18
    | Numbers = 19
    | Partition = 20
    | Schedule = 21
    | Due = 22
    | Changeover = 23
    | Down = 24
    | Keep = 25
    | Now = 26
    | Objective = 27
    | Lag = 28
    | Earliest = 29
    | Reverse = 30
    | Start = 31
    | Unit = 32
    | TimeZone = 33
    | WorkingHours = 34
    | Operations = 35
    | Station = 36
    | Closed = 37
    | After = 38
    | SetUpFor = 39
    | Progress = 40
    | Freeze = 41
    | Order = 42
    /// The algorithm, which is a valid option but cannot take the instance.
    | Coverage = 43

/// One reason why input is refused.
[<Sealed>]
type Problem
    internal
    (jobIndex: int option, jobId: string option, field: Field, machine: int option, message: string, ?needs: Field) =
    let message = Printable.text message

    let nameOf (field: Field) =
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(field.ToString())

    /// The position of the job in the input, from 0, if the problem lies with a job.
    member _.JobIndex: int option = jobIndex

    /// The id of that job.
    member _.JobId: string option = jobId

    /// What is at fault: id, first, last, time, release, weight, due, family, lag, earliest, reverse, after, machines,
    /// station, changeover, set-up-for, down, closed, jobs, start, unit, working-hours, keep, now, progress, or an option's name.
    member this.Field: string =
        nameOf (if this.IsUncovered then Field.Algorithm else field)

    member internal _.IsUncovered: bool = field = Field.Coverage

    /// The setting of the clock whose absence is the cause, if one is.
    member internal _.Needs: string option = Option.map nameOf needs

    /// The machine at fault: for a job's time there, or for the machine's own rules.
    member _.Machine: int option = machine

    /// What is wrong, without the job's name.
    member _.Message: string = message

    /// What is wrong, with the job's name.
    override _.ToString() : string =
        match jobId, jobIndex with
        | Some id, _ when not (System.String.IsNullOrWhiteSpace id) -> "job '" + Printable.text id + "': " + message
        | _, Some index -> "job number " + string (index + 1) + ": " + message
        | _ -> message

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Problem =
    let general (field: Field) (message: string) : Problem =
        Problem(None, None, field, None, message)

    let ofJob (index: int) (id: string) (field: Field) (message: string) : Problem =
        Problem(Some index, Option.ofObj id, field, None, message)

/// The largest instances that are accepted.
[<RequireQualifiedAccess>]
module Limits =
    /// The most jobs in an instance.
    let maxJobs: int = 5_000_000

    /// The most machines in an instance.
    let maxMachines: int = 1_000_000

    /// The most operations in an instance: the sum of the jobs' spans.
    let maxOperations: int = 100_000_000

    /// The most ticks that the latest release plus all processing may come to.
    let maxHorizon: int64 = 1L <<< 60

    /// The most that total weight × horizon may come to, in ticks, when total completion time is minimised.
    let maxWeightedHorizon: int64 = 1L <<< 62
