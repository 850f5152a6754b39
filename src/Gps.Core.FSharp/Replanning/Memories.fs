/// Works out what each machine has run last, and whether it has begun its next changeover.
module internal Gps.Core.Memories

open System.Collections.Generic
open System.Linq

/// Whether a machine's past can matter to what it does next.
let private matters (instance: Instance) (machine: int) : bool =
    instance.Flow.IsBlocking || not (instance.Machine machine).Changeovers.IsEmpty

/// Sorts a machine's past operations as they ran, with one that is still running last.
let lateness (now: decimal) (entry: PlanEntry) : struct (bool * decimal * decimal) =
    struct (entry.State = OperationState.Running || entry.Timed.End > now, entry.Timed.Start, entry.Timed.End)

/// The family that the old plan changes to next on a machine, if it does so from `family`, and the time from which that
/// plan counts the change. `list` is the machine's old list, and `last` the job that it has really run last.
let private plannedChange
    (old: PlanRecord)
    (before: MachineMemory option)
    (setUp: string option)
    (list: PlanEntry[])
    (familyOf: PlanEntry -> string option)
    (hasStarted: PlanEntry -> bool)
    (last: string option, family: string option)
    : (string * decimal option) option =
    let wasPast (entry: PlanEntry) = old.Now |> Option.exists entry.IsPast

    let passed =
        list
        |> Array.tryFindIndexBack (fun entry -> Some entry.Timed.JobId = last)
        |> Option.defaultValue -1

    seq { passed + 1 .. list.Length - 1 }
    |> Seq.tryFind (fun place -> not (hasStarted list[place] || wasPast list[place]))
    |> Option.bind (fun next ->
        let isFirstOpen = next = 0 || wasPast list[next - 1]

        let from =
            match before with
            | Some memory when isFirstOpen -> memory.Family
            | _ when next = 0 -> setUp
            | _ -> familyOf list[next - 1]

        match familyOf list[next], before |> Option.bind _.Begun with
        | _ when from <> family -> None
        | Some target, Some(begun, since) when isFirstOpen && begun = target -> Some(target, Some since)
        | target, _ -> target |> Option.map (fun name -> name, old.Now))

/// The memories, and a note for each machine whose last family is not known.
let ofFacts (now: decimal) (old: PlanRecord) (facts: PlanEntry[]) (instance: Instance) : MachineMemory[] * string list =
    let byMachine (entries: PlanEntry[]) =
        entries.ToLookup(fun entry -> entry.Timed.Machine)

    let byJob (entries: PlanEntry[]) =
        entries.ToLookup(fun entry -> entry.Timed.JobId)

    let factsOn, plannedOn, factsOf, plannedOf =
        byMachine facts, byMachine old.Entries, byJob facts, byJob old.Entries

    let memories = old.Machines.ToLookup(fun memory -> memory.Machine)
    let notes = List<string>()

    let hasPassed (id: string) (machine: int) =
        Facts.hasPassed instance factsOf[id] machine

    let isOpen (id: string) (machine: int) =
        instance.FindJob id
        |> Option.exists (fun job -> instance.Time(job, machine) > 0L && not (hasPassed id machine))

    /// A job's family on a machine, if the instance, the old plan or the machine knows it.
    let knownFamily (id: string) (machine: int) =
        let planned =
            plannedOf[id]
            |> Seq.sortBy (fun entry -> abs (entry.Timed.Machine - machine))
            |> Seq.tryHead

        match instance.FindJob id, memories[machine] |> Seq.tryFind (fun memory -> memory.JobId = Some id) with
        | Some job, _ when instance.Time(job, machine) > 0L -> Some(instance.FamilyOn(job, machine))
        | _, Some memory -> Some memory.Family
        | _ -> planned |> Option.filter (fun _ -> old.HasFamilies) |> Option.map _.Family

    let lastFamily (id: string) (machine: int) =
        let given, known = (instance.Machine machine).Changeovers, knownFamily id machine

        let note (reason: Message) =
            notes.Add(
                instance.Labels.Say
                    $"Machine {Term.Machine machine} has run job {Term.Job id} last, {reason}, so no changeover is planned before its next job."
            )

        match known with
        | None when not given.IsEmpty ->
            note (Message.ofText "whose family neither the instance nor the old plan gives")
        | Some(Some family) when not (given.Knows family) -> note $"whose family '{family}' its changeovers lack"
        | Some(Some family) when given.Otherwise.IsNone && not given.IsEmpty ->
            let lacking =
                seq { 0 .. instance.JobCount - 1 }
                |> Seq.filter (fun job -> isOpen (instance.Id job) machine)
                |> Seq.choose (fun job -> instance.FamilyOn(job, machine))
                |> Seq.tryFind (fun next -> given.TryTime(family, next).IsNone)

            for next in Option.toList lacking do
                notes.Add(
                    instance.Labels.Say
                        $"Machine {Term.Machine machine} has run job {Term.Job id} last, but has no changeover from '{family}' to '{next}', so none is planned for that change."
                )
        | _ -> ()

        Option.flatten known

    let memoryOf (machine: int) : MachineMemory =
        let setUp, before =
            (instance.Machine machine).SetUpFor, Seq.tryHead memories[machine]

        let fact =
            factsOn[machine]
            |> Seq.sortBy (fun entry -> min now entry.Timed.End, lateness now entry)
            |> Seq.tryLast

        // Work that the old plan only took to have happened does not count against the bookings.
        let trusted =
            before
            |> Option.filter (fun memory -> memory.JobId |> Option.exists (fun id -> not (isOpen id machine)))

        let last =
            match fact, trusted with
            | Some entry, _ when trusted |> Option.forall (fun memory -> min now memory.Ended <= entry.Timed.End) ->
                Some(entry.Timed.JobId, min now entry.Timed.End)
            | _ -> trusted |> Option.map (fun memory -> memory.JobId.Value, min now memory.Ended)

        let family = last |> Option.fold (fun _ (id, _) -> lastFamily id machine) setUp
        let ended = last |> Option.fold (fun _ -> snd) 0m

        // Under blocking flow a changeover counts from when the job has gone on.
        let left =
            match last with
            | Some(id, _) when instance.Flow.IsBlocking ->
                let onward = factsOf[id].Where(fun entry -> entry.Timed.Machine > machine)

                if onward.Any() then
                    max ended (onward.Min(fun entry -> entry.Timed.Start))
                elif seq { machine + 1 .. instance.MachineCount } |> Seq.exists (isOpen id) then
                    now
                else
                    ended
            | _ -> ended

        let takesTime (target: string) =
            family
            |> Option.exists (fun from -> (instance.Machine machine).Changeovers.Time(from, target) > 0m)

        let begun =
            plannedChange
                old
                before
                setUp
                (plannedOn[machine].OrderBy(fun entry -> entry.Timed.Start).ToArray())
                (fun entry -> Option.flatten (knownFamily entry.Timed.JobId machine))
                (fun entry -> hasPassed entry.Timed.JobId machine)
                (Option.map fst last, family)

        {
            Machine = machine
            JobId = Option.map fst last
            Family = family
            Ended = ended
            Begun =
                begun
                |> Option.map (fun (target, since) -> target, max left (defaultArg since left))
                |> Option.filter (fun (target, since) -> since < now && takesTime target)
        }

    let found =
        [| 1 .. instance.MachineCount |]
        |> Array.filter (matters instance)
        |> Array.map memoryOf
        |> Array.filter (fun memory -> memory.JobId.IsSome || memory.Begun.IsSome)

    found, List.ofSeq notes
