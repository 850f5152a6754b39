namespace Gps.Core

open System.Runtime.CompilerServices

[<Sealed; AllowNullLiteral>]
type internal Ripple
    (
        layout: Layout,
        rule: StartRule,
        operations: Operation[],
        order: int[],
        log: EndLog,
        forecast: int -> int64 -> float,
        complete: int -> int64 -> float
    ) =
    /// An operation that is re-timed more often than this in one go is taken to be on a circle.
    static let mostVisits = 4

    let shop, count = layout.Shop, layout.Count
    let flow = shop.Instance.Flow
    let isFree, isBlocking, isNoWait = flow.IsFree, flow.IsBlocking, flow.IsNoWait
    let hasKept = shop.Instance.Now.IsSome
    let hasLinks, hasHours = shop.Instance.HasLinks, shop.Instance.HasClosedHours
    let hasDowntime = List.contains LineRule.Downtime shop.Instance.Rules

    /// Jobs that cannot wait and pass each other can hold each other up at times that neither needs any more.
    let mustLoosen = isNoWait && (shop.AllowsPassing || hasLinks)

    // Under no-wait flow, a job's first operation stands for it.
    let queue, isQueued = TimeQueue(), Array.zeroCreate<bool>(count + 1)
    let loosened = ResizeArray<int>()

    // Each go counts visits from a base of its own, so that nothing need be cleared.
    let visits = Array.zeroCreate<int64>(count + 1)
    let mutable visitBase = 0L

    /// For each job that follows another, the base of the last go that loosened it for that.
    let loosenedIn = Array.zeroCreate<int64> shop.Links.Length

    // What the jobs are likely to add, each going by the furthest operation that has been re-timed, and the part of
    // that which waits at each queued operation.
    let mutable carried = 0.0
    let waiting = Array.zeroCreate<float>(count + 1)

    let mutable isBroken = false
    let mutable steps = 0L

    /// When an operation would end, if its job were ready at this time.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let endFrom (index: int) (ready: int64) =
        let operation = &operations[index]
        let before = order[operation.Place - 1]
        let other = &operations[before]

        let free =
            if not isBlocking || other.Next = 0 then
                other.End
            elif hasHours then
                rule.Begin(other.Next, operations[other.Next].Time, operations[other.Next].End)
            else
                operations[other.Next].Start

        rule.End(index, operation.Time, before, free, ready)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let endOf (index: int) =
        endFrom index (rule.Ready(index, operations[operations[index].Previous].End))

    let isPressed (index: int) =
        endFrom index 0L >= operations[index].End

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let enqueue (index: int) =
        if not isQueued[index] then
            isQueued[index] <- true
            queue.Add(operations[index].Start, index)

            if mustLoosen then
                loosened.Add index

    /// Queues an operation if what it waits for may have moved it.
    let touch (index: int) =
        if index > 0 && isNoWait then
            enqueue (layout.FirstOf index)
        elif index > 0 && not isQueued[index] && endOf index <> operations[index].End then
            enqueue index

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let record (index: int) (finish: int64) =
        let operation = &operations[index]
        let old = operation.End
        isBroken <- isBroken || log.IsFull || (hasKept && shop.IsKept(index - 1))

        if not isBroken then
            log.Add(index, old)
            operation.End <- finish

            if operation.Next = 0 then
                carried <- carried + complete index old

    /// Passes a job's new completion on to the jobs that follow it.
    let release (job: int) =
        Followers.walk shop job (fun follower ->
            let marker, ready = layout.Marker follower, layout.Released(follower, operations)
            let hasMoved = ready <> operations[marker].End
            steps <- steps + layout.ReleaseSteps follower

            if hasMoved then
                record marker ready
                touch operations[marker].Next

            hasMoved && not isBroken)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let write (index: int) (finish: int64) =
        record index finish

        if hasLinks && operations[index].Next = 0 then
            release (layout.Job index)

    let retime (index: int) =
        let operation = &operations[index]
        let shift = endOf index - operation.End

        if shift <> 0L then
            write index (operation.End + shift)
            touch operation.Next
            touch order[operation.Place + 1]

            if isQueued[operation.Next] then
                let likely = forecast index (operation.End - shift)
                waiting[operation.Next] <- waiting[operation.Next] + likely
                carried <- carried + likely

            if isBlocking && operation.Previous <= count then
                touch order[operations[operation.Previous].Place + 1]

    let headEnd (index: int) =
        shop.Heads[layout.Choice index] + operations[index].Time

    /// Moves a whole job on from its heads until all its operations in a row have fitted.
    let retimeRigidly (first: int) =
        let last = layout.Final(layout.Job first)
        let mutable start = operations[operations[first].Previous].End
        let mutable offset = 0L
        let mutable index = first
        let mutable agreed = 0

        while agreed <= last - first do
            let time = operations[index].Time

            let needed =
                endFrom index (Branchless.max64 (start + offset) shop.Heads[layout.Choice index])
                - time
                - offset

            agreed <- if needed = start || not hasDowntime then agreed + 1 else 1
            start <- needed
            steps <- steps + 3L
            index <- if index = last then first else index + 1

            offset <-
                if index = first then
                    0L
                else
                    offset + time + shop.Lags[layout.Choice index]

        for index in first..last do
            let finish = start + shop.Lags[layout.Choice index] + operations[index].Time
            start <- finish

            if finish <> operations[index].End then
                write index finish
                touch order[operations[index].Place + 1]

    /// Sends the queued jobs, and all that they may have pushed, back to their heads. From there times only rise.
    let loosen () =
        let mutable next = 0

        while next < loosened.Count do
            for index in loosened[next] .. layout.Final(layout.Job loosened[next]) do
                let after = order[operations[index].Place + 1]

                if after > 0 && (hasDowntime || isPressed after) then
                    touch after

            Followers.walk shop (layout.Job loosened[next]) (fun follower ->
                let isNew = loosenedIn[follower] < visitBase
                loosenedIn[follower] <- visitBase
                touch operations[layout.Marker follower].Next
                isNew)

            next <- next + 1

        for first in loosened do
            for index in first .. layout.Final(layout.Job first) do
                if operations[index].End <> headEnd index then
                    write index (headEnd index)

        loosened.Clear()

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let dequeue () =
        let index = queue.Pop()
        isQueued[index] <- false
        carried <- carried - waiting[index]
        waiting[index] <- 0.0
        index

    member _.IsPressed(index: int) : bool = isPressed index

    // Where jobs move as a whole, times mean nothing until all their operations have moved.
    member _.Reordered(low: int, high: int) : unit =
        steps <- steps + 3L * int64 (high - low + 1)

        for place in low..high do
            if isFree && order[place] > 0 then
                retime order[place]
            else
                touch order[place]

    member _.Reassigned(index: int) : unit =
        let operation = &operations[index]
        record index operation.End

        if isBlocking && operation.Previous <= count then
            touch order[operations[operation.Previous].Place + 1]

    member _.Spread(stop: int64, hopeless: int64) : bool =
        visitBase <- visitBase + int64 mostVisits + 1L
        loosen ()

        while not isBroken && queue.Count > 0 && queue.Earliest < stop do
            let index = dequeue ()
            visits[index] <- max visits[index] visitBase + 1L
            steps <- steps + 9L

            if isNoWait then retimeRigidly index else retime index

            isBroken <-
                isBroken
                || visits[index] - visitBase > int64 mostVisits
                || carried > float hopeless

        not isBroken

    member _.Clear() : unit =
        for entry in 0 .. queue.Count - 1 do
            isQueued[queue[entry]] <- false
            waiting[queue[entry]] <- 0.0

        queue.Clear()
        loosened.Clear()
        carried <- 0.0
        isBroken <- false

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken
