namespace Gps.Core

/// Books jobs in an order, for `InsertionOrderAnnealer`: some for good, and the rest on trial, again and again. Each machine
/// remembers so many of its latest gaps.
[<Sealed>]
type internal TrialFilling(shop: Shop, memory: int) =
    let empty = GapFiller(shop, memory)
    let settled, trial = empty.Twin(), empty.Twin()
    let useful = Seq.min (Seq.take shop.ChoiceCount shop.Times)

    member _.Shop: Shop = shop

    /// Forgets the jobs that are booked for good.
    member _.Restart() : unit = settled.CopyFrom empty
    member _.Settle(job: int) : unit = settled.Book(job, useful) |> ignore

    /// Forgets the jobs that are booked on trial.
    member _.BeginTrial() : unit = trial.CopyFrom settled

    /// Returns the job's completion time.
    member _.Try(job: int) : int64 = trial.Book(job, useful)

    /// The completion time of a job that is not for booking.
    member _.Completion(job: int) : int64 = empty.Completion job

    /// The schedule that an order of all the jobs for booking gives.
    member _.Schedule(order: int[]) : Schedule =
        let filler = GapFiller(shop, memory)

        for job in order do
            filler.Book(job, useful) |> ignore

        filler.Schedule()

    member _.TakeSteps() : int64 = settled.TakeSteps() + trial.TakeSteps()
