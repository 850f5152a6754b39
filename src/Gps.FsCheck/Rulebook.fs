namespace Gps.FsCheck

open Microsoft.FSharp.Core.Operators.Checked
open Gps.Core

/// The objective and the machines' rules for the oracle. They are read as the author gave them, not from the tables
/// that the solvers use.
[<Sealed>]
type internal Rulebook(objective: Objective, instance: Instance) =
    let tardiness job finish =
        instance.Due job |> Option.fold (fun _ due -> max 0L (finish - due)) 0L

    let machines = Array.ofList (Instance.machines instance)
    let hours = machines |> Array.map (fun machine -> OpenTime(instance, machine))

    let downtime =
        machines
        |> Array.map (fun machine ->
            [
                for from, until in machine.Downtime -> instance.ToTicks from, instance.ToTicks until
            ]
            |> List.filter (fun (from, until) -> from < until)
            |> List.sort)

    /// Whether each job has its machines, none of which ever closes, and jobs meet only on machines.
    member val IsLine: bool =
        machines |> Array.forall _.Station.IsNone
        && hours |> Array.forall _.IsAlways
        && Seq.init instance.JobCount instance.After |> Seq.forall List.isEmpty

    /// For each station that a job visits, in running order, the machines that can take it.
    member _.Visits(job: int) : int list list =
        let path = [ instance.First job .. instance.Last job ]

        (if instance.IsReverse job then List.rev path else path)
        |> List.filter (fun machine -> instance.Time(job, machine) > 0L)
        |> List.groupBy (fun machine -> machines[machine - 1].Station |> Option.fold (fun _ -> Ok) (Error machine))
        |> List.map snd

    /// The value so far, with one more job that completes at `finish`.
    member _.Add(value: int64, job: int, finish: int64) : int64 =
        match objective with
        | Objective.Makespan -> max value finish
        | Objective.TotalCompletion -> value + instance.Weight job * max 0L finish
        | Objective.TotalFlow -> value + instance.Weight job * max 0L (finish - instance.Release job)
        | Objective.TotalTardiness -> value + instance.Weight job * tardiness job finish
        | Objective.MaxTardiness -> max value (tardiness job finish)
        | Objective.LateJobs -> value + instance.Weight job * min 1L (tardiness job finish)

    /// When a machine has changed over to a job from the one before, which frees it at `free`. `before` is -1 for a
    /// machine's first job from now on.
    member _.Prepared(machine: int, before: int, free: int64, after: int) : int64 =
        let rules = machines[machine - 1]

        let place family =
            List.tryFindIndex ((=) family) rules.Families

        let changeover =
            match
                (if before < 0 then
                     Past.lastFamily machine instance
                 else
                     instance.FamilyOn(before, machine)),
                instance.FamilyOn(after, machine)
            with
            | Some one, Some other when not rules.Families.IsEmpty ->
                Option.map2 (fun row column -> instance.ToTicks(rules.Matrix[row][column])) (place one) (place other)
                |> Option.defaultValue 0L
            | Some one, Some other when one <> other -> instance.ToTicks rules.Changeover
            | _ -> 0L

        let had =
            match Past.begunChangeover machine instance with
            | Some(family, time) when before < 0 && instance.FamilyOn(after, machine) = Some family -> time
            | _ -> 0L

        let from =
            if before < 0 then
                max free (Past.freeAt machine instance)
            else
                free

        hours[machine - 1].Add(from, max 0L (changeover - had))

    /// When a job ends on a machine if it starts there at a time.
    member _.End(job: int, machine: int, start: int64) : int64 =
        if machines[machine - 1].IsUnattended then
            start + instance.Time(job, machine)
        else
            hours[machine - 1].Add(start, instance.Time(job, machine))

    /// The first start from `earliest` on at which a machine is open, and a job does no work there during downtime.
    member this.Fit(job: int, machine: int, earliest: int64) : int64 =
        let opening = hours[machine - 1]
        let mutable start = opening.Opens earliest

        for from, until in downtime[machine - 1] do
            let working =
                if machines[machine - 1].IsUnattended then
                    max start from
                else
                    opening.Opens(max start from)

            if working < min until (this.End(job, machine, start)) then
                start <- opening.Opens until

        start
