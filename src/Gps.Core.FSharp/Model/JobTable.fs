namespace Gps.Core

open System.Collections.Generic

module internal Due =
    /// The due date of a job that has none: later than any schedule ends.
    [<Literal>]
    let Never = 0x2000000000000000L

/// An instance in ticks, column by column. A column after `Weights` is empty if the instance does not use it.
type internal JobTable =
    {
        Ids: string[]
        Firsts: int[]
        Lasts: int[]
        Times: int64[]
        /// Null where `Times` serves for the job's whole path.
        Rows: int64[][]
        Releases: int64[]
        Weights: int64[]
        Dues: int64[]
        /// One family for the job's whole path, or else one for each machine, in the order of `Lags`.
        Families: int[][]
        /// The jobs that each follows.
        After: int[][]
        Reverse: bool[]
        /// Like `Earliest` and `Kept`, in the order in which the job passes its machines. Empty for a job without any.
        Lags: int64[][]
        Earliest: int64[][]
        /// The starts of each job's first operations, which replanning keeps. All others start at `Now` or later.
        Kept: int64[][]
        /// Under no-wait flow, two kept jobs may have time for their changeover only with another job between them.
        /// This has the old completion time, alone in its row, of each job that a first schedule leaves there.
        Bridges: int64[][]
        /// The machines, counted from each job's first, on which the old plan had the jobs that a first schedule cannot
        /// place freely: those that have started, and bridges.
        OldMachines: int[][]
        /// Each operation's place in an order that its machine follows, or 0. A place above 0 must be kept; one below 0
        /// is the negated place that it is only known to fit in.
        Ranks: int[][]
        /// Whether nothing else may go before an operation that keeps its place, but for kept work.
        IsFrozen: bool
        Now: int64 option
        /// What has happened by then. A `Remainder` has none: its kept operations are like any others, but cannot move.
        History: History option
        Flow: Flow
        /// By machine number.
        Machines: MachineRules[]
        /// By machine number: equal for the machines of one station.
        Stations: int[]
    }

    /// The given jobs, in that order, which no longer follow any others. It names every column, so a new one cannot
    /// be forgotten.
    member table.Select(jobs: int[]) : JobTable =
        let pick (column: 'T[]) =
            if column.Length = 0 then
                column
            else
                Array.map (Array.get column) jobs

        let places = lazy (jobs |> Seq.mapi (fun place job -> job, place) |> dict)

        let among (links: int[]) =
            [|
                for job in links do
                    if places.Value.ContainsKey job then
                        places.Value[job]
            |]

        {
            Ids = pick table.Ids
            Firsts = pick table.Firsts
            Lasts = pick table.Lasts
            Times = pick table.Times
            Rows = pick table.Rows
            Releases = pick table.Releases
            Weights = pick table.Weights
            Dues = pick table.Dues
            Families = pick table.Families
            After = pick table.After |> Array.map among
            Reverse = pick table.Reverse
            Lags = pick table.Lags
            Earliest = pick table.Earliest
            Kept = pick table.Kept
            Bridges = pick table.Bridges
            OldMachines = pick table.OldMachines
            Ranks = pick table.Ranks
            IsFrozen = table.IsFrozen
            Now = table.Now
            History =
                table.History
                |> Option.map (fun history ->
                    { history with
                        History.Before = history.Before.Select jobs
                        Ends = pick history.Ends
                        States = pick history.States
                        Machines =
                            history.Machines
                            |> Array.map (fun past ->
                                { past with
                                    Binding = among past.Binding
                                })
                    })
            Flow = table.Flow
            Machines = table.Machines
            Stations = table.Stations
        }

    /// Every time of a table without history changed. A common divisor is both found and taken out through this, so
    /// none is missed by one.
    member table.MapTimes(change: int64[] -> int64[]) : JobTable =
        let dues =
            change (table.Dues |> Array.map (fun due -> if due = Due.Never then 0L else due))

        { table with
            Times = change table.Times
            Rows = table.Rows |> Array.map (fun row -> if isNull row then null else change row)
            Releases = change table.Releases
            Dues =
                (table.Dues, dues)
                ||> Array.map2 (fun old due -> if old = Due.Never then old else due)
            Lags = Array.map change table.Lags
            Earliest = Array.map change table.Earliest
            Kept = Array.map change table.Kept
            Bridges = Array.map change table.Bridges
            Now = table.Now |> Option.map (fun now -> (change [| now |])[0])
            Machines = Array.map (MachineRules.mapTimes change) table.Machines
        }

    /// The greatest common divisor of all times, or 1 if all are 0.
    member table.CommonUnit: int64 =
        let unit = ref 0L

        let divide (times: int64[]) =
            for ticks in times do
                if unit.Value <> 1L then
                    unit.Value <- int64 (System.Numerics.BigInteger.GreatestCommonDivisor(unit.Value, ticks))

            times

        table.MapTimes divide |> ignore
        max 1L unit.Value

/// The operations that have started, as facts: they need not obey any rule, and may lie before the plan's start.
and [<RequireQualifiedAccess>] internal History =
    {
        /// The table before replanning.
        Before: JobTable
        /// Like `Kept`, up to each job's last operation that has started.
        Ends: int64[][]
        States: OperationState[][]
        /// By machine number.
        Machines: MachinePast[]
        /// Whether the jobs have passed each other in ways that same-order flow does not allow.
        HasPassing: bool
        /// What had to be assumed.
        Notes: string list
    }
