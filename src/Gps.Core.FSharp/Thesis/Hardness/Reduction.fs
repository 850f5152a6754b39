namespace Gps.Core

[<Sealed>]
type Reduction internal (source: ThreePartition, objective: Objective, gadget: Gadget, instance: Instance) =
    member _.Source: ThreePartition = source

    member _.Objective: Objective = objective

    member _.Instance: Instance = instance

    member _.Threshold: int64 = int64 gadget.Threshold

    member internal _.Gadget: Gadget = gadget

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Reduction =
    let private uncovered (objective: Objective) : string =
        $"the thesis has no reduction for {Objective.name objective}, only for makespan and total completion time"

    let private gadget (objective: Objective) (source: ThreePartition) : Gadget =
        match objective with
        | Objective.Makespan -> MakespanGadget.create source
        | Objective.TotalCompletion -> CompletionGadget.create source
        | Objective.TotalFlow
        | Objective.TotalTardiness
        | Objective.MaxTardiness
        | Objective.LateJobs -> invalidArg (nameof objective) (uncovered objective)

    let size (objective: Objective) (source: ThreePartition) : ReductionSize = (gadget objective source).Size

    let private excesses (objective: Objective) (size: ReductionSize) : Problem list =
        [
            "jobs", size.Jobs, bigint Limits.maxJobs
            "machines", size.Machines, bigint Limits.maxMachines
            "operations", size.Operations, bigint Limits.maxOperations
            "ticks of work", size.Work, bigint Limits.maxHorizon
            if (Objective.cost objective).IsSum then
                "jobs × ticks of work", size.Jobs * size.Work, bigint Limits.maxWeightedHorizon
        ]
        |> List.filter (fun (_, needed, limit) -> needed > limit)
        |> List.map (fun (what, needed, limit) ->
            Problem.general Field.Numbers $"the reduction needs {needed} {what}, and the limit is {limit}")

    let create (objective: Objective) (source: ThreePartition) : Result<Reduction, Problem list> =
        if not (Objective.cost objective).From.IsZero then
            Error [ Problem.general Field.Objective (uncovered objective) ]
        else
            let chosen = gadget objective source

            match excesses objective chosen.Size with
            | [] ->
                Instance.create (int chosen.Size.Machines) (chosen.Jobs())
                |> Result.map (fun instance -> Reduction(source, objective, chosen, instance))
            | problems -> Error problems

    let scheduleOf (triples: (int * int * int) seq) (reduction: Reduction) : Result<Schedule, Problem list> =
        let all = List.ofSeq triples

        match ThreePartition.check all reduction.Source with
        | [] ->
            // Elsewhere, a job with a later place here is further up the line, so this order suits every machine.
            let order =
                reduction.Gadget.Order [ for one, two, three in all -> [ one; two; three ] ]

            Ok(Dispatch.inOrder order reduction.Instance)
        | problems -> Error problems

    let partitionOf (schedule: Schedule) (reduction: Reduction) : Result<(int * int * int) list, Problem list> =
        let refuse message =
            Error [ Problem.general Field.Schedule message ]

        let instance = schedule.Instance

        let value () =
            let completions = Seq.init instance.JobCount (schedule.Completion >> bigint)

            if (Objective.cost reduction.Objective).IsSum then
                Seq.sum completions
            else
                Seq.max completions

        if instance.Table <> reduction.Instance.Table then
            refuse "it is a schedule of another instance"
        else
            match Verifier.check schedule with
            | violation :: _ -> refuse $"the schedule is not feasible: {violation}"
            | [] when value () > reduction.Gadget.Threshold ->
                refuse $"the schedule's value {value ()} exceeds the threshold {reduction.Threshold}"
            | [] ->
                Schedule.orderOn (int reduction.Gadget.Machine) schedule
                |> Array.filter (fun job -> job < 3 * reduction.Source.TripleCount)
                |> Array.chunkBySize 3
                |> Array.map (fun triple -> triple[0], triple[1], triple[2])
                |> List.ofArray
                |> Ok
