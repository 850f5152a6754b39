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
            min counted (instance.Time(job, machine)), instance.FamilyOf(job, machine)

        if time > 0L && (family = Family.Absent || rules.Matrix.Length > mostFamilies) then
            detour <- min detour time
        elif time > 0L && rules.Matrix.Length > 0 then
            shortest[rules.Rows[family]] <- min shortest[rules.Rows[family]] time

    { rules with
        AnyChange = min rules.AnyChange detour
        Matrix = closed rules.Matrix shortest |> Array.map (Array.map (min detour))
    }

let relax (instance: Instance) : Instance =
    let machines = Array.init instance.Table.Machines.Length (least instance)

    instance.WithTable
        { instance.Table with
            Machines = machines
        }
