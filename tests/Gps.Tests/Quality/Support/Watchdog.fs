/// Fails a test that hangs. Expecto's own timeout cancels a test and then waits for it, which a busy loop never ends.
module Gps.Tests.Quality.Watchdog

open System
open System.Threading.Tasks
open Expecto

/// What is still running is left behind on a background thread, which ends with the process.
let private within (most: TimeSpan) (run: unit -> unit) =
    let task = Task.Factory.StartNew(run, TaskCreationOptions.LongRunning)

    if Task.WaitAny([| task |], most) < 0 then
        failtest $"It hangs: it is still running after {most}."

    task.GetAwaiter().GetResult()

let limit most code =
    let awaited work =
        async { within most (fun () -> Async.RunSynchronously work) }

    match code with
    | Sync run -> Sync(fun () -> within most run)
    | SyncWithCancel run -> SyncWithCancel(fun token -> within most (fun () -> run token))
    | Async work -> Async(awaited work)
    | AsyncFsCheck(config, stress, run) -> AsyncFsCheck(config, stress, run >> awaited)
