namespace Gps.Core

open System.Threading.Tasks

/// A second thread, for the steps that take long only because an instance is huge.
[<Sealed>]
type internal Beside(budget: Budget, instance: Instance) =
    /// A smaller instance is done with in a few hundredths of a second.
    static let leastOperations = 1_000_000

    let oneAtATime = obj ()

    member _.Pays: bool = budget.Threads > 1 && instance.OperationCount >= leastOperations

    /// Does one after the other, unless a second thread pays. The first may call this again, and then its second waits
    /// its turn.
    member this.Both(first: unit -> 'First, second: unit -> 'Second) : 'First * 'Second =
        if this.Pays then
            let other =
                Task.Factory.StartNew((fun () -> lock oneAtATime second), TaskCreationOptions.LongRunning)

            try
                first (), other.GetAwaiter().GetResult()
            finally
                Task.WaitAny other |> ignore
        else
            first (), second ()
