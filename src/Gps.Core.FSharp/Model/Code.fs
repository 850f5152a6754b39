/// Writes an instance as an F# expression that builds an equal one, for a counterexample to be pasted into a test.
module internal Gps.Core.Code

open System

let private quoted (text: string) : string =
    let escaped (letter: char) =
        if letter = '"' || letter = '\\' then
            $"\\{letter}"
        elif Char.IsControl letter then
            "\\u" + (int letter).ToString "x4"
        else
            string letter

    "\"" + String.collect escaped text + "\""

let private number (value: decimal) : string =
    if value < 0m then
        $"({Ticks.show value}m)"
    else
        $"{Ticks.show value}m"

let private list (show: 'T -> string) (items: 'T seq) : string =
    if Seq.isEmpty items then
        "[]"
    else
        "[ " + String.Join("; ", Seq.map show items) + " ]"

let private optional (show: 'T -> string) (value: 'T option) : string =
    value |> Option.fold (fun _ some -> $"(Some {show some})") "None"

let private piped: string list -> string = String.concat " |> "
let private indented: string list -> string list = List.map ((+) "    ")

/// A list with an item on each line.
let private block (items: string list) : string list =
    if items.IsEmpty then
        [ "[]" ]
    else
        [ "["; yield! indented items; "]" ]

/// A step of a pipeline that takes such a list.
let private taking (step: string) (items: string list) : string list =
    if items.IsEmpty then
        [ $"|> {step} []" ]
    else
        $"|> {step}" :: indented (block items)

let private ofJob (job: Job) : string =
    let each (show: 'T -> string) (entryOn: int -> 'T) =
        list show (Seq.map entryOn (seq { job.First .. job.Last }))

    piped
        [
            if job.HasOneTime then
                $"Job.create {quoted job.Id} {job.First} {job.Last} {number job.OneTime}"
            else
                $"Job.perMachine {quoted job.Id} {job.First} {each number job.TimeOn}"
            if job.Release <> 0m then
                $"Job.withRelease {number job.Release}"
            if job.Weight <> 1m then
                $"Job.withWeight {number job.Weight}"
            for due in Option.toList job.Due do
                $"Job.withDue {number due}"
            for family in Option.toList job.Family do
                $"Job.withFamily {quoted family}"
            if job.HasFamilies then
                $"Job.withFamilies {each (optional quoted) job.FamilyOn}"
            if job.IsReverse then
                "Job.reversed"
            if job.HasLags then
                $"Job.withLags {each number job.LagOn}"
            if job.HasEarliest then
                $"Job.withEarliest {each number job.EarliestOn}"
            if not job.After.IsEmpty then
                $"Job.after {list quoted job.After}"
            for name, text in job.Attributes do
                $"Job.withAttribute {quoted name} {quoted text}"
        ]

let private ofHours (hours: WorkingHours) : string =
    let date (day: DateOnly) =
        $"(System.DateOnly({day.Year}, {day.Month}, {day.Day}))"

    let time (moment: TimeOnly) =
        if moment.Ticks % TimeSpan.TicksPerMinute = 0L then
            $"(System.TimeOnly({moment.Hour}, {moment.Minute}))"
        else
            $"(System.TimeOnly {moment.Ticks}L)"

    let weekly (name: string) (shifts: Shift list) =
        [
            for (from, until), alike in shifts |> List.groupBy (fun shift -> shift.From, shift.Until) do
                let days = alike |> list (fun shift -> $"System.DayOfWeek.{shift.Day}")
                $"WorkingHours.{name} {days} {time from} {time until}"
        ]

    piped
        [
            "WorkingHours.always"
            yield! weekly "withShift" hours.Shifts
            yield! weekly "withStop" hours.Stops
            for extra in hours.Dates do
                $"WorkingHours.withDate {date extra.Date} {time extra.From} {time extra.Until}"
            if not hours.Holidays.IsEmpty then
                $"WorkingHours.withHolidays {list date hours.Holidays}"
        ]

let private ofMachine (machine: Machine) : string =
    let intervals = list (fun (from, until) -> $"({number from}, {number until})")

    piped
        [
            machine.Name
            |> Option.fold (fun _ name -> $"Machine.named {quoted name}") "Machine.unnamed"
            for station in Option.toList machine.Station do
                $"Machine.inStation {quoted station}"
            match machine.Changeovers with
            | given when given.IsEmpty -> ()
            | { Lists = [] } -> $"Machine.withChangeover {number machine.Changeover}"
            | given when given.Otherwise.IsSome || given.Lists |> List.exists _.Matrix.IsNone ->
                let change (before, after, time) =
                    $"({quoted before}, {quoted after}, {number time})"

                $"Machine.withChanges {optional number given.Otherwise} {list change (List.ofSeq given.Changes)}"
            | _ -> $"Machine.withChangeovers {list quoted machine.Families} {list (list number) machine.Matrix}"
            for family in Option.toList machine.SetUpFor do
                $"Machine.setUpFor {quoted family}"
            if not machine.Downtime.IsEmpty then
                $"Machine.withDowntime {intervals machine.Downtime}"
            if not machine.Closed.IsEmpty then
                $"Machine.withClosed {intervals machine.Closed}"
            for hours in Option.toList machine.Hours do
                $"Machine.withHours ({ofHours hours})"
            if machine.IsUnattended then
                "Machine.unattended"
        ]

let private ofClock (clock: Clock) : string =
    let zone (own: TimeZoneInfo) =
        if own.HasIanaId then
            $"(System.TimeZoneInfo.FindSystemTimeZoneById {quoted own.Id})"
        else
            $"(System.TimeZoneInfo.FromSerializedString {quoted (own.ToSerializedString())})"

    // The line's own clocks may show the same time twice.
    let date (start: DateTimeOffset) =
        let at, kind =
            if clock.HasOffsets then
                start.UtcDateTime, ", System.DateTimeKind.Utc"
            else
                start.DateTime, ""

        if at.Ticks % TimeSpan.TicksPerSecond = 0L then
            $"(System.DateTime({at.Year}, {at.Month}, {at.Day}, {at.Hour}, {at.Minute}, {at.Second}{kind}))"
        else
            $"(System.DateTime({at.Ticks}L{kind}))"

    if clock.Start.IsNone && clock.Unit.IsNone then
        "Clock.durations"
    else
        [
            match clock.Start with
            | Some start -> $"{ofHours clock.Hours} |> Clock.create {date start} {optional zone clock.TimeZone}"
            | None -> "Ok Clock.durations"
            if clock.IsRealTime then
                "Result.map Clock.inRealTime"
            for length in Option.toList clock.Unit do
                $"Result.bind (Clock.withUnit (System.TimeSpan {length.Ticks}L))"
            "Result.defaultWith (string >> failwith)"
        ]
        |> piped
        |> fun steps -> $"({steps})"

let private ofOccasion (occasion: Occasion) : string list =
    let operation (timed: TimedOperation) =
        $"{{ JobId = {quoted timed.JobId}; Machine = {timed.Machine}; Start = {number timed.Start}; End = {number timed.End} }}"

    let booking (own: Booking) =
        let began = $"{quoted own.JobId} {own.Machine} {number own.Start}"

        match own.End with
        | Some finish -> $"Booking.finished {began} {number finish}"
        | None -> $"Booking.running {began} {optional number own.Remaining}"

    [
        $"Situation.at {number occasion.Now}"
        if not (Seq.isEmpty occasion.Old && occasion.Steadiness.IsFree) then
            yield! taking "Situation.withOperations" [ for timed in occasion.Old -> operation timed ]
        for bookings in Option.toList occasion.Progress do
            yield! taking "Situation.withProgress" [ for own in bookings -> booking own ]
        match occasion.Steadiness with
        | Steadiness.Free -> ()
        | Steadiness.KeepOrder -> "|> Situation.keepingOrder"
        | Steadiness.Freeze length -> $"|> Situation.freezing {number length}"
        "|> Replanning.apply"
    ]

/// `jobs` are as they were before replanning. A comment names the rules, and another whatever F# code cannot state.
let ofInstance
    (rules: LineRule list)
    (labels: Labels)
    (machineCount: int)
    (table: JobTable)
    (occasion: Occasion option)
    (jobs: Job list)
    : string =
    let clock = labels.Clock

    let machines =
        if labels.Machines.Length > 0 then
            List.ofArray labels.Machines
        elif labels.MachineNames.Length > 0 then
            [ for name in labels.MachineNames -> Machine.named name ]
        else
            List.replicate machineCount Machine.unnamed

    let leftOut =
        [
            if table.Now.IsSome && occasion.IsNone then
                "what replanning has kept"
            if clock.Form = TimeForm.TimeOfDay then
                "that the times are times of day"
            if
                clock.TimeZone.IsNone
                && clock.Start |> Option.exists (fun start -> start.Offset <> TimeSpan.Zero)
            then
                "the start's offset from UTC"
            if
                jobs
                |> List.exists (fun job ->
                    labels.GivenDue job.Id
                    |> Option.exists (fun date -> not (clock.Holds job.Due.Value) || date <> clock.EndAt job.Due.Value))
            then
                "the dates of due dates outside the working hours"
        ]

    String.concat
        "\n"
        [
            if rules.IsEmpty then
                "// Rules: none"
            else
                "// Rules: " + String.Join(", ", rules |> List.map _.Name)
            if not leftOut.IsEmpty then
                "// Left out: " + String.Join(", ", leftOut)
            yield! block (List.map ofJob jobs)
            if clock.Form <> TimeForm.Number then
                "|> Instance.onCalendar"
                yield! indented (ofClock clock :: block (List.map ofMachine machines))
            elif List.forall ((=) Machine.unnamed) machines then
                $"|> Instance.create {machineCount}"
            else
                yield! taking "Instance.onMachines" (List.map ofMachine machines)
            for flow in Flow.pick [] [ "SameOrder" ] [ "NoWait" ] [ "Blocking" ] table.Flow do
                $"|> Result.bind (Instance.withFlow Flow.{flow})"
            for replanning in Option.toList occasion do
                "|> Result.bind ("
                yield! indented (ofOccasion replanning)
                ")"
            "|> Instance.orRaise"
        ]
