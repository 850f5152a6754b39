/// Which columns mean what: paths or a matrix, machines or notes.
module Gps.Tests.Files.HeaderTests

open Expecto
open Gps.Core
open Gps.IO
open Gps.Tests.Files.Reading

let private onLine (names: string list) text =
    readBytes (ReadOptions(Machines = Array.ofList names)) (utf8 text)

let private named names jobs =
    Instance.named names jobs |> Instance.orRaise

let private paths =
    [
        refuses
            "a misspelt time"
            "id,first,last,tme\na,1,2,3"
            [ "line 1, column 4: is column 'tme' meant to be 'time'?" ]
        refuses "all three misspelt" "id,frist,lats,tiem\na,1,2,3" [ "'frist'"; "'lats'"; "'tiem'" ]
        refuses
            "other words"
            "id,start,end,duration\na,1,2,3"
            [ "'first' is missing"; "'last' is missing"; "'time' is missing" ]
        refuses "a misspelt weight" "id,first,last,time,wieght\na,1,2,3,4" [ "'wieght' meant to be 'weight'" ]
        refuses "a column twice" "id,first,last,time,Time\na,1,2,3,4" [ "column 5: there are two columns named 'time'" ]
        warns "another language" "id,von,bis,Kesto\na,1,2,3\nb,2,2,9" [ "read as a matrix of three machines" ]
        warns "an extra column" "id,first,last,time,bay\na,1,2,3,4" [ "column 5: column 'bay' is ignored" ]
        warns "a job above the header" "a,1,2,3\nid,first,last,time\nb,1,2,3" [ "line 1: numbers above the header" ]

        test "a single slip in a header is refused, or leaves a path table with a warning" {
            let header = "id,first,last,time,release,weight"

            for at in 3 .. header.Length - 1 do
                for slipped in
                    [
                        header.Remove(at, 1)
                        header.Insert(at, "x")
                        header.Remove(at, 1).Insert(at, "q")
                    ] do
                    let isNoticed =
                        try
                            let instance, warnings = readWarned (utf8 $"{slipped}\na,1,2,3,4,5")
                            instance.MachineCount = 2 && warnings.Length = 1
                        with :? Gps.InvalidInputException ->
                            true

                    Expect.isTrue isNoticed slipped
        }

        test "machine names, given the line's order" {
            let instance =
                onLine [ "Saw"; "Tür"; "Paint"; "Time" ] "id,first,last,time\na,saw,Tu\u0308r,3\nb,2, PAINT ,1"

            expectSame
                instance
                (named [ "Saw"; "Tür"; "Paint"; "Time" ] [ Job.create "a" 1 2 3m; Job.create "b" 2 3 1m ])
        }

        refuses
            "machine names without it"
            "id,first,last,time\na,Saw,Paint,3\nb,Saw,Saw,1"
            [ "give them in line order with ReadOptions.Machines" ]

        test "a name that is not on the line" {
            refusal (fun () -> onLine [ "Saw" ] "id,first,last,time\na,Saw,Pint,3")
            |> expectMessages [ "line 2, column 3: job 'a': its last machine, 'Pint', is not among" ]
        }
    ]

let private matrices =
    [
        test "blanks end the path, and inside it they pass a machine" {
            let instance, warnings =
                readWarned (utf8 "id,Cast,Tile,weight,Blast,Finish\na,,2,7,,3\nb,1,0,,5,")

            named
                [ "Cast"; "Tile"; "Blast"; "Finish" ]
                [
                    Job.perMachine "a" 2 [ 2m; 0m; 3m ] |> Job.withWeight 7m
                    Job.perMachine "b" 1 [ 1m; 0m; 5m ]
                ]
            |> expectSame instance

            Expect.isEmpty warnings "nothing is in doubt"
        }

        test "headings and names match in any width, and however their accents are stored" {
            let names = [ "Tür"; "ệ"; "ガス"; "한" ]

            onLine names "id,ｗｅｉｇｈｔ,Tu\u0308r,e\u0323\u0302,ｶﾞｽ,\u1112\u1161\u11ab\na,7,1,2,3,4"
            |> expectSame
            <| named names [ Job.perMachine "a" 1 [ 1m; 2m; 3m; 4m ] |> Job.withWeight 7m ]
        }

        test "numbers as headings give the order" {
            expectSame (read "3,1,id,2\n30,10,j1,20") (Instance.ofRows [ [ 10L; 20L; 30L ] ])
        }

        test "the line's names pick and order the columns" {
            onLine [ "Time"; "Weight" ] "id,Weight,batch,Time\na,1,7,2" |> expectSame
            <| named [ "Time"; "Weight" ] [ Job.perMachine "a" 1 [ 2m; 1m ] ]
        }

        test "a prefix declares a machine" {
            expectSame
                (read "id,machine:time,machine:notes\na,1,2")
                (named [ "time"; "notes" ] [ Job.perMachine "a" 1 [ 1m; 2m ] ])
        }

        test "notes are ignored with a warning, even if they are numbers" {
            let instance, warnings = readWarned (utf8 "id,Saw,Notes,Paint\na,1,42,2")
            expectSame instance (named [ "Saw"; "Paint" ] [ Job.perMachine "a" 1 [ 1m; 2m ] ])
            warnings |> expectMessages [ "column 3: column 'Notes' is ignored" ]
        }

        test "a machine of the line without a column" {
            refusal (fun () -> onLine [ "Saw"; "Pack" ] "id,Saw\na,1")
            |> expectMessages [ "'Pack' of ReadOptions.Machines must have one column" ]
        }

        refuses
            "a column of text is one problem"
            "id,Saw,Kunde\na,1,Meier\nb,2,Roth\nc,4,7"
            [ "line 2, column 3: job 'a': its time on 'Kunde', 'Meier'" ]
        warns "due dates in words" "id,Saw,Due date\na,1,soon" [ "'Due date' is ignored (it holds text" ]
        refuses "a misspelt release" "id,relase,Saw\na,1,9" [ "'relase' meant to be 'release'" ]
        refuses "a column without a heading" "id,Saw,\na,1,9" [ "line 1, column 3: column @3 has no heading" ]
        refuses "a machine twice" "id,Saw,Saw\na,1,9" [ "column 3: two machines are named 'Saw'" ]
        refuses "a job without times" "id,Saw,Paint\na,," [ "job 'a': it has no time on any machine" ]
        refuses
            "a negative time"
            "id,weight,Saw,Paint\na,1,1,-2"
            [ "line 2, column 4: job 'a': its time on machine 'Paint', -2" ]
        warns "a stranger in a series" "id,Oven 1,Oven 2,Tray\na,1,2,4" [ "'Tray' is read as a machine" ]
        warns "a falling series" "id,M2,M1\na,1,2" [ "numbers do not rise" ]
        warns "columns that may be reversed" "Paint,Saw,id\n1,2,a" [ "'id' comes after machines" ]
        warns "an empty column" "id,Saw,Hinweis\na,1," [ "'Hinweis' is empty" ]
        warns "a short row" "id,Saw,Paint\na,1,2\nb,1" [ "line 3: the row has fewer cells" ]
    ]

[<Tests>]
let tests =
    testList "files.headers" [ testList "paths" paths; testList "matrices" matrices ]
