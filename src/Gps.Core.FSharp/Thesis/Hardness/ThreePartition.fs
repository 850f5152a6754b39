namespace Gps.Core

[<Sealed>]
type ThreePartition internal (numbers: int64[], target: int64) =
    member val Numbers: int64 list = List.ofArray numbers

    member _.Target: int64 = target

    member _.TripleCount: int = numbers.Length / 3

    member internal _.Number(position: int) : int64 = numbers[position]

    override _.ToString() : string =
        $"""{String.concat " " (Array.map string numbers)} into triples of {target}"""

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ThreePartition =
    let create (numbers: int64 seq) : Result<ThreePartition, Problem list> =
        let all = Array.ofSeq numbers

        let total, triples =
            Array.sum [| for number in all -> bigint number |], bigint (all.Length / 3)

        let refuse messages =
            Error(List.map (Problem.general Field.Numbers) messages)

        let misfits () =
            [
                for position, number in Array.indexed all do
                    if 4I * bigint number * triples <= total || 2I * bigint number * triples >= total then
                        $"number {position + 1} is {number}, which is not strictly between a quarter and a half of {total / triples}"
            ]

        if all.Length = 0 || all.Length % 3 <> 0 then
            refuse [ $"3-Partition needs 3, 6, 9, ... numbers, not {all.Length}" ]
        elif total > bigint Limits.maxHorizon then
            refuse [ $"the numbers add up to more than {Limits.maxHorizon}" ]
        elif total % triples <> 0I then
            refuse
                [
                    $"the numbers add up to {total}, which {triples} triples cannot share equally"
                ]
        else
            match misfits () with
            | [] -> Ok(ThreePartition(all, int64 (total / triples)))
            | messages -> refuse messages

    let check (triples: (int * int * int) list) (source: ThreePartition) : Problem list =
        let positions =
            triples |> List.collect (fun (one, two, three) -> [ one; two; three ])

        if List.sort positions <> [ 0 .. 3 * source.TripleCount - 1 ] then
            [
                Problem.general Field.Partition "the triples must use each number exactly once"
            ]
        else
            [
                for index, triple in List.chunkBySize 3 positions |> List.indexed do
                    let sum = List.sumBy source.Number triple

                    if sum <> source.Target then
                        Problem.general Field.Partition $"triple {index + 1} adds up to {sum}, not {source.Target}"
            ]
