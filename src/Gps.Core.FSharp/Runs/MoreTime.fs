/// Tells the user when a longer run is likely to pay.
module internal Gps.Core.MoreTime

/// A bound says little if it is further below the value than this share of it.
let private wideGap: float = 0.1

/// A value is still falling if the second half of the run has taken this share off it.
let private clearFall: float = 0.01

/// The note for a run that has ended so, if it deserves one. Under an iteration budget it would depend on the clock.
let note (stop: StopReason) (seconds: float) (trace: Progress list) : string option =
    let halfway =
        trace |> List.tryFindBack (fun point -> point.Seconds <= seconds / 2.0)

    match halfway, List.tryLast trace with
    | Some earlier, Some last when
        stop = StopReason.TimeLimit
        && float last.Bound < (1.0 - wideGap) * float last.Value
        && float last.Value < (1.0 - clearFall) * float earlier.Value
        ->
        Some
            "The value was still falling when the time ran out, and the bound says little. A longer time limit will probably give a better schedule."
    | _ -> None
