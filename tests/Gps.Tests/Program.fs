module Gps.Tests.Program

open System
open Expecto
open Gps.Tests.Quality

/// The slowest test takes a fraction of this, so one that is still running hangs.
let private limited name code =
    let most = TimeSpan.FromMinutes(2.0 * float CSharp.Effort.Factor)
    TestLabel(name, TestCase(Watchdog.limit most code, Normal), Normal)

[<EntryPoint>]
let main arguments =
    Impl.testFromThisAssembly().Value
    |> Test.replaceTestCode limited
    |> runTestsWithCLIArgs [ No_Spinner ] arguments
