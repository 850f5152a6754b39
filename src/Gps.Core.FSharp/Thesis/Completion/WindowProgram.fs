[<RequireQualifiedAccess>]
module Gps.Core.WindowProgram

/// The cheapest known way to complete some number of jobs, with its subschedules, the latest first.
[<NoEquality; NoComparison>]
type private Entry =
    {
        Cost: float
        Parts: PartialSchedule list
    }

/// Entries by the number of jobs complete. A missing one is infeasible or pruned.
type private Row = Map<int, Entry>

/// The row after one more window. `limit count` is the cost from which an entry for that count is useless.
let private advance
    (solver: SubproblemSolver)
    (window: Window)
    (counts: int list)
    (limit: int -> float)
    (previous: Row)
    : Result<Row, string> =
    let extend (row: Row) (earlier: int, before: Entry, count: int) =
        let toBeat =
            row.TryFind count
            |> Option.fold (fun least entry -> min least entry.Cost) (limit count)

        let subproblem =
            {
                Window = window
                Earlier = earlier
                Count = count
                Cutoff = toBeat - before.Cost
            }

        match solver.Solve subproblem with
        | Attempt.Abandoned reason -> Error reason
        | Attempt.NothingBetter -> Ok row
        | Attempt.Found part ->
            let entry =
                {
                    Cost = before.Cost + WellStructured.cost solver.Alpha window earlier count part
                    Parts = part :: before.Parts
                }

            Ok(if entry.Cost < toBeat then row.Add(count, entry) else row)

    // A window that adds no job stays empty, so the row starts as the previous one.
    (Ok previous, Seq.allPairs (Map.toSeq previous) counts)
    ||> Seq.fold (fun row ((earlier, before), count) ->
        if earlier < count then
            row |> Result.bind (fun entries -> extend entries (earlier, before, count))
        else
            row)

let solve
    (solver: SubproblemSolver)
    (cutoff: float)
    (windows: Window list)
    (instance: Instance)
    : Attempt<Schedule * float> =
    let total = instance.JobCount

    let fill (window: Window) (next: Window option) (row: Row) =
        let counts =
            (if next.IsNone then [ total ] else [ 1..total ])
            |> List.filter (fun count -> solver.Earliest count <= window.Length)

        // The jobs that are left cannot start before the next window.
        let limit count =
            let left =
                [ count + 1 .. total ]
                |> List.sumBy (fun rank -> next.Value.Start + float (solver.Earliest rank))

            cutoff - solver.Alpha * solver.Beta * left

        advance solver window counts limit row

    let last =
        (Ok(Map [ 0, { Cost = 0.0; Parts = [] } ]), List.indexed windows)
        ||> List.fold (fun row (index, window) -> Result.bind (fill window (List.tryItem (index + 1) windows)) row)

    match last with
    | Error reason -> Attempt.Abandoned reason
    | Ok row ->
        match row.TryFind total with
        | Some entry -> Attempt.Found(PartialSchedule.complete (List.rev entry.Parts) instance, entry.Cost)
        | None -> Attempt.NothingBetter
