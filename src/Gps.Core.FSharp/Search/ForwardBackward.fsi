namespace Gps.Core

/// Forward-backward improvement for makespan. Dispatching the mirrored line, latest job first, shows how much time
/// each operation really needs after it, queues included; dispatching forward by those times serves the urgent first.
[<Sealed>]
type internal ForwardBackward =

    new: instance: Instance * rng: Rng -> ForwardBackward

    /// Another schedule, which may be better or worse.
    member Next: schedule: Schedule -> Schedule
