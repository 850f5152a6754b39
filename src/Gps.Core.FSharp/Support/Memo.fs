/// Functions that work out each result once. One thread uses each.
module internal Gps.Core.Memo

open System.Collections.Generic

let private over (known: Dictionary<'Key, 'Value>) (make: 'Key -> 'Value) : 'Key -> 'Value =
    fun key ->
        if not (known.ContainsKey key) then
            known[key] <- make key

        known[key]

/// Once for equal arguments.
let ofKey (make: 'Key -> 'Value) : 'Key -> 'Value =
    over (Dictionary HashIdentity.Structural) make

/// Once for each object, so that what was shared stays shared.
let ofObject (make: 'Key -> 'Value) : 'Key -> 'Value =
    over (Dictionary HashIdentity.Reference) make
