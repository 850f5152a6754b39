namespace Gps.Core

open System
open System.Globalization

/// The points unit·(1 + ε)^k. They are kept as exponents, because (1 + ε)^π outgrows a float below ε = 0.003.
[<Sealed>]
type internal TimePoints(epsilon: float, instance: Instance) =
    let step = Math.Log(1.0 + epsilon)
    let shortest = Scaling.timeUnit instance

    member _.Growth: float = 1.0 + epsilon
    member _.Horizon: int64 = instance.Horizon

    member _.At(exponent: int64) : float =
        float shortest * Math.Pow(1.0 + epsilon, float exponent)

    /// The least exponent whose point is at least this positive time.
    member this.From(time: float) : int64 =
        let below = int64 (Math.Floor(Math.Log(time / float shortest) / step))
        if this.At below >= time then below else below + 1L

[<Sealed; StructuredFormatDisplay "{Text}">]
type Window internal (points: TimePoints, exponent: int64, period: int64) =
    let start = 2.0 * points.At exponent

    let ticksTo (later: int64) =
        min points.Horizon (int64 (min (2.0 * points.At later - start) (2.0 * float points.Horizon)))

    let length = ticksTo (exponent + period)

    member _.Start: float = start
    member _.Reach: float = points.At(exponent + period)
    member _.Length: int64 = length
    member _.Growth: float = points.Growth

    member _.BoundFrom(time: int64) : int64 =
        let point = points.From((start + float (max 1L time)) / 2.0)
        min length (max time (ticksTo point))

    member internal this.Text: string = this.ToString()

    override this.ToString() : string =
        let show (time: float) =
            time.ToString("G6", CultureInfo.InvariantCulture)

        $"from tick {show start} for {length}, with the jobs complete by {show this.Reach}"

[<RequireQualifiedAccess>]
module WellStructured =
    let period (epsilon: float) : int64 =
        if not (epsilon >= 1e-9 && epsilon <= 1e9) then
            raise (ArgumentOutOfRangeException(nameof epsilon, "Epsilon must lie between 1e-9 and 1e9."))

        int64 (Math.Ceiling(2.0 * (1.0 + epsilon) / (epsilon * epsilon)))

    let offsets (epsilon: float) (instance: Instance) : int64 seq =
        let count = period epsilon
        let first = TimePoints(epsilon, instance).From(float (max 1L instance.Horizon))
        seq { for shift in 0L .. count - 1L -> (first + shift) % count }

    let windows (epsilon: float) (offset: int64) (instance: Instance) : Window list =
        let points, count = TimePoints(epsilon, instance), period epsilon

        let next (exponent: int64, reached: float) =
            if reached >= float instance.Horizon then
                None
            else
                let window = Window(points, exponent, count)
                Some(window, (exponent + count, window.Reach))

        List.unfold next (offset - count, -1.0)

    let restructure (windows: Window list) (schedule: Schedule) : (Window * PartialSchedule) list =
        let whole = PartialSchedule.ofSchedule (Schedule.compact schedule)

        [
            for window in windows do
                let reached =
                    whole.Chosen
                    |> Array.filter (fun job -> float (whole.Schedule.Completion job) <= window.Reach)

                window, PartialSchedule.keep reached whole
        ]

    let cost (alpha: float) (window: Window) (earlier: int) (count: int) (part: PartialSchedule) : float =
        let mutable total = 0.0

        for rank in earlier + 1 .. count do
            total <- total + alpha * window.Start + float (part.TimeOfCount rank)

        total
