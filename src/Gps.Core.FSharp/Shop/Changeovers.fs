module internal Gps.Core.Changeovers

open System

/// Shortest detours take time in the cube of the families.
let private mostFamilies: int = 64

/// They are found for so many families on any line, and for more while all machines together take at most `mostSteps`.
let private fewFamilies: int = 8

let private mostSteps: float = 3e7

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
    let size = rules.Matrix.Length

    let isLarge =
        rules.Layers.Length > 0
        || size > mostFamilies
        || size > fewFamilies
           && float size ** 3.0 * float instance.MachineCount > mostSteps

    let shortest = Array.create (if isLarge then 0 else size) Limits.maxHorizon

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

        if time > 0L && (family = Family.Absent || isLarge) then
            detour <- min detour time
        elif time > 0L && size > 0 then
            shortest[rules.Rows[family]] <- min shortest[rules.Rows[family]] time

    let matrix = if isLarge then [||] else closed rules.Matrix shortest

    // A first changeover that is partly done can be the quickest way to another family too.
    let opening = Array.copy rules.Opening

    for via in 0 .. (if matrix.Length > 0 then opening.Length - 1 else -1) do
        let row = rules.Rows[via]

        if shortest[row] < Limits.maxHorizon then
            for family in 0 .. opening.Length - 1 do
                let onward = matrix[row][rules.Rows[family]]
                opening[family] <- Math.Min(opening[family], rules.Opening[via] + shortest[row] + onward)

    let cut =
        { rules with
            AnyChange = min rules.AnyChange detour
            Opening = Array.map (min detour) opening
        }

    let least = matrix |> Array.map (Array.map (min detour))

    if isLarge && size > 0 && detour < rules.Ceiling then
        // A large matrix is not copied for each machine.
        { cut with
            Rows = [||]
            Matrix = [||]
            Layers = [| Layer.Matrix(rules.Rows, rules.Matrix) |]
            Ceiling = detour
        }
    elif isLarge || size = 0 then
        { cut with
            Ceiling = min rules.Ceiling detour
        }
    elif least = rules.Matrix then
        cut
    else
        { cut with
            Matrix = least
            Ceiling = Array.fold (Array.fold max) 0L least
        }

let relax (instance: Instance) : Instance =
    let machines = Array.init instance.Table.Machines.Length (least instance)

    instance.WithTable
        { instance.Table with
            Machines = machines
        }

let leastInto (rules: MachineRules) (families: int[]) : int64[] =
    let listed =
        rules.Layers
        |> Array.choose (function
            | Layer.Pairs(places, _) -> Some places
            | _ -> None)

    let pairs = int64 families.Length * int64 (families.Length - 1)

    match Array.tryLast rules.Layers with
    | Some(Layer.Any otherwise) when listed |> Array.sumBy (fun places -> int64 places.Count) < pairs ->
        // There are fewer exceptions than pairs.
        let least = Array.create families.Length (min otherwise rules.Ceiling)

        for places in listed do
            for key in places.Keys do
                let struct (before, after) = FamilyPair.ofKey key
                let place = Array.BinarySearch(families, after)

                if before <> after && place >= 0 && Array.BinarySearch(families, before) >= 0 then
                    least[place] <- Math.Min(least[place], rules.Changeover(before, after))

        least
    | _ -> families |> Array.map (fun family -> rules.LeastInto(families, family))
