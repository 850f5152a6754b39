namespace Gps.Core

/// The objectives and rules for which an algorithm, a bound or a ratio is right. It refuses all others by name.
[<Sealed>]
type internal Coverage(name: string, objectives: Objective list, rules: LineRule list) =
    member _.Name: string = name
    member _.Objectives: Objective list = objectives
    member _.Rules: LineRule list = rules

    /// What it does not cover, if there is anything, as the start of a message.
    member _.Refusal(instance: Instance, ?objective: Objective) : string option =
        let others =
            Option.toList objective |> List.except objectives |> List.map Objective.name

        match
            others
            @ List.map (fun (rule: LineRule) -> rule.Name) (List.except rules instance.Rules)
        with
        | [] -> None
        | missing -> Some $"""{name} does not cover {String.concat " or " missing}"""

    member this.Has(instance: Instance, ?objective: Objective) : bool =
        this.Refusal(instance, ?objective = objective).IsNone

    /// The refusal, with advice on what to use instead.
    member this.Problems(instance: Instance, advice: string, ?objective: Objective) : Problem list =
        [
            for refusal in Option.toList (this.Refusal(instance, ?objective = objective)) ->
                Problem.general Field.Coverage $"{refusal}; {advice}"
        ]

    /// Raises ArgumentException with the refusal.
    member this.Require(instance: Instance) : unit =
        this.Refusal instance |> Option.iter (invalidArg (nameof instance))

/// What covers what. A new objective or rule is refused everywhere until it is added here.
module internal Covers =
    let private makespan: Objective list = [ Objective.Makespan ]
    let private completion: Objective list = [ Objective.TotalCompletion ]
    let private both: Objective list = makespan @ completion
    let private counting: Objective list = []

    /// None of these falls when a job completes later.
    let private regular: Objective list =
        both
        @ [
            Objective.TotalFlow
            Objective.TotalTardiness
            Objective.MaxTardiness
            Objective.LateJobs
        ]

    let private sums, private greatest =
        regular |> List.partition (fun objective -> (Objective.cost objective).IsSum)

    /// Due dates take no schedule away, so they matter only to the objectives that count them.
    let private unweighted: LineRule list = [ LineRule.DueDates ]
    let private identical: LineRule list = LineRule.Weights :: unweighted
    let private unreleased: LineRule list = LineRule.TimePerMachine :: identical

    /// Under these rules a machine can take any job whenever it is free.
    let private plain: LineRule list = LineRule.ReleaseTimes :: unreleased

    /// Under these, any order on each machine is feasible, and one sweep from left to right times it.
    let private oneWay: LineRule list =
        plain
        @ [
            LineRule.Changeovers
            LineRule.MachineFamilies
            LineRule.SetUp
            LineRule.Downtime
            LineRule.KeptWork
            LineRule.Lags
            LineRule.EarliestTimes
        ]

    let private flows: LineRule list =
        [ LineRule.SameOrder; LineRule.NoWait; LineRule.Blocking ]

    /// Under these, each operation has its machine and lasts its time, and jobs meet only on machines.
    let private assigned: LineRule list = oneWay @ [ LineRule.ReverseJobs ] @ flows

    let private plant: LineRule list =
        [ LineRule.ClosedHours; LineRule.Links; LineRule.Stations ]

    /// Under these, no operation is bound to a place in its machine's order.
    let private unranked: LineRule list = assigned @ plant

    /// A kept order leaves so little open that longer searches and prices would not pay.
    let private searched: LineRule list = LineRule.Frozen :: unranked

    let private every: LineRule list = LineRule.KeptOrder :: searched

    let auto: Coverage = Coverage("auto", regular, every)

    let sweeps: Coverage =
        Coverage("auto's shifting left, machine by machine", regular, oneWay)

    let freeFlow: Coverage =
        Coverage("auto's dispatching", regular, oneWay @ [ LineRule.ReverseJobs ] @ plant)

    let simplerLines: Coverage =
        Coverage("auto's simpler lines", regular, oneWay @ [ LineRule.ReverseJobs ])

    let conflicts: Coverage =
        Coverage("auto's conflict tree and one job order", regular, assigned)

    let pricing: Coverage =
        Coverage("auto's bounds for sums", sums, LineRule.Frozen :: assigned)

    let routePricing: Coverage = Coverage("auto's pricing of routes", regular, searched)
    let branching: Coverage = Coverage("auto's branching on prices", sums, oneWay)

    let criticalJobs: Coverage =
        Coverage("auto's CP-SAT for a greatest cost", greatest, every)

    let plainPlans: Coverage = Coverage("auto's fastest searches", both, plain)

    let stationPlans: Coverage =
        Coverage("auto's soft makespan", makespan, LineRule.Stations :: plain)

    let permutations: Coverage =
        Coverage("auto's exact model of one job order", regular, plain @ [ LineRule.Changeovers ] @ flows)

    let orderProofs: Coverage =
        Coverage("auto's proofs for one job order", makespan, permutations.Rules)

    /// Under these, the earliest times for one order of the jobs can be found job by job.
    let private appendable: LineRule list =
        LineRule.ClosedHours
        :: List.except [ LineRule.KeptWork; LineRule.ReverseJobs ] assigned

    let prefixes: Coverage =
        Coverage("auto's order tree for few jobs", regular, appendable)

    let meanTour: Coverage =
        Coverage("auto's mean tour", makespan, LineRule.Links :: appendable)

    let exact: Coverage = Coverage("exact", regular, every)
    let exactSums: Coverage = Coverage("auto's CP-SAT for a sum", sums, every)

    let timing: Coverage =
        Coverage("timing given machine orders", regular, List.except [ LineRule.Stations ] every)

    let dispatching: Coverage = Coverage("dispatching", regular, plain)
    let insertion: Coverage = Coverage("insertion", regular, unranked)
    let harmonicRatio: Coverage = Coverage("the ratio H_m", makespan, identical)
    let makespanPtas: Coverage = Coverage("ptas for makespan", makespan, unreleased)

    let completionPtas: Coverage =
        Coverage("ptas for total completion", completion, unweighted)

    let terminals: Coverage = Coverage("terminals", makespan, identical)
    let convoys: Coverage = Coverage("convoys", makespan, identical)
    let doubling: Coverage = Coverage("doubling", both, identical)

    let doublingRatio: Coverage =
        Coverage("the ratio of doubling", completion, unweighted)

    let constantMakespan: Coverage =
        Coverage("constant-factor for makespan", makespan, identical)

    let constantCompletion: Coverage =
        Coverage("constant-factor for total completion", completion, unweighted)

    let reductions: Coverage =
        Coverage("a step of the reductions for total completion", completion, plain)

    let johnson: Coverage = Coverage("Johnson's rule", makespan, unreleased)

    let proportionate: Coverage =
        Coverage("the proportionate flow shop algorithm", completion, identical)

    let equalJobs: Coverage =
        Coverage("the optimality of shortest-to-go", completion, unweighted)

    let bounds: Coverage = Coverage("the list of bounds", regular, every)
    let makespanBounds: Coverage = Coverage("a single makespan bound", makespan, plain)

    let completionBounds: Coverage =
        Coverage("a single total completion bound", completion, plain)

    let deadlineSearch: Coverage = Coverage("the deadline search", counting, plain)

    let lateJobs: Coverage =
        Coverage("auto's use of throughput", [ Objective.LateJobs ], plain)

    let throughputRounding: Coverage =
        Coverage("the throughput approximation", counting, identical)

    let milestoneScheme: Coverage =
        Coverage("the outline scheme for milestones", counting, identical)
