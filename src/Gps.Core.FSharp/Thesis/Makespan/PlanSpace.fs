namespace Gps.Core

/// A set of plans: a window for the start of each planned operation, and pairs (earlier, later) whose order is fixed.
/// The arrays are written only by the function that makes the value.
[<NoEquality; NoComparison>]
type internal Windows =
    {
        Earliest: int64[]
        Latest: int64[]
        Orders: (int * int) list
    }

/// The operations of the jobs that a search plans, numbered job by job along each path. A plan is a start for each
/// of them, feasible among themselves.
[<Sealed>]
type internal PlanSpace(instance: Instance, planned: int[]) =
    let jobs, machines =
        [|
            for job in planned do
                for machine in instance.MachinesOf job -> job, machine
        |]
        |> Array.unzip

    let count = jobs.Length

    let times =
        Array.map2 (fun job machine -> instance.Time(job, machine)) jobs machines

    let queues = Array.init count id |> Array.groupBy (Array.get machines)
    let onMachine = Array.create (instance.MachineCount + 1) [||]
    let isPlanned = Array.zeroCreate<bool> instance.JobCount
    let heads = Array.zeroCreate<int64> count

    let follows operation =
        operation > 0 && jobs[operation - 1] = jobs[operation]

    do
        for machine, queue in queues do
            onMachine[machine] <- queue

        for job in planned do
            isPlanned[job] <- true

        for operation in 0 .. count - 1 do
            if follows operation then
                heads[operation] <- heads[operation - 1] + times[operation - 1]

    member _.Instance: Instance = instance
    member _.Jobs: int[] = planned
    member _.Count: int = count
    member _.Job(operation: int) : int = jobs[operation]
    member _.Machine(operation: int) : int = machines[operation]
    member _.Time(operation: int) : int64 = times[operation]
    member _.OnMachine(machine: int) : int[] = onMachine[machine]
    member _.IsPlanned(job: int) : bool = isPlanned[job]

    /// About how many steps one round of `Propagate` takes.
    member val Effort: int64 =
        queues
        |> Array.sumBy (fun (_, queue) -> int64 queue.Length * int64 (queue.Length + 2))

    /// Every plan that ends by the horizon.
    member _.Within(horizon: int64) : Windows =
        {
            Earliest = heads
            Latest = Array.init count (fun operation -> horizon - instance.Length jobs[operation] + heads[operation])
            Orders = []
        }

    /// A plan's starts, as `start job machine`.
    member _.Starts(plan: int64[]) : int -> int -> int64 =
        let starts = Array.zeroCreate<int64> instance.OperationCount

        for operation in 0 .. count - 1 do
            starts[instance.Operation(jobs[operation], machines[operation])] <- plan[operation]

        fun job machine -> starts[instance.Operation(job, machine)]

    /// The windows narrowed by the horizon, the paths, the fixed orders and the orders that the windows force, or None
    /// if one becomes empty.
    member _.Propagate(horizon: int64, windows: Windows) : Windows option =
        let earliest = Array.copy windows.Earliest

        let latest =
            Array.map2 (fun start time -> min start (horizon - time)) windows.Latest times

        let changed = ref true
        let alive = ref (Array.forall2 (<=) earliest latest)

        let order before after =
            if alive.Value then
                if earliest[after] < earliest[before] + times[before] then
                    earliest[after] <- earliest[before] + times[before]
                    changed.Value <- true

                if latest[before] > latest[after] - times[before] then
                    latest[before] <- latest[after] - times[before]
                    changed.Value <- true

                alive.Value <- earliest[after] <= latest[after] && earliest[before] <= latest[before]

        while changed.Value && alive.Value do
            changed.Value <- false

            for operation in 1 .. count - 1 do
                if follows operation then
                    order (operation - 1) operation

            for operation in count - 1 .. -1 .. 1 do
                if follows operation then
                    order (operation - 1) operation

            for before, after in windows.Orders do
                order before after

            for _, queue in queues do
                for one in queue do
                    for other in queue do
                        if one <> other && earliest[one] + times[one] > latest[other] then
                            order other one

        if alive.Value then
            Some
                { windows with
                    Earliest = earliest
                    Latest = latest
                }
        else
            None

    /// The first two operations that would share a machine if all began at their earliest, the one that can better
    /// afford to go first in front. If there are none, the earliest starts of propagated windows are a plan.
    member _.Clash(windows: Windows) : (int * int) option =
        let finish operation =
            windows.Earliest[operation] + times[operation]

        let slack before after = windows.Latest[after] - finish before

        queues
        |> Array.tryPick (fun (_, queue) ->
            queue
            |> Array.sortBy (fun operation -> windows.Earliest[operation], windows.Latest[operation], operation)
            |> Array.pairwise
            |> Array.tryFind (fun (one, other) -> finish one > windows.Earliest[other]))
        |> Option.map (fun (one, other) ->
            if slack one other >= slack other one then
                one, other
            else
                other, one)

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Windows =
    let ofPlan (plan: int64[]) : Windows =
        {
            Earliest = plan
            Latest = plan
            Orders = []
        }

    let width (windows: Windows) (operation: int) : int64 =
        windows.Latest[operation] - windows.Earliest[operation]

    /// The earlier and the later half of one operation's window.
    let halves (operation: int) (windows: Windows) : Windows * Windows =
        let middle = windows.Earliest[operation] + width windows operation / 2L

        { windows with
            Latest = Array.updateAt operation middle windows.Latest
        },
        { windows with
            Earliest = Array.updateAt operation (middle + 1L) windows.Earliest
        }
