/// The steps of planning again while an old plan is under way; `Revision.solve` takes them all. Jobs are matched by id,
/// so the instance may have new jobs, lack those that are finished or cancelled, and differ in anything that lies ahead.
[<RequireQualifiedAccess>]
module Gps.Core.Replanning

/// An old plan's operations as the instance counts, which is what `keep`, `changes` and `follow` take. A machine goes by
/// its name if both lines have names, and is 0 if it is gone. A time goes by its date if both plans have dates.
let align (old: Schedule) (instance: Instance) : Result<TimedOperation list, Problem list> =
    OldPlan.align old.Instance instance (PlanRecord.ofOperations (Timetable.ofSchedule old))
    |> Result.map (fun plan -> [ for entry in plan.Entries -> entry.Timed ])

/// The instance in which what has happened is a fact, all other operations start now or later, and the old order is kept
/// as far as the situation asks; or what is impossible in it. Its ticks are finer if the past needs that.
let apply (situation: Situation) (instance: Instance) : Result<Instance, Problem list> =
    Keeping.past situation instance
    |> Result.bind (Keeping.steadied situation.Steadiness)

/// The instance in which the old operations that start before `now` keep their times, and all others start at `now`
/// or later; or the kept work that contradicts the instance. Under no-wait flow a job that has started cannot be held
/// back, so all its operations are kept. Bare operations do not tell the family of a job that is gone, so prefer `apply`.
let keep (now: decimal) (old: TimedOperation seq) (instance: Instance) : Result<Instance, Problem list> =
    apply (Situation.withOperations old (Situation.at now)) instance

/// As `keep`, at a date that `Clock.timeOfDate` takes. It is rounded up to a whole tick.
let keepAt (now: System.DateTime) (old: TimedOperation seq) (instance: Instance) : Result<Instance, Problem list> =
    apply (Situation.withOperations old (Situation.atDate now)) instance

/// What a schedule of the instance that `keep` gave has kept, moved, added and dropped.
let changes (old: TimedOperation seq) (revised: Schedule) : PlanChanges = PlanChanges(Array.ofSeq old, revised)

/// A feasible schedule that follows the old plan's machines and its order on each, as a warm start. An operation that the old
/// plan lacks joins the order at the earliest time that its job could reach the machine. Where the flow does not allow
/// those orders any more, whole jobs are inserted in the order of their old starts.
let follow (old: TimedOperation seq) (instance: Instance) : Schedule =
    Following.schedule (PlanRecord.ofOperations old).Entries 0L instance
