/// What is left of a counterexample, and the code that it prints as.
module Gps.Tests.ShrinkTests

open System.IO
open System.Text.RegularExpressions
open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private lines = Lines.withAnyRule Scale.Small
let private cases = lazy (Gen.sampleWithSeed (Rnd 2020UL) 10 200 lines.Generator)

let private least (family: Arbitrary<'T>) (fails: 'T -> bool) (case: 'T) : 'T =
    Seq.unfold (family.Shrinker >> Seq.tryFind fails >> Option.map (fun next -> next, next)) case
    |> Seq.fold (fun _ next -> next) case

/// The rules without which another cannot be had.
let private needs (rule: LineRule) : LineRule list =
    match rule with
    | LineRule.MachineFamilies
    | LineRule.SetUp -> [ LineRule.Changeovers ]
    | LineRule.KeptOrder
    | LineRule.Frozen -> [ LineRule.KeptWork ]
    | _ -> []

/// As `%A` prints it.
let private pasted =
    // Rules: jobs with a time per machine, release times, weights, due dates, changeovers, a family for each machine, a set-up at the start, downtime, machines' hours, stations of several machines, jobs that follow other jobs, replanning, frozen work, lags, earliest times, blocking flow
    [
        Job.perMachine "a \"1\"" 1 [ 1.5m; 2m; 3m ]
        |> Job.withWeight 2m
        |> Job.withDue (-1m)
        |> Job.withFamilies [ (Some "x"); None; (Some "y") ]
        |> Job.withLags [ 0m; 1m; 1m ]
        |> Job.withAttribute "Customer" "Ash"
        Job.create "b" 1 3 1m
        |> Job.withRelease 1m
        |> Job.withFamily "y"
        |> Job.withEarliest [ 9m; 0m; 0m ]
        |> Job.after [ "a \"1\"" ]
    ]
    |> Instance.onCalendar
        (WorkingHours.always
         |> WorkingHours.withShift
             [ System.DayOfWeek.Monday; System.DayOfWeek.Friday ]
             (System.TimeOnly(6, 0))
             (System.TimeOnly(14, 0))
         |> WorkingHours.withHolidays [ (System.DateOnly(2026, 3, 9)) ]
         |> Clock.create (System.DateTime(2026, 3, 6, 6, 0, 0)) None
         |> Result.map Clock.inRealTime
         |> Result.defaultWith (string >> failwith))
        [
            Machine.named "Saw"
            |> Machine.withChangeovers [ "x"; "y" ] [ [ 0m; 1m ]; [ 2m; 0m ] ]
            |> Machine.setUpFor "y"
            Machine.unnamed
            |> Machine.inStation "Mill"
            |> Machine.withChangeover 2m
            |> Machine.withDowntime [ (20m, 30m) ]
            Machine.unnamed
            |> Machine.inStation "Mill"
            |> Machine.withClosed [ (5m, 6m) ]
            |> Machine.unattended
        ]
    |> Result.bind (Instance.withFlow Flow.Blocking)
    |> Result.bind (
        Situation.at 3m
        |> Situation.withOperations
            [
                {
                    JobId = "a \"1\""
                    Machine = 2
                    Start = 5m
                    End = 7m
                }
            ]
        |> Situation.withProgress [ Booking.running "a \"1\"" 1 2m (Some 1m) ]
        |> Situation.freezing 4m
        |> Replanning.apply
    )
    |> Instance.orRaise

[<Tests>]
let tests =
    testList
        "generators.shrinking"
        [
            test "a claim that fails without any rule is left with none" {
                let fails (instance: Instance) = instance.JobCount >= 2

                for case in cases.Value |> Array.filter fails |> Array.take 15 do
                    let left = least lines fails case
                    Expect.isEmpty left.Rules $"%A{left}"
                    Expect.equal (left.JobCount, left.Horizon, left.Clock) (2, 2L, Clock.plain) $"%A{left}"
            }

            test "a claim that fails for one rule is left with that one" {
                let rules = cases.Value |> Seq.collect _.Rules |> Seq.distinct |> List.ofSeq
                Expect.hasLength rules Covers.auto.Rules.Length "all are drawn"

                for rule in rules do
                    let fails (instance: Instance) = List.contains rule instance.Rules
                    let left = least lines fails (Array.find fails cases.Value)
                    Expect.isEmpty (List.except (rule :: needs rule) left.Rules) $"%A{left}"
            }

            test "changeovers, stops and the time of replanning get as short as they can" {
                let fails (instance: Instance) =
                    instance.Now > Some 0L
                    && List.contains LineRule.Changeovers instance.Rules
                    && List.contains LineRule.Downtime instance.Rules

                let left = least lines fails (Array.find fails cases.Value)
                let machines = Instance.machines left

                Expect.equal
                    (left.Now,
                     Array.sumBy (fun (rules: MachineRules) -> rules.LongestChangeover) left.Table.Machines,
                     List.collect (fun (machine: Machine) -> machine.Downtime) machines)
                    (Some 1L, 1L, [ 0m, 1m ])
                    $"%A{left}"
            }

            test "a family of one flow keeps it, and a schedule loses the other rules" {
                let family =
                    Schedules.feasible (
                        Instances.withFlow Flow.NoWait (Instances.withDowntime (Instances.any Scale.Small))
                    )

                for case in Gen.sampleWithSeed (Rnd 2020UL) 10 5 family.Generator do
                    let left = least family (verified >> fun _ -> true) case
                    Expect.equal left.Instance.Rules [ LineRule.NoWait ] $"%A{left.Instance}"
            }

            test "an instance prints as the code that builds it" {
                // The formatter moves brackets, semicolons and line breaks.
                let words (code: string) = Regex.Replace(code, @"[\s;()]", "")
                let source = File.ReadAllText(Path.Combine(__SOURCE_DIRECTORY__, __SOURCE_FILE__))

                Expect.stringContains (words source) ("pasted=" + words $"%A{pasted}") "this file has the code"
            }
        ]
