/// Vectors with a job in each lane.
module internal Gps.Core.Lanes

open System
open System.Numerics

/// The bits of one vector's jobs in a set.
let inline bitsOf (set: ReadOnlySpan<uint64>) (first: int) : int =
    int (set[first >>> 6] >>> first) &&& ((1 <<< Vector<int>.Count) - 1)

/// All ones in the lanes whose bits are set.
let inline mask (bits: int) (laneBits: Vector<int>) : Vector<int> =
    Vector.Equals(Vector bits &&& laneBits, laneBits)

let laneBits: Vector<int> =
    Vector<int>(Array.init Vector<int>.Count (fun lane -> 1 <<< lane))

/// `FlowMatrix.Append` for a partial matrix, with another job in each lane. `ends` and `own` may both be mirrored,
/// which runs time backwards.
let advance<'T when 'T: struct and 'T: (new: unit -> 'T) and 'T :> ValueType>
    (flow: Flow)
    (ends: Span<Vector<'T>>)
    (own: ReadOnlySpan<Vector<'T>>)
    (release: Vector<'T>)
    : Vector<'T> =
    let isBlocking = flow.IsBlocking
    let mutable ready = release
    let mutable passed = Vector<'T>.AllBitsSet

    for machine in 0 .. own.Length - 1 do
        let passes = Vector.Equals<'T>(own[machine], Vector<'T>.Zero)
        ready <- Vector.Max(ready, Vector.AndNot(ends[machine], passes))

        if isBlocking && machine > 0 then
            ends[machine - 1] <- Vector.Max(ends[machine - 1], Vector.AndNot(ready, passed))

        ready <- ready + own[machine]
        ends[machine] <- Vector.Max(ends[machine], Vector.AndNot(ready, passes))
        passed <- passes

    // A job that cannot wait completes at the same time, but has started later.
    if flow.IsNoWait then
        let mutable finish = ready

        for machine in own.Length - 1 .. -1 .. 0 do
            let passes = Vector.Equals<'T>(own[machine], Vector<'T>.Zero)
            ends[machine] <- Vector.Max(ends[machine], Vector.AndNot(finish, passes))
            finish <- finish - own[machine]

    ready
