/// Checks machines' stations, changeovers and downtime, and scales them to ticks.
module internal Gps.Core.MachineValidation

open System
open System.Collections.Generic

let private ownProblems (labels: Labels) (number: int) (machine: Machine) : Problem list =
    let needing needs field (message: Message) =
        Problem(None, None, field, Some number, labels.Say $"machine {Term.Machine number}: {message}", ?needs = needs)

    let problem = needing None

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

        for field, needs, message in HoursValidation.problems labels machine do
            needing needs field message

        if machine.Station |> Option.exists String.IsNullOrWhiteSpace then
            problem Field.Station (Message.ofText "its station has an empty name")

        for family in Option.toList machine.SetUpFor do
            if String.IsNullOrWhiteSpace family then
                problem Field.SetUpFor (Message.ofText "the family that it is set up for has an empty name")
            elif size > 0 && not (List.contains family machine.Families) then
                problem Field.SetUpFor $"it is set up for '{family}', which is not in its changeover matrix"
    ]

/// For each machine by number, the first of its station. It is empty if no station has two.
let stations (machines: Machine[]) : int[] =
    let firsts = Array.init (machines.Length + 1) id

    for number in 2 .. machines.Length do
        if
            machines[number - 1].Station.IsSome
            && machines[number - 1].Station = machines[number - 2].Station
        then
            firsts[number] <- firsts[number - 1]

    if Array.exists2 (<>) firsts [| 0 .. machines.Length |] then
        firsts
    else
        [||]

let private splitStations (labels: Labels) : Problem list =
    let lastOf = Dictionary<string, int>()

    [
        for number in 1 .. labels.Machines.Length do
            for station in
                labels.Machines[number - 1].Station
                |> Option.filter (isNull >> not)
                |> Option.toList do
                let last = lastOf.GetValueOrDefault(station, number - 1)
                lastOf[station] <- number

                if last < number - 1 then
                    let message =
                        labels.Say
                            $"machine {Term.Machine number}: the machines of the station '{station}' must be neighbours, but {Term.Machine(last + 1)} stands between them"

                    Problem(None, None, Field.Station, Some number, message)
    ]

let problems (labels: Labels) : Problem list =
    [
        for index, machine in Seq.indexed labels.Machines do
            yield! ownProblems labels (index + 1) machine

        yield! splitStations labels
    ]

/// The jobs that use a machine whose matrix lacks their family, each named once.
let unknownFamilies (labels: Labels) (jobs: Job[]) : Problem list =
    let known = labels.Machines |> Array.map (fun machine -> HashSet machine.Families)

    let lacks (job: Job) number =
        known[number - 1].Count > 0
        && job.TimeOn number > 0m
        && not (Option.forall known[number - 1].Contains (job.FamilyOn number))

    [
        if known |> Array.exists (fun families -> families.Count > 0) then
            for index, job in Array.indexed jobs do
                for number in seq { job.First .. job.Last } |> Seq.filter (lacks job) |> Seq.truncate 1 do
                    let message =
                        labels.Say
                            $"its family, '{job.FamilyOn(number).Value}', is not in the changeover matrix of machine {Term.Machine number}"

                    Problem(Some index, Some job.Id, Field.Family, Some number, message)
    ]

let changeovers (machine: Machine) : decimal seq =
    Seq.append [ machine.Changeover ] (Seq.concat machine.Matrix)

let edges (machine: Machine) : decimal seq =
    machine.Downtime @ machine.Closed
    |> Seq.collect (fun (from, until) -> [ max 0m from; max 0m until ])

/// By family, a machine's changeover from one that it may be set up for. It is empty if none can follow from that.
let opening (ticks: decimal -> int64) (families: string[]) (from: string option) (machine: Machine) : int64[] =
    match from with
    | Some from when List.contains from machine.Families ->
        let times =
            Seq.zip machine.Families machine.Matrix[List.findIndex ((=) from) machine.Families]
            |> readOnlyDict

        families |> Array.map (fun family -> ticks (times.GetValueOrDefault family))
    | Some from when machine.Families.IsEmpty ->
        families
        |> Array.map (fun family -> if family = from then 0L else ticks machine.Changeover)
    | _ -> [||]
    |> fun row -> if Array.exists ((<) 0L) row then row else [||]

/// A changeover that no job can meet, for want of families or of time, is left out.
let rules (ticks: decimal -> int64) (families: string[]) (hours: Calendar) (machine: Machine) : MachineRules =
    let down =
        machine.Downtime
        |> Seq.map (fun (from, until) -> ticks (max 0m from), ticks (max 0m until))

    let plain =
        { MachineRules.withDown down MachineRules.none with
            Hours = hours
            IsUnattended = machine.IsUnattended && not (isNull hours)
            Opening = opening ticks families machine.SetUpFor machine
        }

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
