/// The time that a machine has given to work that is under way, which may have begun before the plan's start. Times are
/// in the input's unit.
module internal Gps.Core.WorkTime

/// The time between two moments that lies within some weekly hours, if there are any, and outside all the stops.
let private between
    (instance: Instance)
    (hours: WorkingHours option)
    (stops: (decimal * decimal) list)
    (from: decimal)
    (until: decimal)
    : decimal =
    let clock = instance.Clock

    let worked =
        match hours with
        | None -> id
        | Some weekly ->
            let work = WorkingTime(clock.Start.Value, clock.Zone, weekly)
            fun (time: decimal) -> Seconds.ofTicks (work.Until(clock.Start.Value.UtcTicks + Seconds.toTicks time))

    let mutable reached = from
    let mutable total = 0m

    for stop, resume in List.sort ((until, until) :: stops) do
        if min stop until > reached then
            total <- total + worked (min stop until) - worked reached

        reached <- max reached (max stop resume)

    total

/// The time that a changeover has had, which goes on during downtime.
let forChangeover (instance: Instance) (machine: int) (from: decimal) (until: decimal) : decimal =
    let own = instance.Machine machine
    between instance (HoursValidation.weekly instance.Clock own) own.Closed from until

/// The time that an operation has had.
let forWork (instance: Instance) (machine: int) (from: decimal) (until: decimal) : decimal =
    let own = instance.Machine machine

    if own.IsUnattended then
        between instance None own.Downtime from until
    else
        between instance (HoursValidation.weekly instance.Clock own) (own.Closed @ own.Downtime) from until

/// When so much work ends that goes on from now, and resumes after any downtime.
let resume (instance: Instance) (machine: int) (now: decimal) (work: decimal) : decimal =
    let rules = instance.RulesOn machine
    let mutable reached = instance.ToTicks now
    let mutable left = instance.ToTicks work
    let mutable next = rules.DownAfter reached

    while left > 0L
          && next < rules.Down.Length
          && rules.Down[next] < rules.Finish(reached, left) do
        let stop = max reached rules.Down[next]

        left <-
            left
            - (if rules.Pauses then
                   instance.OpenTime(machine, reached, stop)
               else
                   stop - reached)

        reached <- rules.Down[next + 1]
        next <- next + 2

    instance.ToTime(if left > 0L then rules.Finish(reached, left) else reached)
