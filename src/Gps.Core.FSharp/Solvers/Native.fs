/// Loads the native part of OR-Tools on first use.
module internal Gps.Core.Native

open System
open System.Runtime.CompilerServices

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

let private outcome: Lazy<string option> =
    lazy
        (try
            touch ()
            None
         with
         | :? TypeLoadException
         | :? TypeInitializationException
         | :? BadImageFormatException
         | :? IO.IOException as error -> Some(explain (OperatingSystem.IsWindows()) error))

/// Why OR-Tools cannot be used, if it cannot. Ask before calling anything else in this folder.
let failure () : string option = outcome.Value
