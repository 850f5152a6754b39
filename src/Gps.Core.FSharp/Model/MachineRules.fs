namespace Gps.Core

open System
open System.Collections.Generic

/// Families are numbered from 0. These stand in their place.
module internal Family =
    /// A job without one.
    [<Literal>]
    let Absent = -1

    /// What comes before a machine's first operation, or stands for the last one before replanning.
    [<Literal>]
    let Opening = -2

/// Some of a machine's changeovers, in ticks. Machines share its arrays.
[<RequireQualifiedAccess; NoComparison>]
type internal Layer =
    /// Single changes: where each is in `times`, by `FamilyPair.key`.
    | Pairs of places: Dictionary<int64, int> * times: int64[]
    | Matrix of rows: int[] * matrix: int64[][]
    | Any of time: int64

    /// The time of a change, or -1 if it has none.
    member layer.Time(before: int, after: int) : int64 =
        match layer with
        | Pairs(places, times) ->
            let mutable place = 0

            if places.TryGetValue(FamilyPair.key before after, &place) then
                times[place]
            else
                -1L
        | Matrix(rows, matrix) -> matrix[rows[before]][rows[after]]
        | Any time -> if before = after then 0L else time

/// One machine's changeovers, downtime and hours, in ticks.
[<NoComparison>]
type internal MachineRules =
    {
        AnyChange: int64
        /// Each family's row and column of `Matrix`. Both are empty where `AnyChange` or `Layers` serve.
        Rows: int[]
        Matrix: int64[][]
        /// In place of both where a matrix of its own would be too large. The first that has a change counts.
        Layers: Layer[]
        /// No change takes longer, even from a family that is no longer in use. It cuts the times of `Layers`.
        Ceiling: int64
        /// The starts and ends of the downtime, in turn and strictly rising.
        Down: int64[]
        /// For the working time after each downtime: the next downtime after which it is longer, by index in `Down`.
        NextLonger: int[]
        /// Null if it never closes.
        Hours: Calendar
        IsUnattended: bool
        /// By family, its first changeover. It is empty if the machine is set up for none.
        Opening: int64[]
        /// When that changeover begins: at the start, or in a `Remainder` when the machine is next free.
        LastEnd: int64
    }

    member rules.HasChangeovers: bool =
        rules.AnyChange > 0L
        || rules.Matrix.Length > 0
        || rules.Layers.Length > 0
        || rules.Opening.Length > 0

    member rules.LongestChangeover: int64 = Array.fold max rules.Ceiling rules.Opening

    member private rules.FromLayers(before: int, after: int) : int64 =
        let mutable time = -1L
        let mutable next = 0

        while time < 0L do
            time <- rules.Layers[next].Time(before, after)
            next <- next + 1

        Math.Min(time, rules.Ceiling)

    member rules.Changeover(before: int, after: int) : int64 =
        if before < 0 || after < 0 then
            if before = Family.Opening && uint after < uint rules.Opening.Length then
                rules.Opening[after]
            else
                0L
        elif rules.Rows.Length > 0 then
            rules.Matrix[rules.Rows[before]][rules.Rows[after]]
        elif rules.AnyChange > 0L then
            (if before = after then 0L else rules.AnyChange)
        elif rules.Layers.Length > 0 then
            rules.FromLayers(before, after)
        else
            0L

    /// The least changeover into a family from another of some, among which it is.
    member rules.LeastInto(families: int[], after: int) : int64 =
        if rules.Matrix.Length + rules.Layers.Length = 0 || families.Length = 1 then
            rules.AnyChange
        else
            let mutable least = rules.Ceiling

            for before in families do
                if before <> after then
                    least <- Math.Min(least, rules.Changeover(before, after))

            least

    /// The index in `Down` of the start of the first downtime that ends after a time.
    member rules.DownAfter(time: int64) : int =
        let mutable low = 0
        let mutable high = rules.Down.Length / 2

        while low < high do
            let middle = (low + high) / 2

            if rules.Down[2 * middle + 1] > time then
                high <- middle
            else
                low <- middle + 1

        2 * low

    /// Whether an operation can last longer than its time.
    member rules.Pauses: bool = not (isNull rules.Hours || rules.IsUnattended)

    /// When so much work ends, if it starts at `start`.
    member rules.Finish(start: int64, time: int64) : int64 =
        if rules.Pauses then
            rules.Hours.Add(start, time)
        else
            start + time

    /// When so much work has started, if it ends at `finish`.
    member rules.Begin(finish: int64, time: int64) : int64 =
        if rules.Pauses then
            rules.Hours.StartAt(rules.Hours.Worked finish - time)
        else
            finish - time

    /// The last start from which so much work ends by a deadline, downtime aside.
    member rules.LatestStart(deadline: int64, time: int64) : int64 =
        if rules.IsUnattended then
            rules.Hours.EndAt(rules.Hours.Worked(deadline - time + 1L)) - 1L
        else
            rules.Begin(deadline, time)

    /// The open time, at least a tick, that so much work lacks if it ends at `finish`, after its deadline.
    member rules.Lack(finish: int64, deadline: int64, time: int64) : int64 =
        let unattended = if rules.IsUnattended then time else 0L

        if isNull rules.Hours then
            finish - deadline
        else
            Math.Max(
                1L,
                rules.Hours.Worked(finish - unattended)
                - rules.Hours.Worked(deadline - unattended)
            )

    /// When a changeover ends, if it begins at `free`.
    member rules.After(free: int64, changeover: int64) : int64 =
        if isNull rules.Hours || changeover = 0L then
            free + changeover
        else
            rules.Hours.Add(free, changeover)

    /// The earliest start, from `ready` on, at which the machine is open and so much work meets no downtime.
    member rules.Fit(ready: int64, time: int64) : int64 =
        if isNull rules.Hours then
            rules.FitFrom(rules.DownAfter ready, ready, time)
        else
            rules.FitWhileOpen(ready, time)

    member private rules.FitWhileOpen(ready: int64, time: int64) : int64 =
        let hours, down = rules.Hours, rules.Down
        let mutable start = Math.Max(ready, hours.PeriodAt(ready).Opens)
        let mutable next = rules.DownAfter start
        let mutable finish = if next < down.Length then rules.Finish(start, time) else 0L

        while next < down.Length && down[next] < finish do
            let until = down[next + 1]

            // An operation that is paused anyway can sit through downtime.
            if
                until > start
                && (rules.IsUnattended || hours.PeriodAt(Math.Max(start, down[next])).Opens < until)
            then
                let period = hours.PeriodAt until

                // While the machine stays open, the gaps that are too short can be passed in one go.
                let unpaused = Math.Min(rules.FitFrom(next + 2, until, time), period.Closes - time)
                start <- Math.Max(Math.Max(until, period.Opens), unpaused)
                finish <- rules.Finish(start, time)
                next <- if start > until then rules.DownAfter start else next + 2
            else
                next <- next + 2

        start

    /// `Fit` for a machine that never closes, given `DownAfter ready`.
    member rules.FitFrom(first: int, ready: int64, time: int64) : int64 =
        let down = rules.Down
        let mutable next = first

        if next = down.Length || ready + time <= down[next] then
            ready
        else
            while next + 2 < down.Length && down[next + 2] - down[next + 1] < time do
                next <- rules.NextLonger[next / 2]

            down[next + 1]

    /// When the machine has changed over to a family, after an operation of the family `before` that ends at `free`.
    member rules.Prepared(before: int, free: int64, family: int) : int64 =
        rules.After(Math.Max(free, rules.LastEnd), rules.Changeover(before, family))

    /// The earliest start of an operation after such a one.
    member rules.Start(before: int, free: int64, family: int, ready: int64, time: int64) : int64 =
        rules.Fit(Math.Max(rules.Prepared(before, free, family), ready), time)

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal MachineRules =
    let none: MachineRules =
        {
            AnyChange = 0L
            Rows = [||]
            Matrix = [||]
            Layers = [||]
            Ceiling = 0L
            Down = [||]
            NextLonger = [||]
            Hours = null
            IsUnattended = false
            Opening = [||]
            LastEnd = 0L
        }

    /// The rules with these intervals, in any order, as their only downtime.
    let withDown (intervals: (int64 * int64) seq) (rules: MachineRules) : MachineRules =
        let edges = ResizeArray<int64>()

        for from, until in intervals |> Seq.filter (fun (from, until) -> from < until) |> Seq.sort do
            if edges.Count > 0 && from <= edges[edges.Count - 1] then
                edges[edges.Count - 1] <- max until edges[edges.Count - 1]
            else
                edges.AddRange [ from; until ]

        let longer = Array.create (edges.Count / 2) (edges.Count - 2)

        let working next =
            if next + 2 < edges.Count then
                edges[next + 2] - edges[next + 1]
            else
                Int64.MaxValue

        for next in edges.Count - 4 .. -2 .. 0 do
            longer[next / 2] <- next + 2

            while working longer[next / 2] <= working next do
                longer[next / 2] <- longer[longer[next / 2] / 2]

        { rules with
            Down = edges.ToArray()
            NextLonger = longer
        }

    /// Changes all the times of machines' rules. What they share stays shared.
    let mapTimes (change: int64[] -> int64[]) : MachineRules -> MachineRules =
        let row, matrix = Memo.ofObject change, Memo.ofObject (Array.map change)
        let hours = Memo.ofObject (fun (calendar: Calendar) -> calendar.MapTimes change)

        let layer (layer: Layer) =
            match layer with
            | Layer.Pairs(places, times) -> Layer.Pairs(places, row times)
            | Layer.Matrix(rows, times) -> Layer.Matrix(rows, matrix times)
            | Layer.Any time -> Layer.Any(Array.head (change [| time |]))

        fun rules ->
            let single = change [| rules.AnyChange; rules.LastEnd; rules.Ceiling |]

            { rules with
                AnyChange = single[0]
                LastEnd = single[1]
                Ceiling = single[2]
                Matrix = matrix rules.Matrix
                Layers = Array.map layer rules.Layers
                Opening = row rules.Opening
                Down = row rules.Down
                Hours = if isNull rules.Hours then null else hours rules.Hours
            }

    let intervals (rules: MachineRules) : (int64 * int64) list =
        [
            for next in 0..2 .. rules.Down.Length - 1 -> rules.Down[next], rules.Down[next + 1]
        ]
