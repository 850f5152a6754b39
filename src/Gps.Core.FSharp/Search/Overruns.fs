namespace Gps.Core

open System
open System.Runtime.CompilerServices

/// Lets a search pass through schedules that miss their target. An operation that would end after its deadline is taken
/// to end then, and is charged for the open time that it lacks, as Nagata, Bräysy and Dullaert (2010) do for vehicle
/// routes. A job that just misses a closing time thus costs a little rather than a night, and holds up no other.
[<Sealed; AllowNullLiteral>]
type internal Overruns(layout: Layout, cost: Cost) =
    let shop = layout.Shop
    let windows = TimeWindows shop
    let deadlines = Array.create (layout.Count + 1) Due.Never

    /// Where late jobs only count: those that have been given up, and so have no deadlines.
    let isExcused, switched =
        Array.zeroCreate<bool> shop.Instance.JobCount, ResizeArray<int>()

    let deadlineOf (index: int) =
        if isExcused[layout.Job index] then
            Due.Never
        else
            deadlines[index]

    /// An operation's deadline, or while it is charged a time before any end.
    let limits = Array.copy deadlines

    let charged = Array.zeroCreate<int64>(layout.Count + 1)
    let changed, oldCharges = ResizeArray<int>(), ResizeArray<int64>()
    let mutable added = 0L

    let charge (index: int) (ticks: int64) =
        charged[index] <- ticks
        limits[index] <- if ticks > 0L then Int64.MinValue else deadlineOf index

    let switch (job: int) =
        isExcused[job] <- not isExcused[job]

        for index in shop.Offsets[job] + 1 .. shop.Offsets[job + 1] do
            charge index charged[index]

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Recharge(index: int, finish: int64) : int64 =
        let deadline, choice = deadlineOf index, layout.Choice index

        let lack =
            if finish <= deadline then
                0L
            else
                shop.Rules(choice).Lack(finish, deadline, shop.Times[choice])

        if lack <> charged[index] then
            changed.Add index
            oldCharges.Add charged[index]
            added <- added + lack - charged[index]
            charge index lack

        Math.Min(finish, deadline)

    /// Sets the deadlines that let no job cost more than an allowance. All operations must then be timed again.
    member _.Allow(allowance: int64) : unit =
        windows.Deadlines(cost, allowance).CopyTo(deadlines, 1)

        for index in 1 .. layout.Count do
            charge index 0L

    member _.IsExcused(job: int) : bool = isExcused[job]

    /// Takes a job's deadlines away, or gives them back. Its operations must then be timed again.
    member _.Switch(job: int) : unit =
        switch job
        switched.Add job

    /// When an operation is taken to end, if it would at `finish`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Clip(index: int, finish: int64) : int64 =
        if finish <= limits[index] then
            finish
        else
            this.Recharge(index, finish)

    /// What the pending change adds to the charges.
    member _.Added: int64 = added

    member _.Commit() : unit =
        switched.Clear()
        changed.Clear()
        oldCharges.Clear()
        added <- 0L

    member this.Undo() : unit =
        for job in switched do
            switch job

        for entry in changed.Count - 1 .. -1 .. 0 do
            charge changed[entry] oldCharges[entry]

        this.Commit()
