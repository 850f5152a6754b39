namespace Gps.Core

open System

/// The first few operations of each machine, in a shop of up to 64 jobs. Its arrays are by machine number or by job.
[<Sealed>]
type internal Prefix(shop: Shop) =
    let jobCount, machineCount = shop.Instance.JobCount, shop.Instance.MachineCount

    /// When each machine is free.
    member val Free: int64[] = Array.zeroCreate (machineCount + 1)

    /// Each machine's last operation, or -1.
    member val Last: int[] = Array.create (machineCount + 1) -1

    /// The operation that each machine takes next, though its job has yet to get there; or -1.
    member val Awaited: int[] = Array.create (machineCount + 1) -1

    /// Each unfinished job's next operation.
    member val Next: int[] = Array.sub shop.Offsets 0 jobCount

    /// When it ended the one before.
    member val Left: int64[] = Array.zeroCreate jobCount

    /// The unfinished jobs, as bits.
    member val Rest: uint64 = UInt64.MaxValue >>> (64 - jobCount) with get, set

    /// What the others have cost.
    member val Spent: int64 = 0L with get, set

    member this.Family(machine: int) : int =
        if this.Last[machine] < 0 then
            Family.Opening
        else
            shop.Family this.Last[machine]

    /// When a job is ready for an operation, if it ended the one before at `left`.
    member _.Ready(operation: int, left: int64) : int64 =
        Branchless.max64 shop.Heads[operation] (left + shop.Lags[operation])

    /// When an operation would start as the next on its machine.
    member this.Start(operation: int, ready: int64) : int64 =
        let machine = shop.Machines[operation]
        let rules = shop.RulesOn machine
        rules.Start(this.Family machine, this.Free[machine], shop.Family operation, ready, shop.Times[operation])

    member this.Finish(job: int, cost: Cost, own: int64) : unit =
        this.Rest <- this.Rest ^^^ (1UL <<< job)

        this.Spent <-
            if cost.IsSum then
                this.Spent + own
            else
                Math.Max(this.Spent, own)

    /// Takes on all of another's state but that of jobs under way.
    member this.Follow(other: Prefix) : unit =
        other.Free.AsSpan().CopyTo this.Free
        other.Last.AsSpan().CopyTo this.Last
        this.Rest <- other.Rest
        this.Spent <- other.Spent
