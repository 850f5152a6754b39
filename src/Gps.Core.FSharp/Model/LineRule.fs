namespace Gps.Core

/// What an instance can have beyond the thesis's jobs (s, t, p).
[<RequireQualifiedAccess>]
type internal LineRule =
    | TimePerMachine
    | ReleaseTimes
    | Weights
    | DueDates
    | Changeovers
    | MachineFamilies
    | SetUp
    | Downtime
    | ClosedHours
    | Stations
    | Links
    | KeptWork
    | KeptOrder
    | Frozen
    | ReverseJobs
    | Lags
    | EarliestTimes
    | SameOrder
    | NoWait
    | Blocking

    member rule.Name: string =
        match rule with
        | TimePerMachine -> "jobs with a time per machine"
        | ReleaseTimes -> "release times"
        | Weights -> "weights"
        | DueDates -> "due dates"
        | Changeovers -> "changeovers"
        | MachineFamilies -> "a family for each machine"
        | SetUp -> "a set-up at the start"
        | Downtime -> "downtime"
        | ClosedHours -> "machines' hours"
        | Stations -> "stations of several machines"
        | Links -> "jobs that follow other jobs"
        | KeptWork -> "replanning"
        | KeptOrder -> "a kept order"
        | Frozen -> "frozen work"
        | ReverseJobs -> "reverse jobs"
        | Lags -> "lags"
        | EarliestTimes -> "earliest times"
        | SameOrder -> "same-order flow"
        | NoWait -> "no-wait flow"
        | Blocking -> "blocking flow"
