/// Families of instances for FsCheck. Each has at least one job, whole-number times, and a shrinker that stays
/// within the family's definition.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Instances

open FsCheck
open FsCheck.FSharp
open Gps.Core

/// From 1 to `most`, leaning high because the larger cases are the ones that find faults.
let private count (most: int) : Gen<int> =
    Gen.choose (1, most) |> Gen.two |> Gen.map (fun (one, other) -> max one other)

let private path (machines: int) : Gen<int * int> =
    Gen.choose (1, machines)
    |> Gen.two
    |> Gen.map (fun (one, other) -> min one other, max one other)

let private line (machines: int) (jobs: Job seq) : Instance =
    Instance.create machines jobs |> Instance.orRaise

let private assemble (machines: int) (paths: (int * int) list) (times: int list) : Instance =
    (paths, times)
    ||> List.mapi2 (fun index (first, last) time -> Job.create $"j{index + 1}" first last (decimal time))
    |> line machines

let private family (belongs: Instance -> bool) (generator: Gen<Instance>) : Arbitrary<Instance> =
    Arb.fromGenShrink (generator, Shrink.instance >> Seq.filter belongs)

/// A part of another family.
let private within
    (source: Arbitrary<Instance>)
    (belongs: Instance -> bool)
    (generator: Gen<Instance>)
    : Arbitrary<Instance> =
    Arb.fromGenShrink (generator, source.Shrinker >> Seq.filter belongs)

/// Draws the counts, then `paths jobs machines` and `times jobs`.
let private draw
    (scale: Scale)
    (paths: int -> int -> Gen<(int * int) list>)
    (times: int -> Gen<int list>)
    : Gen<Instance> =
    gen {
        let! jobs = count scale.Jobs
        let! machines = count scale.Machines
        return! Gen.map2 (assemble machines) (paths jobs machines) (times jobs)
    }

let private anyPaths (jobs: int) (machines: int) : Gen<(int * int) list> = Gen.listOfLength jobs (path machines)

let private anyTimes (scale: Scale) (jobs: int) : Gen<int list> =
    Gen.listOfLength jobs (Gen.choose (1, scale.Time))

/// Changes each job of a family's instances at random.
let private vary (change: Instance -> Job -> Gen<Job>) (source: Arbitrary<Instance>) : Gen<Instance> =
    gen {
        let! instance = source.Generator
        let! jobs = Instance.jobs instance |> Gen.collectToList (change instance)
        return Editing.rebuild instance (Instance.machines instance) jobs |> Instance.orRaise
    }

let private retime (time: Gen<int>) (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    source
    |> vary (fun _ job ->
        Gen.listOfLength (job.Last - job.First + 1) time
        |> Gen.map (fun times ->
            let working = if List.max times = 0 then 1 :: times.Tail else times

            let steps =
                (Editing.stepsOf job, working)
                ||> List.map2 (fun step time -> { step with Time = decimal time })

            Editing.withSteps job.First steps job))
    |> fun generator -> Arb.fromGenShrink (generator, source.Shrinker)

/// The thesis's problem: any paths, and one time for each job.
[<CompiledName "General">]
let general (scale: Scale) : Arbitrary<Instance> =
    draw scale anyPaths (anyTimes scale) |> family (fun _ -> true)

/// No job starts before another and ends after it.
[<CompiledName "NonNested">]
let nonNested (scale: Scale) : Arbitrary<Instance> =
    let paths jobs machines =
        gen {
            let! firsts, lasts = anyPaths jobs machines |> Gen.map List.unzip
            let! shuffled = Gen.shuffle (List.zip (List.sort firsts) (List.sort lasts))
            return List.ofArray shuffled
        }

    draw scale paths (anyTimes scale) |> family Instance.isNonNested

/// Every time is 1.
[<CompiledName "UnitTime">]
let unitTime (scale: Scale) : Arbitrary<Instance> =
    general (Scale(scale.Jobs, scale.Machines, 1))

/// Every job crosses the whole line, with one time of its own: a proportionate flow shop.
[<CompiledName "Proportionate">]
let proportionate (scale: Scale) : Arbitrary<Instance> =
    draw scale (fun jobs machines -> Gen.constant (List.replicate jobs (1, machines))) (anyTimes scale)
    |> family Instance.isProportionate

/// Up to three jobs near the longest time, and the rest at most a twentieth of it (or 1).
[<CompiledName "BigAndTiny">]
let bigAndTiny (scale: Scale) : Arbitrary<Instance> =
    let times jobs =
        gen {
            let! bigCount = Gen.choose (1, min 3 jobs)
            let! big = Gen.listOfLength bigCount (Gen.choose ((scale.Time + 1) / 2, scale.Time))

            let! tiny =
                Gen.listOfLength (jobs - bigCount) (Gen.choose (1, max 1 (scale.Time / 20)))

            return big @ tiny
        }

    draw scale anyPaths times |> family (fun _ -> true)

/// Quick jobs that cross the line past slow jobs on one machine each, all about equally long. Someone must wait, which
/// the makespan bounds seldom see, so these cases make an algorithm search.
[<CompiledName "WeakBound">]
let weakBound (scale: Scale) : Arbitrary<Instance> =
    let machines = scale.Machines
    let slow = Gen.choose (max 1 (scale.Time - scale.Time / 3), scale.Time)
    let quick = slow |> Gen.map (fun time -> max 1 (time / machines))

    gen {
        let! posts = Gen.shuffle [ 1..machines ]
        let blocked = posts |> Array.truncate (scale.Jobs - 1) |> List.ofArray
        let! crossing = Gen.choose (1, scale.Jobs - blocked.Length)
        let! slowTimes = Gen.listOfLength blocked.Length slow
        let! quickTimes = Gen.listOfLength crossing quick
        let paths = List.zip blocked blocked @ List.replicate crossing (1, machines)
        return assemble machines paths (slowTimes @ quickTimes)
    }
    |> family (fun _ -> true)

/// Any paths, with a positive time for each job and machine.
[<CompiledName "Unrelated">]
let unrelated (scale: Scale) : Arbitrary<Instance> =
    general scale |> retime (Gen.choose (1, scale.Time))

/// Every job crosses the whole line, with a positive time for each machine.
[<CompiledName "FlowShop">]
let flowShop (scale: Scale) : Arbitrary<Instance> =
    let crossesAll (instance: Instance) =
        instance.OperationCount = instance.JobCount * instance.MachineCount

    (proportionate scale |> retime (Gen.choose (1, scale.Time))).Generator
    |> family crossesAll

/// As `unrelated`, but jobs pass about a third of their machines without occupying them.
[<CompiledName "Skipping">]
let skipping (scale: Scale) : Arbitrary<Instance> =
    general scale
    |> retime (Gen.frequency [ (1, Gen.constant 0); (2, Gen.choose (1, scale.Time)) ])

/// A family's instances with release times, up to the heaviest load of a machine.
[<CompiledName "WithReleases">]
let withReleases (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let release (instance: Instance) job =
        let latest = instance.ToTime(Array.max (Instance.loads instance))

        Gen.frequency [ (1, Gen.constant 0); (3, Gen.choose (0, int (min latest 1e9m))) ]
        |> Gen.map (fun time -> Job.withRelease (decimal time) job)

    Arb.fromGenShrink (vary release source, source.Shrinker)

/// A family's instances with weights from 1 to 5.
[<CompiledName "WithWeights">]
let withWeights (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let weigh _ job =
        Gen.choose (1, 5) |> Gen.map (fun weight -> Job.withWeight (decimal weight) job)

    Arb.fromGenShrink (vary weigh source, source.Shrinker)

/// About when the instance's work ends, in its own unit.
let private busyUntil (instance: Instance) : int =
    let latest =
        Seq.init instance.JobCount (fun job -> instance.Release job + instance.Length job)
        |> Seq.fold max 1L

    int (min 1e8m (instance.ToTime(latest + Array.max (Instance.loads instance))))

/// A family's instances in which most jobs have a due date, some of them overdue from the start.
[<CompiledName "WithDueDates">]
let withDueDates (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let date (instance: Instance) job =
        let dated =
            Gen.choose (-2, busyUntil instance)
            |> Gen.map (fun due -> Job.withDue (decimal due) job)

        Gen.frequency [ (1, Gen.constant job); (6, dated) ]

    Arb.fromGenShrink (vary date source, source.Shrinker)

/// Changes each machine of a family's instances at random.
let private equip (change: Instance -> Gen<Machine -> Machine>) (source: Gen<Instance>) : Gen<Instance> =
    gen {
        let! instance = source
        let! changes = Gen.listOfLength instance.MachineCount (change instance)
        let machines = List.map2 (<|) changes (Instance.machines instance)
        return Editing.rebuild instance machines (Instance.jobs instance) |> Instance.orRaise
    }

/// From 0 to twice the longest operation.
let private aWhile (instance: Instance) : Gen<decimal> =
    let longest = Seq.init instance.JobCount instance.MaxTime |> Seq.fold max 1L
    Gen.choose (0, 2 * int (min 1e8m (instance.ToTime longest))) |> Gen.map decimal

let private families: string list = [ "a"; "b"; "c" ]

/// A family's instances with three families of jobs, and some jobs without one. A machine has no changeover, one
/// time, or a matrix that need not keep the triangle inequality.
[<CompiledName "WithChangeovers">]
let withChangeovers (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let join _ job =
        Gen.frequency
            [
                (1, Gen.constant job)
                (7, Gen.elements families |> Gen.map (fun family -> Job.withFamily family job))
            ]

    let changeover instance =
        let time = Gen.oneof [ Gen.constant 0m; aWhile instance; aWhile instance ]

        let matrix =
            Gen.listOfLength 3 (Gen.listOfLength 3 time)
            |> Gen.map (Machine.withChangeovers families)

        Gen.oneof
            [
                Gen.constant id
                Gen.map Machine.withChangeover (aWhile instance)
                matrix
                matrix
            ]

    Arb.fromGenShrink (equip changeover (vary join source), source.Shrinker)

/// Up to three intervals, which may overlap.
let private intervals (instance: Instance) : Gen<(decimal * decimal) list> =
    let interval =
        Gen.map2
            (fun (from: int) length -> decimal from, decimal from + ceil (length / 2m))
            (Gen.choose (-1, busyUntil instance))
            (aWhile instance)

    Gen.choose (0, 3) |> Gen.bind (fun count -> Gen.listOfLength count interval)

/// A family's instances with up to three intervals of downtime on each machine, which may overlap.
[<CompiledName "WithDowntime">]
let withDowntime (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    Arb.fromGenShrink (equip (intervals >> Gen.map Machine.withDowntime) source.Generator, source.Shrinker)

/// A family's instances in which about half of the jobs run in reverse. Add it before lags and a flow.
[<CompiledName "WithReverseJobs">]
let withReverseJobs (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    Arb.fromGenShrink (vary (fun _ job -> Gen.elements [ job; Job.reversed job ]) source, source.Shrinker)

/// 0 or a drawn time for each machine of a job's path. Rebuilding the instance drops those that the job cannot have.
let private sometimes (time: Gen<decimal>) (job: Job) : Gen<decimal[]> =
    Gen.arrayOfLength (job.Last - job.First + 1) (Gen.oneof [ Gen.constant 0m; time ])

/// A family's instances with lags before about half of the operations.
[<CompiledName "WithLags">]
let withLags (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let delay instance job =
        sometimes (aWhile instance) job |> Gen.map (fun lags -> Job.withLags lags job)

    Arb.fromGenShrink (vary delay source, source.Shrinker)

/// A family's instances with earliest times for about half of the operations.
[<CompiledName "WithEarliestTimes">]
let withEarliestTimes (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let timetable instance job =
        sometimes (Gen.choose (0, busyUntil instance / 2) |> Gen.map decimal) job
        |> Gen.map (fun starts -> Job.withEarliest starts job)

    Arb.fromGenShrink (vary timetable source, source.Shrinker)

/// Changes the machines and the jobs of a family's instances together.
let private refit
    (change: Instance -> Gen<Clock * Machine list * Job list>)
    (source: Arbitrary<Instance>)
    : Arbitrary<Instance> =
    let changed =
        gen {
            let! instance = source.Generator
            let! clock, machines, jobs = change instance
            return Editing.rebuildOn clock instance machines jobs |> Instance.orRaise
        }

    Arb.fromGenShrink (changed, source.Shrinker)

/// A family's instances in which neighbouring machines form stations. A job can use those on which it has a time.
[<CompiledName "WithStations">]
let withStations (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    source
    |> refit (fun instance ->
        Gen.listOfLength (instance.MachineCount - 1) (Gen.elements [ 0; 0; 0; 1; 1 ])
        |> Gen.map (fun steps ->
            let join (number: int) = Machine.inStation $"s{number}"

            instance.Clock,
            List.map2 join (List.scan (+) 1 steps) (Instance.machines instance),
            Instance.jobs instance))

/// A family's instances in which the machines of each station are equal: in their rules, and in what each job has on
/// them. Paths grow to whole stations. Rules that are added later make the machines differ again.
[<CompiledName "WithEqualMachines">]
let withEqualMachines (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    source
    |> refit (fun instance ->
        let machines = Instance.machines instance
        let stationOf = Editing.stationOf machines

        let copy (index: int) (machine: Machine) =
            Machine
                { machines[List.head (stationOf (index + 1)) - 1].Facts with
                    Name = machine.Name
                }

        let spread (job: Job) =
            let first, last = List.head (stationOf job.First), List.last (stationOf job.Last)
            let step = stationOf >> List.map (Editing.stepOn job) >> List.maxBy _.Time
            Editing.withSteps first (List.map step [ first..last ]) job

        Gen.constant (instance.Clock, List.mapi copy machines, List.map spread (Instance.jobs instance)))

let private perhapsUnattended (change: Gen<Machine -> Machine>) : Gen<Machine -> Machine> =
    Gen.map2 (>>) change (Gen.elements [ id; id; id; Machine.unattended ])

/// A family's instances with up to three closed intervals on each machine, and some machines unattended.
[<CompiledName "WithClosedHours">]
let withClosedHours (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let close = intervals >> Gen.map Machine.withClosed >> perhapsUnattended
    Arb.fromGenShrink (equip close source.Generator, source.Shrinker)

/// A family's instances in real time, with their numbers taken as hours, so that each is 3,600 times as large. The line
/// and some machines have shifts, stops, holidays and single dates, some are unattended, and the clocks may change.
/// Add it before kept work.
[<CompiledName "WithWeeklyHours">]
let withWeeklyHours (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let inSeconds (hours: decimal) = 3600m * hours
    let stretch = Editing.mapJobTimes inSeconds inSeconds

    let staff (machine: Machine) =
        perhapsUnattended (Gen.oneof [ Gen.constant id; Gen.map Machine.withHours Calendars.hours ])
        |> Gen.map (fun change -> change (Editing.mapMachineTimes inSeconds inSeconds machine))

    source
    |> refit (fun instance ->
        (Calendars.clock, Gen.collectToList staff (Instance.machines instance))
        ||> Gen.map2 (fun clock machines -> clock, machines, List.map stretch (Instance.jobs instance)))

/// A family's instances in which about half of the jobs follow one or two others.
[<CompiledName "WithLinks">]
let withLinks (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    source
    |> refit (fun instance ->
        gen {
            let jobs = Instance.jobs instance
            let! order = Gen.shuffle (jobs |> List.map _.Id)

            let follow (job: Job) =
                match Array.takeWhile ((<>) job.Id) order with
                | [||] -> Gen.constant job
                | earlier ->
                    Gen.elements [ 0; 0; 0; 1; 1; 2 ]
                    |> Gen.bind (fun count -> Gen.listOfLength count (Gen.elements earlier))
                    |> Gen.map (fun ids -> Job.after ids job)

            let! linked = Gen.collectToList follow jobs
            return instance.Clock, Instance.machines instance, linked
        })

let private familyOn (machine: Machine) : Gen<string> =
    Gen.elements (
        if machine.Families.IsEmpty then
            families
        else
            machine.Families
    )

/// A family's instances in which a job has a family, or none, for each machine. Add it after `withChangeovers`.
[<CompiledName "WithMachineFamilies">]
let withMachineFamilies (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let join (instance: Instance) (job: Job) =
        [ job.First .. job.Last ]
        |> Gen.collectToList (fun machine ->
            Gen.frequency
                [
                    (1, Gen.constant None)
                    (7, Gen.map Some (familyOn (instance.Machine machine)))
                ])
        |> Gen.map (fun own -> Job.withFamilies own job)

    Arb.fromGenShrink (vary join source, source.Shrinker)

/// A family's instances in which most machines are set up for a family at the start. Add it after `withChangeovers`.
[<CompiledName "WithSetUps">]
let withSetUps (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let setUp (machine: Machine) =
        Gen.frequency
            [
                (1, Gen.constant machine)
                (3, familyOn machine |> Gen.map (fun family -> Machine.setUpFor family machine))
            ]

    source
    |> refit (fun instance ->
        Gen.collectToList setUp (Instance.machines instance)
        |> Gen.map (fun machines -> instance.Clock, machines, Instance.jobs instance))

/// A family's instances under a flow, which they keep when they shrink. Raises ArgumentException for reverse jobs or hours that the flow does not allow.
[<CompiledName "WithFlow">]
let withFlow (flow: Flow) (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    source.Generator
    |> Gen.map (Instance.withFlow flow >> Instance.orRaise)
    |> within source (fun instance -> instance.Flow = flow)

/// A family's instances, replanned while a random schedule is under way. Add it after any other rule.
[<CompiledName "WithKeptWork">]
let withKeptWork (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let replanned =
        gen {
            let! instance = source.Generator
            let! old = Schedules.ofInstance instance

            let! now =
                Gen.choose (0, int (min 1e8m (instance.ToTime(Schedule.makespan old) * 0.6m)))

            return
                Replanning.keep (decimal now) (Timetable.ofSchedule old) instance
                |> Instance.orRaise
        }

    within source _.Now.IsSome replanned

/// A family's instances, replanned in one of their `Situations`, unless they are replanned already. Add it last.
[<CompiledName "WithProgress">]
let withProgress (source: Arbitrary<Instance>) : Arbitrary<Instance> =
    let replanned (instance: Instance) =
        if instance.Now.IsSome then
            Gen.constant (Some instance)
        else
            Situations.ofInstance instance
            |> Gen.map (fun situation -> Replanning.apply situation instance |> Result.toOption)

    source.Generator
    |> Gen.bind replanned
    |> Gen.filter _.IsSome
    |> Gen.map _.Value
    |> within source _.Now.IsSome

let private oneOf (families: Arbitrary<Instance> list) : Arbitrary<Instance> =
    families |> List.map _.Generator |> Gen.oneof |> family (fun _ -> true)

/// A mix of all the families of the thesis's problem: identical machines, no release times and no weights.
[<CompiledName "Identical">]
let identical (scale: Scale) : Arbitrary<Instance> =
    [ general; general; nonNested; unitTime; proportionate; bigAndTiny; weakBound ]
    |> List.map (fun make -> make scale)
    |> oneOf

/// A mix of identical and unrelated machines, with and without release times and weights.
[<CompiledName "Any">]
let any (scale: Scale) : Arbitrary<Instance> =
    let plain =
        oneOf
            [
                identical scale
                identical scale
                unrelated scale
                flowShop scale
                skipping scale
            ]

    oneOf
        [
            plain
            withReleases plain
            withWeights plain
            withWeights (withReleases plain)
        ]

let private inHalf
    (source: Arbitrary<Instance>)
    (add: Arbitrary<Instance> -> Arbitrary<Instance>)
    : Arbitrary<Instance> =
    oneOf [ source; add source ]

/// `any`, with each of due dates, changeovers, downtime and kept work in half of the cases.
[<CompiledName "Ruled">]
let ruled (scale: Scale) : Arbitrary<Instance> =
    [ withDueDates; withChangeovers; withDowntime; withKeptWork ]
    |> List.fold inHalf (any scale)

/// A mix of the four flows, with each other rule in half of the cases that allow it, but for those that `plant` adds.
[<CompiledName "Everything">]
let everything (scale: Scale) : Arbitrary<Instance> =
    let under (flow: Flow) (source: Arbitrary<Instance>) =
        let rules =
            [ withLags; withEarliestTimes; withDueDates; withChangeovers; withDowntime ]

        inHalf (List.fold inHalf source rules |> withFlow flow) withKeptWork

    let twoWay = inHalf (any scale) withReverseJobs

    oneOf
        [
            under Flow.Free twoWay
            under Flow.NoWait twoWay
            under Flow.SameOrder (any scale)
            under Flow.Blocking (any scale)
        ]

/// `everything`, and mixed in with it stations of equal and unequal machines, closed and weekly hours, links, families by
/// machine, set-ups at the start, and now and then a job without work.
[<CompiledName "Plant">]
let plant (scale: Scale) : Arbitrary<Instance> =
    let withIdleJobs (source: Arbitrary<Instance>) =
        let idle = Editing.mapSteps (fun step -> { step with Time = 0m })

        let perhaps _ job =
            Gen.elements [ id; id; id; id; id; id; idle ] |> Gen.map ((|>) job)

        Arb.fromGenShrink (vary perhaps source, source.Shrinker)

    let inThird (source: Arbitrary<Instance>) (add: Arbitrary<Instance> -> Arbitrary<Instance>) =
        oneOf [ source; source; add source ]

    let withSomeChangeovers source =
        List.fold inHalf (withChangeovers source) [ withMachineFamilies; withSetUps ]

    let under (flow: Flow) (source: Arbitrary<Instance>) =
        let hours =
            if flow.IsNoWait then
                []
            else
                [ withClosedHours; withWeeklyHours ]

        let rules =
            [ withLags; withEarliestTimes; withSomeChangeovers; withDowntime ] @ hours

        let stations =
            oneOf [ source; withStations source; withStations source; withStations source ]

        let jobs = List.fold inHalf stations [ withDueDates; withIdleJobs >> withLinks ]

        // Machines that are equal but for one rule are the ones that a solver may wrongly take for equal.
        let nearlyEqual =
            rules
            |> List.mapi (fun index rule ->
                List.fold inThird jobs (List.removeAt index rules) |> withEqualMachines |> rule)
            |> oneOf

        let ruled = List.fold inThird jobs rules
        inThird (oneOf [ ruled; ruled; withEqualMachines ruled; nearlyEqual ] |> withFlow flow) withKeptWork

    let twoWay = inHalf (any scale) withReverseJobs

    oneOf
        [
            under Flow.Free (any scale)
            under Flow.Free twoWay
            under Flow.NoWait twoWay
            under Flow.SameOrder (any scale)
            under Flow.Blocking (any scale)
        ]
