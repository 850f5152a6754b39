namespace Gps.Core

/// What a worker has to tell the others.
[<NoEquality; NoComparison>]
type internal Finding =
    | Better of Standing
    /// The same for the part's `NearLine`.
    | BetterNear of Standing
    /// Each job's completion time in a relaxation.
    | Targets of completions: float[]
    | Noted of note: string
    /// The leader has begun or is closing a round of a shared cooling.
    | Shared of Round
    | HandedIn of began: float * worker: int * result: Placing[]

/// Every part has a worker that leads the search for schedules and one that raises the bound. Any others help to
/// search, with other random choices.
[<RequireQualifiedAccess>]
type internal Role =
    | Leading
    | Bounding
    | Helping

/// What work that cannot be interrupted takes, in steps for each operation of the part.
type internal Effort =
    | Loading = 6
    | SettingUp = 8
    | Rebuilding = 10
    | SplittingWeights = 12
    | LookingAhead = 14
    | TwoDispatches = 20
    | Constructing = 25
    | StartingSearch = 40
    | StartingPermutations = 60
    | Merging = 100
    | FindingNearLine = 600

/// What a worker is told before each of its slices. Its seconds are the clock's, or under an iteration budget its own
/// steps at `Slice.StepSeconds` each.
[<Sealed>]
type internal Briefing(number: int, isRepeatable: bool) =
    /// Which of its part's workers it is.
    member _.Number: int = number

    /// Whether the clock must not influence the search.
    member _.IsRepeatable: bool = isRepeatable

    member val Slice: Slice = Slice(Budget.unlimited, 0L) with get, set
    member val Targets: float[] option = None with get, set

    /// The best that is known of the part's `NearLine`.
    member val Near: Standing option = None with get, set

    member val Round: Round option = None with get, set

    /// The seconds that it has had.
    member val Used: float = 0.0 with get, set

    /// The seconds that it can still expect, which may be infinite.
    member val Expected: float = 0.0 with get, set

    /// The seconds until the run ends, which it may use if it must.
    member val Remaining: float = 0.0 with get, set

/// One line of work on one part, until it has used so many seconds.
[<Sealed>]
type internal Worker
    (
        role: Role,
        objective: Objective,
        start: Standing,
        shop: Lazy<Shop>,
        rng: Rng,
        briefing: Briefing,
        until: float,
        publish: Finding -> unit
    ) =
    /// A long run is planned in stretches that start at this many seconds and grow, so that it is good early too.
    static let firstStretch = 12.0

    let mutable best = Incumbent(objective, start, Better >> publish)

    member _.Role: Role = role
    member _.Objective: Objective = objective
    member val Instance: Instance = start.Schedule.Value.Instance
    member _.Shop: Shop = shop.Value
    member _.Rng: Rng = rng
    member _.Briefing: Briefing = briefing
    member _.IsRepeatable: bool = briefing.IsRepeatable
    member _.Slice: Slice = briefing.Slice
    member _.Targets: float[] option = briefing.Targets
    member _.Near: Standing option = briefing.Near
    member _.Used: float = briefing.Used
    member _.Expected: float = min briefing.Expected (until - briefing.Used)
    member _.Remaining: float = briefing.Remaining

    /// The part's best. A value that meets its bound ends the work; for makespan that may be another part's bound.
    member _.Best: Incumbent = best

    member _.Adopt(standing: Standing) : unit =
        best <- Incumbent(objective, standing, Better >> publish)

    member _.Publish(finding: Finding) : unit = publish finding

    /// Times a start under the part's own rules, and keeps it if it is better.
    member this.Offer(route: Route, start: Start) : Schedule =
        let schedule = Start.time objective shop.Value start
        best.Offer(route, schedule)

        this.Charge(
            if start.IsJobOrder then
                Effort.Rebuilding
            else
                Effort.StartingPermutations
        )

        schedule

    /// The same worker on another instance, for so many seconds. What it finds there reaches only `hear`.
    member _.On(other: Role, first: Standing, seconds: float, hear: Standing -> unit) : Worker =
        let relay finding =
            match finding with
            | Better standing -> hear standing
            | BetterNear _
            | Targets _
            | Shared _
            | HandedIn _
            | Noted _ -> publish finding

        let shop = lazy (Shop first.Schedule.Value.Instance)
        Worker(other, objective, first, shop, rng, briefing, min until (briefing.Used + seconds), relay)

    /// The same worker on a relaxation, from a schedule of that. Only bounds come back, so it need not get below the
    /// one that the part has.
    member this.Relaxed(relaxation: RelaxedLine, schedule: Schedule) : Worker =
        let first =
            { best.Standing with
                Schedule = lazy schedule
                Value = Schedule.value objective schedule
            }

        this.On(role, first, infinity, (fun found -> best.Prove(relaxation.Lift found.Bound)))

    /// The seconds to plan for.
    member this.Left: float = min this.Expected (max firstStretch (2.0 * this.Used))

    /// The budget for so many seconds of work that only the clock can end.
    member this.Within(seconds: float) : Budget =
        this.Slice.Budget.Within(if this.IsRepeatable then infinity else seconds)

    /// Counts work that cannot be interrupted.
    member this.Charge(effort: Effort) : unit =
        this.Slice.Spend(200L + int64 effort * int64 this.Instance.OperationCount)

    /// Whether such work would end before the run does, even if it took half as long again.
    member this.CanAfford(effort: Effort) : bool =
        let seconds =
            1.5
            * Slice.StepSeconds
            * float (int effort)
            * float this.Instance.OperationCount

        seconds < this.Remaining
