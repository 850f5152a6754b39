/// Seeded random instances. The same name, size and seed give the same instance on every platform.
[<RequireQualifiedAccess>]
module Gps.Core.Families

open System

/// What a family draws from: the random stream and the size.
type private Draw = { Rng: Rng; Jobs: int; Machines: int }

let private between (draw: Draw) (low: int) (high: int) : int = low + draw.Rng.Below(high - low + 1)

let private anyTime (draw: Draw) : decimal = decimal (between draw 1 99)

let private uniformPath (draw: Draw) : int * int =
    let one, other = between draw 1 draw.Machines, between draw 1 draw.Machines
    min one other, max one other

/// A stretch that may overhang the line's ends before it is cut, so that all machines are equally likely on it.
let private levelPath (longest: int) (draw: Draw) : int * int =
    let span = between draw 1 (max 1 longest)
    let first = between draw (2 - span) draw.Machines
    max 1 first, min draw.Machines (first + span - 1)

let private oneTime (path: Draw -> int * int) (time: Draw -> int -> decimal) (draw: Draw) (id: string) : Job =
    let first, last = path draw
    Job.create id first last (time draw (last - first + 1))

let private perMachine (path: Draw -> int * int) (draw: Draw) (id: string) : Job =
    let first, last = path draw
    Job.perMachine id first (Array.init (last - first + 1) (fun _ -> anyTime draw))

let private frameSize (draw: Draw) (_: int) : decimal =
    match draw.Rng.Below 12 with
    | 0 -> 1500m
    | share when share <= 4 -> 576m
    | _ -> 64m

let private nestedPath (draw: Draw) : int * int =
    let reach = draw.Rng.Below(draw.Machines / 2 + 1)

    let centre =
        draw.Machines / 2 + between draw -(draw.Machines / 8) (draw.Machines / 8)

    Math.Clamp(centre - reach, 1, draw.Machines), Math.Clamp(centre + reach, 1, draw.Machines)

let private logNormal (draw: Draw) (_: int) : decimal =
    let normal = Seq.sum (Seq.init 12 (fun _ -> draw.Rng.Unit())) - 6.0
    decimal (ceil (exp (3.0 + 1.2 * normal)))

let private order (draw: Draw) (id: string) : Job =
    oneTime uniformPath (fun draw _ -> anyTime draw) draw id
    |> Job.withRelease (decimal (draw.Rng.Below(15 * draw.Jobs)))
    |> Job.withWeight (decimal (between draw 1 10))

let private anySpan (draw: Draw) : int * int = levelPath draw.Machines draw

/// An order arrives every 30 minutes on average. The busiest station then works two thirds of the time, and needs most
/// of the rest for changeovers and stops.
let private factoryMinutes (draw: Draw) : int = 30 * draw.Jobs

let private colours: string list = [ "white"; "yellow"; "red"; "blue"; "black" ]

let private factoryOrder (draw: Draw) (id: string) : Job =
    let first, last = uniformPath draw
    let times = Array.init (last - first + 1) (fun _ -> decimal (between draw 10 60))
    let release = decimal (draw.Rng.Below(factoryMinutes draw))

    Job.perMachine id first times
    |> Job.withRelease release
    |> Job.withDue (release + ceil (Array.sum times * decimal (between draw 110 200) / 100m))
    |> Job.withWeight (decimal (between draw 1 5))
    |> Job.withFamily colours[draw.Rng.Below colours.Length]

/// Stations take turns at a changeover matrix, one changeover time, and none. Every other one stops for half an hour
/// in each eight-hour shift, until the last order has had time to cross the line.
let private factoryMachine (draw: Draw) (number: int) : Machine =
    let matrix () =
        [
            for before in colours ->
                [
                    for after in colours -> if before = after then 0m else decimal (between draw 5 25)
                ]
        ]

    let stops () =
        [
            for from in draw.Rng.Below 480 .. 480 .. factoryMinutes draw + 60 * min 100 draw.Machines ->
                decimal from, decimal from + 30m
        ]

    let changing =
        match number % 3 with
        | 1 -> Machine.withChangeovers colours (matrix ()) Machine.unnamed
        | 2 -> Machine.withChangeover 10m Machine.unnamed
        | _ -> Machine.unnamed

    if number % 2 = 0 then
        Machine.withDowntime (stops ()) changing
    else
        changing

/// A train runs either way over a stretch of single track, at one of two speeds and with a stop at some stations.
/// One leaves every 10 minutes on average, and is due when it could arrive at the earliest.
let private train (draw: Draw) (id: string) : Job =
    let first, last = anySpan draw
    let pace, isReverse = between draw 2 3, draw.Rng.Below 2 = 0

    let times =
        [| for section in first..last -> decimal (pace * (2 + section * section % 5)) |]

    let lags =
        [|
            for section in first..last ->
                if section = (if isReverse then last else first) then
                    0m
                else
                    decimal (2 * draw.Rng.Below 2)
        |]

    let release = decimal (draw.Rng.Below(10 * draw.Jobs))

    Job.perMachine id first times
    |> Job.withLags lags
    |> Job.withRelease release
    |> Job.withDue (release + Array.sum times + Array.sum lags)
    |> (if isReverse then Job.reversed else Operators.id)

/// The line, its halves, their halves and so on, each as long in time as the line is in machines. After 2m - 1 jobs they
/// repeat. Only their order in the list is drawn.
let private dyadic (draw: Draw) : int -> string -> Job =
    let blocks = ResizeArray [ (1, draw.Machines) ]

    for next in 0 .. 2 * draw.Machines - 2 do
        let first, last = blocks[next]

        if first < last then
            blocks.AddRange [ first, (first + last) / 2; (first + last) / 2 + 1, last ]

    let order = Array.init draw.Jobs id
    draw.Rng.Shuffle(order, order.Length)

    fun index name ->
        let first, last = blocks[order[index] % blocks.Count]
        Job.create name first last (decimal (draw.Machines / (last - first + 1)))

let private random: (string * string * (Draw -> string -> Job)) list =
    [
        "uniform", "both ends uniform, times 1 to 99", oneTime uniformPath (fun draw _ -> anyTime draw)
        "level",
        "equal load on all machines, times 1 to 99",
        oneTime (fun draw -> levelPath (draw.Machines / 2) draw) (fun draw _ -> anyTime draw)
        "frames", "Ethernet frames of 64, 576 and 1500 bytes in a 7:4:1 mix", oneTime anySpan frameSize
        "tight",
        "all jobs about equally long",
        oneTime anySpan (fun draw span -> decimal (max 1 (between draw 500 1000 / span)))
        "nested", "paths nested around the centre, log-normal times", oneTime nestedPath logNormal
        "orders", "uniform, with release times and weights 1 to 10", order
        "unrelated", "uniform paths, a time of 1 to 99 for each machine", perMachine uniformPath
        "flow-shop", "every job on every machine, a time of 1 to 99 for each", perMachine (fun draw -> 1, draw.Machines)
        "factory", "orders with releases, due dates, weights and five families; changeovers and downtime", factoryOrder
        "same-order", "unrelated, with one order of jobs on all machines", perMachine uniformPath
        "no-wait", "unrelated, and no job can wait between machines", perMachine uniformPath
        "blocking", "unrelated, and a job holds a machine until it starts on the next", perMachine uniformPath
        "two-way", "trains in both directions on a single track, with stops, releases and due dates", train
    ]

/// Each family makes the job with an index and an id.
let private table: (string * string * (Draw -> int -> string -> Job)) list =
    [
        for name, summary, job in random -> name, summary, (fun draw _ -> job draw)
        yield "dyadic", "the line, its halves, their halves and so on, all about as long; whole at 2m - 1 jobs", dyadic
    ]

/// The families whose jobs have one time, and so take no memory for each machine.
let private light: string list =
    [ "uniform"; "level"; "frames"; "tight"; "nested"; "orders"; "dyadic" ]

/// Each family's name and a few words on it.
let all: (string * string) list =
    [ for name, summary, _ in table -> name, summary ] @ [ "plant", Plant.summary ]

/// An instance of the named family, with jobs j1, j2, ...
let generate (name: string) (jobs: int) (machines: int) (seed: int64) : Result<Instance, Problem list> =
    let refuse field message = Error [ Problem.general field message ]

    match table |> List.tryFind (fun (known, _, _) -> known = name) with
    | None when name <> "plant" ->
        refuse Field.Family $"""there is no family '{name}'; choose from {String.Join(", ", List.map fst all)}"""
    | _ when jobs < 0 || jobs > Limits.maxJobs -> refuse Field.Jobs $"the number of jobs must be 0 to {Limits.maxJobs}"
    | _ when machines < 1 || machines > Limits.maxMachines ->
        refuse Field.Machines $"the number of machines must be 1 to {Limits.maxMachines}"
    | _ when
        not (List.contains name light)
        && int64 jobs * int64 machines > Limits.maxOperations
        ->
        refuse Field.Jobs $"jobs × machines must be at most {Limits.maxOperations}"
    | None -> Plant.generate (Rng seed) jobs machines
    | Some(_, _, job) ->
        let draw =
            {
                Rng = Rng seed
                Jobs = jobs
                Machines = machines
            }

        let make = job draw
        let drawn = Array.init jobs (fun index -> make index $"j{index + 1}")

        if name = "factory" then
            Instance.onMachines (List.map (factoryMachine draw) [ 1..machines ]) drawn
        else
            let flow =
                [ Flow.SameOrder; Flow.NoWait; Flow.Blocking ]
                |> List.tryFind (fun flow -> Flow.name flow = name)

            Instance.create machines drawn
            |> Result.bind (Instance.withFlow (defaultArg flow Flow.Free))
