/// How temperatures and step sizes fall.
module internal Gps.Core.Curve

/// The value that lies `progress` of the way from `first` to `last` on a logarithmic scale.
let between (first: float) (last: float) (progress: float) : float = first * (last / first) ** progress
