/// Checks a dispatching rule of one's own: two beliefs about it that hold, and one that FsCheck refutes.
module DispatchRule

open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck

/// The job with the most work left goes first, this machine's included.
let rule: Rule =
    Rule.byOperation (fun instance job machine ->
        -float(List.sum [ for later in machine .. instance.Last job -> instance.Time(job, later) ]))

let isFeasible (instance: Instance) : bool =
    Dispatch.greedy rule instance |> Verifier.check |> List.isEmpty

let isOptimal (instance: Instance) : bool =
    Schedule.makespan (Dispatch.greedy rule instance) = Oracle.makespan instance

/// Prints FsCheck's verdict, which for a false belief is a shrunk counterexample.
let holds (belief: string) (family: Arbitrary<Instance>) (property: Instance -> bool) : bool =
    let config =
        Config.QuickThrowOnFailure.WithName(belief).WithMaxTest(500).WithReplay(1UL, 1UL)

    try
        Check.One(config, Prop.forAll family property)
        true
    with Failure verdict ->
        printfn $"{verdict}"
        false

[<EntryPoint>]
let main _ =
    let verdicts =
        [
            holds "always feasible" (Instances.any Scale.Medium) isFeasible
            holds "optimal for unit times" (Instances.unitTime Scale.Small) isOptimal
            holds "always optimal" (Instances.general Scale.Small) isOptimal
        ]

    if verdicts = [ true; true; false ] then 0 else 1
