module Gps.BrowserTests.Program

open Expecto

[<EntryPoint>]
let main arguments =
    use browser = Browser.launch ()

    runTestsWithCLIArgs
        []
        arguments
        (testList
            "browser"
            [
                PageTests.tests browser
                RuleTests.tests browser
                PlantTests.tests browser
                FloorTests.tests browser
            ])
