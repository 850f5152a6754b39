/// Results under stations, hours, links and set-ups, with every flow and with kept work.
module Gps.Tests.Files.PlantResultTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.IO
open Gps.Interop
open Gps.Tests.Check
open Gps.Tests.Files.Reading

let private inserted (instance: Instance) =
    (solve (Options.defaults |> Options.withAlgorithm Algorithm.Insertion) instance).ToFacade()

let private plants = Instances.plant Scale.Small

[<Tests>]
let tests =
    testList
        "files.plant results"
        [
            property
                15
                "every format is written, and a schedule comes back from those that list it"
                plants
                (fun instance ->
                    let solution = inserted instance

                    for format in [ FileFormat.Csv; FileFormat.Json; FileFormat.Xlsx ] do
                        let operations = readOperations plain instance (resultFile format solution)
                        let read = Gps.Schedule.FromOperations(solution.Instance, operations)
                        Expect.sequenceEqual read.Operations solution.Schedule.Operations $"from {format}"

                    Expect.isTrue
                        (Schemas.fits Schemas.resultSchema (resultFile FileFormat.Json solution))
                        "the schema"

                    for format in [ FileFormat.Svg; FileFormat.Html ] do
                        Expect.isNonEmpty (resultFile format solution) $"as {format}")

            property 150 "a machine's work, holds and changeovers fit into its open time" plants (fun instance ->
                for machine in (inserted instance).Machines do
                    let changing =
                        machine.Changeovers
                        |> Seq.sumBy (fun change ->
                            instance.OpenTime(
                                machine.Number,
                                instance.ToTicks change.Start,
                                instance.ToTicks change.End
                            ))

                    Expect.isGreaterThanOrEqual
                        machine.IdleTime
                        (instance.ToTime changing)
                        "it changes over while idle"

                    Expect.isLessThanOrEqual machine.Utilisation 1.0 "its share"

                    for change in machine.Changeovers do
                        Expect.all
                            machine.Operations
                            (fun operation -> operation.HeldUntil <= change.Start || operation.Start >= change.End)
                            "no job is on it meanwhile")

            test "a revised plan in real time fits the schema" {
                let plant = Gps.Families.Generate("plant", 30, 12, 1L)
                let options = Gps.SolveOptions(Algorithm = Gps.Algorithm.Insertion)
                let old = Gps.Solver.Solve(plant, options)
                let now = Gps.TimeValue.op_Implicit (System.TimeSpan.FromHours 3.0)

                let revised =
                    Gps.Replanner.Replan(plant, old, now, Gps.SolveOptions(Iterations = 1L))

                let json =
                    written (fun stream -> ScheduleFile.Write(revised, stream, FileFormat.Json))

                Expect.exists
                    revised.Moved
                    (fun move -> move.Before.Machine <> move.After.Machine)
                    "a job changes machine"

                Expect.isTrue (Schemas.fits Schemas.resultSchema json) "the schema"
            }
        ]
