/// Loads the native part of OR-Tools on first use.
module internal Gps.Core.Native

open System
open System.Diagnostics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

[<MethodImpl(MethodImplOptions.NoInlining)>]
let private touch () : unit =
    Google.OrTools.Init.OrToolsVersion.VersionString() |> ignore

/// What to tell the user when loading has failed with this error.
let explain (isWindows: bool) (error: exn) : string =
    let advice =
        if isWindows then
            "; on Windows it needs the Microsoft Visual C++ Redistributable for x64"
        else
            ""

    $"OR-Tools could not be loaded ({error.GetBaseException().GetType().Name}{advice})"

/// The version of the C++ runtime that OR-Tools will use. An application may bring its own, so this asks the loader.
[<MethodImpl(MethodImplOptions.NoInlining)>]
let private visualCpp () : Version option =
    let name = "msvcp140.dll"

    match NativeLibrary.TryLoad(name, typeof<Google.OrTools.Init.OrToolsVersion>.Assembly, Nullable()) with
    | false, _ -> None
    | true, _ ->
        use self = Process.GetCurrentProcess()

        try
            Seq.cast<ProcessModule> self.Modules
            |> Seq.tryFind _.ModuleName.Equals(name, StringComparison.OrdinalIgnoreCase)
            |> Option.map (fun found ->
                Version(found.FileVersionInfo.FileMajorPart, found.FileVersionInfo.FileMinorPart))
        with :? ComponentModel.Win32Exception ->
            None

/// Why OR-Tools must be left alone with this Visual C++ runtime, if it must. Before 14.40 a mutex had another layout,
/// so OR-Tools loads and then crashes. A file that states no version has 0.0.
let outdated (runtime: Version) : string option =
    let least = Version(14, 40)

    if runtime.Major > 0 && runtime < least then
        Some
            $"OR-Tools could not be loaded (it needs the Microsoft Visual C++ Redistributable for x64, {least} or later, and found {runtime})"
    else
        None

let private load () : string option =
    let isWindows = OperatingSystem.IsWindows()

    try
        let refusal =
            if isWindows then
                Option.bind outdated (visualCpp ())
            else
                None

        if refusal.IsNone then
            touch ()

        refusal
    with
    | :? TypeLoadException
    | :? TypeInitializationException
    | :? BadImageFormatException
    | :? IO.IOException as error -> Some(explain isWindows error)

let private outcome: Lazy<string option> = lazy (load ())

/// Why OR-Tools cannot be used, if it cannot. Ask before calling anything else in this folder.
let failure () : string option = outcome.Value
