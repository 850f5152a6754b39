/// The verifier's first pass, for lines with no rules but release times. It says only whether all is well, and so needs
/// a quarter of the time that it takes to say what is wrong. Like the verifier it shares no code with the algorithms.
module internal Gps.Core.Screening

/// Checks one of so many shares, numbered from 0, which can run at once. The schedule is feasible if all of them pass.
/// False says nothing: the instance may have other rules, or times too large to pack.
val passes: share: int -> shares: int -> schedule: Schedule -> bool

/// For each machine, and one past the last: how many operations the machines before it have.
val operationsBefore: instance: Instance -> int[]

/// Cuts machines first..last into stretches of at most `room` operations, going by `operationsBefore`. A job's starts lie
/// together in memory, so it pays to gather those of several machines at once.
val stretches: before: int[] -> room: int -> first: int * last: int -> (int * int) list
