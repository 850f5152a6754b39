namespace Gps.Core

[<Sealed>]
type internal OpeningSearch(instance: Instance, isPatient: bool) =
    /// A larger opening is hardly ever searched to its end.
    static let mostOperations = 10_000

    /// The frontier moves by so many mean times, but passes the opening in no more than so many moves.
    static let meanTimesPerMove, mostMoves = 2.0, 60

    /// Dispatching can do better from a little before the frontier, where the plan has not yet put work off.
    static let movesBack = [ 0; 3 ]

    /// When patience runs out, the target goes so much of the way to the best value, and patience grows by a factor.
    static let concession, patienceFactor = 0.15, 1.03

    /// How far from the bound to the best value it aims, and the failures that it spends on one question.
    let ambition, firstPatience = if isPatient then 0.0, 2500.0 else 0.5, 400.0

    let completionSteps = int64 movesBack.Length * 8L * int64 instance.OperationCount
    let mutable patience = firstPatience

    /// The steps of search since the last completion. Completing takes no more than four times as many.
    let mutable searched = 0L
    let mutable width = 0
    let mutable current: (Opening * OpeningSolver) option = None
    let mutable target = System.Int32.MaxValue
    let mutable frontier = 0
    let mutable failuresBefore = 0
    let mutable bound = LowerBound.zero
    let mutable isExhausted = false

    let widen (slice: Slice) (upper: int) =
        let opening = Opening.Find(instance, width)
        slice.Spend(15L * int64 instance.OperationCount + 100L * int64 opening.Operations.Length)
        isExhausted <- opening.Operations.Length > mostOperations

        current <-
            if isExhausted then
                None
            else
                Some(opening, OpeningSolver(opening, upper))

        width <- width + 1
        target <- upper
        frontier <- opening.Opens
        failuresBefore <- 0

    /// Completes a plan that meets the target, and moves on.
    let complete (slice: Slice) (opening: Opening) (starts: int[]) (upper: int) =
        let closes = min opening.Closes upper

        let move =
            max (int (ceil (meanTimesPerMove * instance.MeanTime))) ((closes - opening.Opens) / mostMoves)

        let shortest =
            if frontier >= closes || 4L * searched >= completionSteps then
                searched <- 0L
                slice.Spend completionSteps

                movesBack
                |> List.map (fun back -> opening.Complete(starts, frontier - back * move))
                |> List.minBy Schedule.makespan
                |> Some
            else
                None

        if frontier >= closes && Schedule.makespan shortest.Value > int64 target then
            current <- None

        frontier <- min closes (frontier + move)

        shortest
        |> Option.filter (fun schedule -> Schedule.makespan schedule < int64 upper)

    let advance (slice: Slice) (opening: Opening) (solver: OpeningSolver) (lower: int) (upper: int) =
        if target >= upper then
            target <- lower + int (ambition * float (upper - 1 - lower))
            frontier <- (opening.Opens + frontier) / 2

        target <- max target lower
        let spent = slice.Spent
        let answer = solver.Ask(slice, target, frontier)
        searched <- searched + slice.Spent - spent

        bound <-
            LowerBound.stronger bound (LowerBound.onMachine BoundMethod.Search opening.Bottleneck (int64 solver.Bound))

        isExhausted <- answer.IsGaveUp

        if not answer.IsNotYet then
            failuresBefore <- solver.Failures
        elif float (solver.Failures - failuresBefore) > patience then
            target <- target + 1 + int (concession * float (upper - target))
            patience <- patienceFactor * patience
            failuresBefore <- solver.Failures

        if answer.IsMet then
            complete slice opening (solver.Starts()) upper
        else
            None

    static member Suits(instance: Instance, upper: int64) : bool =
        upper < (1L <<< 28) && Array.exists ((<) 0L) instance.Table.Times

    member _.Bound: LowerBound = bound
    member _.IsExhausted: bool = isExhausted

    member _.Search(slice: Slice, lower: int64, upper: int64) : Schedule option =
        let mutable found = None

        while found.IsNone
              && not slice.IsOver
              && not isExhausted
              && max lower bound.Value < upper do
            match current with
            | None -> widen slice (int upper)
            | Some(opening, solver) -> found <- advance slice opening solver (int (max lower bound.Value)) (int upper)

        found
