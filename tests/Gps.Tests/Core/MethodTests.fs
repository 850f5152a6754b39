module Gps.Tests.Core.MethodTests

open System
open Expecto
open Gps.Core

let private shapes =
    [
        Shape.Plain, "Plain"
        Shape.FlowShop, "Flow shop"
        Shape.Ruled, "Ruled"
        Shape.TwoWay, "Two-way"
        Shape.Stations, "Stations"
        Shape.Tied, "Tied"
        Shape.OneOrder, "One order"
    ]

/// The table of methods, as the manual must have it.
let private table () =
    let row (cells: string list) = $"""| {String.Join(" | ", cells)} |"""

    let worker (method: Method) =
        match List.contains Role.Leading method.Roles, List.contains Role.Bounding method.Roles with
        | true, true -> "both"
        | true, false -> "first"
        | false, _ -> "second"

    let objectives (method: Method) =
        let costs = method.Coverage.Objectives |> List.map Objective.cost

        match costs |> List.countBy _.IsSum |> List.sort with
        | [ (true, _) ] when costs |> List.forall _.IsCount -> "late jobs"
        | [ (true, _) ] -> "sums"
        | [ (false, 1) ] -> "makespan"
        | [ (false, _) ] -> "maxima"
        | _ -> "all"

    let share (method: Method) (shape, _) =
        match method.Shares |> List.tryFind (fst >> (=) shape), method.Basis with
        | None, _ -> ""
        | Some(_, share), Basis.Turn -> FormattableString.Invariant $"× {share}"
        | Some(_, share), (Basis.Stretch | Basis.Run) -> $"{int (round (100.0 * share))}%%"

    [
        row ("Method" :: "Worker" :: "Objectives" :: List.map snd shapes)
        "|---|---|---|" + String.replicate shapes.Length "--:|"
        for method in Methods.all do
            row (
                method.Name
                :: worker method
                :: objectives method
                :: List.map (share method) shapes
            )
    ]
    |> String.concat "\n"

[<Tests>]
let tests =
    testList
        "core.methods"
        [
            test "the manual's table of methods is the code's" {
                let page =
                    IO.File.ReadAllText(IO.Path.Combine(__SOURCE_DIRECTORY__, "../../../docs/algorithms.md"))

                Expect.isTrue
                    (page.Contains(table () + "\n\n"))
                    $"docs/algorithms.md must have this table:\n{table ()}\n"
            }
        ]
