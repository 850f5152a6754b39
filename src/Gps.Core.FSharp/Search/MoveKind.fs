namespace Gps.Core

/// Which of two jobs changes its place when one passes the other.
[<Struct; RequireQualifiedAccess>]
type internal Mover =
    | Passer
    | Passed
    | Both

/// On which of their shared machines one job passes the other, starting from a machine where it waits.
[<Struct; RequireQualifiedAccess>]
type internal Stretch =
    | FromTheStart
    | FromJustBefore
    | UntilJustAfter
    | FromHere

/// What to do about an operation that waits for an earlier one on its machine.
[<Struct; RequireQualifiedAccess>]
type internal MoveKind =
    | Hurry
    | GiveWay
    | Reenter
    | Pass of mover: Mover * stretch: Stretch * adapts: bool

    static member All: MoveKind[] =
        [|
            yield! [ Hurry; GiveWay; Reenter ]
            for adapts in [ false; true ] do
                for stretch in
                    [
                        Stretch.FromTheStart
                        Stretch.FromJustBefore
                        Stretch.UntilJustAfter
                        Stretch.FromHere
                    ] do
                    for mover in [ Mover.Passer; Mover.Passed; Mover.Both ] -> Pass(mover, stretch, adapts)
        |]
