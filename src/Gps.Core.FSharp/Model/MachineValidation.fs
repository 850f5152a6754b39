/// Checks machines' rules, and scales their downtime to ticks.
module internal Gps.Core.MachineValidation

open System
open System.Collections.Generic

let private ownProblems (labels: Labels) (seen: HashSet<ChangeList>) (number: int) (machine: Machine) : Problem list =
    let needing needs field (message: Message) =
        Problem(None, None, field, Some number, labels.Say $"machine {Term.Machine number}: {message}", ?needs = needs)

    let problem = needing None

    [
        for message in ChangeoverValidation.problems seen machine.Changeovers do
            problem Field.Changeover message

        if HoursValidation.isNewCalendar labels.Machines (number - 1) then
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
            elif not (machine.Changeovers.Knows family) then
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
    let seen = HashSet()

    [
        for index, machine in Seq.indexed labels.Machines do
            yield! ownProblems labels seen (index + 1) machine

        yield! splitStations labels
    ]

let edges (machine: Machine) : decimal seq =
    machine.Downtime @ machine.Closed
    |> Seq.collect (fun (from, until) -> [ max 0m from; max 0m until ])

/// Each machine's rules, in ticks.
let rules (labels: Labels) : MachineRules[] =
    let ticks, hours =
        Ticks.ofDecimal labels.TimeDecimals, HoursValidation.calendars labels

    let stopping =
        labels.Machines
        |> HoursValidation.mapCalendars (fun machine ->
            MachineRules.none
            |> MachineRules.withDown (
                machine.Downtime
                |> Seq.map (fun (from, until) -> ticks (max 0m from), ticks (max 0m until))
            ))

    ChangeoverTicks.ofMachines ticks labels.FamilyNames labels.Machines
    |> Array.mapi (fun index changeovers ->
        { changeovers with
            Down = stopping[index].Down
            NextLonger = stopping[index].NextLonger
            Hours = hours[index]
            IsUnattended = labels.Machines[index].IsUnattended && not (isNull hours[index])
        })
