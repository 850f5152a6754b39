/// Lines long enough for convoys.
module Gps.Tests.Makespan.LongLines

open FsCheck.FSharp
open Gps.Core

/// Heads on up to ten levels. Most are about equally long, so that the low levels are slow and get cut through.
let heads =
    let head (top: int) =
        gen {
            let! level = Gen.choose (0, top)
            let! span = Gen.choose ((1 <<< level) / 2 + 1, 1 <<< level)
            let! block = Gen.choose (1, 1 <<< (top - level))
            let! length = Gen.frequency [ 3, Gen.choose (900, 1000); 1, Gen.choose (1, 1000) ]
            return (block <<< level) - span + 1, block <<< level, int64 (max 1 (length / span))
        }

    gen {
        let! top = Gen.elements [ 2; 4; 6; 9; 9 ]
        let! count = Gen.choose (1, 80)
        return! Gen.listOfLength count (head top) |> Gen.map Instance.ofPaths
    }
    |> Arb.fromGen

/// Any paths on up to 300 machines, with spans of all sizes.
let long =
    let path (machines: int) =
        gen {
            let! span =
                Gen.choose (0, 8)
                |> Gen.bind (fun level -> Gen.choose (1, min machines (1 <<< level)))

            let! first = Gen.choose (1, machines - span + 1)
            let! length = Gen.choose (0, 1000)
            return first, first + span - 1, int64 (length / span)
        }

    Gen.zip (Gen.choose (1, 300)) (Gen.choose (1, 60))
    |> Gen.bind (fun (machines, count) -> Gen.listOfLength count (path machines))
    |> Gen.map Instance.ofPaths
    |> Arb.fromGen

let dyadic power =
    Families.generate "dyadic" ((2 <<< power) - 1) (1 <<< power) 0L
    |> Instance.orRaise
