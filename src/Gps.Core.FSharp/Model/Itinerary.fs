namespace Gps.Core

open System

/// Follows one job at a time through its stations, as if it had the line to itself.
[<Sealed>]
type internal Itinerary(table: JobTable) =
    let isReverse (job: int) =
        table.Reverse.Length > 0 && table.Reverse[job]

    let timeOn (job: int) (machine: int) =
        if isNull table.Rows[job] then
            table.Times[job]
        else
            table.Rows[job][machine - table.Firsts[job]]

    /// Calls `visit machine isNew` for each machine that can take a job, in running order. A new one is of another station.
    member _.EachChoice(job: int, visit: int -> bool -> unit) : unit =
        let stations = table.Stations
        let mutable previous = 0

        for step in 0 .. table.Lasts[job] - table.Firsts[job] do
            let machine =
                if isReverse job then
                    table.Lasts[job] - step
                else
                    table.Firsts[job] + step

            if timeOn job machine > 0L then
                visit machine (previous = 0 || stations.Length = 0 || stations[machine] <> stations[previous])
                previous <- machine

    /// Goes through a job's stations, and at each takes the least of `next machine time reached` over its machines.
    member this.Least(job: int, start: int64, next: int -> int64 -> int64 -> int64) : int64 =
        let reached, least = ref start, ref start

        this.EachChoice(
            job,
            fun machine isNew ->
                if isNew then
                    reached.Value <- least.Value
                    least.Value <- Int64.MaxValue

                least.Value <- Math.Min(least.Value, next machine (timeOn job machine) reached.Value)
        )

        least.Value

    /// The most that weekly hours add to all operations: the closed hours of the weeks that their work takes, and for
    /// each those of `extra` weeks more. It stops at `Limits.maxHorizon`.
    member this.Pauses(extra: float) : int64 =
        let pauses (machine: int) (time: int64) =
            let rules = table.Machines[machine]

            if isNull rules.Hours || rules.Hours.Shape.WeekOpen = 0L then
                0L
            else
                let weeks =
                    float (time + rules.LongestChangeover) / float rules.Hours.Shape.WeekOpen

                int64 (min (float Limits.maxHorizon) (ceil ((weeks + extra) * float rules.Hours.Shape.WeekClosed)))

        // Negated, the least is the most.
        let subtract (total: int64) (job: int) =
            this.Least(job, total, fun machine time sum -> max -Limits.maxHorizon (sum - pauses machine time))

        -(Seq.fold subtract 0L (seq { 0 .. table.Ids.Length - 1 }))
