namespace Gps.Core

/// The ends that a pending change has overwritten, oldest first.
[<Sealed>]
type internal EndLog(room: int) =
    // A sweep writes up to a word of entries before it asks for room.
    member val Operations: int[] = Array.zeroCreate (room + 64)
    member val OldEnds: int64[] = Array.zeroCreate (room + 64)
    member val Count: int = 0 with get, set
    member this.IsFull: bool = this.Count >= room

    member this.Add(operation: int, oldEnd: int64) : unit =
        this.Operations[this.Count] <- operation
        this.OldEnds[this.Count] <- oldEnd
        this.Count <- this.Count + 1
