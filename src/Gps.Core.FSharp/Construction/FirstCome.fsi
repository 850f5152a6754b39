/// Dispatching that needs no direction.
module internal Gps.Core.FirstCome

/// Each machine takes the jobs as they come, or a short one first if it comes only a little later. Unlike insertion,
/// it lets any job give way. The instance is a `Remainder` under free flow.
val dispatch: instance: Instance -> Schedule
