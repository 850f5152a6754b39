namespace Gps.Core

open System

/// What a message speaks of, and only an instance knows how to say. Times are in the input's unit.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Term =
    | Job of id: string
    | Machine of number: int
    /// The moment at which something starts.
    | Start of decimal
    /// The moment at which something ends.
    | End of decimal
    | Length of decimal
    | Value of Objective * decimal

/// Text whose holes hold terms, plain values and other messages, as in `$"it is on machine {Term.Machine 2}"`.
type internal Message = FormattableString

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Message =
    let ofText (text: string) : Message = $"{text}"

    let private say (clock: Clock) (machineNames: string[]) (term: Term) : string =
        match term with
        | Term.Job id -> "'" + id + "'"
        | Term.Machine machine ->
            let number = machine.ToString Globalization.CultureInfo.InvariantCulture

            if
                machine < 1
                || machine > machineNames.Length
                || machineNames[machine - 1] = number
            then
                number
            else
                "'" + machineNames[machine - 1] + "'"
        | Term.Start time
        | Term.End time
        | Term.Length time
        | Term.Value(_, time) when clock.Form = TimeForm.Number -> Ticks.show time
        | Term.Start time when clock.Holds time -> clock.FormatStart time
        | Term.End time when clock.Holds time -> clock.FormatEnd time
        | Term.Start time
        | Term.End time
        | Term.Length time -> clock.FormatDuration time
        | Term.Value(objective, value) ->
            let cost = Objective.cost objective

            if cost.IsCount then
                TimeText.number value
            elif cost.From.IsZero && not cost.IsSum then
                clock.FormatUndated value
            else
                clock.FormatDuration value

    /// The message on one line, with times in the clock's form, and machines by their names if they have any.
    let render (clock: Clock) (machineNames: string[]) (message: Message) : string =
        // fsharplint:disable-next-line FL0085
        let rec fill (part: Message) : string =
            let holes = Array.zeroCreate<obj> part.ArgumentCount

            for hole in 0 .. holes.Length - 1 do
                holes[hole] <-
                    match part.GetArgument hole with
                    | :? Term as term -> box (say clock machineNames term)
                    | :? FormattableString as inner -> box (fill inner)
                    | other -> other

            String.Format(Globalization.CultureInfo.InvariantCulture, part.Format, holes)

        Printable.text (fill message)
