module Gps.Tests.Quality.WatchdogTests

open System
open System.Threading
open Expecto

let private run code =
    match code with
    | Sync body -> body ()
    | SyncWithCancel body -> body CancellationToken.None
    | Async work -> Async.RunSynchronously work
    | AsyncFsCheck(_, _, body) -> Async.RunSynchronously(body FsCheckConfig.defaultConfig)

let private kinds (body: unit -> unit) =
    [
        Sync body
        SyncWithCancel(fun _ -> body ())
        Async(async { body () })
        AsyncFsCheck(None, None, fun _ -> async { body () })
    ]

[<Tests>]
let tests =
    testList
        "quality.watchdog"
        [
            test "a test that never returns fails" {
                let gate = new ManualResetEventSlim()

                for code in kinds gate.Wait do
                    Expect.throwsT<AssertException>
                        (fun () -> run (Watchdog.limit (TimeSpan.FromMilliseconds 20.0) code))
                        "hangs"

                gate.Set()
            }

            test "a test's own failure comes through" {
                for code in kinds (fun () -> raise (FormatException())) do
                    Expect.throwsT<FormatException>
                        (fun () -> run (Watchdog.limit Timeout.InfiniteTimeSpan code))
                        "its own"
            }
        ]
