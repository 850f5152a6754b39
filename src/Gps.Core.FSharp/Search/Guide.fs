namespace Gps.Core

open System
open System.Runtime.CompilerServices

/// A slope for a search to follow where the true cost is flat, as a function of each job's completion time.
/// `scale` turns the true cost into the guide's unit, which is a tick at weight 1.
[<Sealed; AllowNullLiteral>]
type internal Guide(scale: float, pull: float, dues: int64[], ramps: float[], reach: int64) =
    member _.Scale: float = scale

    /// By how much every due date is put off.
    member val Grace: int64 = 0L with get, set

    /// Each tick costs `pull`, and for `reach` ticks after the due date the job's ramp too. Later ones cost nothing.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Of(job: int, completion: int64) : float =
        let late = Math.Min(completion - dues[job] - this.Grace, reach)
        pull * float (late + dues[job]) + ramps[job] * float (Math.Max(late, 0L))

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Guide =
    let private pulling (pull: float) (instance: Instance) : Guide =
        Guide(1.0, pull, Array.zeroCreate instance.JobCount, Array.zeroCreate instance.JobCount, Due.Never)

    /// The sum of the completion times, and so of all waiting.
    let waiting: Instance -> Guide = pulling 1.0

    /// Keeps early jobs from using up the room that others need, and is too gentle to outweigh a true cost.
    let private gentlePull: float = 0.03

    /// Where late jobs only count, being late costs a mean operation at once, and as much again over this many of
    /// them, so that coming closer is a gain.
    let private rampLength: float = 3.0

    let private duesOf (cost: Cost) (instance: Instance) : int64[] =
        Array.init instance.JobCount (fun job -> Math.Clamp(instance.Origin(cost, job), 0L, instance.Horizon))

    /// Beside other slopes, such as `Overruns` or `Strain`, which the usual one would drown.
    let private faintPull: float = 0.05 * gentlePull

    /// For a greatest tardiness: every job that is later than the grace pays for the excess.
    let excess (cost: Cost) (instance: Instance) : Guide =
        Guide(1.0, 2.0 * faintPull, duesOf cost instance, Array.create instance.JobCount 1.0, Due.Never)

    let ofCost (cost: Cost) (instance: Instance) : Guide =
        let weights =
            Array.init instance.JobCount (fun job -> float (instance.WeightUnder(cost, job)))

        let pull =
            Array.average weights
            * (if instance.IsPlant && not cost.IsSum then
                   faintPull
               else
                   gentlePull)

        if cost.IsCount then
            let reach, dues =
                max 1L (int64 (rampLength * instance.MeanTime)), duesOf cost instance

            Guide(instance.MeanTime, pull, dues, weights |> Array.map ((*) (instance.MeanTime / float reach)), reach)
        else
            pulling (if cost.IsSum && cost.From.IsZero then 0.0 else pull) instance
