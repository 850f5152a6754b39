namespace Gps.Core

open System.Numerics

type internal ConvoyPlan =
    {
        Thresholds: int list
        Loads: float
        Lengths: float
    }

    // Without a step, the two parts are exact or rounded up, and a whole number plus H_m - 1 is rounded at most once.
    member plan.Ratio(loadsPerLength: float) : float =
        let ratio = plan.Loads * loadsPerLength + plan.Lengths

        if plan.Lengths = 0.0 then
            ratio
        else
            System.Math.BitIncrement ratio

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ConvoyPlan =
    /// 1 + ln 2, rounded up by far more than a plan's sums can lose.
    let private line: float = 1.6932

    let private direct (span: int) : ConvoyPlan =
        {
            Thresholds = []
            Loads = 1.0
            Lengths = Guarantees.harmonic span - 1.0
        }

    /// Heads, then the inner plan, then tails. Strict furthest-to-go and the tails share one C.
    let private around (span: int) (threshold: int) (inner: ConvoyPlan) : ConvoyPlan =
        let levelsAbove =
            BitOperations.Log2(BitOperations.RoundUpToPowerOf2(uint (max 1 span)))

        {
            Thresholds = threshold :: inner.Thresholds
            Loads = inner.Loads + (if inner.Thresholds.IsEmpty then 1.0 else 2.0)
            Lengths = inner.Lengths + 2.0 * (line + float levelsAbove / float (threshold + 1))
        }

    let create (span: int) (thresholds: int list) : ConvoyPlan =
        let spans = span :: thresholds

        List.foldBack
            (fun (outer, threshold) -> around outer threshold)
            (List.pairwise spans)
            (direct (List.last spans))

    /// The best threshold is about 2 log₂ of the span, so none above this serves any span that an int can hold.
    let private highestThreshold: int = 64

    /// The best plan with a step, given the best plans for the lower spans.
    let private stepping (loadsPerLength: float) (lower: ConvoyPlan[]) (span: int) : ConvoyPlan =
        seq { 0 .. min (max 1 span) lower.Length - 1 }
        |> Seq.map (fun threshold -> around span threshold lower[threshold])
        |> Seq.minBy _.Ratio(loadsPerLength)

    let private better (loadsPerLength: float) (lower: ConvoyPlan[]) (span: int) : ConvoyPlan =
        [ direct span; stepping loadsPerLength lower span ]
        |> List.minBy _.Ratio(loadsPerLength)

    let private table (loadsPerLength: float) : ConvoyPlan[] =
        seq { 1..highestThreshold }
        |> Seq.fold (fun lower span -> Array.append lower [| better loadsPerLength lower span |]) [| direct 0 |]

    let best (loadsPerLength: float) (span: int) : ConvoyPlan =
        better loadsPerLength (table loadsPerLength) span

    let forced (loadsPerLength: float) (span: int) : ConvoyPlan =
        stepping loadsPerLength (table loadsPerLength) span
