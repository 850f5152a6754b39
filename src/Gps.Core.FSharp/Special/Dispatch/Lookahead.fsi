namespace Gps.Core

/// Dispatching for total completion that looks ahead. Priorities come from target completion times. When a more urgent
/// job is about to arrive, a machine weighs holding it up against idling for it or filling the gap with a shorter job.
/// `settings` scale the terms of both decisions; all zero is a fair start, and the best depend on the instance.
[<Sealed>]
type internal Lookahead =

    new: instance: Instance -> Lookahead

    member Dispatch: targets: float[] * settings: float[] -> Schedule

    static member SettingCount: int
