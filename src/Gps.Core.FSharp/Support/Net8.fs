/// Members that .NET 8 lacks. Its plain vector operations are the processor's own, as the Native ones are later.
[<AutoOpen>]
module internal Gps.Core.Net8

#if !NET9_0_OR_GREATER
open System.Numerics
open System.Runtime.Intrinsics

type System.Single with
    static member inline MaxNative(left: float32, right: float32) : float32 = if left > right then left else right

let private laneNumbers: Vector<int> = Vector<int>(Array.init Vector<int>.Count id)

type Vector<'T> with
    static member Indices: Vector<'T> = Vector.As<int, 'T> laneNumbers

type Vector with
    static member inline MaxNative(left: Vector<float32>, right: Vector<float32>) : Vector<float32> =
        Vector.Max(left, right)

type Vector256 with
    static member inline MaxNative(left: Vector256<float32>, right: Vector256<float32>) : Vector256<float32> =
        Vector256.Max(left, right)

    static member inline MinNative(left: Vector256<float32>, right: Vector256<float32>) : Vector256<float32> =
        Vector256.Min(left, right)

    static member inline ConvertToInt32Native(values: Vector256<float32>) : Vector256<int> =
        Vector256.ConvertToInt32 values
#endif
