namespace Gps.Core

/// The jobs of the machine that sets the one-machine bound, by the soonest that they can reach it.
type internal Arrivals =
    {
        Machine: int
        Jobs: int[]
        Heads: int64[]
    }

    static member AtBottleneck(instance: Instance) : Arrivals =
        let machine = (Bounds.oneMachine instance).Machines |> Option.fold (fun _ -> fst) 1

        let head job =
            seq { instance.First job .. machine - 1 }
            |> Seq.fold (fun ready passed -> ready + instance.Time(job, passed)) (instance.Release job)

        let jobs =
            Array.init instance.JobCount id
            |> Array.filter (fun job -> instance.Time(job, machine) > 0L)
            |> Sorting.byKey head

        {
            Machine = machine
            Jobs = jobs
            Heads = Array.map head jobs
        }
