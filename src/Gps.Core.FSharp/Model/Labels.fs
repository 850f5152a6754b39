namespace Gps.Core

open System
open System.Collections.Generic

/// How an instance's machines and numbers are shown. `MachineNames` is empty where machines have only numbers,
/// and `Machines` where all are plain.
type internal Labels =
    {
        MachineNames: string[]
        Machines: Machine[]
        FamilyNames: string[]
        TimeDecimals: int
        WeightDecimals: int
        Clock: Clock
        /// The due dates that were given as dates, by job id. Working time cannot tell a Saturday from a Sunday.
        DueDates: IReadOnlyDictionary<string, DateTimeOffset> option
        /// By job id, for the jobs that have any.
        Attributes: IReadOnlyDictionary<string, (string * string) list>
    }

    member labels.Say(message: Message) : string =
        Message.render labels.Clock labels.MachineNames message

    member labels.GivenDue(id: string) : DateTimeOffset option =
        match labels.DueDates with
        | Some dates when dates.ContainsKey id -> Some dates[id]
        | _ -> None
