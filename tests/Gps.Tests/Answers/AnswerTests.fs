/// Explanations, loads and reordered operations under every rule and flow, against slow and plain ways to get them.
module Gps.Tests.Answers.AnswerTests

open System
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private plants = Instances.plant Scale.Small

let private replanned = plants |> Arb.filter _.Now.IsNone |> Instances.withProgress

/// Those whose ticks are few enough to count.
let private undated = plants |> Arb.filter _.Clock.Start.IsNone

/// A schedule in which nothing can start sooner, with the jobs taken in the order of a key.
let private planBy (key: int -> int) (instance: Instance) =
    Insertion.hastily (Array.init instance.JobCount id |> Array.sortBy key) instance
    |> Schedule.compact
    |> verified

let private explanations (schedule: Schedule) =
    List.init schedule.Instance.JobCount (Explanation.ofSchedule schedule)

let private isWithin (time: int64) (intervals: (int64 * int64) list) =
    intervals |> List.exists (fun (from, until) -> from <= time && time < until)

/// The fewest that must leave a list for the rest to rise, by trying every subset.
let private fewestToLeave (starts: int64 list) =
    List.fold (fun subsets start -> subsets @ List.map (fun subset -> subset @ [ start ]) subsets) [ [] ] starts
    |> List.filter (fun subset -> subset = List.sort subset)
    |> List.map (fun subset -> starts.Length - subset.Length)
    |> List.min

[<Tests>]
let tests =
    testList
        "answers"
        [
            property 200 "the parts add up to the time from release to finish" plants (fun instance ->
                let schedule = planBy id instance

                for why in explanations schedule do
                    let release, finish = instance.Release why.Job, schedule.Completion why.Job

                    Expect.equal
                        (release :: List.map (fun (spell: Spell) -> spell.Until) why.Spells)
                        (List.map (fun (spell: Spell) -> spell.From) why.Spells @ [ finish ])
                        "each spell begins where the last one ends"

                    Expect.equal (Enum.GetValues<SpellCause>() |> Array.sumBy why.Total) (finish - release) "in all"
                    Expect.equal (why.Total SpellCause.Work) (schedule.Assigned.Length why.Job) "work"
                    Expect.equal (List.sumBy snd why.Behind) (why.Total SpellCause.Queue) "queues")

            property 100 "they also add up where what really happened obeys no rule" replanned (fun instance ->
                let schedule = verified (Oracle.schedule Objective.Makespan instance)

                for why in explanations schedule do
                    Expect.equal
                        (Enum.GetValues<SpellCause>() |> Array.sumBy why.Total)
                        (why.Until - why.From)
                        "in all"

                    Expect.all why.Spells (fun spell -> spell.From < spell.Until) "no spell runs backwards"

                    Expect.all
                        why.Spells
                        (fun spell -> spell.Cause <> SpellCause.BeforeNow || Some spell.Until <= instance.Now)
                        "before now"

                for load in Load.byDay schedule do
                    Expect.isTrue (load.Idle >= 0L && load.Open <= load.Until - load.From) "overlaps count once")

            for name, instances in [ "planned", plants; "replanned", replanned ] do
                property
                    100
                    $"totals are the sums of the spells, which no other job's wait changes: {name}"
                    instances
                    (fun instance ->
                        let schedule =
                            (solve (Options.defaults |> Options.withIterations 0L) instance).Schedule

                        let times = MachineTimes schedule

                        for why in explanations schedule do
                            let sumsBy (key: Spell -> int option) cause =
                                why.Spells
                                |> List.filter (fun spell -> spell.Cause = cause && (key spell).IsSome)
                                |> List.groupBy (key >> Option.get)
                                |> List.map (fun (key, own) ->
                                    key, own |> List.sumBy (fun spell -> spell.Until - spell.From))
                                |> List.sortByDescending snd

                            for cause in Enum.GetValues<SpellCause>() do
                                Expect.equal
                                    (why.Total cause)
                                    (List.sumBy snd (sumsBy (fun _ -> Some 0) cause))
                                    $"{cause}"

                                Expect.sequenceEqual (why.Places cause) (sumsBy _.Machine cause) $"{cause} by machine"

                            let behind = sumsBy _.Other SpellCause.Queue
                            Expect.equal why.Behind behind "behind"

                            Expect.equal
                                (why.LongestBehind 2)
                                (struct (Array.ofList (List.truncate 2 behind), behind.Length))
                                "the first two"

                            for spell in why.Spells do
                                if spell.Cause = SpellCause.Queue && not instance.Flow.IsNoWait then
                                    Expect.sequenceEqual
                                        (Spells.joined (
                                            Waits.spells
                                                schedule
                                                times
                                                why.Job
                                                spell.Machine.Value
                                                spell.From
                                                spell.Until
                                        ))
                                        [ spell ]
                                        "as the job alone sees it")

            property 300 "where nothing can start sooner, every wait has a true cause" plants (fun instance ->
                let schedule = planBy (~-) instance

                for why in explanations schedule do
                    for spell in why.Spells do
                        let machine, other = defaultArg spell.Machine 0, defaultArg spell.Other -1

                        let isClosed () =
                            isWithin spell.From (instance.Closed(machine, spell.Until))

                        let holds =
                            match spell.Cause with
                            // Work that has happened may have started late for no known reason.
                            | SpellCause.Idle -> instance.Now >= Some spell.Until
                            | SpellCause.Queue ->
                                schedule.Start(other, machine) < schedule.Start(why.Job, machine)
                                && not (isClosed ())
                            | SpellCause.Closed -> isClosed ()
                            | SpellCause.Downtime ->
                                instance.Downtime machine
                                |> List.exists (fun (_, until) -> until >= spell.Until)
                            | SpellCause.OtherJob -> schedule.Completion other = spell.Until
                            | SpellCause.Lag -> instance.Lag(why.Job, machine) = spell.Until - spell.From
                            | SpellCause.Earliest -> instance.Earliest(why.Job, machine) >= spell.Until
                            | SpellCause.BeforeNow -> instance.Now >= Some spell.Until
                            | SpellCause.Changeover -> instance.RulesOn(machine).HasChangeovers
                            | _ -> schedule.Start(why.Job, machine) <= spell.From

                        Expect.isTrue
                            holds
                            $"job {why.Job}: {spell.Cause} from {spell.From} to {spell.Until} in {schedule}")

            property 100 "a day's load is what its ticks say, one by one" undated (fun instance ->
                let schedule = planBy id instance

                for load in Load.every (Schedule.makespan schedule / 3L + 1L) schedule do
                    let machine, closed = load.Machine, instance.Closed(load.Machine, load.Until)

                    let down, isOpen =
                        [ load.From .. load.Until - 1L ]
                        |> List.filter (fun time -> not (isWithin time closed))
                        |> List.partition (fun time -> isWithin time (instance.Downtime machine))

                    let during (from: int * int -> int64) (until: int * int -> int64) =
                        let spans =
                            [
                                for job in Schedule.orderOn machine schedule ->
                                    from (job, machine), until (job, machine)
                            ]

                        isOpen |> List.sumBy (fun time -> if isWithin time spans then 1L else 0L)

                    Expect.equal
                        [ load.Open; load.Downtime; load.Work; load.Held ]
                        [
                            int64 isOpen.Length
                            int64 down.Length
                            during schedule.Start schedule.End
                            during schedule.End schedule.HeldUntil
                        ]
                        "open, down, working and held")

            property 250 "the fewest operations count as reordered" plants (fun instance ->
                let before, after = planBy id instance, planBy (fun job -> job % 2) instance

                let changes =
                    Expect.wantOk (PlanChanges.between before after) "the clocks are alike"

                let fewest machine =
                    let stayed, left =
                        Schedule.orderOn machine before
                        |> List.ofArray
                        |> List.filter (fun job -> instance.KeptStart(job, machine).IsNone)
                        |> List.partition (fun job -> after.Assigned.Time(job, machine) > 0L)

                    left.Length + fewestToLeave [ for job in stayed -> after.Start(job, machine) ]

                Expect.hasLength changes.Reordered (List.sumBy fewest [ 1 .. instance.MachineCount ]) "reordered"
                Expect.equal changes.Shifted (List.except changes.Reordered changes.Moved) "the others only shifted"

                for finish in changes.Finishes do
                    Expect.equal
                        (finish.Shift, finish.WasLate)
                        (instance.ToTime(after.Completion finish.Job - before.Completion finish.Job),
                         Schedule.tardiness finish.Job before > 0L)
                        $"the finish of job {finish.Job}")
        ]
