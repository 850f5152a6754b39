namespace Gps.Core

open System

[<RequireQualifiedAccess>]
module Grouping =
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

    let internal withPaths (machines: int) (paths: (int * int * int)[]) (instance: Instance) : Instance =
        Covers.terminals.Require instance
        let jobs, firsts, lasts = Array.unzip3 paths

        instance.With(
            machines,
            { (Instance.restrict jobs instance).Table with
                Firsts = firsts
                Lasts = lasts
            }
        )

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
