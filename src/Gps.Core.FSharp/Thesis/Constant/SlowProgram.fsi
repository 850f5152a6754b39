/// The dynamic program of Lemma C in docs/convoys.md, which goes along the line machine by machine. It is exact on any
/// instance, but quick only if few jobs fit on each machine or the optimum meets a quick bound. An error says why there
/// is no answer: release times, a time per machine or another rule, the end of the budget, or more states than fit in memory.
[<RequireQualifiedAccess>]
module Gps.Core.SlowProgram

/// A schedule with the least makespan.
val shortest: budget: Budget -> instance: Instance -> Result<Schedule, string>

/// A schedule, and a lower bound on the makespan. They meet, unless that is hard to prove and the schedule ends by `enough`.
val internal shortEnough: budget: Budget -> enough: int64 -> instance: Instance -> Result<Schedule * int64, string>

/// A schedule of the most jobs that can be complete by a deadline, in ticks.
val most: budget: Budget -> instance: Instance -> deadline: int64 -> Result<PartialSchedule, string>
