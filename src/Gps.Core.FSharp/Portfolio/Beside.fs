/// Two passes over an instance at once, for the steps that take long only because it is huge.
module internal Gps.Core.Beside

open System.Threading.Tasks

/// A smaller instance is done with in a few hundredths of a second.
let private leastOperations: int = 1_000_000

let pays (budget: Budget) (instance: Instance) : bool =
    budget.Threads > 1 && instance.OperationCount >= leastOperations

/// Does one after the other, unless a second thread pays.
let both (budget: Budget) (instance: Instance) (first: unit -> 'First) (second: unit -> 'Second) : 'First * 'Second =
    if pays budget instance then
        let other = Task.Factory.StartNew(second, TaskCreationOptions.LongRunning)

        try
            first (), other.GetAwaiter().GetResult()
        finally
            Task.WaitAny other |> ignore
    else
        first (), second ()
