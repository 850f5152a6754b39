module Gps.Tests.Program

open Expecto

/// The slowest test takes a fraction of this, so one that is still running hangs, and fails.
let private mostMilliseconds = 120_000

let private limited name code =
    TestLabel(name, TestCase(Test.timeout mostMilliseconds code, Normal), Normal)

[<EntryPoint>]
let main arguments =
    Impl.testFromThisAssembly().Value
    |> Test.replaceTestCode limited
    |> runTestsWithCLIArgs [ No_Spinner ] arguments
