module Gps.Tests.Lines

open FsCheck.FSharp
open Gps.FsCheck

/// Every rule that an instance can have, with progress and kept orders in half of the cases.
let withAnyRule (scale: Scale) =
    let plants = Instances.plant scale
    Arb.fromGenShrink (Gen.oneof [ plants.Generator; (Instances.withProgress plants).Generator ], Shrink.instance)
