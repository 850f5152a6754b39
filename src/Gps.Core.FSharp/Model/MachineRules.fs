namespace Gps.Core

open System

/// Families are numbered from 0. These stand in their place.
module internal Family =
    /// A job without one.
    [<Literal>]
    let Absent = -1

    /// What comes before a machine's first operation.
    [<Literal>]
    let Opening = -2

/// One machine's changeovers and downtime, in ticks.
type internal MachineRules =
    {
        AnyChange: int64
        /// Each family's row and column of `Matrix`. Both are empty where `AnyChange` serves.
        Rows: int[]
        Matrix: int64[][]
        /// The starts and ends of the downtime, in turn and strictly rising.
        Down: int64[]
        /// The family of the last operation that replanning has kept here, and its end.
        LastFamily: int
        LastEnd: int64
    }

    member rules.HasChangeovers: bool = rules.AnyChange > 0L || rules.Matrix.Length > 0

    member rules.LongestChangeover: int64 =
        Array.fold (Array.fold max) rules.AnyChange rules.Matrix

    member rules.Changeover(before: int, after: int) : int64 =
        if before < 0 || after < 0 then
            0L
        elif rules.Rows.Length > 0 then
            rules.Matrix[rules.Rows[before]][rules.Rows[after]]
        elif before = after then
            0L
        else
            rules.AnyChange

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

    /// The earliest start, from `ready` on, at which so much work meets no downtime.
    member rules.Fit(ready: int64, time: int64) : int64 =
        let mutable start = ready
        let mutable next = rules.DownAfter ready

        while next < rules.Down.Length && rules.Down[next] < start + time do
            start <- rules.Down[next + 1]
            next <- next + 2

        start

    /// The earliest start of an operation after one of the family `before` that ends at `free`.
    member rules.Start(before: int, free: int64, family: int, ready: int64, time: int64) : int64 =
        let prepared =
            if before = Family.Opening then
                rules.LastEnd + rules.Changeover(rules.LastFamily, family)
            else
                free + rules.Changeover(before, family)

        rules.Fit(Math.Max(prepared, ready), time)

    member rules.MapTimes(change: int64[] -> int64[]) : MachineRules =
        let single = change [| rules.AnyChange; rules.LastEnd |]

        { rules with
            AnyChange = single[0]
            LastEnd = single[1]
            Matrix = Array.map change rules.Matrix
            Down = change rules.Down
        }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal MachineRules =
    let none: MachineRules =
        {
            AnyChange = 0L
            Rows = [||]
            Matrix = [||]
            Down = [||]
            LastFamily = Family.Absent
            LastEnd = 0L
        }

    /// Any intervals in the form of `Down`.
    let merge (intervals: (int64 * int64) seq) : int64[] =
        let edges = ResizeArray<int64>()

        for from, until in intervals |> Seq.filter (fun (from, until) -> from < until) |> Seq.sort do
            if edges.Count > 0 && from <= edges[edges.Count - 1] then
                edges[edges.Count - 1] <- max until edges[edges.Count - 1]
            else
                edges.AddRange [ from; until ]

        edges.ToArray()

    let intervals (rules: MachineRules) : (int64 * int64) list =
        [
            for next in 0..2 .. rules.Down.Length - 1 -> rules.Down[next], rules.Down[next + 1]
        ]
