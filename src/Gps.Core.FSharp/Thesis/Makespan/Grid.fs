namespace Gps.Core

/// The parameters of the outline scheme (section 3.1.1), in ticks: κ intervals of length δ, and the size γ from which
/// a job is big.
[<Sealed>]
type Grid internal (delta: int64, gamma: int64, kappa: int) =
    /// δ, the length of an interval.
    member _.Delta: int64 = delta

    /// γ, the least time of a big job and the step of allotments.
    member _.Gamma: int64 = gamma

    /// κ, the number of intervals.
    member _.Kappa: int = kappa

    /// κδ, the end of the last interval.
    member _.Horizon: int64 = int64 kappa * delta

    /// The interval, from 1 to κ, that holds a time. Later times count as the last interval.
    member _.IntervalOf(time: int64) : int =
        1 + int (min (time / delta) (int64 kappa - 1L))

    /// The three parameters.
    override _.ToString() : string = $"δ={delta} γ={gamma} κ={kappa}"

/// Chooses the outline scheme's parameters and sorts jobs into big and small.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Grid =
    /// The most pairs of a machine and an interval in an outline.
    let maxCells: int = 4_000_000

    /// A grid from its parameters. Raises ArgumentException unless all are positive and κ(δ + γ) is within 2^62.
    let create (delta: int64) (gamma: int64) (kappa: int) : Grid =
        if delta < 1L || gamma < 1L || kappa < 1 then
            invalidArg (nameof delta) "δ, γ and κ must be at least 1."

        if float kappa * (float delta + float gamma) > 2.0 ** 62.0 then
            invalidArg (nameof kappa) "κ(δ + γ) must be within 2^62 ticks."

        Grid(delta, gamma, kappa)

    /// What Theorem 11 adds to the length of a schedule: κγ + 2(m - 1)(δ + γ) + (mκ + m - 1)γ.
    let error (machines: int) (grid: Grid) : bigint =
        let m, delta, gamma, kappa =
            bigint machines, bigint grid.Delta, bigint grid.Gamma, bigint grid.Kappa

        kappa * gamma + 2I * (m - 1I) * (delta + gamma) + (m * kappa + m - 1I) * gamma

    /// The grid over 0..horizon that loses at most `allowed` ticks, half to δ and half to γ (section 3.1.2), or None if
    /// it has more than `maxCells` cells. Where that calls for less than a tick, γ is 1 and `error` may be greater, but
    /// then no job is small and the compacted schedule still loses at most `allowed`.
    let forError (machines: int) (horizon: int64) (allowed: int64) : Grid option =
        let m, length = int64 machines, max 1L horizon
        let loss = min allowed length
        let delta = if m <= 1L then length else max 1L (loss / (4L * (m - 1L)))
        let kappa = (length + delta - 1L) / delta

        if kappa > int64 maxCells / max 1L m then
            None
        else
            Some(create delta (max 1L (loss / (2L * ((m + 1L) * kappa + 3L * max 0L (m - 1L))))) (int kappa))

    /// Whether a job takes at least γ on some machine.
    let isBig (grid: Grid) (instance: Instance) (job: int) : bool = instance.MaxTime job >= grid.Gamma

    /// The big jobs and the small jobs.
    let split (grid: Grid) (instance: Instance) : int list * int list =
        List.init instance.JobCount id |> List.partition (isBig grid instance)
