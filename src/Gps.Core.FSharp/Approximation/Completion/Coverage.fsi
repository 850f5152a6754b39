/// What an instance has that the thesis's proofs do not cover, in words for a message.
module internal Gps.Core.Coverage

/// For the problems that count jobs, where weights play no part.
val ofCounting: instance: Instance -> string option

val ofTotalCompletion: instance: Instance -> string option

/// What a caller who counts jobs should be told about the instance.
val notesOnCounting: instance: Instance -> string list
