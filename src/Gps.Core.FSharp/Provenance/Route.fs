namespace Gps.Core

/// The method that produced a schedule or an answer. Results show its text.
type internal Route =
    private
    | Route of string

    override route.ToString() : string = let (Route text) = route in text

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Route =
    let warmStart: Route = Route "warm start"
    let oldOrder: Route = Route "the old order"
    let furthestToGo: Route = Route "greedy furthest-to-go"
    let shortestToGo: Route = Route "greedy shortest-to-go"
    let mostWorkLeft: Route = Route "greedy most-work-left"
    let weightedShortest: Route = Route "greedy weighted-shortest"
    let strictFurthestToGo: Route = Route "strict furthest-to-go"
    let insertion: Route = Route "insertion"
    let johnson: Route = Route "Johnson's rule"
    let proportionate: Route = Route "proportionate flow shop"
    let batching: Route = Route "dispatch by urgency and changeover"
    let lookahead: Route = Route "lookahead dispatch"
    let reinsertion: Route = Route "job reinsertion"
    let annealedInsertion: Route = Route "annealed insertion"
    let annealedOrders: Route = Route "annealed machine orders"
    let annealedPermutation: Route = Route "annealed job order"
    let softMakespan: Route = Route "annealed soft makespan"
    let reordering: Route = Route "local reordering"
    let beam: Route = Route "beam search"
    let iteratedGreedy: Route = Route "iterated greedy"
    let branchAndBound: Route = Route "branch and bound"
    let opening: Route = Route "search of the opening"
    let cpSat: Route = Route "CP-SAT"
    let staircase: Route = Route "staircase search"
    let outlineAndLp: Route = Route "outline and LP"
    let outlineAlone: Route = Route "outline of big jobs, without an LP"
    let outlineSearch: Route = Route "outline search"
    let oneTickOutline: Route = Route "one-tick outline, without an LP"
    let dynamicProgram: Route = Route "dynamic program"
    let doubling: Route = Route "doubling"
    let constantFactor: Route = Route "dynamic program and convoys"
    let constantRounds: Route = Route "doubling over the dynamic program and convoys"
    let deadlineSearch: Route = Route "search"
    let throughput: Route = Route "throughput search"
    let lpRounding: Route = Route "LP rounding"
    let greedyFallback: Route = Route "greedy fallback"
    let countingBound: Route = Route "counting bound"
    let noWork: Route = Route "no work is needed"

    let terminals (segments: int) (middles: Route option) : Route =
        match middles with
        | Some inner -> Route $"terminals, h = {segments}: {inner}"
        | None -> Route $"terminals, h = {segments}: no outline"

    let convoys (span: int) : Route = Route $"convoys for spans above {span}"

    let nearLine (inner: Route) : Route =
        Route $"{inner.ToString()}, on a simpler line"

    let saved (text: string) : Route = Route text
    let auto (inner: Route) : Route = Route $"auto ({inner.ToString()})"
    let shortcut (inner: Route) : Route = Route $"shortcut: {inner}"
    let fallback (inner: Route) : Route = Route $"fallback: {inner}"
    let asFallback (inner: Route) : Route = Route $"{inner}, as a fallback"
    let certifiedByBound (inner: Route) : Route = Route $"{inner}, certified by a bound"

    let cutShort (inner: Route) : Route =
        Route $"{inner}, cut short and finished greedily"

    let certifiedByProgram (inner: Route) : Route =
        Route $"{inner}, certified by the dynamic program"
