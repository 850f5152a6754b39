/// Makes text from outside safe to print, and long lists short enough.
module internal Gps.Core.Printable

open System
open System.Text

/// Besides the control characters: Unicode's line and paragraph separators, and what overrides the direction of writing.
let private steers (letter: char) : bool =
    Char.IsControl letter
    || (letter >= '\u2028' && letter <= '\u202e')
    || (letter >= '\u2066' && letter <= '\u2069')

/// The text with each character that could break a line or steer a terminal written as \u001b.
let text (raw: string) : string =
    let shown = StringBuilder()

    for letter in (if isNull raw then "" else raw) do
        if steers letter then
            shown.Append("\\u").Append((int letter).ToString "x4") |> ignore
        else
            shown.Append letter |> ignore

    shown.ToString()

/// The most items that `some` shows.
let private mostShown: int = 8

/// The first few items, with an ellipsis if there are more. The rest are never worked out.
let some (separator: string) (items: string seq) : string =
    match Seq.truncate (mostShown + 1) items |> Seq.toArray with
    | [||] -> "none"
    | few when few.Length <= mostShown -> String.Join(separator, few)
    | many -> String.Join(separator, Array.updateAt mostShown "…" many)
