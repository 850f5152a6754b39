/// The tuning of annealing. A heat is a multiple of the typical cost of delaying one job by one operation.
module internal Gps.Core.Cooling

/// The heat to start from. With less than a millisecond for each operation, a hot start could not cool in time.
let heatFor (seconds: float) (instance: Instance) : float =
    2.5 * min 1.0 (sqrt (1000.0 * seconds / float instance.OperationCount))

/// The heat to end at, where nearly every worse move is refused.
let finalHeat (first: float) : float = min 0.2 (first / 4.0)

/// For the order in which whole jobs are inserted. A job may fit well anywhere, and a bad start is seldom made up for.
let orderMoves: OrderMoves =
    {
        MostWhole = 100
        Farthest = 1.0
        Recoverable = 5.0
    }

/// The gaps that a machine remembers. Where moves are judged by a window, older ones cost more than they gain.
let gapsFor (jobs: int) : int =
    if jobs <= orderMoves.MostWhole then
        System.Int32.MaxValue
    else
        12

/// About how long one good cooling takes: each operation must get to pass many jobs.
let coolingSeconds (instance: Instance) : float =
    2e-5 * float instance.OperationCount * float instance.JobCount

/// A move that is this many typical costs past its allowance seldom gains them back further down the line.
let recoverable: float = 4.0

/// The operations that moves start from at a time: as many as stay in the processor's cache.
let windowSize: int = 8192

/// How often a move starts from an operation that does not wait, which passing seldom helps.
let unwaitingPercent: int = 3

/// Moves between two draws of the kinds' shares: enough to try each kind several times.
let movesPerDraw: int64 = 2048L

/// Around a job that sets the greatest cost, moves start from so many operations of a machine: about one queue.
let focusWidth: int = 16

/// One window in so many lies elsewhere, so that the rest of the schedule makes room too.
let focusedTurns: int = 8

/// Whether a search is charged by `Overruns`. With more operations, timing them all again for each better value costs
/// more than it gains; and where late jobs only count, some overrun is always left, so it finds no schedule.
let clips (shop: Shop) (cost: Cost) : bool =
    let mostForGreatest, mostForCount = 30_000, 600

    shop.Instance.IsPlant
    && shop.RunsForward
    && shop.Count
       <= (if cost.IsCount then mostForCount
           elif cost.IsSum then -1
           else mostForGreatest)

/// One move in so many gives a late job up or takes one back.
let movesPerExcuse: int = 3

/// What a tick of overrun costs, where late jobs only count. In the end it outweighs any job, since only a plan without
/// overruns is a schedule.
let penalty (progress: float) : float = Curve.between 1.0 100.0 progress

/// Whether moves are given up by foresight. Without buffers, a shift says little about where its job will end.
let foresees (shop: Shop) : bool =
    shop.Instance.Flow.IsFree || shop.Instance.Flow.IsSameOrder

/// Whether a greatest tardiness is lowered by way of `Guide.excess`. Charged for the worst jobs alone, a search sticks
/// where they could only gain at the cost of the next worst.
let softens (shop: Shop) (cost: Cost) : bool =
    foresees shop && cost.From.IsDue && not (cost.IsSum || clips shop cost)

/// That guide's grace, as a share of the best value: at first whole queues are shortened, and in the end their worst jobs.
let graceShare (progress: float) : float = 0.5 + 0.5 * progress

/// Whether the heat follows the `Pressure` of each time. Where machines close, the cost of a night sets the heat.
let followsPressure (shop: Shop) (cost: Cost) : bool =
    foresees shop
    && cost.IsSum
    && cost.From.IsDue
    && not shop.Instance.HasClosedHours

/// Moves between two looks at that, which then take next to none of the time.
let movesPerLook (instance: Instance) : int64 = 4096L + 4L * int64 instance.JobCount
