namespace Gps.Core

[<Sealed>]
type internal ForwardBackward(instance: Instance, rng: Rng) =
    let flip machine = instance.MachineCount + 1 - machine

    let mirror =
        let table = instance.Table

        let mirrored =
            { table with
                Firsts = Array.map flip table.Lasts
                Lasts = Array.map flip table.Firsts
                Rows = table.Rows |> Array.map (fun row -> if isNull row then null else Array.rev row)
                Releases = Array.zeroCreate instance.JobCount
            }

        instance.With(instance.MachineCount, mirrored)

    let meanTime = instance.MeanTime

    /// Schedules `target` so that what is late in `other`, a schedule of its mirror, comes early.
    let turn (other: Schedule) (target: Instance) =
        let noise = meanTime * pown (rng.Unit()) 3 * 8.0
        let nudges = Array.init instance.JobCount (fun _ -> noise * rng.Unit())
        let ownTime = float (rng.Below 3) / 2.0

        let lateness job machine =
            float other.Starts[other.Instance.Operation(job, flip machine)]
            + ownTime * float (target.Time(job, machine))
            + nudges[job]

        if rng.Below 3 = 0 && instance.JobCount <= 2000 then
            let byEnd =
                Sorting.indicesByScore instance.JobCount (fun job -> -(lateness job (target.First job)))

            Insertion.inOrder byEnd target
        else
            Dispatch.greedy (Rule.byOperation (fun _ job machine -> -(lateness job machine))) target

    member _.Next(schedule: Schedule) : Schedule = turn (turn schedule mirror) instance
