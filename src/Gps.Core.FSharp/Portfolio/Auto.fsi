/// The `auto` algorithm.
module internal Gps.Core.Auto

/// Makes a first schedule and the quick bounds, then improves both on each independent part until they meet or a
/// limit is reached.
val solve: run: Run -> Outcome
