/// What the SVG and the page hold. Gps.BrowserTests uses the page itself.
module Gps.Tests.Charts.ChartTests

open System.IO
open System.Text
open System.Text.Json
open System.Text.RegularExpressions
open System.Xml.Linq
open Expecto
open Gps.Core
open Gps.IO
open Gps.Tests.Check
open Gps.Tests.Files
open Gps.Tests.Files.Reading

let private elements name (svg: byte[]) =
    XDocument.Load(new MemoryStream(svg)).Descendants()
    |> Seq.filter (fun element -> element.Name.LocalName = name)
    |> List.ofSeq

let private number (name: string) (element: XElement) = float (element.Attribute name).Value

let private bars svg =
    elements "rect" svg |> List.filter _.HasElements

let private texts svg = elements "text" svg |> List.map _.Value

let private page instance =
    Encoding.UTF8.GetString(resultFile FileFormat.Html (dispatched instance))

[<Tests>]
let tests =
    testList
        "charts"
        [
            property 100 "the SVG is well formed, with a bar for each operation" Samples.awkward (fun instance ->
                let solution = dispatched instance

                Expect.hasLength
                    (bars (resultFile FileFormat.Svg solution))
                    (Seq.length solution.Schedule.Operations)
                    "")

            test "bars lie where the axes say" {
                let svg =
                    scheduleFile FileFormat.Svg (Schedule.ofKeys figure11 (fun job _ -> int64 job))

                let bar = bars svg |> List.find (fun bar -> bar.Value = "j2 on 3: 5 to 8")

                let labels text =
                    elements "text" svg |> List.filter (fun label -> label.Value = text)

                let at time = labels time |> List.head |> number "x"
                Expect.floatClose { absolute = 0.02; relative = 0.0 } (number "x" bar) (at "5") "its start"

                Expect.floatClose
                    { absolute = 1.0; relative = 0.0 }
                    (number "x" bar + number "width" bar)
                    (at "8")
                    "its end"

                let row = labels "3" |> List.last |> number "y"
                Expect.isTrue (number "y" bar < row && row < number "y" bar + number "height" bar) "its machine"
            }

            test "names show as typed, beside labelled axes and the bottleneck" {
                let instance =
                    Instance.named [ "<Saw>" ] [ Job.create "A&B <1>" 1 1 2.5m ] |> Instance.orRaise

                let solution = dispatched instance
                let svg = resultFile FileFormat.Svg solution

                Expect.containsAll
                    (texts svg)
                    [ "A&B <1>"; "<Saw>"; "Time"; "Machine"; "2.5"; "100%"; "lower bound" ]
                    ""

                Expect.exists (texts svg) (fun text -> text.Contains solution.Bottleneck.Explanation) "the bottleneck"
            }

            test "a bound that names no place marks the busiest machine" {
                let options =
                    Options.defaults
                    |> Options.withObjective Objective.TotalCompletion
                    |> Options.withAlgorithm Algorithm.FurthestToGo

                let solution = solve options (Instance.ofPaths [ (1, 1, 1L); (2, 2, 5L) ])
                Expect.isNone solution.Bound.Machines "the jobs' lengths give the bound"
                let svg = resultFile FileFormat.Svg (Gps.Interop.CoreConversions.ToFacade solution)
                Expect.exists (texts svg) (fun text -> text.Contains "Machine 2 is the busiest: it works for 5.") ""
            }

            test "a bound from one job marks that job and no machine, on an axis that starts with the work" {
                let instance =
                    Instance.create
                        4
                        [
                            Job.create "early" 1 1 10m |> Job.withRelease 1000m
                            Job.create "late" 1 3 10m |> Job.withRelease 1070m
                        ]
                    |> Instance.orRaise

                let svg = resultFile FileFormat.Svg (dispatched instance)
                Expect.containsAll (texts svg) [ "bottleneck job: late"; "lower bound: 1,100"; "1,000"; "20%" ] "labels"
                Expect.isFalse (List.contains "0" (texts svg)) "the axis has no 0"
                Expect.isFalse (texts svg |> List.exists _.Contains("bottleneck machine")) "no machine is marked"

                let first, last = List.head (bars svg), List.last (bars svg)
                let share = number "width" first / (number "x" last - number "x" first)
                Expect.floatClose { absolute = 0.01; relative = 0.0 } share (10.0 / 90.0) "the bars keep their scale"
                Expect.isLessThan (number "x" first) 100.0 "the first bar is at the left edge"

                let outline =
                    elements "path" svg
                    |> List.find (fun path -> not (isNull (path.Attribute "stroke-width")))

                Expect.equal (Regex.Count(outline.Attribute("d").Value, "z")) 3 "each of its bars is outlined"
            }

            test "a large schedule is shaded where its machines are busy" {
                let instance =
                    Instance.ofPaths ((2, 2, 30_000L) :: List.replicate 15_000 (1, 1, 1L))

                let svg = resultFile FileFormat.Svg (dispatched instance)

                let darkest =
                    elements "path" svg
                    |> List.findBack (fun path -> not (isNull (path.Attribute "fill-opacity")))

                let widths =
                    [
                        for run in Regex.Matches(darkest.Attribute("d").Value, @"M([\d.]+) [\d.]+H([\d.]+)") ->
                            float run.Groups[2].Value - float run.Groups[1].Value
                    ]

                Expect.isLessThan svg.Length 10_000 "the file stays small"
                Expect.hasLength widths 2 "one run for each machine"

                Expect.floatClose
                    { absolute = 0.01; relative = 0.0 }
                    (widths[0] / widths[1])
                    0.5
                    "the first is busy half the time"
            }

            property
                100
                "the page's data gives back the schedule, and no name can end its script"
                Samples.awkward
                (fun instance ->
                    let html = page instance

                    let data =
                        JsonElement.Parse(Regex.Match(html, "application/json\">([^<]*)</script>").Groups[1].Value)

                    let schedule = Gps.Interop.CoreConversions.ToCore (dispatched instance).Schedule

                    let jobs =
                        [
                            for index, job in Seq.indexed (data.GetProperty("jobs").EnumerateArray()) do
                                let waits = job[5].EnumerateArray() |> Seq.sumBy _.GetInt64()
                                job[0].GetString(), job[1].GetInt64() + waits + instance.Length index
                        ]

                    Expect.equal
                        jobs
                        (List.init instance.JobCount (fun job -> instance.Id job, schedule.Completion job))
                        "ids and completions"

                    Expect.equal (Regex.Count(html, "</script>")) 2 "the page's own two scripts")

            test "the page names no other file" {
                Expect.isFalse (Regex.IsMatch(page figure11, """https?:|src=|url\(|@import|href="(?!data:)""")) ""
            }
        ]
