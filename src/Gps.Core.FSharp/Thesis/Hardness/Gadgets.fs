namespace Gps.Core

module internal MakespanGadget =
    let create (source: ThreePartition) : Gadget =
        let t, b = source.TripleCount, source.Target
        let triples, target = bigint t, bigint b

        {
            Size =
                {
                    Jobs = 4I * triples
                    Machines = 4I * triples - 2I
                    Operations = (2I * triples + 3I) * triples
                    Work = (2I * triples + 1I) * triples * target
                }
            Threshold = 2I * target * triples
            Machine = 2I * triples
            Jobs =
                fun () ->
                    seq {
                        for i in 1 .. 3 * t -> Job.create $"U{i}" (2 * t) (2 * t) (decimal (source.Number(i - 1)))
                        for i in 1..t -> Job.create $"T{i}" (2 * (t - i) + 1) (4 * t - 2 * i) (decimal b)
                    }
            Order = Seq.indexed >> Seq.collect (fun (gap, triple) -> triple @ [ 3 * t + gap ])
        }

module internal CompletionGadget =
    let create (source: ThreePartition) : Gadget =
        let t, b = bigint source.TripleCount, bigint source.Target
        let u = 3I * t * b + 1I
        let v = u + 3I * t * b + t * u + t * (t - 1I) * u * (b + 1I) / 2I
        let g = u * v + b + 1I
        let x = 2I * (t + 2I) * g + v
        let last = t * g + 1I
        let sumOfT = t + 1I + t * (t + 1I) * g / 2I
        let sumOfX = v * last + v * (v + 1I) * x / 2I
        let sumOfU = v - u + t * u * (t * u + 1I) * v / 2I

        let jobs () =
            let onLast name time =
                Job.create name (int last) (int last) (decimal (time: bigint))

            seq {
                for i in 1 .. 3 * int t -> onLast $"W{i}" (v + bigint (source.Number(i - 1)))
                for i in 1 .. int ((u - 3I) * t) -> onLast $"V{i}" v
                for i in 0 .. int t -> Job.create $"T{i}" ((int t - i) * int g + 1) (int last) 1m
                for i in 1 .. int v -> onLast $"X{i}" x
            }

        let order (triples: int list list) =
            let firstV, perGap, firstT = 3 * int t, int u - 3, int (u * t)

            seq {
                for gap, triple in List.indexed triples do
                    firstT + gap
                    yield! seq { firstV + gap * perGap .. firstV + (gap + 1) * perGap - 1 }
                    yield! triple

                yield! seq { firstT + int t .. firstT + int t + int v }
            }

        {
            Size =
                {
                    Jobs = (u + 1I) * t + v + 1I
                    Machines = last
                    Operations = sumOfT + u * t + v
                    Work = sumOfT + t * (g - 1I) + v * x
                }
            Threshold = sumOfT + sumOfX + sumOfU
            Machine = last
            Jobs = jobs
            Order = order
        }
