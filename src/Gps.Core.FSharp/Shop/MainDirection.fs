namespace Gps.Core

/// The jobs that run the way in which most of an instance's work does, as a one-way line. If that is from right to left,
/// the line is mirrored.
[<Sealed>]
type internal MainDirection(whole: Instance) =
    let forward, reverse =
        Array.init whole.JobCount id |> Array.partition (whole.IsReverse >> not)

    let workOf (jobs: int[]) = jobs |> Array.sumBy whole.Length
    let isMirrored = workOf reverse > workOf forward
    let jobs, opposing = if isMirrored then reverse, forward else forward, reverse

    let machineOf (machine: int) =
        if isMirrored then
            whole.MachineCount + 1 - machine
        else
            machine

    let oneWay () =
        let table =
            { whole.Table.Select jobs with
                Reverse = [||]
                Stations = if whole.HasChoices then whole.Table.Stations else [||]
            }

        if isMirrored then
            { table with
                Firsts = Array.map machineOf table.Lasts
                Lasts = Array.map machineOf table.Firsts
                Rows = table.Rows |> Array.map (fun row -> if isNull row then null else Array.rev row)
                Machines =
                    table.Machines
                    |> Array.mapi (fun machine rules ->
                        if machine = 0 then
                            rules
                        else
                            whole.RulesOn(machineOf machine))
            }
        else
            table

    let instance = lazy (whole.With(whole.MachineCount, oneWay ()))

    member _.Instance: Instance = instance.Value

    /// Its jobs, by their numbers in the whole.
    member _.Jobs: int[] = jobs

    member _.Opposing: int[] = opposing

    /// The part of all work that the opposing jobs have.
    member _.OpposingShare: float =
        float (workOf opposing) / float (max 1L (workOf jobs + workOf opposing))

    /// A machine's number in the whole, or the other way round.
    member _.MachineOf(machine: int) : int = machineOf machine
