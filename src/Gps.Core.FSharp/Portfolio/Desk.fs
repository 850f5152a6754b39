namespace Gps.Core

/// What a lane has to tell the others.
[<NoEquality; NoComparison>]
type internal Finding =
    | Found of route: string * schedule: Schedule
    | Proved of bound: LowerBound
    /// Each job's completion time in a relaxation.
    | Targets of completions: float[]
    | Noted of note: string

/// What is known about a part. A schedule whose value is at most `Bound` ends the work on it; for makespan that may be
/// another part's bound.
[<NoEquality; NoComparison>]
type internal Standing =
    {
        Schedule: Schedule
        Value: int64
        Bound: int64
        Targets: float[] option
    }

/// A lane's view of the run, brought up to date before each of its slices. Its seconds are the clock's, or under an
/// iteration budget its own steps at `Slice.StepSeconds` each.
[<Sealed>]
type internal Desk(objective: Objective, standing: Standing, rng: Rng, isRepeatable: bool, publish: Finding -> unit) =
    member _.Instance: Instance = standing.Schedule.Instance
    member _.Objective: Objective = objective
    member _.Rng: Rng = rng

    /// Whether the clock must not influence the search.
    member _.IsRepeatable: bool = isRepeatable

    member val Standing: Standing = standing with get, set
    member val Slice: Slice = Slice(Budget.unlimited, 0L) with get, set

    /// The seconds that the lane has had.
    member val Used: float = 0.0 with get, set

    /// The seconds that it can still expect, which may be infinite.
    member val Expected: float = 0.0 with get, set

    /// The seconds until the run ends, which a lane may use if it must.
    member val Remaining: float = 0.0 with get, set

    /// The seconds to plan for. A long run is planned in growing stretches, so that it is good early too.
    member this.Left: float = min this.Expected (max 12.0 (2.0 * this.Used))

    member _.Publish(finding: Finding) : unit = publish finding

    /// Publishes a schedule if it is the best so far, and returns its value.
    member this.Offer(route: string, schedule: Schedule) : int64 =
        let value = Schedule.value objective schedule

        if value < this.Standing.Value then
            this.Standing <-
                { this.Standing with
                    Schedule = schedule
                    Value = value
                }

            publish (Found(route, schedule))

        value

    /// Publishes a bound if it is the best so far.
    member this.Prove(bound: LowerBound) : unit =
        if bound.Value > this.Standing.Bound then
            this.Standing <-
                { this.Standing with
                    Bound = bound.Value
                }

            publish (Proved bound)

    /// Counts work that cannot be interrupted, at so many steps per operation of the part.
    member this.Charge(stepsPerOperation: int) : unit =
        this.Slice.Spend(200L + int64 stepsPerOperation * int64 this.Instance.OperationCount)

    /// Whether such work would surely end before the run does.
    member this.CanAfford(stepsPerOperation: int) : bool =
        1.5
        * Slice.StepSeconds
        * float stepsPerOperation
        * float this.Instance.OperationCount
            <
            this.Remaining

/// A stretch of work that runs one slice for each element that is taken from it.
type internal Stage = seq<unit>

module internal Stage =
    /// Calls `work` with its progress, from 0 to 1, once a slice for so many of the lane's seconds.
    let lasting (desk: Desk) (seconds: float) (work: float -> unit) : Stage =
        seq {
            let began = desk.Used

            while desk.Used - began < seconds do
                work ((desk.Used - began) / seconds)
                yield ()
        }

    /// Repeats work that cannot be interrupted, for so many of the lane's seconds or until it returns false.
    let repeating (desk: Desk) (seconds: float) (stepsPerOperation: int) (work: unit -> bool) : Stage =
        seq {
            let began = desk.Used
            let mutable wanted = true

            while wanted && desk.Used - began < seconds && desk.CanAfford stepsPerOperation do
                wanted <- work ()
                desk.Charge stepsPerOperation

                if desk.Slice.IsOver then
                    yield ()
        }
