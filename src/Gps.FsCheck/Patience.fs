namespace Gps.FsCheck

open System.Runtime.CompilerServices
open Gps.Core

/// How long a search of the oracle goes on: for so many steps, of a few nanoseconds each, and while a budget lasts.
[<Sealed>]
type internal Patience(budget: Budget, steps: int64) =
    /// Reading the clock costs more than a step.
    [<Literal>]
    let StepsBetweenLooks = 100_000L

    let mutable spent = 0L
    let mutable nextLook = 0L
    let mutable isOver = false

    member _.IsOver: bool = isOver

    member _.Spend(count: int) : unit =
        spent <- spent + int64 count

        if spent >= nextLook then
            nextLook <- spent + StepsBetweenLooks
            isOver <- spent > steps || budget.IsSpent

/// The instances that the oracle has found too large. FsCheck takes the refusal for a failure, and would shrink it
/// through hundreds of instances that are nearly as slow before it showed the message.
module internal Refused =
    let private instances: ConditionalWeakTable<Instance, obj> = ConditionalWeakTable()

    let add (instance: Instance) : unit = instances.AddOrUpdate(instance, null)

    let has (instance: Instance) : bool = fst (instances.TryGetValue instance)
