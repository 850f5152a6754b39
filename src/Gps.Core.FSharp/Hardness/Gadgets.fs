namespace Gps.Core

/// How large a reduction's instance is, known without building it.
type ReductionSize =
    {
        /// The number of jobs.
        Jobs: bigint
        /// The number of machines.
        Machines: bigint
        /// The sum of the jobs' spans.
        Operations: bigint
        /// The sum of the jobs' lengths.
        Work: bigint
    }

/// What the proofs of Theorems 3 and 4 have in common. Jobs that never wait leave t gaps on the last machine that all
/// jobs use, and the other jobs fill those exactly if and only if there is a partition.
[<NoEquality; NoComparison>]
type internal Gadget =
    {
        Size: ReductionSize
        Threshold: bigint
        /// The machine with the gaps.
        Machine: bigint
        /// The jobs, the numbers' own first and in their order. Asked for only if the size fits.
        Jobs: unit -> Job seq
        /// The order of the jobs on that machine, for these triples of positions.
        Order: int list list -> int seq
    }

/// The construction of Theorem 3.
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

/// The construction of Theorem 4, with V and W counted from 1.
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
