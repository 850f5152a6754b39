namespace Gps.Core

open System.Threading
open System.Threading.Tasks

/// A second thread, for the steps that take long only because an instance is huge.
[<Sealed>]
type internal Beside(budget: Budget, instance: Instance) =
    /// A smaller instance is done with in a few hundredths of a second.
    static let leastOperations = 1_000_000

    let mutable isTaken = false

    member _.Pays: bool = budget.Threads > 1 && instance.OperationCount >= leastOperations

    /// Does one after the other, unless a second thread pays and is free. The first may call this again.
    member this.Both(first: unit -> 'First, second: unit -> 'Second) : 'First * 'Second =
        if this.Pays && not (Volatile.Read &isTaken) then
            let beside () =
                try
                    second ()
                finally
                    Volatile.Write(&isTaken, false)

            isTaken <- true
            let other = Task.Factory.StartNew(beside, TaskCreationOptions.LongRunning)

            try
                first (), other.GetAwaiter().GetResult()
            finally
                Task.WaitAny other |> ignore
        else
            first (), second ()
