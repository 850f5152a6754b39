namespace Gps.Core

/// An instance of 3-Partition (Definition 2): 3t numbers that add up to tb, each strictly between b/4 and b/2.
[<Sealed>]
type ThreePartition internal (numbers: int64[], target: int64) =
    /// The numbers a_1 to a_3t. Triples name them by position, from 0.
    member val Numbers: int64 list = List.ofArray numbers

    /// b, the sum of each triple.
    member _.Target: int64 = target

    /// t, the number of triples.
    member _.TripleCount: int = numbers.Length / 3

    member internal _.Number(position: int) : int64 = numbers[position]

    /// The numbers and b.
    override _.ToString() : string =
        $"""{String.concat " " (Array.map string numbers)} into triples of {target}"""

/// Builds instances of 3-Partition and checks their solutions.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ThreePartition =
    /// The instance whose b is the numbers' sum over t, or why there is none. The thesis leaves out that the sum is tb,
    /// and both reductions fail without it.
    let create (numbers: int64 seq) : Result<ThreePartition, Problem list> =
        let all = Array.ofSeq numbers

        let total, triples =
            Array.sum [| for number in all -> bigint number |], bigint (all.Length / 3)

        let refuse messages =
            Error(List.map (Problem.general "numbers") messages)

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

    /// Why triples of positions do not solve the instance; nothing if they do.
    let check (triples: (int * int * int) list) (source: ThreePartition) : Problem list =
        let positions =
            triples |> List.collect (fun (one, two, three) -> [ one; two; three ])

        if List.sort positions <> [ 0 .. 3 * source.TripleCount - 1 ] then
            [ Problem.general "partition" "the triples must use each number exactly once" ]
        else
            [
                for index, triple in List.chunkBySize 3 positions |> List.indexed do
                    let sum = List.sumBy source.Number triple

                    if sum <> source.Target then
                        Problem.general "partition" $"triple {index + 1} adds up to {sum}, not {source.Target}"
            ]
