/// Numbers, durations and dates as text, whatever the locale.
module internal Gps.Core.TimeText

open System
open System.Globalization

/// A number without trailing zeros.
let number (value: decimal) : string =
    value.ToString("0.############################", CultureInfo.InvariantCulture)

/// Seconds as hours, minutes and seconds, with at least so many digits for the hours.
let hours (digits: int) (seconds: decimal) : string =
    let size = abs seconds

    let show (format: string) (part: decimal) =
        part.ToString(format, CultureInfo.InvariantCulture)

    String.Join(
        ":",
        (if seconds < 0m then "-" else "")
        + show (String('0', digits)) (Decimal.Truncate(size / 3600m)),
        show "00" (Decimal.Truncate(size % 3600m / 60m)),
        show "00.############################" (size % 60m)
    )

/// A date and time for people, with seconds only if it has any.
let date (time: DateTime) : string =
    if time.Ticks % TimeSpan.TicksPerMinute = 0L then
        time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
    else
        time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)

/// A date and time in ISO 8601.
let iso (time: DateTimeOffset) (withOffset: bool) : string =
    time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF" + (if withOffset then "zzz" else ""), CultureInfo.InvariantCulture)
