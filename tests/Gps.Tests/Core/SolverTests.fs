module Gps.Tests.Core.SolverTests

open Expecto
open Gps.Core
open Gps.Tests.Check

[<Tests>]
let tests =
    testList
        "solver"
        [
            for objective, optimum in List.zip objectives [ 7L; 11L ] do
                test $"Figure 1.1 has {objective} {optimum}, proved" {
                    let solution = solve (Options.defaults |> Options.withObjective objective) figure11
                    Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) "value and bound"
                }
        ]
