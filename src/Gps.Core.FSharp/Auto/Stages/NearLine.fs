namespace Gps.Core

/// A simpler line that a part nearly is: its jobs of the main direction, and if possible none of its rules. The faster
/// searches of that line give starts. They give bounds only if it is a `RelaxedLine`.
[<Sealed>]
type internal NearLine
    private (shop: Shop, objective: Objective, main: MainDirection, line: Instance, relaxation: RelaxedLine option) =
    /// A line whose schedules lose more than this leads the search astray: the general searches then do as well.
    static let mostLoss = 0.03

    let whole, cost = shop.Instance, Objective.cost objective
    let numbers = Array.zeroCreate<int> whole.JobCount
    do main.Jobs |> Array.iteri (fun number job -> numbers[job] <- number)

    let startOf (schedule: Schedule) =
        Times((fun job machine -> schedule.Start(numbers[job], main.MachineOf machine)), main.Opposing)

    let route, build = List.head (Constructions.candidates objective line)
    let first = build ()

    /// What a search can change of a schedule's value.
    let avoidable (schedule: Schedule) =
        let least =
            if cost.IsSum then
                (Bounds.alone objective schedule.Instance).Value
            else
                0L

        float (Schedule.value objective schedule - least) + 1.0

    member _.Relaxed: RelaxedLine option = relaxation

    /// Its first schedule, and a quick bound.
    member _.First(budget: Budget) : Standing =
        {
            Schedule = lazy first
            Route = route
            Value = Schedule.value objective first
            Bound =
                if cost.IsSum then
                    Bounds.alone objective line
                else
                    Bounds.bestWithin budget objective line
        }

    member _.StartOf(schedule: Schedule) : Start = startOf schedule

    /// Whether one of its schedules loses little by being timed under the part's own rules, which gave `timed`.
    member _.Keeps(schedule: Schedule, timed: Schedule) : bool =
        avoidable schedule >= (1.0 - mostLoss) * avoidable timed

    /// The same for its first schedule.
    member this.IsNear: bool = this.Keeps(first, Start.time objective shop (startOf first))

    /// The simpler lines that there are, the simplest first.
    static member All(shop: Shop, objective: Objective, main: MainDirection) : NearLine seq =
        seq {
            match RelaxedLine.Plain(shop.Instance, Objective.cost objective, main) with
            | Some plain when Covers.plainPlans.Has(plain.Instance, objective) ->
                NearLine(shop, objective, main, plain.Instance, Some plain)
            | _ -> ()

            if
                shop.Instance.HasReverseJobs
                && not (Covers.plainPlans.Has(main.Instance, objective))
            then
                NearLine(shop, objective, main, main.Instance, None)
        }
