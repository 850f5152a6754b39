module internal Gps.Core.Changeovers

open System

/// Shortest detours take time in the cube of the families.
let private mostFamilies: int = 64

/// Floyd and Warshall's shortest paths, where passing through a family takes its shortest operation.
let private closed (matrix: int64[][]) (shortest: int64[]) : int64[][] =
    let least = Array.map Array.copy matrix

    for via in 0 .. least.Length - 1 do
        if shortest[via] < Limits.maxHorizon then
            for row in least do
                for after in 0 .. row.Length - 1 do
                    row[after] <- Math.Min(row[after], row[via] + shortest[via] + least[via][after])

    least

let least (instance: Instance) (machine: int) : MachineRules =
    let rules = instance.RulesOn machine
    let shortest = Array.create rules.Matrix.Length Limits.maxHorizon

    // Changeovers count open time, of which an unattended operation may take only a tick.
    let counted =
        if rules.IsUnattended && not (isNull rules.Hours) then
            1L
        else
            Limits.maxHorizon

    // A job without a family needs no changeover before or after it.
    let mutable detour = Limits.maxHorizon

    for job in 0 .. (if rules.HasChangeovers then instance.JobCount - 1 else -1) do
        let time, family =
            (if instance.IsPast(job, machine) then
                 0L
             else
                 min counted (instance.Time(job, machine))),
            instance.FamilyOf(job, machine)

        if time > 0L && (family = Family.Absent || rules.Matrix.Length > mostFamilies) then
            detour <- min detour time
        elif time > 0L && rules.Matrix.Length > 0 then
            shortest[rules.Rows[family]] <- min shortest[rules.Rows[family]] time

    let matrix = closed rules.Matrix shortest

    // A first changeover that is partly done can be the quickest way to another family too.
    let opening = Array.copy rules.Opening

    for via in 0 .. (if rules.Matrix.Length > 0 then opening.Length - 1 else -1) do
        let row = rules.Rows[via]

        if shortest[row] < Limits.maxHorizon then
            for family in 0 .. opening.Length - 1 do
                let onward = matrix[row][rules.Rows[family]]
                opening[family] <- Math.Min(opening[family], rules.Opening[via] + shortest[row] + onward)

    { rules with
        AnyChange = min rules.AnyChange detour
        Matrix = matrix |> Array.map (Array.map (min detour))
        Opening = Array.map (min detour) opening
    }

let relax (instance: Instance) : Instance =
    let machines = Array.init instance.Table.Machines.Length (least instance)

    instance.WithTable
        { instance.Table with
            Machines = machines
        }
