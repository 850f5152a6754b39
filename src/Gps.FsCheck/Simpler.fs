/// The ways in which each piece of an instance can be one step simpler, the boldest first. No step leads back, so
/// shrinking ends. A step may be invalid, which building the instance shows.
module internal Gps.FsCheck.Simpler

open System
open Gps.Core
open Gps.FsCheck.Editing

/// `least`, and whole numbers ever nearer to `value` but below it.
let below (least: decimal) (value: decimal) : decimal list =
    let whole = ceil value

    let nearer =
        floor ((whole - least) / 2m)
        |> List.unfold (fun step ->
            if step >= 1m then
                Some(whole - step, floor (step / 2m))
            else
                None)

    if least < value then least :: nearer else []

let private nearerZero (value: decimal) : decimal list =
    below 0m (abs value) |> List.map ((*) (decimal (sign value)))

let private withoutOne (items: 'T list) : 'T list seq =
    Seq.init items.Length (fun index -> List.removeAt index items)

/// The list with one of its items simpler.
let withOne (simpler: 'T -> #seq<'T>) (items: 'T list) : 'T list seq =
    seq {
        for index, item in List.indexed items do
            for changed in simpler item do
                List.updateAt index changed items
    }

let private fewerOr (simpler: 'T -> #seq<'T>) (items: 'T list) : 'T list seq =
    Seq.append (withoutOne items) (withOne simpler items)

/// Earlier, or shorter.
let private interval (from: decimal, until: decimal) : (decimal * decimal) list =
    [
        for start in nearerZero from do
            start, start + until - from
        for length in below 1m (until - from) do
            from, from + length
    ]

let private hours (given: WorkingHours) : WorkingHours seq =
    let briefer (stop: Shift) =
        [
            if stop.From = stop.Until || stop.Until - stop.From > TimeSpan.FromHours 1.0 then
                Shift(stop.Day, stop.From, stop.Until.AddHours -1.0)
        ]

    seq {
        for shifts in withoutOne given.Shifts do
            WorkingHours(shifts, given.Holidays, given.Stops, given.Dates)

        for days in withoutOne given.Holidays do
            WorkingHours(given.Shifts, days, given.Stops, given.Dates)

        for stops in fewerOr briefer given.Stops do
            WorkingHours(given.Shifts, given.Holidays, stops, given.Dates)

        for dates in withoutOne given.Dates do
            WorkingHours(given.Shifts, given.Holidays, given.Stops, dates)
    }

let clock (given: Clock) : Clock seq =
    let on (start: DateTimeOffset) (zone: TimeZoneInfo option) (line: WorkingHours) =
        Clock.create start.DateTime zone line
        |> Result.map (if given.IsRealTime then Clock.inRealTime else id)
        |> Result.toList

    seq {
        if given <> Clock.plain then
            Clock.plain

        for start in Option.toList given.Start do
            if given.HasOffsets then
                yield! on start None given.Hours

            if given.Hours <> WorkingHours.always then
                yield! on start given.TimeZone WorkingHours.always

            yield! Seq.collect (on start given.TimeZone) (hours given.Hours)
    }

let machine (given: Machine) : Machine seq =
    let facts = given.Facts

    seq {
        { facts with Name = None }
        { facts with Station = None }
        { facts with SetUpFor = None }
        { facts with Hours = None }
        { facts with IsUnattended = false }

        for time in below 0m given.Changeover do
            (Machine.withChangeover time given).Facts

        if not given.Families.IsEmpty then
            for time in 0m :: List.distinct (List.concat given.Matrix) do
                (Machine.withChangeover time given).Facts

        for index in 0 .. given.Families.Length - 1 do
            let matrix = List.removeAt index given.Matrix |> List.map (List.removeAt index)
            (Machine.withChangeovers (List.removeAt index given.Families) matrix given).Facts

        for matrix in withOne (withOne (below 0m)) given.Matrix do
            (Machine.withChangeovers given.Families matrix given).Facts

        for stops in fewerOr interval facts.Downtime do
            { facts with Downtime = stops }

        for pauses in fewerOr interval facts.Closed do
            { facts with Closed = pauses }

        for own in Seq.collect hours (Option.toList facts.Hours) do
            { facts with Hours = Some own }
    }
    |> Seq.map Machine
    |> Seq.filter ((<>) given)

let longest (job: Job) : decimal =
    stepsOf job |> List.map _.Time |> List.max

let capped (cap: decimal) : Job -> Job =
    mapSteps (fun step -> { step with Time = min cap step.Time })

let private withTravel (change: Travel -> Travel) (job: Job) : Job = job.With(newTravel = change job.Travel)

/// Each takes one rule from a job, if it has that.
let jobRules: (Job -> Job) list =
    [
        Job.withRelease 0m
        Job.withWeight 1m
        Job.withoutDue
        mapSteps (fun step -> { step with Family = None })
        withTravel (fun travel -> { travel with IsReverse = false })
        withTravel (fun travel -> { travel with Lags = None })
        withTravel (fun travel -> { travel with Earliest = None })
        withTravel (fun travel -> { travel with After = [] })
        withTravel (fun travel -> { travel with Attributes = [] })
    ]

let job (given: Job) : Job seq =
    let steps = stepsOf given

    let step (own: Step) =
        [
            if not given.HasOneTime then
                for time in below 1m own.Time do
                    { own with Time = time }
            for lag in below 0m own.Lag do
                { own with Lag = lag }
            for start in below 0m own.Earliest do
                { own with Earliest = start }
            if given.HasFamilies && own.Family.IsSome then
                { own with Family = None }
        ]

    seq {
        if steps.Length > 1 then
            withSteps (given.First + 1) steps.Tail given
            withSteps given.First (List.take (steps.Length - 1) steps) given

        for without in jobRules do
            without given

        for cap in below 1m (longest given) do
            capped cap given

        // It passes no machine.
        mapSteps (fun own -> if own.Time = 0m then { own with Time = 1m } else own) given

        if given.HasFamilies then
            for family in List.distinct (List.map _.Family steps) do
                mapSteps (fun own -> { own with Family = family }) given

        for changed in withOne step steps do
            withSteps given.First changed given

        for links in withoutOne given.After do
            remake given.First steps links given

        for release in below 0m given.Release do
            Job.withRelease release given

        for weight in below 1m given.Weight do
            Job.withWeight weight given

        for due in List.collect nearerZero (Option.toList given.Due) do
            Job.withDue due given
    }
    |> Seq.filter ((<>) given)

let private booking (given: Booking) : Booking list =
    let at (start: decimal) =
        Booking(given.JobId, given.Machine, start, Option.map ((+) (start - given.Start)) given.End, given.Remaining)

    [
        yield! List.map at (nearerZero given.Start)
        for finish in Option.toList given.End do
            for length in below 0m (finish - given.Start) do
                Booking.finished given.JobId given.Machine given.Start (given.Start + length)
        for left in Option.toList given.Remaining do
            for less in None :: List.map Some (below 0m left) do
                Booking.running given.JobId given.Machine given.Start less
    ]

let occasion (given: Occasion) : Occasion seq =
    let old = List.ofSeq given.Old

    let earlier (timed: TimedOperation) =
        [
            for start in nearerZero timed.Start do
                { timed with
                    Start = start
                    End = start + timed.End - timed.Start
                }
        ]

    seq {
        match given.Steadiness with
        | Steadiness.Free -> ()
        | Steadiness.KeepOrder ->
            { given with
                Steadiness = Steadiness.Free
            }
        | Steadiness.Freeze length ->
            for less in Steadiness.Free :: List.map Steadiness.Freeze (below 0m length) do
                { given with Steadiness = less }

        if not old.IsEmpty then
            { given with Old = [] }

        for bookings in Option.toList given.Progress do
            { given with Progress = None }

            for fewer in fewerOr booking (List.ofArray bookings) do
                { given with
                    Progress = Some(Array.ofList fewer)
                }

        for now in below 0m given.Now do
            { given with Now = now }

        for fewer in fewerOr earlier old do
            { given with Old = fewer }
    }
