namespace Gps.Core

open System.Collections.Generic
open System.Threading

/// The incumbent of each part, in its own ticks. It adds their improvements up into the incumbent of the whole, and
/// cancels the work that they make needless. Its callers take turns.
[<Sealed>]
type internal PartIncumbents(run: Run, whole: Incumbent, parts: Part[]) =
    let instance, cost, first =
        run.Instance, Objective.cost run.Objective, whole.Standing

    let incumbents =
        parts
        |> Array.map (fun part ->
            let valueOf completion =
                instance.ValueOf(cost, part.Jobs, completion) / part.Unit

            let standing =
                { first with
                    Schedule = lazy (part.Extract first.Schedule.Value)
                    Value = valueOf first.Schedule.Value.Completion
                    Bound = LowerBound.plain BoundMethod.JobLengths (valueOf instance.Alone)
                }

            Incumbent(run.Objective, standing, ignore))

    let targets: float[] option[] = Array.create parts.Length None
    let rounds: Round option[] = Array.create parts.Length None
    let near: Incumbent option[] = Array.create parts.Length None
    let stops = Dictionary<int, CancellationTokenSource>()
    let stopAll = CancellationTokenSource.CreateLinkedTokenSource run.Budget.Token
    let beginnings = incumbents |> Array.map _.Standing.Schedule

    /// The best schedule of each part that has improved. A report keeps the map of its own moment.
    let mutable improved = Map.empty<int, Lazy<Schedule>>

    let notes = List<string>()

    let mutable dearest =
        Seq.init parts.Length id |> Seq.maxBy (fun part -> incumbents[part].Bound)

    /// The parts' schedules as one.
    let join (better: Map<int, Lazy<Schedule>>) =
        let starts = Array.copy first.Schedule.Value.Starts

        let isChosen =
            Array.zeroCreate<bool>(if instance.HasChoices then starts.Length else 0)

        for part in 0 .. parts.Length - 1 do
            if instance.HasChoices || better.ContainsKey part then
                parts[part].Embed((defaultArg (better.TryFind part) beginnings[part]).Value, starts, isChosen)

        if instance.HasChoices then
            Schedule(instance, instance.Assign(fun job machine -> isChosen[instance.Operation(job, machine)]), starts)
        else
            Schedule(instance, starts)

    let improve (part: int) (found: Standing) =
        let before, unit = incumbents[part].Standing, parts[part].Unit
        incumbents[part].Take found
        let after = incumbents[part].Standing

        if after.Value < before.Value then
            improved <- improved.Add(part, after.Schedule)

        if after.Bound.Value > incumbents[dearest].Bound then
            dearest <- part

        let value =
            if cost.IsSum then
                whole.Value - unit * (before.Value - after.Value)
            elif after.Value < before.Value then
                unit * (incumbents |> Array.maxBy _.Value).Value
            else
                whole.Value

        let bound =
            if cost.IsSum && parts.Length > 1 then
                let sum = whole.Bound + unit * (after.Bound.Value - before.Bound.Value)
                LowerBound(sum, BoundMethod.Parts, Some parts[dearest].Machines, None)
            else
                parts[part].Lift after.Bound

        let better = improved
        let joined = lazy (join better)

        whole.Take
            { after with
                Schedule = joined
                Value = value
                Bound = bound
            }

        // Where only the greatest value counts, a part may improve without the whole.
        if whole.Value < first.Value then
            whole.Replace joined

    member _.Parts: Part[] = parts
    member _.Targets(part: int) : float[] option = targets[part]
    member _.Round(part: int) : Round option = rounds[part]
    member _.Near(part: int) : Standing option = near[part] |> Option.map _.Standing
    member _.Notes: string list = List.ofSeq (Seq.distinct notes)
    member _.IsStopped: bool = stopAll.IsCancellationRequested
    member _.Stop() : unit = stopAll.Cancel()

    /// Where only the greatest value counts, no part need get below the bound of the whole.
    member _.Standing(part: int) : Standing =
        if cost.IsSum then
            incumbents[part].Standing
        else
            { incumbents[part].Standing with
                Bound = LowerBound.plain BoundMethod.Parts (whole.Bound / parts[part].Unit)
            }

    member this.IsOpen(part: int) : bool =
        incumbents[part].Value > (this.Standing part).Bound.Value

    /// Is cancelled once work on the part is needless.
    member _.Token(part: int) : CancellationToken =
        if not (stops.ContainsKey part) then
            stops[part] <- CancellationTokenSource.CreateLinkedTokenSource stopAll.Token

        stops[part].Token

    member this.Take(part: int, finding: Finding) : unit =
        match finding with
        | Better standing -> improve part standing
        | BetterNear standing when near[part].IsSome -> near[part].Value.Take standing
        | BetterNear standing -> near[part] <- Some(Incumbent(run.Objective, standing, ignore))
        | Targets completions -> targets[part] <- Some completions
        | Shared round -> rounds[part] <- Some round
        | HandedIn(began, worker, result) -> rounds[part] <- Option.map (Round.handIn began worker result) rounds[part]
        | Noted note -> notes.Add note

        if run.IsWithinGap whole then
            this.Stop()
        elif not (this.IsOpen part) && stops.ContainsKey part then
            stops[part].Cancel()

    interface System.IDisposable with
        member _.Dispose() = stopAll.Dispose()
