namespace Gps.Core

/// What a worker has to tell the others.
[<NoEquality; NoComparison>]
type internal Finding =
    | Better of Standing
    /// Each job's completion time in a relaxation.
    | Targets of completions: float[]
    | Noted of note: string

/// Every part has a worker that leads the search for schedules and one that raises the bound. Any others help to
/// search, with other random choices.
[<RequireQualifiedAccess>]
type internal Role =
    | Leading
    | Bounding
    | Helping

/// A method of the plans for plain lines, which a benchmark can switch off to see what it is worth.
type internal Technique =
    | Reinsertion = 0
    | Opening = 1
    | Growth = 2
    | CoreSearch = 3
    | EndTree = 4
    | Annealing = 5
    | CpSat = 6
    | Lookahead = 7
    | WeightSplitting = 8
    | SmoothPrices = 9
    | Pricing = 10
    | Cuts = 11
    | Branching = 12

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

/// One line of work on one part, brought up to date before each of its slices. Its seconds are the clock's, or under
/// an iteration budget its own steps at `Slice.StepSeconds` each.
[<Sealed>]
type internal Worker
    (role: Role, objective: Objective, start: Standing, rng: Rng, isRepeatable: bool, publish: Finding -> unit) =
    /// A long run is planned in stretches that start at this many seconds and grow, so that it is good early too.
    static let firstStretch = 12.0

    let mutable best = Incumbent(objective, start, Better >> publish)

    member _.Role: Role = role
    member _.Objective: Objective = objective
    member val Instance: Instance = start.Schedule.Value.Instance
    member _.Rng: Rng = rng

    /// Whether the clock must not influence the search.
    member _.IsRepeatable: bool = isRepeatable

    /// The part's best. A value that meets its bound ends the work; for makespan that may be another part's bound.
    member _.Best: Incumbent = best

    member _.Adopt(standing: Standing) : unit =
        best <- Incumbent(objective, standing, Better >> publish)

    member _.Publish(finding: Finding) : unit = publish finding
    member val Without: Technique option = None with get, set
    member this.Uses(technique: Technique) : bool = this.Without <> Some technique

    /// The stage, unless its technique is switched off.
    member this.Using (technique: Technique) (stage: seq<unit>) : seq<unit> =
        if this.Uses technique then stage else Seq.empty

    member val Targets: float[] option = None with get, set
    member val Slice: Slice = Slice(Budget.unlimited, 0L) with get, set

    /// The seconds that it has had.
    member val Used: float = 0.0 with get, set

    /// The seconds that it can still expect, which may be infinite.
    member val Expected: float = 0.0 with get, set

    /// The seconds until the run ends, which it may use if it must.
    member val Remaining: float = 0.0 with get, set

    /// The seconds to plan for.
    member this.Left: float = min this.Expected (max firstStretch (2.0 * this.Used))

    /// The budget for so many seconds of work that only the clock can end.
    member this.Within(seconds: float) : Budget =
        this.Slice.Budget.Within(if isRepeatable then infinity else seconds)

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
