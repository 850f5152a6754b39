namespace Gps.Core

open System.Collections.Generic
open System.Threading

/// The best schedule and bound of each part, and of the whole. It takes findings, and cancels the work that they make
/// needless. Its callers take turns.
[<Sealed>]
type internal Board(run: Run, first: Outcome, parts: Part[]) =
    let instance, isMakespan = run.Instance, run.Objective = Objective.Makespan

    let combine (values: int64[]) =
        if isMakespan then
            Array.fold max 0L values
        else
            Array.sum values

    let measure (finish: int -> int64) (part: Part) =
        part.Jobs
        |> Array.map (fun job -> finish job * (if isMakespan then 1L else instance.Weight job))
        |> combine

    // Values and bounds are in the ticks of the whole; schedules belong to the parts.
    let values = parts |> Array.map (measure first.Schedule.Completion)

    let bounds =
        parts
        |> Array.map (
            measure (fun job -> instance.Release job + instance.Length job)
            >> LowerBound.plain BoundMethod.JobLengths
        )

    let schedules: Schedule option[] = Array.create parts.Length None
    let targets: float[] option[] = Array.create parts.Length None
    let stops = Dictionary<int, CancellationTokenSource>()
    let stopAll = CancellationTokenSource.CreateLinkedTokenSource run.Budget.Token
    let notes = List<string>()
    let mutable route = first.Route
    let mutable value = combine values
    let mutable bound = first.Bound

    let boundOf part =
        if isMakespan then bound.Value else bounds[part].Value

    let raiseBound part (proved: LowerBound) =
        if isMakespan then
            bound <- LowerBound.stronger bound proved
        elif proved.Value > bounds[part].Value then
            bound <-
                if parts.Length = 1 then
                    proved
                else
                    LowerBound.plain BoundMethod.Parts (bound.Value + proved.Value - bounds[part].Value)

            bounds[part] <- proved

    let improve part name (schedule: Schedule) =
        let better = Schedule.value run.Objective schedule * parts[part].Unit

        if better < values[part] then
            let gain = values[part] - better
            values[part] <- better
            schedules[part] <- Some schedule
            route <- name
            value <- if isMakespan then combine values else value - gain

    member _.Parts: Part[] = parts
    member _.IsOpen(part: int) : bool = values[part] > boundOf part

    /// Why the run need not go on, if it need not.
    member _.Reached: StopReason option = run.Reached(value, bound.Value)

    /// Is cancelled once work on the part is needless.
    member _.Token(part: int) : CancellationToken =
        if not (stops.ContainsKey part) then
            stops[part] <- CancellationTokenSource.CreateLinkedTokenSource stopAll.Token

        stops[part].Token

    member _.IsStopped: bool = stopAll.IsCancellationRequested
    member _.Stop() : unit = stopAll.Cancel()

    member _.Standing(part: int) : Standing =
        if schedules[part].IsNone then
            schedules[part] <- Some(parts[part].Extract first.Schedule)

        {
            Schedule = schedules[part].Value
            Value = values[part] / parts[part].Unit
            Bound = boundOf part / parts[part].Unit
            Targets = targets[part]
        }

    member this.Take(part: int, finding: Finding) : unit =
        match finding with
        | Found(name, schedule) -> improve part name schedule
        | Proved proved -> raiseBound part (parts[part].Lift proved)
        | Targets completions -> targets[part] <- Some completions
        | Noted note -> notes.Add note

        run.Report(value, bound.Value)

        if this.Reached.IsSome then
            this.Stop()
        elif not (this.IsOpen part) && stops.ContainsKey part then
            stops[part].Cancel()

    member this.Outcome(limit: StopReason) : Outcome =
        let starts = Array.copy first.Schedule.Starts

        for part in 0 .. parts.Length - 1 do
            schedules[part]
            |> Option.iter (fun schedule -> parts[part].Embed(schedule, starts))

        let heaviest () =
            parts[Seq.init parts.Length id |> Seq.maxBy (fun part -> bounds[part].Value)]

        {
            Schedule = Schedule(instance, starts)
            Bound =
                if bound.Method = BoundMethod.Parts then
                    LowerBound(bound.Value, bound.Method, Some(heaviest().Machines), None)
                else
                    bound
            Ratio = None
            Route = route
            Counts = [ "parts", int64 parts.Length ]
            Notes = List.ofSeq (Seq.distinct notes)
            Stop = defaultArg this.Reached limit
        }

    interface System.IDisposable with
        member _.Dispose() = stopAll.Dispose()
