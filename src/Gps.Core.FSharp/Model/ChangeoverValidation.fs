/// Checks machines' changeovers. What machines share is looked at once.
module internal Gps.Core.ChangeoverValidation

open System
open System.Collections.Generic

/// So many missing changes of a machine are named.
let private mostMissing: int = 10

/// Each list that some machine has, once.
let lists (machines: Machine[]) : ChangeList seq =
    machines |> Seq.collect _.Changeovers.Lists |> Seq.distinct

let private listProblems (list: ChangeList) : Message list =
    let size = list.Families.Length

    let misshapen: Message list =
        match list.Matrix with
        | None -> []
        | Some rows when rows.Length <> size -> [ $"its changeover matrix has {rows.Length} rows for {size} families" ]
        | Some rows ->
            [
                for before, row in Array.zip list.Families rows do
                    if row.Length <> size then
                        $"the row of '{before}' in its changeover matrix has {row.Length} times for {size} families"
            ]

    [
        for family, count in Array.countBy Some list.Families do
            if String.IsNullOrWhiteSpace family.Value then
                Message.ofText "its changeover matrix has a family with an empty name"
            elif count > 1 then
                $"its changeover matrix lists the family '{family.Value}' twice"

        yield! misshapen

        for before, after, time in (if misshapen.IsEmpty then list.Changes else Seq.empty) do
            if time < 0m then
                $"its changeover from '{list.Families[before]}' to '{list.Families[after]}', {Term.Length time}, is negative"
    ]

/// What is wrong with a machine's changeovers, but for the lists that have been seen.
let problems (seen: HashSet<ChangeList>) (given: GivenChangeovers) : Message list =
    [
        for time in Option.toList given.Otherwise do
            if time < 0m then
                $"its changeover, {Term.Length time}, is negative"

        for list in given.Lists do
            if seen.Add list then
                yield! listProblems list
    ]

/// The jobs that use a machine whose changeovers lack their family, each named once.
let private unknownFamilies (labels: Labels) (jobs: Job[]) : Problem list =
    let lacks (job: Job) number =
        job.TimeOn number > 0m
        && not (Option.forall labels.Machines[number - 1].Changeovers.Knows (job.FamilyOn number))

    [
        for index, job in Array.indexed jobs do
            for number in seq { job.First .. job.Last } |> Seq.filter (lacks job) |> Seq.truncate 1 do
                let message =
                    labels.Say
                        $"its family, '{job.FamilyOn(number).Value}', is not in the changeover matrix of machine {Term.Machine number}"

                Problem(Some index, Some job.Id, Field.Family, Some number, message)
    ]

let private missingAmong (families: string seq) (given: GivenChangeovers) : (string * string) seq =
    let known = families |> Seq.filter given.Knows |> Seq.distinct |> Array.ofSeq

    seq {
        for before in known do
            for after in known do
                if given.TryTime(before, after).IsNone then
                    before, after
    }

/// The changes that a machine may have to make, and has no time for.
let private missingChanges (labels: Labels) (jobs: Job[]) : Problem list =
    let inUse = HashSet labels.FamilyNames

    let hasGaps =
        Memo.ofKey (fun (given: GivenChangeovers) ->
            given.Otherwise.IsNone
            && not (Seq.isEmpty (missingAmong (Seq.filter inUse.Contains given.Named) given)))

    let visiting =
        labels.Machines
        |> Array.map (fun machine ->
            if hasGaps machine.Changeovers then
                Some(List<string>())
            else
                None)

    for job in (if Array.exists Option.isSome visiting then jobs else [||]) do
        for number in job.First .. job.Last do
            match visiting[number - 1], job.FamilyOn number with
            | Some families, Some family when job.TimeOn number > 0m -> families.Add family
            | _ -> ()

    [
        for index, machine in Array.indexed labels.Machines do
            for visitors in Option.toList visiting[index] do
                let families = Seq.append visitors (Option.toList machine.SetUpFor)

                for before, after in missingAmong families machine.Changeovers |> Seq.truncate mostMissing do
                    let message =
                        labels.Say
                            $"machine {Term.Machine(index + 1)}: it has no changeover from '{before}' to '{after}'; give that one, or a time for any change"

                    Problem(None, None, Field.Changeover, Some(index + 1), message)
    ]

/// What the jobs need, and the changeovers lack.
let gaps (labels: Labels) (jobs: Job[]) : Problem list =
    if labels.Machines |> Array.forall _.Changeovers.Lists.IsEmpty then
        []
    else
        missingChanges labels jobs @ unknownFamilies labels jobs
