/// Takes needless waiting out of a schedule.
module internal Gps.Core.LeftShift

/// A schedule in which no operation starts later, and none could start earlier without delaying another. Once the
/// budget is spent, the machines that are left stay as they are. The instance has no kept work.
val all: budget: Budget -> schedule: Schedule -> Schedule
