namespace Gps.Core

/// The jobs of an instance in ticks, column by column. `Rows[j]` is null where `Times[j]` serves for the whole path.
type internal JobTable =
    {
        Ids: string[]
        Firsts: int[]
        Lasts: int[]
        Times: int64[]
        Rows: int64[][]
        Releases: int64[]
        Weights: int64[]
    }

    /// The given jobs, in that order.
    member table.Select(jobs: int[]) : JobTable =
        let pick (column: 'T[]) = Array.map (Array.get column) jobs

        {
            Ids = pick table.Ids
            Firsts = pick table.Firsts
            Lasts = pick table.Lasts
            Times = pick table.Times
            Rows = pick table.Rows
            Releases = pick table.Releases
            Weights = pick table.Weights
        }

    /// Every time changed. A common divisor is both found and taken out through this, so none is missed by one.
    member table.MapTimes(change: int64[] -> int64[]) : JobTable =
        { table with
            Times = change table.Times
            Rows = table.Rows |> Array.map (fun row -> if isNull row then null else change row)
            Releases = change table.Releases
        }
