/// Instances with the names and numbers that files find hard.
module Gps.Tests.Files.Samples

open FsCheck.FSharp
open Gps.Core

/// The instance in Saved's matrix and JSON files.
let workshop =
    [
        Job.perMachine "Müller gear" 1 [ 1.5m; 2m; 0.25m ] |> Job.withWeight 2m
        Job.create "shaft" 2 3 3m |> Job.withRelease 1m
        Job.perMachine "housing" 1 [ 1250.25m; 0m; 7m; 1m ] |> Job.withWeight 0.5m
        Job.create "cover" 3 4 4m |> Job.withRelease 12m
    ]
    |> Instance.named [ "Saw"; "Drill"; "Paint"; "Pack" ]
    |> Instance.orRaise

let private names =
    [|
        yield!
            [
                "A&B <1>"
                "a,b"
                "a;b"
                "a\tb"
                "a|b"
                "12\" pipe"
                "\"q\""
                "two\nlines"
                "cr\r\nlf"
                " padded "
            ]
        yield!
            [
                "=1+1"
                "'=1"
                "''@x"
                "'tis"
                "-5"
                "+x"
                " =x"
                "\tx"
                "# note"
                "#"
                "```"
                "\\"
                "nul\000"
                "{"
            ]
        yield!
            [
                "id"
                "Job"
                "first"
                "Last"
                "time"
                "Tile"
                "fist"
                "weight"
                "Weigh"
                "release"
                "notes"
                "Total"
            ]
        yield!
            [
                "start"
                "end"
                "machine"
                "duration"
                "machine:x"
                "a (h)"
                "b (s)"
                "1"
                "2"
                "007"
                "1.5"
                "-"
            ]
        yield! [ "M2"; "M1"; "é"; "e\u0301"; "Łódź"; "工程"; "👩‍🔬"; "</script>"; "{{data}}" ]
    |]

let private amount =
    Gen.frequency
        [
            2, Gen.constant 0m
            6, Gen.choose (1, 20) |> Gen.map decimal
            3, Gen.elements [ 0.1m; 1.125m; 12.5m; 999.999m; 0.000001m; 123456789.25m ]
        ]

let private job machines hasOneTime id =
    gen {
        let! first = Gen.choose (1, machines)
        let! last = Gen.choose (first, machines)
        let! times = Gen.listOfLength (last - first + 1) amount
        let! release = Gen.oneof [ Gen.constant 0m; amount ]
        let! weight = Gen.elements [ 1m; 1m; 1m; 0m; 0.1m; 2.125m; 10m ]

        let job =
            if hasOneTime then
                Job.create id first last times.Head
            else
                Job.perMachine id first times

        return job |> Job.withRelease release |> Job.withWeight weight
    }

let awkward =
    gen {
        let! machines = Gen.choose (1, 5)
        let! count = Gen.choose (0, 6)
        let! ids = Gen.shuffle names
        let! machineNames = Gen.shuffle names
        let! hasOneTime = Gen.elements [ true; false ]
        let! jobs = ids |> Seq.take count |> Gen.collectToList (job machines hasOneTime)

        let! line =
            Gen.elements
                [
                    Instance.ofJobs
                    Instance.create machines
                    Instance.named (Seq.take machines machineNames)
                ]

        return line jobs |> Instance.orRaise
    }
    |> Arb.fromGen

/// Machine names that the first release wrote without the prefix.
let onceUnmarked =
    [
        "Family"
        "Order qty"
        "Ship by"
        "Gesamt"
        "Station"
        "Step"
        "Setup"
        "J1"
        "J2"
        "Start"
        "Oven (kg)"
    ]

/// Instances that look like other tables: with telling names, an index, large numbers, and sums at their edges.
let suspicious =
    gen {
        let! machines = Gen.choose (1, 4)
        let! count = Gen.choose (1, 7)
        let! names = Gen.shuffle (onceUnmarked @ [ "Due"; "Total"; "Dreh"; "Brand" ])

        let! ids =
            Gen.shuffle [ "M1"; "M2"; "M3"; "Saw"; "Total"; "Summe"; "Average"; "1"; "2"; "Due" ]

        let! cells = Gen.choose (1, 3) |> Gen.listOfLength machines |> Gen.listOfLength count

        let! addColumn =
            Gen.elements
                [
                    fun _ row -> row @ [ List.sum row ]
                    fun index row -> index + 1 :: row
                    fun index row -> row @ [ 47000 + index ]
                ]

        let rows = List.mapi addColumn cells

        let! rows =
            Gen.elements [ rows; rows @ [ List.transpose rows |> List.map List.sum ] ]

        return
            rows
            |> List.mapi (fun index row -> Job.perMachine ids[index] 1 (List.map decimal row))
            |> Instance.named (Seq.take (machines + 1) names)
            |> Instance.orRaise
    }
    |> Arb.fromGen
