namespace Gps.Core

/// What a saved result says of the run that made it.
[<NoEquality; NoComparison>]
type internal SavedRun =
    {
        Objective: Objective
        Algorithm: Algorithm
        Bound: LowerBound
        Guarantee: System.Nullable<float>
        Route: string
        Stop: StopReason
        Counts: (string * int64) seq
        Notes: string seq
        Seconds: float
    }

    /// The objective with this case's name, which is its name in the facade too.
    static member ObjectiveNamed(name: string) : Objective =
        let cases = Reflection.FSharpType.GetUnionCases typeof<Objective>
        Reflection.FSharpValue.MakeUnion(cases |> Array.find (fun case -> case.Name = name), [||]) :?> Objective

    /// The solution with this verified schedule. The bound is taken on trust, and a note says so.
    member run.With(schedule: Schedule) : Solution =
        let caveat =
            "This result was read back: its schedule has been verified again, but its bound is as it was saved."

        let solution (ratio: float option) =
            let options =
                Options.defaults
                |> Options.withObjective run.Objective
                |> Options.withAlgorithm run.Algorithm

            let outcome =
                { Outcome.finished (Route.saved run.Route) run.Bound schedule with
                    Ratio = ratio
                    Counts = List.ofSeq run.Counts
                    Notes = List.distinct [ yield! run.Notes; caveat ]
                }

            Solution(options, outcome, run.Stop, run.Seconds, [])

        // A guarantee that the bound does not explain came from a theorem.
        let byBound = defaultArg (solution None).Guarantee infinity
        solution (Option.ofNullable run.Guarantee |> Option.filter (fun ratio -> ratio < byBound))
