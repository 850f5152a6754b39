/// The plan for flows, reverse jobs, lags and earliest times, under which machine orders cannot be chosen one by one.
module internal Gps.Core.LinkedPlan

let stages (worker: Worker) : Stage =
    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker
        elif worker.Role = Role.Bounding then
            yield! BoundStages.quickBounds worker worker.Left

            if BoundStages.suitsCpSat worker 1000 then
                yield! BoundStages.searchExactly worker worker.Expected
    }
