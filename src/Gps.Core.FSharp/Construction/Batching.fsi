namespace Gps.Core

/// Dispatching for any objective under free flow. A free machine weighs each job's urgency against the
/// time that it would stand idle for that job, which counts for more when many wait. Jobs that can cost no more, having
/// no due date or counting as late already, go last. The shop is of a `Remainder`.
/// `settings` scale the terms; all zero is a fair start, and the best depend on the instance.
[<Sealed>]
type internal Batching =
    new: shop: Shop * objective: Objective -> Batching

    member Dispatch: settings: float[] -> Schedule

    static member SettingCount: int

    /// The schedule in which a free machine takes the waiting job with the lowest `score job machine`. The objective must
    /// be one that puts no job off, such as makespan.
    member Follow: score: (int -> int -> float) -> Schedule
