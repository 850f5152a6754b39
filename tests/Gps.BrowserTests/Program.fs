module Gps.BrowserTests.Program

open Expecto

[<EntryPoint>]
let main arguments =
    use browser = Browser.launch ()
    runTestsWithCLIArgs [] arguments (PageTests.tests browser)
