namespace Gps.Core

/// Which of two jobs changes its place when one passes the other.
[<Struct; RequireQualifiedAccess>]
type internal Mover =
    | Passer
    | Passed
    | Both

/// On which of their shared machines one job passes the other, starting from a machine where it waits.
[<Struct; RequireQualifiedAccess>]
type internal Stretch =
    | FromTheStart
    | FromJustBefore
    | UntilJustAfter
    | FromHere

/// What to do about an operation that waits for an earlier one on its machine.
[<Struct; RequireQualifiedAccess>]
type internal MoveKind =
    | Hurry
    | GiveWay
    | Reenter
    /// One of the two joins the nearest job of its own family.
    | Join
    /// The run of one family changes places with the run before it.
    | SwapRuns
    /// One of the two jobs takes the first free places from some time on.
    | Reinsert
    /// The earlier job goes last on all its machines.
    | Postpone
    | Pass of mover: Mover * stretch: Stretch * adapts: bool
    /// The two jobs change their order on all machines, and so does any job in the way.
    | Overtake of by: Mover
    /// The operation goes to another machine of its station.
    | Transfer
    /// It changes machines with another, and perhaps so do the next few of both.
    | Exchange
    /// Its job changes places with one that runs up to a good deal earlier or later, at every station.
    | SwapJobs
    /// Its job enters the line where such a one does, and takes the first free places.
    | Jump
    /// Its job enters the line at any earlier time.
    | Rush

    static member Plain: MoveKind[] =
        [|
            yield! [| Hurry; GiveWay; Reenter |]
            for adapts in [| false; true |] do
                for stretch in
                    [|
                        Stretch.FromTheStart
                        Stretch.FromJustBefore
                        Stretch.UntilJustAfter
                        Stretch.FromHere
                    |] do
                    for mover in [| Mover.Passer; Mover.Passed; Mover.Both |] -> Pass(mover, stretch, adapts)
        |]

    /// The kinds that can pay under an objective and a shop's rules.
    static member For(shop: Shop, objective: Objective) : MoveKind[] =
        let instance = shop.Instance

        [|
            if instance.Flow.IsFree then
                yield! MoveKind.Plain

                if List.contains LineRule.Changeovers instance.Rules then
                    yield! [ Join; SwapRuns ]

                if not (Covers.plainPlans.Has(instance, objective)) then
                    Reinsert
            else
                Reenter

                for mover in [ Mover.Passer; Mover.Passed; Mover.Both ] do
                    Overtake mover

                    if shop.AllowsPassing then
                        yield!
                            [
                                Pass(mover, Stretch.FromHere, false)
                                Pass(mover, Stretch.UntilJustAfter, false)
                            ]
            if instance.IsPlant && instance.Flow.IsFree then
                yield! [ Jump; Jump; SwapJobs; SwapJobs ]

            if instance.HasChoices && not instance.Flow.IsSameOrder then
                yield! [ Transfer; Exchange ]

            if instance.HasKeptOrder then
                yield! [ Rush; Rush ]

            if (Objective.cost objective).IsCount then
                Postpone
        |]
