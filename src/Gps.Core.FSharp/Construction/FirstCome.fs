module internal Gps.Core.FirstCome

open System.Collections.Generic

let dispatch (instance: Instance) : Schedule =
    let table = Shop instance

    let starts, arrivals =
        Array.sub table.Heads 0 table.Count, PriorityQueue<int, int64>()

    let frees, families =
        Array.zeroCreate<int64>(instance.MachineCount + 1), Array.create (instance.MachineCount + 1) Family.Opening

    let arrive operation =
        arrivals.Enqueue(operation, starts[operation] + table.Times[operation] / 2L)

    for operation in 0 .. table.Count - 1 do
        if table.IsFirst operation then
            arrive operation

    while arrivals.Count > 0 do
        let operation = arrivals.Dequeue()
        let machine, time = table.Machines[operation], table.Times[operation]

        starts[operation] <-
            table
                .Rules(operation)
                .Start(families[machine], frees[machine], table.Family operation, starts[operation], time)

        frees[machine] <- starts[operation] + time
        families[machine] <- table.Family operation

        if not (table.IsLast operation) then
            starts[operation + 1] <- max starts[operation + 1] (frees[machine] + table.Lags[operation + 1])
            arrive (operation + 1)

    Schedule.ofColumn table starts
