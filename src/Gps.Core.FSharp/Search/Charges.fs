namespace Gps.Core

open System
open System.Runtime.CompilerServices

/// What each job is charged for its completion time, in a search that minimises the sum of the charges.
/// For a greatest cost, a job is charged for what it costs beyond an allowance.
[<Sealed>]
type internal Charges(instance: Instance, cost: Cost) =
    let origins = Array.init instance.JobCount (fun job -> instance.Origin(cost, job))

    let weights =
        Array.init instance.JobCount (fun job -> instance.WeightUnder(cost, job))

    let most = if cost.IsCount then 1L else Int64.MaxValue

    member val Allowance: int64 = 0L with get, set

    /// For a greatest cost: charges the jobs that keep it from falling below a value, and those within a mean
    /// operation of that, which would be next.
    member this.AimBelow(value: int64) : unit =
        if not cost.IsSum then
            this.Allowance <- max 0L (value - 1L - int64 instance.MeanTime)

    member val MeanWeight: float = max 1.0 (Array.sumBy float weights / float (max 1 weights.Length))

    /// The ticks of delay that a charge of 1 is as bad as.
    member val Scale: float = if cost.IsCount then instance.MeanTime else 1.0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Of(job: int, completion: int64) : int64 =
        weights[job]
        * Math.Min(most, Branchless.max64 0L (completion - origins[job] - this.Allowance))

    member this.Total(shop: Shop, starts: int64[]) : int64 =
        let mutable total = 0L

        for job in 0 .. instance.JobCount - 1 do
            total <- total + this.Of(job, shop.Completion(job, starts))

        total
