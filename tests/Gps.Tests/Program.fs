module Gps.Tests.Program

open System
open Expecto
open Gps.Tests.Quality

/// The slowest test takes a fraction of this, so one that is still running hangs.
let private limited name code =
    TestLabel(name, TestCase(Watchdog.limit (TimeSpan.FromMinutes 2.0) code, Normal), Normal)

[<EntryPoint>]
let main arguments =
    Impl.testFromThisAssembly().Value
    |> Test.replaceTestCode limited
    |> runTestsWithCLIArgs [ No_Spinner ] arguments
