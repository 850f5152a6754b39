/// Reads and writes files in memory, and says what must come of it.
module Gps.Tests.Files.Reading

open System
open System.Globalization
open System.IO
open System.Text
open Expecto
open Gps.Core
open Gps.IO
open Gps.Interop

/// Like standard input, it cannot seek, and gives a few bytes at a time.
type Pipe(bytes: byte[]) =
    inherit MemoryStream(bytes)
    override _.CanSeek = false

    override _.Read(buffer: byte[], offset: int, count: int) =
        base.Read(buffer, offset, min count 1000)

let utf8 (text: string) = Encoding.UTF8.GetBytes text

let plain = ReadOptions()

let savedPath name =
    Path.Combine(__SOURCE_DIRECTORY__, "..", "Saved", name)

/// Everything that makes up an instance, in a form that can be compared.
let contents (instance: Instance) =
    let jobs =
        [
            for job in Instance.jobs instance ->
                job.Id, job.First, List.map job.TimeOn [ job.First .. job.Last ], job.Release, job.Weight
        ]

    instance.HasMachineNames, List.map instance.MachineName [ 1 .. instance.MachineCount ], jobs

let readBytes (options: ReadOptions) bytes =
    InstanceFile.Read(new Pipe(bytes), "jobs", options).ToCore()

let read text = readBytes plain (utf8 text)

/// The instance and the warnings.
let readWarned bytes =
    let warnings = ResizeArray()
    let instance = readBytes (ReadOptions(OnWarning = (string >> warnings.Add))) bytes
    instance, List.ofSeq warnings

let expectSame (actual: Instance) (expected: Instance) =
    Expect.equal (contents actual) (contents expected) "the same instance"

/// The problems for which something is refused, each as the user sees it.
let refusal (action: unit -> 'T) =
    try
        action () |> ignore
        failtest "it was accepted"
    with :? Gps.InvalidInputException as refused ->
        [ for problem in refused.Problems -> string problem ]

/// There is one message for each part, in order, and it has that part.
let expectMessages (parts: string list) (messages: string list) =
    Expect.hasLength messages parts.Length $"the messages are %A{messages}"
    List.iter2 (fun message part -> Expect.stringContains message part "the cause") messages parts

let refuses name (text: string) parts =
    test name { refusal (fun () -> read text) |> expectMessages parts }

let warns name (text: string) parts =
    test name { readWarned (utf8 text) |> snd |> expectMessages parts }

let written (write: Stream -> unit) =
    use stream = new MemoryStream()
    write stream
    stream.ToArray()

let instanceFile format (instance: Instance) =
    written (fun stream -> InstanceFile.Write(instance.ToFacade(), stream, format))

let resultFile format (solution: Gps.Solution) =
    written (fun stream -> ScheduleFile.Write(solution, stream, format))

let scheduleFile format (schedule: Schedule) =
    written (fun stream -> ScheduleFile.Write(schedule.ToFacade(), stream, format))

let readOperations (options: ReadOptions) (instance: Instance) bytes =
    ScheduleFile.Read(new Pipe(bytes), "plan", instance.ToFacade(), options)
    |> List.ofSeq

let dispatched (instance: Instance) =
    let options = Options.defaults |> Options.withAlgorithm Algorithm.FurthestToGo
    (Gps.Tests.Check.solve options instance).ToFacade()

/// Runs in a locale with a decimal comma and its own minus sign.
let abroad (action: unit -> 'T) =
    let home = CultureInfo.CurrentCulture
    let culture = CultureInfo.InvariantCulture.Clone() :?> CultureInfo
    culture.NumberFormat.NumberDecimalSeparator <- ","
    culture.NumberFormat.NumberGroupSeparator <- "."
    culture.NumberFormat.NegativeSign <- "\u2212"
    CultureInfo.CurrentCulture <- culture

    try
        action ()
    finally
        CultureInfo.CurrentCulture <- home

let inFolder (action: string -> unit) =
    let folder = Directory.CreateTempSubdirectory "gps-files"

    try
        action folder.FullName
    finally
        folder.Delete true

let lines (texts: string list) = String.Join("\n", texts) + "\n"
