/// Exact conversion between decimals and whole ticks of 10^-decimals.
module internal Gps.Core.Ticks

open System

let private powers: decimal[] =
    Array.scan (fun power _ -> power * 10m) 1m [| 1..28 |]

/// The most decimal places that times and weights may have together: a decimal holds no more.
let maxDecimals: int = 28

let private neededDecimals (number: decimal) : int =
    let mutable places = int number.Scale

    while places > 0 && Decimal.Round(number, places - 1) = number do
        places <- places - 1

    places

/// The decimal places that a number needs, not counting trailing zeros.
let decimalsOf (number: decimal) : int =
    if number.Scale = 0uy then 0 else neededDecimals number

/// The greatest number that comes to at most `limit` ticks.
let most (limit: int64) (decimals: int) : decimal = decimal limit / powers[decimals]

/// Whether a number comes to at most `limit` ticks.
let fits (limit: int64) (decimals: int) (number: decimal) : bool = number <= most limit decimals

/// The ticks in a number that fits, rounded down.
let ofDecimal (decimals: int) (number: decimal) : int64 =
    if decimals = 0 then
        int64 number
    else
        int64 (number * powers[decimals])

/// The number that so many ticks stand for, without trailing zeros.
let toDecimal (decimals: int) (ticks: int64) : decimal =
    if decimals = 0 then
        decimal ticks
    else
        decimal ticks / powers[decimals]

/// A number as it appears in messages, whatever the locale.
let show (number: decimal) : string =
    number.ToString Globalization.CultureInfo.InvariantCulture
