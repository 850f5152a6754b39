namespace Gps.Core

/// One machine's windows, column by column so that a vector tests several at once.
[<Sealed>]
type internal WindowCuts =

    new: windows: CutWindow[] -> WindowCuts

    /// Adds the differences of an operation's cost over the starts head..head+width-1. Returns false if it has none.
    member AddCosts: operation: int * time: int * head: int * width: int * differences: int[] -> bool

    member Count: int

    /// The windows that have a price, with that price.
    member Priced: CutWindow[]

    member PriceSum: float

    /// Fixes the whole-number prices that `Cost` and `AddCosts` charge, and returns their sum.
    member Fix: scale: float -> int64

    member Cost: operation: int * time: int * start: int -> int

    member CountUse: operation: int * time: int * start: int -> unit

    /// Raises the prices of windows used more than once since the last call, and lowers those of unused ones.
    member Ascend: step: float32 -> unit

module internal WindowCuts =

    /// The most overused window of each operation, going by recent timings. `samples[k]` holds the starts of
    /// `operations[k]`, sorted, in each of the same number of timings; windows end before `slots`.
    val separate: operations: int[] -> times: int[] -> samples: int[][] -> slots: int -> CutWindow list
