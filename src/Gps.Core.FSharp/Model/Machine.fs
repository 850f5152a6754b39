namespace Gps.Core

/// All that is said of a machine.
[<NoEquality; NoComparison>]
type internal MachineFacts =
    {
        Name: string option
        Station: string option
        Changeovers: GivenChangeovers
        /// The families of its instance, which its matrix shows too if it has a time for any other change.
        InUse: string[]
        SetUpFor: string option
        Downtime: (decimal * decimal) list
        Closed: (decimal * decimal) list
        Hours: WorkingHours option
        IsUnattended: bool
    }

/// A machine as its author describes it, in the author's own unit. It is validated when it joins an instance.
[<Sealed>]
type Machine internal (facts: MachineFacts) =
    let given = facts.Changeovers

    // Only callers ask for these, and they can be far larger than what was given.
    let mutable families: string list option = None
    let mutable matrix: decimal list list option = None

    /// Its name, if it has more than a number.
    member _.Name: string option = facts.Name

    /// The station that it shares with its neighbours, if it does. A job visits a station once, on one of its machines.
    member _.Station: string option = facts.Station

    /// The time that any change of family takes: 0 if there is none, or a matrix.
    member _.Changeover: decimal =
        if given.Lists.IsEmpty then
            defaultArg given.Otherwise 0m
        else
            0m

    // `Families` and `Matrix` spell out every pair. So only the library's callers should read them.

    /// The families of the changeover matrix, in the order of its rows and columns. Empty without a matrix. Single
    /// changes show as a matrix too, which has every family of the instance if there is a time for any other change.
    member _.Families: string list =
        if families.IsNone then
            families <-
                match given.Lists, given.Otherwise with
                | [], _ -> Some []
                | [ list ], None -> Some(List.ofArray list.Families)
                | _, None -> Some(List.ofSeq given.Named)
                | _ -> Some(Seq.append given.Named facts.InUse |> Seq.distinct |> List.ofSeq)

        families.Value

    /// The changeover times. A row is the family before, and a column the family after.
    member this.Matrix: decimal list list =
        if matrix.IsNone then
            matrix <-
                match given.Lists, given.Otherwise with
                | [ list ], None when list.Matrix.IsSome -> Some [ for row in list.Matrix.Value -> List.ofArray row ]
                | _ ->
                    Some
                        [
                            for before in this.Families -> [ for after in this.Families -> given.Time(before, after) ]
                        ]

        matrix.Value

    /// The family that it has at the plan's start, if that is known.
    member _.SetUpFor: string option = facts.SetUpFor

    /// The intervals in which no operation can run, each from its first time up to but not including its second.
    member _.Downtime: (decimal * decimal) list = facts.Downtime

    /// The intervals in which its work pauses, written like `Downtime`.
    member _.Closed: (decimal * decimal) list = facts.Closed

    /// Its own weekly hours, if it has some.
    member _.Hours: WorkingHours option = facts.Hours

    /// Whether an operation that has started runs on while the machine is closed.
    member _.IsUnattended: bool = facts.IsUnattended

    /// Whether it has nothing but a name: no station, changeover, downtime or hours.
    member this.IsPlain: bool =
        given.IsEmpty
        && facts.Downtime.IsEmpty
        && facts.Station.IsNone
        && facts.SetUpFor.IsNone
        && not (this.HasOwnHours || facts.IsUnattended)

    member internal _.HasOwnHours: bool = facts.Hours.IsSome || not facts.Closed.IsEmpty

    member internal _.Changeovers: GivenChangeovers = given

    /// The machine as part of an instance with these families.
    member internal this.Among(inUse: string[]) : Machine =
        if given.Lists.IsEmpty || given.Otherwise.IsNone then
            this
        else
            Machine { facts with InUse = inUse }

    member internal _.Facts: MachineFacts = facts

    /// The machine with the very downtime and hours of another.
    member internal _.WithCalendarOf(other: Machine) : Machine =
        Machine
            { facts with
                Downtime = other.Downtime
                Closed = other.Closed
                Hours = other.Hours
            }

    /// Whether it has the very downtime and hours of another. That is quick to tell, unlike whether they are equal.
    member internal _.SharesCalendarWith(other: Machine) : bool =
        obj.ReferenceEquals(facts.Downtime, other.Downtime)
        && obj.ReferenceEquals(facts.Closed, other.Closed)
        && obj.ReferenceEquals(facts.Hours, other.Hours)

    /// Whether the other has the same rules, in whatever order their intervals were stated.
    member internal _.HasRulesOf(other: Machine) : bool =
        facts.Station = other.Station
        && given.Agrees other.Changeovers
        && facts.SetUpFor = other.SetUpFor
        && List.sort facts.Downtime = List.sort other.Downtime
        && List.sort facts.Closed = List.sort other.Closed
        && facts.Hours = other.Hours
        && facts.IsUnattended = other.IsUnattended

    /// Whether the other has the same name and rules.
    override this.Equals(other: obj) : bool =
        match other with
        | :? Machine as machine -> facts.Name = machine.Name && this.HasRulesOf machine
        | _ -> false

    /// Equal machines have the same.
    override this.GetHashCode() : int =
        hash (facts.Name, facts.Station, this.Changeover)

    /// The name.
    override _.ToString() : string = defaultArg facts.Name "a machine"

/// Describes machines. A changeover lies between two consecutive operations whose jobs both have a family. It may
/// pass before the next job arrives, and during downtime.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Machine =
    /// A machine that is known by its number.
    let unnamed: Machine =
        Machine
            {
                Name = None
                Station = None
                Changeovers = { Otherwise = None; Lists = [] }
                InUse = [||]
                SetUpFor = None
                Downtime = []
                Closed = []
                Hours = None
                IsUnattended = false
            }

    /// A machine with a name.
    let named (name: string) : Machine =
        Machine { unnamed.Facts with Name = Some name }

    /// The machine as one of a station, whose machines must be neighbours in the line. A job runs on any one of them on
    /// which it has a time above 0, with its time, lag, earliest time and family there.
    let inStation (station: string) (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                Station = Some station
            }

    /// A station of equal machines: from "Test", the machines "Test 1", "Test 2" and so on of the station "Test". Raises
    /// ArgumentException for a machine without a name, and for a count below 1 or above `maxMachines`.
    let copies (count: int) (machine: Machine) : Machine list =
        match machine.Name with
        | None -> invalidArg (nameof machine) "A station needs a name."
        | Some _ when count < 1 || count > Limits.maxMachines ->
            invalidArg (nameof count) $"A station has 1 to {Limits.maxMachines} machines."
        | Some name ->
            [
                for number in 1..count ->
                    Machine
                        { machine.Facts with
                            Name = Some $"{name} {number}"
                            Station = Some(defaultArg machine.Station name)
                        }
            ]

    let internal withGiven (otherwise: decimal option) (lists: ChangeList seq) (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                Changeovers =
                    {
                        Otherwise = otherwise
                        Lists =
                            [
                                for list in lists do
                                    if
                                        list.Families.Length > 0 || list.Matrix |> Option.exists (Array.isEmpty >> not)
                                    then
                                        list
                            ]
                    }
            }

    /// The machine with one time for any change of family, in place of any other changeover.
    let withChangeover (time: decimal) (machine: Machine) : Machine = withGiven (Some time) [] machine

    /// The machine with a time from each family (a row) to each family (a column), in place of any other changeover.
    /// It must list the family of every job that uses the machine.
    let withChangeovers (families: string seq) (rows: #seq<decimal> seq) (machine: Machine) : Machine =
        withGiven
            None
            [
                ChangeList.OfMatrix(Array.ofSeq families, [| for row in rows -> Array.ofSeq row |])
            ]
            machine

    /// The machine with times for single changes, each from one family to another, and perhaps one for any other change,
    /// in place of any other changeover. Without that one, each change between the families that use the machine needs
    /// its own. Of two times for one change, the later counts.
    let withChanges
        (otherwise: decimal option)
        (changes: (string * string * decimal) seq)
        (machine: Machine)
        : Machine =
        let families = ResizeArray<string>()

        let placeOf =
            Memo.ofKey (fun (family: string) ->
                families.Add family
                families.Count - 1)

        // Validation refuses an empty name.
        let place (family: string) =
            placeOf (if isNull family then "" else family)

        let latest =
            [|
                for before, after, time in changes -> struct (place before, place after, time)
            |]
            |> Array.rev
            |> Array.distinctBy (fun (struct (before, after, _)) -> FamilyPair.key before after)
            |> Array.rev

        withGiven otherwise [ ChangeList.OfChanges(families.ToArray(), latest) ] machine

    /// The machine with the family that it has at the plan's start. Its first changeover counts from then.
    let setUpFor (family: string) (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                SetUpFor = Some family
            }

    /// The machine with further intervals of downtime. They may overlap, and come in any order.
    let withDowntime (intervals: (decimal * decimal) seq) (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                Downtime = machine.Downtime @ List.ofSeq intervals
            }

    /// The machine with further intervals in which it is closed. An operation starts only while it is open. Work and
    /// changeovers pause while it is closed, and the job stays on it. The line's hours no longer serve it.
    let withClosed (intervals: (decimal * decimal) seq) (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                Closed = machine.Closed @ List.ofSeq intervals
            }

    /// The machine with weekly hours in place of the line's, outside which it is closed. The line's holidays close it
    /// too. The instance needs a clock with dates: see `Instance.onCalendar`.
    let withHours (hours: WorkingHours) (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                Hours = Some hours
            }

    /// The machine as one that needs nobody once it has started, such as an oven. An operation starts while it is
    /// open, and then runs on. Changeovers still pause.
    let unattended (machine: Machine) : Machine =
        Machine
            { machine.Facts with
                IsUnattended = true
            }
