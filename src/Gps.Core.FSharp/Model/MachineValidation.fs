/// Checks machines' changeovers and downtime, and scales them to ticks.
module internal Gps.Core.MachineValidation

open System
open System.Collections.Generic

let private ownProblems (labels: Labels) (number: int) (machine: Machine) : Problem list =
    let problem field (message: Message) =
        Problem(None, None, field, Some number, labels.Say $"machine {Term.Machine number}: {message}")

    let size = machine.Families.Length

    [
        if machine.Changeover < 0m then
            problem Field.Changeover $"its changeover, {Term.Length machine.Changeover}, is negative"
        for family, count in List.countBy id machine.Families do
            if String.IsNullOrWhiteSpace family then
                problem Field.Changeover (Message.ofText "its changeover matrix has a family with an empty name")
            elif count > 1 then
                problem Field.Changeover $"its changeover matrix lists the family '{family}' twice"
        if machine.Matrix.Length <> size then
            problem Field.Changeover $"its changeover matrix has {machine.Matrix.Length} rows for {size} families"
        else
            for before, row in List.zip machine.Families machine.Matrix do
                if row.Length <> size then
                    problem
                        Field.Changeover
                        $"the row of '{before}' in its changeover matrix has {row.Length} times for {size} families"
                else
                    for after, time in List.zip machine.Families row do
                        if time < 0m then
                            problem
                                Field.Changeover
                                $"its changeover from '{before}' to '{after}', {Term.Length time}, is negative"
        for from, until in machine.Downtime do
            if until < from then
                problem Field.Down $"its downtime from {Term.Start from} to {Term.End until} ends before it starts"
    ]

let problems (labels: Labels) : Problem list =
    Seq.indexed labels.Machines
    |> Seq.collect (fun (index, machine) -> ownProblems labels (index + 1) machine)
    |> List.ofSeq

/// The jobs that use a machine whose matrix lacks their family, each named once.
let unknownFamilies (labels: Labels) (jobs: Job[]) : Problem list =
    let known = labels.Machines |> Array.map (fun machine -> HashSet machine.Families)

    let lacks (job: Job) family number =
        known[number - 1].Count > 0
        && job.TimeOn number > 0m
        && not (known[number - 1].Contains family)

    [
        if known |> Array.exists (fun families -> families.Count > 0) then
            for index, job in Array.indexed jobs do
                for family in Option.toList job.Family do
                    for number in seq { job.First .. job.Last } |> Seq.filter (lacks job family) |> Seq.truncate 1 do
                        let message =
                            labels.Say
                                $"its family, '{family}', is not in the changeover matrix of machine {Term.Machine number}"

                        Problem(Some index, Some job.Id, Field.Family, Some number, message)
    ]

let changeovers (machine: Machine) : decimal seq =
    Seq.append [ machine.Changeover ] (Seq.concat machine.Matrix)

let edges (machine: Machine) : decimal seq =
    machine.Downtime
    |> Seq.collect (fun (from, until) -> [ max 0m from; max 0m until ])

/// A changeover that no job can meet, for want of families or of time, is left out.
let rules (ticks: decimal -> int64) (families: string[]) (machine: Machine) : MachineRules =
    let down =
        machine.Downtime
        |> Seq.map (fun (from, until) -> ticks (max 0m from), ticks (max 0m until))

    let plain = MachineRules.withDown down MachineRules.none

    if families.Length = 0 || Seq.max (changeovers machine) = 0m then
        plain
    elif machine.Families.IsEmpty then
        { plain with
            AnyChange = (if families.Length > 1 then ticks machine.Changeover else 0L)
        }
    else
        let rows =
            machine.Families |> Seq.mapi (fun row family -> family, row) |> readOnlyDict

        { plain with
            // A family that the matrix lacks never comes to this machine.
            Rows = families |> Array.map (fun family -> rows.GetValueOrDefault family)
            Matrix = [| for row in machine.Matrix -> Array.map ticks (Array.ofList row) |]
        }
