module internal Gps.Core.DeadlineTurns

/// The local search's steps in one iteration.
let private stepsPerIteration: int64 = 50L

/// CP-SAT seldom settles anything with more operations than this.
let private maxOperations: int = 600

let isSmall (deadline: int64) (instance: Instance) : bool =
    Candidates.operations instance (Candidates.jobs deadline instance)
    <= maxOperations

let run
    (budget: Budget)
    (options: Options)
    (goal: unit -> Milestone[], isEnough: unit -> bool)
    (search: DeadlineSearch)
    (instance: Instance)
    : bool =
    let isSmall = isSmall (Array.last (goal ())).Deadline instance

    let mutable left = defaultArg options.Iterations System.Int64.MaxValue
    let mutable turn = 10L
    let mutable isRefuted = false

    while left > 0L && not (isRefuted || isEnough () || budget.IsSpent) do
        let iterations = min turn left
        let began = budget.Elapsed
        search.Run(iterations * stepsPerIteration)

        if isSmall && not (isEnough ()) then
            let slice, work =
                if options.Iterations.IsSome then
                    budget, Some iterations
                else
                    budget.Within(budget.Elapsed - began + 0.002 * float iterations), None

            match MilestoneModel.search slice (Options.cpSat work options) (1L, 1L) (goal ()) instance with
            | Verdict.Found choice -> search.Offer(MilestoneModel.scheduleOf instance choice)
            | Verdict.Refuted -> isRefuted <- true
            | Verdict.Undecided
            | Verdict.Unusable _ -> ()

        left <- left - iterations

        if isSmall then
            turn <- 2L * turn

    isRefuted

let startBudget (options: Options) : Budget =
    Options.startBudget (Options.withThreads 1 options)

let notes (instance: Instance) : string list =
    [
        if instance.HasWeights then
            "Weights play no part: every job counts as one."
        if instance.HasDueDates then
            "Due dates play no part: only the deadlines that are asked about count."
    ]
