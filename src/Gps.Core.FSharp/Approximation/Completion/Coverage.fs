/// What an instance has that the thesis's proofs do not cover, in words for a message.
module internal Gps.Core.Coverage

/// For the problems that count jobs, where weights play no part.
let ofCounting (instance: Instance) : string option =
    if not instance.IsIdentical then
        Some "jobs with a time per machine"
    elif instance.HasReleases then
        Some "release times"
    else
        None

let ofTotalCompletion (instance: Instance) : string option =
    ofCounting instance
    |> Option.orElse (if instance.HasWeights then Some "weights" else None)

/// What a caller who counts jobs should be told about the instance.
let notesOnCounting (instance: Instance) : string list =
    [
        if instance.HasWeights then
            "Weights play no part: every job counts as one."
    ]
