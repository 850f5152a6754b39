/// Checks which jobs follow which.
module internal Gps.Core.LinkValidation

open System.Collections.Generic

let private numbers (jobs: Job[]) : Dictionary<string, int> =
    Dictionary(jobs |> Seq.mapi (fun index job -> KeyValuePair(job.Id, index)))

/// The jobs that each follows, as a column of `JobTable`.
let column (jobs: Job[]) : int[][] =
    if jobs |> Array.forall _.After.IsEmpty then
        [||]
    else
        let places = numbers jobs

        jobs
        |> Array.map (fun job -> [| for id in job.After -> places[id] |] |> Array.sort)

/// Some jobs of which each follows the next, and the last the first.
let private circle (after: int[][]) : int list =
    let isFree = Array.zeroCreate<bool> after.Length

    for job in Topology.sorted after.Length (Topology.pairsOf after) do
        isFree[job] <- true

    let path, seen = List<int>(), HashSet<int>()

    for stuck in Option.toList (Array.tryFindIndex not isFree) do
        path.Add stuck

        while seen.Add path[path.Count - 1] do
            path.Add(after[path[path.Count - 1]] |> Array.find (fun job -> not isFree[job]))

        path.RemoveRange(0, path.IndexOf path[path.Count - 1] + 1)

    List.ofSeq path

/// The jobs' ids are valid.
let problems (jobs: Job[]) : Problem list =
    let problem (index: int) (message: string) =
        Problem.ofJob index jobs[index].Id Field.After message

    let places = lazy (numbers jobs)

    let unknown =
        [
            for index in 0 .. jobs.Length - 1 do
                for id in jobs[index].After do
                    if isNull id || not (places.Value.ContainsKey id) then
                        problem index $"it follows '{id}', but there is no such job"
        ]

    match (if unknown.IsEmpty then circle (column jobs) else []) with
    | [] -> unknown
    | [ only ] -> [ problem only "it follows itself" ]
    | first :: others ->
        let shown = others |> List.truncate 8 |> List.map (fun job -> $"'{jobs[job].Id}'")

        let rest =
            if others.Length > shown.Length then
                ", and so on back to"
            else
                ", which follows"

        let chain = String.concat ", which follows " shown

        [
            problem first $"it follows {chain}{rest} '{jobs[first].Id}': jobs cannot wait for each other in a circle"
        ]
