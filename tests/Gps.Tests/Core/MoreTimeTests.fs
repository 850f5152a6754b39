module Gps.Tests.Core.MoreTimeTests

open Expecto
open Gps.Core

[<Tests>]
let tests =
    testList
        "core.more time"
        [
            for name, stop, atFourSeconds, bound, isAdvised in
                [
                    "a falling value with a weak bound", StopReason.TimeLimit, 900L, 500L, true
                    "a bound of 0", StopReason.TimeLimit, 900L, 0L, true
                    "a value that has settled", StopReason.TimeLimit, 995L, 500L, false
                    "a close bound", StopReason.TimeLimit, 900L, 850L, false
                    "a cancelled run", StopReason.Cancelled, 900L, 500L, false
                    "a repeatable run", StopReason.IterationLimit, 900L, 500L, false
                ] do
                test $"is advised after {name}: {isAdvised}" {
                    let trace: Progress list =
                        [
                            for seconds, value in [ 0.1, 5000L; 2.0, 1000L; 4.0, atFourSeconds ] ->
                                {
                                    Seconds = seconds
                                    Value = value
                                    Bound = bound
                                }
                        ]

                    Expect.equal (MoreTime.note stop 5.0 trace).IsSome isAdvised "advice"
                }
        ]
