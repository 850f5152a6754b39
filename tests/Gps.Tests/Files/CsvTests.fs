module Gps.Tests.Files.CsvTests

open System.Text
open Expecto
open Gps.Core
open Gps.IO
open Gps.Tests.Files.Reading

let private clean = "id,first,last,time\nMüller,1,3,1.5\nj2,2,3,1200\n"

let private expected =
    Instance.ofJobs [ Job.create "Müller" 1 3 1.5m; Job.create "j2" 2 3 1200m ]
    |> Instance.orRaise

let private sameAsClean =
    [
        "clean", clean
        "semicolons and decimal commas", "id;first;last;time\nMüller;1;3;1,5\nj2;2;3;1200"
        "thousands points", "id;first;last;time\nMüller;1;3;1,5\nj2;2;3;1.200,0"
        "thousands spaces", "id;first;last;time\nMüller;1;3;1,5\nj2;2;3;1\u00a0200"
        "quoted decimal commas", "id,first,last,time\nMüller,1,3,\"1,5\"\nj2,2,3,1200"
        "tabs", clean.Replace(',', '\t')
        "CRLF", clean.Replace("\n", "\r\n")
        "CR", clean.Replace('\n', '\r')
        "letter case and words", "Job ID,FIRST,Last_Machine,Time (min)\nMüller,1,3,1.5\nj2,2,3,1200"
        "column order", "time,last,id,first\n1.5,3,Müller,1\n1200,3,j2,2"
        "padding", " id , first , last , time \n Müller , 1 , 3 , \"1.5\" \n\tj2,2,3,1200\u00a0"
        "a title", "Plan; week 7, 12\" pipes\nJob,Spring order\n\n" + clean
        "a title of two lines", "\"Plan\nfor May\",,,\n" + clean
        "Excel's separator line", "sep=;\n" + clean.Replace(',', ';')
        "empty rows", "\n\nid,first,last,time\n\nMüller,1,3,1.5\n  \n,,,\nj2,2,3,1200\n,,,\n"
        "a code fence", $"```csv\n{clean}```\n"
        "empty columns around", ",id,first,last,time,\n,Müller,1,3,1.5,\n,j2,2,3,1200,"
        "extra columns", "id,height,first,last,time,notes\nMüller,7,1,3,1.5,\"a, \"\"b\"\"\nc\"\nj2,,2,3,1200,"
        "an inch mark", "id,first,last,time,notes\nMüller,1,3,1.5,12\" pipe\nj2,2,3,1200,"
        "blank releases and weights", "id,first,last,time,release,weight\nMüller,1,3,1.5,,\nj2,2,3,1200,0,1"
        "other spellings of numbers", "id,first,last,time\nMüller,1.0,+3,15e-1\nj2,２,3,1.2E+3"
    ]

let private codePage name = ReadOptions.FindEncoding name

let private timesOf options (header: string) (cells: string list) =
    let separator = header[2]

    let rows =
        cells
        |> List.mapi (fun k cell -> $"j{k}{separator}1{separator}1{separator}{cell}")

    readBytes options (utf8 (lines (header :: rows)))
    |> Instance.jobs
    |> List.map (fun job -> job.TimeOn 1)

let private commas = "id,first,last,time"
let private semicolons = "id;first;last;time"

let private encodings =
    [
        for encoding in [ Encoding.UTF8; Encoding.Unicode; Encoding.BigEndianUnicode; Encoding.UTF32 ] do
            test $"{encoding.WebName} with a byte-order mark" {
                expectSame (readBytes plain (Array.append (encoding.GetPreamble()) (encoding.GetBytes clean))) expected
            }

        test "UTF-16 without a mark" { expectSame (readBytes plain (Encoding.Unicode.GetBytes clean)) expected }

        test "Western text is taken as Windows-1252, with a warning" {
            let instance, warnings = readWarned ((codePage "cp1252").GetBytes clean)
            expectSame instance expected

            warnings
            |> expectMessages
                [
                    "line 2: the text is not UTF-8 and was read as windows-1252, which gives 'Müller'"
                ]
        }

        for page, id in [ "windows-1250", "Łódź"; "1251", "Деталь"; "shift_jis", "工程" ] do
            test $"code page {page} is refused until it is named" {
                let bytes = (codePage page).GetBytes(clean.Replace("Müller", id))

                refusal (fun () -> readBytes plain bytes)
                |> expectMessages [ "line 2: the text is not UTF-8" ]

                Expect.equal ((readBytes (ReadOptions(Encoding = codePage page)) bytes).Id 0) id "the id"
            }

        test "letters are whole across blocks, and a late bad byte has its line" {
            let ids = [ for k in 1..9000 -> $"工程工程{k}" ]
            let bytes = utf8 (lines (commas :: [ for id in ids -> $"{id},1,1,1" ]))
            Expect.equal (List.init 9000 (readBytes plain bytes).Id) ids "the ids"

            refusal (fun () -> readBytes plain (Array.append bytes [| 0xFCuy; 0x0Auy |]))
            |> expectMessages [ "line 9002: the text is not valid utf-8" ]
        }

        test "an unknown encoding is null" { Expect.isNull (codePage "klingon") "" }
    ]

let private numbers =
    [
        test "1.125 has a decimal point between commas" {
            Expect.equal (timesOf plain commas [ "1.125" ]) [ 1.125m ] ""
        }

        test "another cell settles 1,125" {
            Expect.equal (timesOf plain semicolons [ "1,125"; "2,5" ]) [ 1.125m; 2.5m ] ""
        }

        for header, cells in
            [
                semicolons, [ "1.125" ]
                semicolons, [ "1,125" ]
                commas, [ "\"1,125\"" ]
                semicolons, [ "1.125"; "2,5" ]
            ] do
            test $"%A{cells} under {header} is ambiguous" {
                refusal (fun () -> timesOf plain header cells)
                |> expectMessages [ "line 2, column 4: job 'j0': '1" ]
            }

        test "the option settles it" {
            let cells = [ "1.125"; "1,125" ]
            Expect.equal (timesOf (ReadOptions(DecimalSeparator = ',')) semicolons cells) [ 1125m; 1.125m ] "comma"
            Expect.equal (timesOf (ReadOptions(DecimalSeparator = '.')) semicolons cells) [ 1.125m; 1125m ] "point"
        }

        test "durations are seconds" {
            let cells = [ "1:30:00"; "0:00:01.5"; "36:00:00"; "1.02:00:00"; "0" ]
            Expect.equal (timesOf plain commas cells) [ 5400m; 1.5m; 129600m; 93600m; 0m ] ""
        }

        refuses
            "two decimal separators"
            $"{semicolons}\na;1;1;1.5\nb;1;1;2,5"
            [ "another decimal separator than '1.5' on line 2" ]
        refuses
            "an unquoted decimal comma"
            $"{commas}\na,1,3,2,5"
            [ "line 2, column 5: the row has 5 cells but the header has 4" ]
        refuses "1:30" $"{commas}\na,1,1,1:30" [ "may be hours and minutes, or minutes and seconds" ]
        refuses
            "durations beside plain times"
            $"{commas}\na,1,1,1:30:00\nb,1,1,90"
            [ "line 3, column 4: job 'b': '90' has no unit" ]
        refuses
            "two units"
            "id,first,last,time (min),release (h)\na,1,1,1,1"
            [ "in hours but 'time (min)' is in minutes" ]

        for cell in [ "1e-40"; "1e40"; "0.12345678901234567890123456789012" ] do
            refuses $"{cell} is not rounded" $"{commas}\na,1,1,{cell}" [ "to be held exactly" ]

        for cell in [ "NaN"; "2²"; "1.2.3"; "5 min"; "."; "1e" ] do
            refuses $"{cell} is no number" $"{commas}\na,1,1,{cell}" [ $"'{cell}', is not a number" ]
    ]

let private errors =
    [
        refuses
            "several at once, each with its line, column and job"
            (lines
                [
                    "Title"
                    commas + ",weight"
                    "\"a\nb\",1,2,x,1"
                    "c,3,2,1,1"
                    ""
                    "c,1,2,-1,-2"
                    "d,1.5,,1,1"
                ])
            [
                "jobs, line 3, column 4: job 'a"
                "jobs, line 5, column 2: job 'c': its first machine, 3, comes after"
                "jobs, line 7, column 1: job 'c': its id is a duplicate"
                "jobs, line 7, column 4: job 'c': its time, -1, is negative"
                "jobs, line 7, column 5: job 'c': its weight, -2, is negative"
                "jobs, line 8, column 2: job 'd': its first machine, '1.5', is not a whole number"
                "jobs, line 8, column 3: job 'd': its last machine is empty"
            ]

        refuses "overflow" $"{commas}\na,1,9,900000000000000000" [ "line 2, column 4: job 'a': overflow" ]
        refuses
            "a quote that swallows rows"
            $"{commas}\n\"a,1,1,1\nb,1,1,1\n"
            [ "line 2, column 1: the quotes in this cell" ]
        refuses
            "a stray quote"
            $"{commas},notes\n\"a\",1,1,1,2\" x\nb,1,1,1,3\" y\n"
            [ "line 2, column 5: the quotes in this cell" ]
        refuses "a row of totals" $"{commas}\na,1,2,3\nb,1,2,3\nTotal,1,1,1" [ "line 4: row 'Total' looks like totals" ]
        refuses "no header" "a,1,2,3\nb,1,2,3" [ "there is no header row" ]
        refuses "an empty file" "\n" [ "the file is empty" ]
        refuses "a schedule" "id,machine,start,end\na,1,0,1" [ "this is a schedule, not an instance" ]
        refuses "too many machines" $"{commas}\na,1,2000000000,1" [ "the limit is 1,000,000 machines" ]

        refuses
            "reading stops at the limit on operations"
            (lines (commas :: [ for k in 1..200 -> $"j{k},1,1000000,1" ]))
            [ "line 102: job 'j101': the jobs have more than 100,000,000 operations" ]

        test "a file with too many jobs is refused before they are held" {
            let row = utf8 "j,1,1,1\n"
            use stream = new System.IO.MemoryStream()
            stream.Write(utf8 $"{commas}\n")

            for _ in 0 .. Limits.maxJobs do
                stream.Write(row, 0, row.Length)

            stream.Position <- 0L
            let before = System.GC.GetAllocatedBytesForCurrentThread()

            refusal (fun () -> InstanceFile.Read(stream, "jobs"))
            |> expectMessages [ "more than 5,000,000 jobs" ]

            Expect.isLessThan (System.GC.GetAllocatedBytesForCurrentThread() - before) 20_000_000L "bytes allocated"
        }

        test "reading stops after a hundred problems" {
            let problems =
                refusal (fun () -> read (lines (commas :: [ for k in 1..500 -> $"j{k},1,1,x" ])))

            Expect.equal (problems.Length, List.last problems) (101, "jobs: reading stopped after 100 problems") ""
        }

        test "a missing file and a folder" {
            inFolder (fun folder ->
                refusal (fun () -> InstanceFile.Read(folder + "/none.csv"))
                |> expectMessages [ "none.csv: there is no such file" ]

                refusal (fun () -> InstanceFile.Read folder)
                |> expectMessages [ "this is a folder" ])
        }
    ]

[<Tests>]
let tests =
    testList
        "files.csv"
        [
            for name, text in sameAsClean do
                test name {
                    expectSame (read text) expected
                    expectSame (abroad (fun () -> read text)) expected
                }

            test "a header alone is no jobs" { Expect.equal (read commas).JobCount 0 "" }
            testList "encodings" encodings
            testList "numbers" numbers
            testList "errors" errors
        ]
