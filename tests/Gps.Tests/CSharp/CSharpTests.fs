/// Runs the tests that are written in C#: each public static method of a class whose name ends in Tests.
module Gps.Tests.CSharpTests

open System
open System.Reflection
open System.Threading.Tasks
open Expecto

let private toTest (method: MethodInfo) =
    testCase (method.Name.Replace('_', ' ')) (fun () ->
        match method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [||], null) with
        | :? Task as task -> task.GetAwaiter().GetResult()
        | _ -> ())

let private toList (suite: Type) =
    suite.GetMethods(BindingFlags.Public ||| BindingFlags.Static)
    |> Seq.map toTest
    |> List.ofSeq
    |> testList (suite.Name.Replace("Tests", ""))

[<Tests>]
let tests =
    typeof<Gps.Tests.CSharp.BuilderTests>.Assembly.GetExportedTypes()
    |> Seq.filter _.Name.EndsWith("Tests", StringComparison.Ordinal)
    |> Seq.map toList
    |> List.ofSeq
    |> testList "csharp"
