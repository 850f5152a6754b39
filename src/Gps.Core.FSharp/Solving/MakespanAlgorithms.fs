/// Runs the thesis's makespan algorithms for `Solver`, each only where its proof applies.
module internal Gps.Core.MakespanAlgorithms

let private refuse (algorithm: string) (what: string) : Result<Outcome, Problem list> =
    Error [ Problem.general "algorithm" $"{algorithm} does not cover {what}; auto does" ]

/// What sets the run apart from the thesis's makespan problem, if anything does.
let private departure (run: Run) : string option =
    if run.Objective <> Objective.Makespan then
        Some "total completion time"
    elif run.Instance.HasReleases then
        Some "release times"
    elif not run.Instance.IsIdentical then
        Some "jobs with a different time on each machine"
    else
        None

let ptas (run: Run) : Result<Outcome, Problem list> =
    if run.Instance.HasReleases then
        refuse "ptas" "release times"
    else
        MakespanPtas.solve Auto.solve run

let terminals (run: Run) : Result<Outcome, Problem list> =
    match departure run with
    | Some what -> refuse "terminals" what
    | None -> Ok(Terminals.solve run)

let strictFurthestToGo (run: Run) : Result<Outcome, Problem list> =
    let outcome =
        Dispatch.strict Rule.furthestToGo run.Instance
        |> Outcome.finished "strict furthest-to-go" (Bounds.bestWithin run.Budget run.Objective run.Instance)

    match departure run with
    | Some what ->
        Ok
            { outcome with
                Notes = [ $"The ratio H_m does not cover {what}." ]
            }
    | None ->
        Ok
            { outcome with
                Ratio = Some(Guarantees.harmonic run.Instance.MachineCount)
            }
