/// Makes text from outside safe to print.
module internal Gps.Core.Printable

open System
open System.Text

/// The text with each control character written as \u001b, since it could break a line or steer a terminal.
let text (raw: string) : string =
    let shown = StringBuilder()

    for letter in (if isNull raw then "" else raw) do
        if Char.IsControl letter then
            shown.Append("\\u").Append((int letter).ToString "x4") |> ignore
        else
            shown.Append letter |> ignore

    shown.ToString()
