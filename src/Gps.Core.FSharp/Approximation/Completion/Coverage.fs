module internal Gps.Core.Coverage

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

let notesOnCounting (instance: Instance) : string list =
    [
        if instance.HasWeights then
            "Weights play no part: every job counts as one."
    ]
