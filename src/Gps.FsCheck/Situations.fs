/// Random days on the floor, for FsCheck.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Situations

open FsCheck
open FsCheck.FSharp
open Gps.Core

/// A job's first few operations, at times that obey no rule. Some go unreported, and the last may still be running.
let private bookingsOf (instance: Instance) (now: int) (job: int) : Gen<Booking list> =
    let booking (isLast: bool) (machines: int[]) =
        gen {
            let! machine = Gen.elements machines
            let! start = Gen.choose (-3, now)
            let! finish = Gen.choose (start, now)
            let! remaining = Gen.elements [ None; None; Some 0m; Some 1m; Some 7m ]

            let finished =
                Booking.finished (instance.Id job) machine (decimal start) (decimal finish)

            return!
                if isLast then
                    Gen.elements
                        [
                            [ finished ]
                            [ Booking.running (instance.Id job) machine (decimal start) remaining ]
                        ]
                else
                    Gen.elements [ [ finished ]; [ finished ]; [] ]
        }

    gen {
        let visits = instance.Visits job
        let! count = Gen.choose (-visits.Length, visits.Length)

        let! bookings =
            List.init (max 0 count) id
            |> Gen.collectToList (fun step -> booking (step = count - 1) visits[step])

        return List.concat bookings
    }

/// The bookings, but for any that would run a second operation on one machine.
let private possible (bookings: Booking list) : Booking list =
    let running, finished = bookings |> List.partition _.End.IsNone
    finished @ List.distinctBy (fun (booking: Booking) -> booking.Machine) running

/// Situations of an instance that is not yet replanned: a time, an old plan that lacks some of its jobs, in most cases
/// progress that has little to do with that plan, and now and then a kept order or a freeze, which may not be possible.
[<CompiledName "OfInstance">]
let ofInstance (instance: Instance) : Gen<Situation> =
    let jobs = [ 0 .. instance.JobCount - 1 ]

    gen {
        let! isNew =
            Gen.arrayOfLength jobs.Length (Gen.elements [ false; false; false; true ])

        let! old =
            Schedules.ofInstance (Instance.restrict (List.filter (Array.get isNew >> not) jobs) instance)

        let latest = int (min 1e8m (instance.ToTime(Schedule.makespan old)))
        let! now = Gen.choose (0, latest * 3 / 5)
        let! bookings = Gen.collectToList (bookingsOf instance now) jobs
        let reporting = Situation.withProgress (possible (List.concat bookings))
        let! report = Gen.elements [ id; reporting; reporting ]
        let! length = Gen.choose (0, latest / 2 + 1)

        let! steady =
            Gen.elements [ id; id; Situation.keepingOrder; Situation.freezing (decimal length) ]

        return Situation.at (decimal now) |> Situation.withPlan old |> report |> steady
    }
