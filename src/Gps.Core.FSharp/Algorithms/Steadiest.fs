/// Among the schedules of one value, looks for the one that reorders the fewest operations of an old plan.
module internal Gps.Core.Steadiest

/// With more operations, CP-SAT seldom does better than the descent in the time that it has.
let private mostModelled: int = 80

/// The remainder, which ranks each open old operation that has no rank above 0 yet on its old machine.
let private ranked
    (old: TimedOperation[])
    (isBound: int -> bool)
    (problem: Restatement)
    (instance: Instance)
    : Instance =
    let rest = problem.Instance
    let entries = (PlanRecord.ofOperations old).Entries
    let places, ranks = PlanRecord.placesIn instance entries, PlanRecord.ranks entries

    let rankOf job machine =
        match places[instance.Operation(job, machine)] with
        | place when place < 0 || instance.KeptStart(job, machine).IsSome -> 0
        | place when isBound place || instance.RankOf(job, machine) > 0 -> 1 + ranks[place]
        | place -> -1 - ranks[place]

    // Earliest times still keep all else behind frozen work, but for what the verifier then finds.
    rest.WithTable
        { rest.Table with
            Ranks = rest.Column rankOf
            IsFrozen = false
        }

/// A schedule that is no worse, and has no more reordered. `seconds` is the work that it may do.
let improve
    (options: Options)
    (budget: Budget)
    (seconds: float)
    (old: TimedOperation[])
    (schedule: Schedule)
    : Schedule =
    let instance = schedule.Instance

    let lists, problem =
        OldLists(old, instance), Restatement(instance, options.Objective)

    let isReordered = lists.Reordered schedule

    let better (best: Schedule) (rest: Schedule) =
        let found = Schedule.afterKept instance rest

        let rank candidate =
            Schedule.value options.Objective candidate, lists.CountReordered candidate

        if rank found < rank best && List.isEmpty (Verifier.check found) then
            found
        else
            best

    let descend (best: Schedule) =
        Schedule.carry (ranked old (Array.get isReordered >> not) problem instance) best
        |> Steadying.descend (Slice(budget, int64 (seconds / Slice.StepSeconds))) (Rng options.Seed) problem.Objective
        |> better best

    let model (best: Schedule) =
        let rest, count =
            ranked old (fun _ -> false) problem instance, lists.CountReordered best

        let value = Schedule.value options.Objective best + problem.Offset

        let settings =
            { Options.cpSat None options with
                Work = Some seconds
            }

        if
            count > 0
            && Shop(rest).Count <= mostModelled
            && budget.SecondsLeft > CpSat.LoadingSeconds
            && CpSat.canHold rest value
            && (Native.failure ()).IsNone
        then
            IntervalSearch.steadiest budget settings problem.Objective rest (value, count - 1)
            |> Option.fold better best
        else
            best

    if Array.contains true isReordered && not budget.IsSpent then
        model (descend schedule)
    else
        schedule
