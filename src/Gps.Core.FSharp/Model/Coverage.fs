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
                Problem.general Field.Algorithm $"{refusal}; {advice}"
        ]

    /// Raises ArgumentException with the refusal.
    member this.Require(instance: Instance) : unit =
        this.Refusal instance |> Option.iter (invalidArg (nameof instance))

/// What covers what. A new objective or rule is refused everywhere until it is added here.
module internal Covers =
    let private both: Objective list = [ Objective.Makespan; Objective.TotalCompletion ]
    let private makespan: Objective list = [ Objective.Makespan ]
    let private completion: Objective list = [ Objective.TotalCompletion ]
    let private counting: Objective list = []

    /// Under these rules jobs still move one way, and any order on each machine is feasible.
    let private plain: LineRule list =
        [ LineRule.TimePerMachine; LineRule.ReleaseTimes; LineRule.Weights ]

    let private unreleased: LineRule list =
        [ LineRule.TimePerMachine; LineRule.Weights ]

    let private identical: LineRule list = [ LineRule.Weights ]

    let auto: Coverage = Coverage("auto", both, plain)
    let exact: Coverage = Coverage("exact", both, plain)
    let dispatching: Coverage = Coverage("dispatching", both, plain)
    let insertion: Coverage = Coverage("insertion", both, plain)
    let harmonicRatio: Coverage = Coverage("the ratio H_m", makespan, identical)
    let makespanPtas: Coverage = Coverage("ptas for makespan", makespan, unreleased)
    let completionPtas: Coverage = Coverage("ptas for total completion", completion, [])
    let terminals: Coverage = Coverage("terminals", makespan, identical)
    let doubling: Coverage = Coverage("doubling", both, identical)
    let doublingRatio: Coverage = Coverage("the ratio of doubling", completion, [])
    let johnson: Coverage = Coverage("Johnson's rule", makespan, unreleased)

    let proportionate: Coverage =
        Coverage("the proportionate flow shop algorithm", completion, identical)

    let equalJobs: Coverage =
        Coverage("the optimality of shortest-to-go", completion, [])

    let makespanBounds: Coverage = Coverage("a makespan bound", makespan, plain)

    let completionBounds: Coverage =
        Coverage("a total completion bound", completion, plain)

    let deadlineSearch: Coverage = Coverage("the deadline search", counting, plain)

    let throughputRounding: Coverage =
        Coverage("the throughput approximation", counting, identical)

    let milestoneScheme: Coverage =
        Coverage("the outline scheme for milestones", counting, identical)
