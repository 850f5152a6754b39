/// Scales machines' changeovers to ticks, for the families in use. Machines that share them go on doing so.
module internal Gps.Core.ChangeoverTicks

open System.Collections.Generic

/// Matrices are the quickest to look up, so they are used while all together have at most so many cells (2 MB)...
let private freeCells: int64 = 1L <<< 18

/// ...and so many more for each time given, which is about what reading it has cost. Beyond that, hash tables are.
let private cellsPerTime: int64 = 16L

/// By family, a machine's changeover from one that it may be set up for. It is empty if none can follow from that.
let opening (ticks: decimal -> int64) (families: string[]) (from: string option) (given: GivenChangeovers) : int64[] =
    match from with
    | Some from when not given.IsEmpty ->
        let row = families |> Array.map (fun family -> ticks (given.Time(from, family)))
        if Array.exists ((<) 0L) row then row else [||]
    | _ -> [||]

let private asMatrix (ticks: decimal -> int64) (families: string[]) (given: GivenChangeovers) : MachineRules =
    let known = Array.filter given.Knows families
    let rows = known |> Seq.mapi (fun row family -> family, row) |> readOnlyDict

    { MachineRules.none with
        // A family that the matrix lacks never comes to this machine.
        Rows = families |> Array.map (fun family -> rows.GetValueOrDefault family)
        Matrix =
            if known.Length = 0 then
                [| [| 0L |] |]
            else
                known
                |> Array.map (fun before -> known |> Array.map (fun after -> ticks (given.Time(before, after))))
    }

let private asLayer (ticks: decimal -> int64) (numbers: IReadOnlyDictionary<string, int>) (list: ChangeList) : Layer =
    let own =
        list.Families
        |> Array.map (fun family -> numbers.GetValueOrDefault(family, Family.Absent))

    let places, times = Dictionary<int64, int>(), List<int64>()

    for before, after, time in list.Changes do
        if own[before] >= 0 && own[after] >= 0 then
            places[FamilyPair.key own[before] own[after]] <- times.Count
            times.Add(ticks time)

    Layer.Pairs(places, times.ToArray())

let private fitMatrices (families: string[]) (machines: Machine[]) : bool =
    let count = int64 families.Length

    let cells (given: GivenChangeovers) =
        let named = given.Lists |> List.sumBy (fun list -> int64 list.Families.Length)
        let side = if given.Otherwise.IsSome then count else min count named
        float side * float side + float count

    let timesGiven =
        ChangeoverValidation.lists machines |> Seq.sumBy (fun list -> int64 list.Count)

    machines
    |> Seq.map _.Changeovers
    |> Seq.filter (fun given -> not given.Lists.IsEmpty)
    |> Seq.distinct
    |> Seq.sumBy cells
    <= float (freeCells + cellsPerTime * timesGiven)

/// Each machine's rules with nothing but its changeovers. Those that no job can meet, for want of families or of time,
/// are left out.
let ofMachines (ticks: decimal -> int64) (families: string[]) (machines: Machine[]) : MachineRules[] =
    let numbers =
        lazy (families |> Seq.mapi (fun number family -> family, number) |> readOnlyDict)

    let layerOf = Memo.ofObject (fun list -> asLayer ticks numbers.Value list)
    let areMatrices = lazy (fitMatrices families machines)

    let between (given: GivenChangeovers) =
        let otherwise = ticks (defaultArg given.Otherwise 0m)

        if
            families.Length = 0
            || given.Longest = 0m
            || given.Lists.IsEmpty && families.Length = 1
        then
            MachineRules.none
        elif given.Lists.IsEmpty then
            { MachineRules.none with
                AnyChange = otherwise
                Ceiling = otherwise
            }
        elif areMatrices.Value then
            { asMatrix ticks families given with
                Ceiling = ticks given.Longest
            }
        else
            { MachineRules.none with
                Layers = [| yield! List.map layerOf given.Lists; Layer.Any otherwise |]
                Ceiling = ticks given.Longest
            }

    let shared = Memo.ofKey between

    let rulesOf =
        Memo.ofKey (fun (given, setUp) ->
            { shared given with
                Opening = opening ticks families setUp given
            })

    machines
    |> Array.map (fun machine ->
        if machine.Changeovers.IsEmpty then
            MachineRules.none
        else
            rulesOf (machine.Changeovers, machine.SetUpFor))
