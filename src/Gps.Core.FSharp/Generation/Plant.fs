/// The `plant` family: an invented factory with stations, shifts, an oven, changeovers and orders that follow others.
/// Its times are whole minutes, and its busiest stations work three quarters of their open time, changeovers aside.
module internal Gps.Core.Plant

open System

let summary: string =
    "orders in real time, with stations, shifts, an oven, changeovers, downtime and orders that follow others"

type private Station =
    {
        /// Each machine's time, in percent of the standard one.
        Paces: int list
        /// The mean standard time.
        Minutes: int
        Families: string list
        /// The least time from here to the next station.
        Cooling: int
        /// Gives a machine its rules, by its place in the station.
        Equip: Rng -> int -> Machine -> Machine
    }

let private start: DateTime = DateTime(2026, 3, 2, 6, 0, 0)
let private ordersPerDay: int = 25

let private weekdays: DayOfWeek list = List.map enum [ 1..5 ]

let private shift (from: int) (until: int) : WorkingHours =
    WorkingHours.always
    |> WorkingHours.withShift weekdays (TimeOnly(from, 0)) (TimeOnly(until, 0))

let private dayShift: WorkingHours =
    shift 7 16
    |> WorkingHours.withStop weekdays (TimeOnly(12, 0)) (TimeOnly(12, 30))
    |> WorkingHours.withDate (DateOnly(2026, 3, 7)) (TimeOnly(7, 0)) (TimeOnly(12, 0))

let private between (rng: Rng) (low: int) (high: int) : int = low + rng.Below(high - low + 1)
let private seconds (minutes: int) : decimal = 60m * decimal minutes

let private feeders, private colours =
    [ "A"; "B"; "C" ], [ "white"; "yellow"; "red"; "black" ]

/// A line repeats these.
let private kinds: Station[] =
    let plain paces minutes equip =
        {
            Paces = paces
            Minutes = minutes
            Families = []
            Cooling = 0
            Equip = equip
        }

    let service (rng: Rng) (machine: Machine) =
        let from = 1440 * between rng 0 3 + 60 * between rng 1 10
        Machine.withDowntime [ seconds from, seconds (from + 120) ] machine

    let matrix (rng: Rng) =
        [
            for before in colours ->
                [
                    for after in colours -> seconds (if before = after then 0 else between rng 10 25)
                ]
        ]

    let cleaned =
        shift 6 22
        |> WorkingHours.withStop [ DayOfWeek.Friday ] (TimeOnly(20, 0)) (TimeOnly(22, 0))

    [|
        { plain [ 100; 130 ] 55 (fun _ place -> Machine.withChangeover (seconds 20) >> Machine.setUpFor feeders[place]) with
            Families = feeders
        }
        plain [ 100 ] 30 (fun rng _ -> service rng)
        plain [ 100; 100; 100 ] 55 (fun _ _ -> Machine.withHours dayShift)
        { plain [ 100 ] 25 (fun rng _ -> Machine.withChangeovers colours (matrix rng) >> Machine.withHours cleaned) with
            Families = colours
        }
        { plain [ 100; 100 ] 70 (fun _ _ -> Machine.unattended) with
            Cooling = 30
        }
        plain [ 100; 100; 150 ] 60 (fun _ place -> if place = 1 then Machine.withHours dayShift else id)
    |]

/// The stations of a line of so many machines. A last one that is cut short has less work.
let private stations (machines: int) : Station[] =
    (0, machines)
    |> Array.unfold (fun (number, left) ->
        let kind = kinds[number % kinds.Length]
        let paces = List.truncate left kind.Paces

        if left = 0 then
            None
        else
            Some(
                { kind with
                    Paces = paces
                    Minutes = kind.Minutes * paces.Length / kind.Paces.Length
                },
                (number + 1, left - paces.Length)
            ))

/// An order's time, lag and family on each machine of some stations. It passes one in ten of those between the ends,
/// and one machine in six of an unequal station cannot take it.
let private route (rng: Rng) (path: Station[]) : (int * int * string option)[] =
    let mutable cooling = 0
    let steps = ResizeArray()

    for index, station in Array.indexed path do
        let isPassed = index > 0 && index < path.Length - 1 && rng.Below 10 = 0
        let standard = max 1 (station.Minutes * between rng 30 170 / 100)

        let family =
            List.tryItem (rng.Below(max 1 station.Families.Length)) station.Families

        let barred =
            if (List.distinct station.Paces).Length > 1 then
                rng.Below 6
            else
                -1

        for place, pace in List.indexed station.Paces do
            steps.Add(
                if isPassed || place = barred then
                    0, 0, None
                else
                    standard * pace / 100, cooling, family
            )

        if not isPassed then
            cooling <- station.Cooling

    steps.ToArray()

/// Orders are released at the start of a working day, and due during that day or the next, or later on a long line.
/// One in ten follows a recent order.
let private order (rng: Rng) (line: Station[]) (firsts: int[]) (index: int) : Job =
    let ends () =
        if rng.Below 3 = 0 then
            rng.Below(1 + line.Length / 3)
        else
            0

    let first = ends ()
    let last = max first (line.Length - 1 - ends ())
    let times, lags, families = Array.unzip3 (route rng line[first..last])

    let dayAt (workday: int) =
        seconds (1440 * (workday / 5 * 7 + workday % 5))

    let day, follows = index / ordersPerDay, index > 0 && rng.Below 10 = 0

    let dueDay =
        day + (last - first + 1) / 12 + (if rng.Below 3 = 0 || follows then 1 else 0)

    Job.perMachine $"j{index + 1}" firsts[first] (Array.map seconds times)
    |> Job.withLags (Array.map seconds lags)
    |> Job.withFamilies families
    |> Job.withRelease (dayAt day)
    |> Job.withDue (dayAt dueDay + seconds (60 * between rng 5 16))
    |> Job.withWeight (decimal (between rng 1 5))
    |> Job.after
        [
            if follows then
                $"j{index - rng.Below(min index ordersPerDay)}"
        ]

let generate (rng: Rng) (jobs: int) (machines: int) : Result<Instance, Problem list> =
    let line = stations machines

    let firsts =
        line |> Array.scan (fun first station -> first + station.Paces.Length) 1

    let equipped =
        [
            for index, station in Array.indexed line do
                for place in 0 .. station.Paces.Length - 1 do
                    let name = $"S{index + 1}"

                    if station.Paces.Length = 1 then
                        station.Equip rng place (Machine.named name)
                    else
                        Machine.named $"{name}{'a' + char place}"
                        |> Machine.inStation name
                        |> station.Equip rng place
        ]

    Clock.create start None (shift 6 22)
    |> Result.bind (fun clock ->
        Instance.onCalendar (Clock.inRealTime clock) equipped (Array.init jobs (order rng line firsts)))
