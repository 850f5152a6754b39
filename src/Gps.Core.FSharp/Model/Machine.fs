namespace Gps.Core

/// A machine as its author describes it, in the author's own unit. It is validated when it joins an instance.
[<Sealed>]
type Machine
    internal
    (
        name: string option,
        changeover: decimal,
        families: string list,
        matrix: decimal list list,
        downtime: (decimal * decimal) list
    ) =
    /// Its name, if it has more than a number.
    member _.Name: string option = name

    /// The time that any change of family takes: 0 if there is none, or a matrix.
    member _.Changeover: decimal = changeover

    /// The families of the changeover matrix, in the order of its rows and columns. Empty without a matrix.
    member _.Families: string list = families

    /// The changeover times. A row is the family before, and a column the family after.
    member _.Matrix: decimal list list = matrix

    /// The intervals in which no operation can run, each from its first time up to but not including its second.
    member _.Downtime: (decimal * decimal) list = downtime

    /// Whether it has no changeover and no downtime.
    member _.IsPlain: bool =
        changeover = 0m && families.IsEmpty && matrix.IsEmpty && downtime.IsEmpty

    /// The name.
    override _.ToString() : string = defaultArg name "a machine"

/// Describes machines. A changeover lies between two consecutive operations whose jobs both have a family. It may
/// pass before the next job arrives, and during downtime.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Machine =
    /// A machine that is known by its number.
    let unnamed: Machine = Machine(None, 0m, [], [], [])

    /// A machine with a name.
    let named (name: string) : Machine = Machine(Some name, 0m, [], [], [])

    /// The machine with one time for any change of family, in place of any other changeover.
    let withChangeover (time: decimal) (machine: Machine) : Machine =
        Machine(machine.Name, time, [], [], machine.Downtime)

    /// The machine with a time from each family (a row) to each family (a column), in place of any other changeover.
    /// It must list the family of every job that uses the machine.
    let withChangeovers (families: string seq) (rows: #seq<decimal> seq) (machine: Machine) : Machine =
        Machine(machine.Name, 0m, List.ofSeq families, [ for row in rows -> List.ofSeq row ], machine.Downtime)

    /// The machine with further intervals of downtime. They may overlap, and come in any order.
    let withDowntime (intervals: (decimal * decimal) seq) (machine: Machine) : Machine =
        Machine(
            machine.Name,
            machine.Changeover,
            machine.Families,
            machine.Matrix,
            machine.Downtime @ List.ofSeq intervals
        )
