namespace Gps.Core

[<Sealed>]
type internal Overtaking(state: WorkingPlan) =
    let layout, shop = state.Layout, state.Layout.Shop
    let instance = shop.Instance

    /// Paths without skips that meet two by two have a machine in common, so agreeing two by two is enough for one
    /// order. With skips, the jobs beyond a passed one must be passed too.
    let isTransitive = instance.Flow.IsSameOrder && shop.HasSkips

    /// The moving job's new place on each machine, or 0 where it has no operation.
    let targets = Array.zeroCreate<int>(instance.MachineCount + 1)
    let passed, isPassed = ResizeArray<int>(), Array.zeroCreate<bool> instance.JobCount

    let pass (operation: int) =
        if operation > 0 && not isPassed[layout.Job operation] then
            isPassed[layout.Job operation] <- true
            passed.Add(layout.Job operation)

    /// Takes the moving job at least as far as a place.
    let reach (machine: int) (place: int) (step: int) =
        while targets[machine] > 0 && step * (place - targets[machine]) > 0 do
            targets[machine] <- targets[machine] + step
            pass (state.At targets[machine])

    member _.Move(operation: int, target: int) : unit =
        let job, step = layout.Job operation, sign (target - state[operation].Place)
        let first, last = layout.FirstOf operation, layout.Final job

        for own in first..last do
            targets[state[own].Machine] <- state[own].Place

        isPassed[job] <- true
        reach state[operation].Machine target step
        let mutable next = 0

        while next < passed.Count do
            for other in shop.Offsets[passed[next]] + 1 .. shop.Offsets[passed[next] + 1] do
                reach state[other].Machine state[other].Place step

                if isTransitive then
                    pass (state.At(state[other].Place - step))

            next <- next + 1

        for own in first..last do
            state.Move(own, targets[state[own].Machine])
            targets[state[own].Machine] <- 0

        for other in passed do
            isPassed[other] <- false

        isPassed[job] <- false
        passed.Clear()
