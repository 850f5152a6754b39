namespace Gps.Core

/// Booking on a line without rules, several times as fast as `PlacementBooking`. It keeps the idle gaps in one array
/// of 32-bit times, scaled down if they must be, so its completion times only guide.
[<Sealed>]
type internal GapTable =
    interface IBooking

    new: instance: Instance -> GapTable
