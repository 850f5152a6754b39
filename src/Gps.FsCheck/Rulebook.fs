namespace Gps.FsCheck

open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

/// The objective and the machines' rules for the oracle. They are read as the author gave them, not from the tables
/// that the solvers use.
[<Sealed>]
type internal Rulebook(objective: Objective, instance: Instance) =
    let tardiness job finish =
        instance.Due job |> Option.fold (fun _ due -> max 0L (finish - due)) 0L

    let downtime =
        Array.init instance.MachineCount (fun index ->
            [
                for from, until in (instance.Machine(index + 1)).Downtime ->
                    instance.ToTicks from, instance.ToTicks until
            ]
            |> List.filter (fun (from, until) -> from < until)
            |> List.sort)

    /// The value so far, with one more job that completes at `finish`.
    member _.Add(value: int64, job: int, finish: int64) : int64 =
        match objective with
        | Objective.Makespan -> max value finish
        | Objective.TotalCompletion -> value + instance.Weight job * finish
        | Objective.TotalFlow -> value + instance.Weight job * (finish - instance.Release job)
        | Objective.TotalTardiness -> value + instance.Weight job * tardiness job finish
        | Objective.MaxTardiness -> max value (tardiness job finish)
        | Objective.LateJobs -> value + instance.Weight job * min 1L (tardiness job finish)

    /// `before` is -1 for a machine's first job.
    member _.Changeover(machine: int, before: int, after: int) : int64 =
        let rules = instance.Machine machine

        let place family =
            List.findIndex ((=) family) rules.Families

        match (if before < 0 then None else instance.Family before), instance.Family after with
        | Some one, Some other when not rules.Families.IsEmpty -> instance.ToTicks(rules.Matrix[place one][place other])
        | Some one, Some other when one <> other -> instance.ToTicks rules.Changeover
        | _ -> 0L

    /// The first start from `earliest` on at which a job meets no downtime on a machine.
    member _.AvoidDowntime(job: int, machine: int, earliest: int64) : int64 =
        let avoid start (from, until) =
            if start < until && from < start + instance.Time(job, machine) then
                until
            else
                start

        List.fold avoid earliest downtime[machine - 1]
