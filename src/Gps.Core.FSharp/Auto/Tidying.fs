/// The end of an `auto` run. Among schedules of one value it looks for one with fewer changeovers, and then less
/// waiting, in which no operation could start earlier without delaying another or adding a changeover.
module internal Gps.Core.Tidying

/// The share of a run that goes into less waiting.
let private share: float = 0.02

/// However quick the run, a small instance gets a few milliseconds: so many steps for each operation, up to a limit.
let private leastSteps (instance: Instance) : int64 =
    min 500_000L (20_000L + 2000L * int64 instance.OperationCount)

/// A descent with fewer steps than this for each operation would not pay for being set up.
let private worthwhileSteps: int64 = 100L

/// What shifting left takes for each operation.
let private shiftSeconds: float = 4e-7

/// The search may overrun the time that it was given, but this much is always worth spending on a shift.
let private leastShiftSeconds: float = 0.01

/// The seconds to keep back from the search.
let seconds (run: Run) : float =
    let left = run.Budget.SecondsLeft

    if System.Double.IsFinite left then
        min (0.1 * left) (share * left + shiftSeconds * float run.Instance.OperationCount)
    else
        0.0

let private changeovers (schedule: Schedule) : int =
    let shop = Shop schedule.Assigned

    shop.Orders(Schedule.toColumn shop schedule)
    |> Array.mapi (fun machine order ->
        let rules = shop.RulesOn machine

        Array.append [| Family.Opening |] (Array.map shop.Family order)
        |> Array.pairwise
        |> Array.sumBy (rules.Changeover >> sign))
    |> Array.sum

let apply (run: Run) (budget: Budget) (outcome: Outcome) : Outcome =
    let instance, cost = run.Instance, Objective.cost run.Objective

    let hasChangeovers = List.contains LineRule.Changeovers instance.Rules

    let timed =
        if run.Options.Iterations.IsSome then
            0.0
        else
            share * budget.Elapsed

    let steps = max (leastSteps instance) (int64 (timed / Slice.StepSeconds))

    // Total completion time is waiting already, and an old plan that nothing has beaten is not reordered for less.
    let descends =
        (not (cost.IsSum && cost.From.IsZero) || hasChangeovers)
        && outcome.Route <> Route.warmStart
        && steps
           >= worthwhileSteps * int64 (instance.OperationCount + instance.MachineCount)

    // Greedy dispatch leaves no machine idle while a job waits.
    let isShifted = outcome.Route = Route.furthestToGo && outcome.Counts.IsEmpty

    let shift schedule =
        let extended = (Budget.ofSeconds leastShiftSeconds).With(budget.Token, 1)

        LeftShift.all
            (if budget.SecondsLeft < leastShiftSeconds then
                 extended
             else
                 budget)
            schedule

    if
        run.Options.Iterations = Some 0L
        || instance.HasKeptOrder
        || (isShifted && not descends)
    then
        outcome
    elif descends && not budget.IsSpent then
        let descent =
            Slice(budget.Within(budget.SecondsLeft - shiftSeconds * float instance.OperationCount), steps)

        let calmer =
            shift outcome.Schedule
            |> LessWaiting.descend descent (Rng run.Options.Seed) run.Objective

        let rank schedule =
            Schedule.value run.Objective schedule, (if hasChangeovers then changeovers schedule else 0)

        { outcome with
            Schedule = List.minBy rank [ shift calmer; calmer ]
        }
    else
        { outcome with
            Schedule = shift outcome.Schedule
        }
