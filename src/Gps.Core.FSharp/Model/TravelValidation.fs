/// Checks jobs' lags, earliest times and directions, and scales them to ticks.
module internal Gps.Core.TravelValidation

let private listProblems
    (labels: Labels)
    (stations: int[])
    (index: int)
    (job: Job)
    (field: Field)
    (what: string)
    (list: decimal[])
    : Problem list =
    let span = job.Last - job.First + 1

    let firstOperation =
        Array.init span (fun step -> if job.IsReverse then job.Last - step else job.First + step)
        |> Array.tryFind (fun machine -> job.TimeOn machine > 0m)

    let isFirst machine =
        firstOperation
        |> Option.exists (fun first -> first = machine || (stations.Length > 0 && stations[first] = stations[machine]))

    let fault machine value =
        if value < 0m then
            Some "is negative"
        elif value > 0m && job.TimeOn machine = 0m then
            Some "must be 0, since it takes no time there"
        elif value > 0m && field = Field.Lag && isFirst machine then
            Some "must be 0, since that is its first operation"
        else
            None

    [
        if list.Length <> span then
            Problem.ofJob index job.Id field $"it has {list.Length} {what}s for the {span} machines of its path"
        else
            for machine, value in Seq.zip (seq { job.First .. job.Last }) list do
                for reason in Option.toList (fault machine value) do
                    let message =
                        labels.Say $"its {what} on machine {Term.Machine machine}, {Term.Length value}, {reason}"

                    Problem(Some index, Option.ofObj job.Id, field, Some machine, message)
    ]

/// The jobs' paths are valid.
let problems (labels: Labels) (jobs: Job[]) : Problem list =
    let stations = MachineValidation.stations labels.Machines

    [
        for index in 0 .. jobs.Length - 1 do
            let job = jobs[index]

            if job.Travel.Lags.IsSome then
                yield! listProblems labels stations index job Field.Lag "lag" job.Travel.Lags.Value

            if job.Travel.Earliest.IsSome then
                yield! listProblems labels stations index job Field.Earliest "earliest time" job.Travel.Earliest.Value

            if job.HasFamilies then
                let families, span = job.Travel.Families.Value, job.Last - job.First + 1

                if families.Length <> span then
                    Problem.ofJob
                        index
                        job.Id
                        Field.Family
                        $"it has {families.Length} families for the {span} machines of its path"
                elif families |> Array.exists (Option.exists System.String.IsNullOrWhiteSpace) then
                    Problem.ofJob index job.Id Field.Family "one of its families has an empty name"
    ]

/// Opposing jobs have no common order, and would block each other for good. A job that cannot wait might never find
/// all its machines open in turn.
let flowProblems (flow: Flow) (instance: Instance) : Problem list =
    [
        if instance.HasReverseJobs && Flow.pick false true false true flow then
            let job = Seq.init instance.JobCount id |> Seq.find instance.IsReverse

            Problem.ofJob
                job
                (instance.Id job)
                Field.Reverse
                $"it runs in reverse, which {Flow.name flow} flow does not allow; free and no-wait flow do"

        if instance.HasClosedHours && flow.IsNoWait then
            let machine =
                instance.Table.Machines
                |> Array.findIndex (fun rules -> not (isNull rules.Hours))

            let message =
                instance.Labels.Say
                    $"machine {Term.Machine machine} has closed hours, which no-wait flow does not allow; give them as downtime, or give the whole line working hours and count working time"

            Problem(None, None, Field.Closed, Some machine, message)
    ]

let lags (job: Job) : decimal[] = defaultArg job.Travel.Lags [||]
let earliest (job: Job) : decimal[] = defaultArg job.Travel.Earliest [||]

/// One of the two lists as a column of `JobTable`.
let column (ticks: decimal -> int64) (listOf: Job -> decimal[]) (jobs: Job[]) : int64[][] =
    let isGiven job = listOf job |> Array.exists ((<>) 0m)

    let row (job: Job) =
        if isGiven job then
            listOf job |> Array.map ticks |> (if job.IsReverse then Array.rev else id)
        else
            [||]

    if Array.exists isGiven jobs then
        Array.map row jobs
    else
        [||]
