/// Keeps OR-Tools from writing to the host's standard error, as CP-SAT does when it discards a faulty neighbourhood.
/// OR-Tools has no setting for that, so this calls Abseil, the library that it logs through. The names hold Abseil's
/// version: a test fails when they no longer match, and the log is then left as it is.
module internal Gps.Core.NativeLog

open System
open System.Runtime.InteropServices

type private GetLevel = delegate of unit -> int

type private SetLevel = delegate of int -> unit

/// The severity of a message that ends the process, which must still be seen.
[<Literal>]
let Fatal = 3

let private find () : (GetLevel * SetLevel) option =
    let library, getter, setter =
        if OperatingSystem.IsWindows() then
            "abseil_dll.dll",
            "?MinLogLevel@lts_20250814@absl@@YA?AW4LogSeverityAtLeast@12@XZ",
            "?SetMinLogLevel@lts_20250814@absl@@YAXW4LogSeverityAtLeast@12@@Z"
        else
            (if OperatingSystem.IsMacOS() then
                 "libabsl_log_globals.2508.0.0.dylib"
             else
                 "libabsl_log_globals.so.2508.0.0"),
            "_ZN4absl12lts_2025081411MinLogLevelEv",
            "_ZN4absl12lts_2025081414SetMinLogLevelENS0_18LogSeverityAtLeastE"

    match NativeLibrary.TryLoad(library, typeof<Google.OrTools.Sat.CpSolver>.Assembly, Nullable()) with
    | false, _ -> None
    | true, handle ->
        match NativeLibrary.TryGetExport(handle, getter), NativeLibrary.TryGetExport(handle, setter) with
        | (true, get), (true, set) ->
            Some(
                Marshal.GetDelegateForFunctionPointer<GetLevel> get,
                Marshal.GetDelegateForFunctionPointer<SetLevel> set
            )
        | _ -> None

let private abseil: Lazy<(GetLevel * SetLevel) option> = lazy (find ())

/// The least severity that is written, if Abseil is found.
let level () : int option =
    abseil.Value |> Option.map (fun (get, _) -> get.Invoke())

let private setLevel (severity: int) : unit =
    abseil.Value |> Option.iter (fun (_, set) -> set.Invoke severity)

/// How many searches are running, and the level that the first of them found.
let private state: (int * int option) ref = ref (0, None)

/// Drops all but fatal messages until it is disposed. The level is the whole process's, so the last search to end
/// gives the host its own back.
let silence () : IDisposable =
    lock state (fun () ->
        let searches, found = state.Value
        state.Value <- searches + 1, (if searches = 0 then level () else found)
        setLevel Fatal)

    { new IDisposable with
        member _.Dispose() =
            lock state (fun () ->
                let searches, found = state.Value
                state.Value <- searches - 1, found

                if searches = 1 then
                    Option.iter setLevel found)
    }
