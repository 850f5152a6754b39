/// Takes needless waiting out of a schedule.
module internal Gps.Core.LeftShift

/// A schedule in which no operation starts later, and none could start earlier without delaying another. Once the
/// budget is spent, the rest stays as it is. The instance is a `Remainder`. Under same-order flow, all orders stay.
val all: budget: Budget -> schedule: Schedule -> Schedule
