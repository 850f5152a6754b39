namespace Gps.Core

open System

/// A stretch of the line cut into segments, with the jobs that lie within it and cross a cut. Cuts lie between
/// machines, and the first machine of each segment is its terminal.
type Block =
    {
        /// The terminals, in line order. The first is the block's first machine.
        Terminals: int list
        /// The block's last machine.
        Last: int
        /// The jobs. In a block of one machine, they are those that use it alone.
        Jobs: int list
    }

/// The three parts of a job's way through a block.
[<RequireQualifiedAccess>]
type BlockStage =
    /// To the end of its first segment.
    | Head
    /// Through the segments between its first and its last.
    | Middle
    /// From the terminal of its last segment.
    | Tail

/// One stage of a block's jobs, as an instance of its own.
[<NoEquality; NoComparison>]
type StagePart =
    {
        /// The jobs that have this stage, cut down to it. Machine 1 is the block's first.
        Instance: Instance
        /// The number, in the whole instance, of each job.
        Jobs: int list
        /// What to add to a machine's number to get its number in the whole instance.
        Offset: int
        /// The block's terminals, in the part's own numbers.
        Terminals: int list
    }

/// The recursive grouping of section 3.2.
[<RequireQualifiedAccess>]
module Grouping =
    /// The position of the segment that holds a machine.
    let internal segmentOf (terminals: int[]) (machine: int) : int =
        let place = Array.BinarySearch(terminals, machine)
        if place >= 0 then place else ~~~place - 1

    /// Widths differ by at most one. The wider segments come last, which the middle stage's ratio needs.
    let private cut (segments: int) (first: int) (last: int) : int[] =
        let machines = last - first + 1
        let count = min segments machines
        let narrow = count - machines % count
        Array.init count (fun place -> first + place * (machines / count) + max 0 (place - narrow))

    /// The block of the jobs that cross a cut of first..last, and the segments that hold the others.
    let private divide
        (segments: int)
        (instance: Instance)
        (first: int, last: int, jobs: int list)
        : Block * (int * int * int list) list =
        let terminals = cut segments first last

        let home job =
            segmentOf terminals (instance.First job)

        let inside, crossing =
            jobs
            |> List.partition (fun job -> home job = segmentOf terminals (instance.Last job))

        let lastOf place =
            if place + 1 < terminals.Length then
                terminals[place + 1] - 1
            else
                last

        {
            Terminals = List.ofArray terminals
            Last = last
            Jobs = crossing
        },
        [
            for place, held in List.groupBy home inside |> List.sortBy fst -> terminals[place], lastOf place, held
        ]

    /// The groups G_1, G_2, ... for h segments, each a list of blocks that share no machine, and last the jobs on one
    /// machine. Empty blocks and groups are left out. Raises ArgumentException if h < 2.
    let groups (segments: int) (instance: Instance) : Block list list =
        ArgumentOutOfRangeException.ThrowIfLessThan(segments, 2, nameof segments)

        let alone, travelling =
            List.init instance.JobCount id
            |> List.partition (fun job -> instance.Span job = 1)

        let next stretches =
            let blocks, inner = stretches |> List.map (divide segments instance) |> List.unzip

            if stretches.IsEmpty then
                None
            else
                Some(blocks, List.concat inner)

        let singles =
            [
                for machine, jobs in List.groupBy instance.First alone |> List.sortBy fst ->
                    {
                        Terminals = [ machine ]
                        Last = machine
                        Jobs = jobs
                    }
            ]

        List.unfold
            next
            [
                if not travelling.IsEmpty then
                    1, instance.MachineCount, travelling
            ]
        @ [ singles ]
        |> List.map (List.filter (fun block -> not block.Jobs.IsEmpty))
        |> List.filter (List.isEmpty >> not)

    /// Some jobs of an instance on identical machines, with other paths and without release times.
    let internal withPaths (machines: int) (paths: (int * int * int)[]) (instance: Instance) : Instance =
        if not instance.IsIdentical then
            invalidArg (nameof instance) "Section 3.2 covers only identical machines."

        if instance.HasReleases then
            invalidArg (nameof instance) "Section 3.2 does not cover release times."

        let jobs, firsts, lasts = Array.unzip3 paths

        let table =
            { (Instance.restrict jobs instance).Table with
                Firsts = firsts
                Lasts = lasts
            }

        Instance(
            machines,
            table,
            { instance.Labels with
                MachineNames = [||]
            }
        )

    /// One stage of a block. A job within one segment is all head. Raises ArgumentException for unrelated machines or
    /// release times.
    let part (stage: BlockStage) (block: Block) (instance: Instance) : StagePart =
        let terminals = Array.ofList block.Terminals
        let offset = terminals[0] - 1

        let path job =
            let first, last = instance.First job, instance.Last job
            let entry, exit = segmentOf terminals first, segmentOf terminals last

            match stage with
            | BlockStage.Head -> first, (if entry = exit then last else terminals[entry + 1] - 1)
            | _ when entry = exit -> first, first - 1
            | BlockStage.Middle -> terminals[entry + 1], terminals[exit] - 1
            | BlockStage.Tail -> terminals[exit], last

        let paths =
            [|
                for job in block.Jobs do
                    let first, last = path job

                    if first <= last then
                        job, first - offset, last - offset
            |]

        {
            Instance = withPaths (block.Last - offset) paths instance
            Jobs = [ for job, _, _ in paths -> job ]
            Offset = offset
            Terminals = block.Terminals |> List.map (fun terminal -> terminal - offset)
        }
