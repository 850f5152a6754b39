namespace Gps.Core

/// A priority among jobs. Ties go to the job that comes first in the instance.
[<Sealed>]
type Rule internal (score: Instance -> int -> int -> float, isFixed: bool) =
    /// `Score instance job machine`; the lowest goes first.
    member internal _.Score: Instance -> int -> int -> float = score

    /// Whether the score is the same on all machines.
    member internal _.IsFixed: bool = isFixed

/// Dispatching rules.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Rule =
    /// A caller's own priority, `score instance job`: the lowest score goes first on every machine.
    let byJob (score: Instance -> int -> float) : Rule =
        Rule((fun instance job _ -> score instance job), true)

    /// A caller's own priority, `score instance job machine`, which may differ between machines.
    let byOperation (score: Instance -> int -> int -> float) : Rule = Rule(score, false)

    /// Orders by one machine number, then by another.
    let private pair (instance: Instance) (major: int) (minor: int) : float =
        float major * float (instance.MachineCount + 1) + float minor

    /// The latest last machine first, then the latest first machine: the order (t desc, s desc).
    let furthestToGo: Rule =
        byJob (fun instance job -> -(pair instance (instance.Last job) (instance.First job)))

    /// The earliest last machine first, then the latest first machine.
    let shortestToGo: Rule =
        byJob (fun instance job -> pair instance (instance.Last job) -(instance.First job))

    /// The shortest time on the machine first.
    let shortestTime: Rule =
        byOperation (fun instance job machine -> float (instance.Time(job, machine)))

    /// The longest time on the machine first.
    let longestTime: Rule =
        byOperation (fun instance job machine -> -float(instance.Time(job, machine)))

    /// The earliest release first.
    let earliestRelease: Rule = byJob (fun instance job -> float (instance.Release job))

    /// The most work on later machines first.
    let mostWorkLeft: Rule =
        byOperation (fun instance job machine ->
            match instance.Table.Rows[job] with
            | null -> -float(instance.MaxTime job * int64 (instance.Last job - machine))
            | row ->
                let mutable left = 0L

                for step in machine - instance.First job + 1 .. row.Length - 1 do
                    left <- left + row[step]

                -float left)

    /// The least time × (machines left)^exponent / weight first. An exponent of 0 is Smith's rule.
    let weightedShortest (exponent: float) : Rule =
        byOperation (fun instance job machine ->
            let left = float (instance.Last job - machine + 1)

            let reach =
                if exponent = 0.0 then 1.0
                elif exponent = 0.5 then sqrt left
                else left ** exponent

            float (instance.Time(job, machine)) * reach / float (instance.Weight job))

    /// The jobs by priority, each scored on its first machine.
    let order (rule: Rule) (instance: Instance) : int[] =
        Sorting.indicesByScore instance.JobCount (fun job -> rule.Score instance job (instance.First job))

    /// Raises ArgumentException unless the order lists every job once.
    let internal checkOrder (instance: Instance) (order: int seq) : int[] =
        let jobs = Array.ofSeq order
        let seen = Array.zeroCreate<bool> instance.JobCount

        for job in jobs do
            if job >= 0 && job < seen.Length then
                seen[job] <- true

        if jobs.Length <> seen.Length || Array.contains false seen then
            invalidArg (nameof order) "The order must list every job exactly once."

        jobs
