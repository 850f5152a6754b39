module Gps.Tests.Makespan.AssignmentLpTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

/// Outlines with random allotments and demands, of which some can be met and some cannot.
let private guesses =
    gen {
        let! instance =
            Gen.oneof
                [
                    (Instances.general (Scale(12, 3, 9))).Generator
                    (Instances.skipping (Scale(12, 3, 9))).Generator
                ]

        let! kappa = Gen.choose (1, 4)
        let! allotments = Gen.array2DOfDim 4 5 (Gen.elements [ 0L; 10L; 10L; 20L; 30L ])

        let quota =
            Gen.map2
                (fun last jobs -> { LastInterval = last; Jobs = jobs })
                (Gen.choose (1, kappa))
                (Gen.choose (0, instance.JobCount))

        let! quotas =
            Gen.choose (0, 2) |> Gen.bind (fun count -> Gen.listOfLength count quota)

        let! optional = Gen.elements [ false; true ]

        let outline =
            Outline.create (Grid.create 30L 10L kappa) instance [] (fun _ _ -> 0) (fun machine k ->
                allotments[machine, k])

        return { Quotas = quotas; Optional = optional }, outline
    }
    |> Arb.fromGen

let private expectSolves (program: LinearProgram<_, _>) (assignment: Assignment) =
    let variables =
        program.Variables
        |> List.map (fun variable -> variable.Column, variable.Terms)
        |> Map.ofList

    let terms =
        [
            for job in assignment.Outline.SmallJobs do
                for intervals, share in assignment.Shares job do
                    for row, coefficient in variables[(job, intervals)] -> row, share * coefficient
        ]

    for row in program.Constraints do
        let sum = terms |> List.filter (fst >> (=) row.Row) |> List.sumBy snd

        if row.Relation <> Relation.AtLeast then
            Expect.isLessThanOrEqual sum (row.Limit + 1e-5) $"{row.Row}"

        if row.Relation <> Relation.AtMost then
            Expect.isGreaterThanOrEqual sum (row.Limit - 1e-5) $"{row.Row}"

let private twoVariables limit =
    LinearProgram.empty
    |> LinearProgram.addConstraints [ LinearProgram.row "sum" Relation.AtLeast limit ]
    |> LinearProgram.addVariables
        [
            { LinearProgram.variable "cheap" 1.0 [ "sum", 1.0 ] with
                Upper = 2.0
            }
            { LinearProgram.variable "dear" 3.0 [ "sum", 1.0 ] with
                Upper = 2.0
            }
        ]

[<Tests>]
let tests =
    testList
        "makespan.lp"
        [
            test "GLOP returns the vertex, its cost and its duals" {
                match Glop.solve Budget.unlimited (twoVariables 3.0) with
                | LpOutcome.Optimal vertex ->
                    Expect.equal vertex.Values [ "cheap", 2.0; "dear", 1.0 ] "values"
                    Expect.equal (vertex.Cost, vertex.Dual "sum") (5.0, 3.0) "cost and dual"
                | other -> failtest $"%A{other}"
            }

            test "infeasible, unbounded and out of time are told apart" {
                let unbounded =
                    twoVariables 1.0
                    |> LinearProgram.addVariables [ LinearProgram.variable "free" -1.0 [] ]

                Expect.isTrue (Glop.solve Budget.unlimited (twoVariables 5.0)).IsInfeasible "infeasible"
                Expect.isTrue (Glop.solve Budget.unlimited unbounded).IsUnknown "unbounded"
                Expect.isTrue (Glop.solve (Budget.ofSeconds 0.0) (twoVariables 5.0)).IsUnknown "out of time"
            }

            covering
                400
                "column generation agrees with the whole LP of Figures 3.1 and 3.4"
                [ "vertex"; "refuted"; "fractional" ]
                guesses
            <| fun (demand, outline) ->
                let program = AssignmentLp.model demand outline

                match AssignmentLp.solve Budget.unlimited demand outline, Glop.solve Budget.unlimited program with
                | AssignmentOutcome.Feasible assignment, LpOutcome.Optimal _ ->
                    expectSolves program assignment
                    let fractional = (OutlineScheme.round assignment).Fractional.Length

                    let sharedRows =
                        outline.Instance.MachineCount * outline.Grid.Kappa + demand.Quotas.Length

                    Expect.isLessThanOrEqual fractional sharedRows "fractional jobs"

                    [
                        "vertex"
                        if fractional > 0 then
                            "fractional"
                    ]
                | AssignmentOutcome.Infeasible _, LpOutcome.Infeasible -> [ "refuted" ]
                | outcomes -> failtest $"{outline.Instance}: %A{outcomes}"

            covering
                100
                "fractional jobs can run first, and jobs that are left out run last"
                [ "fractional"; "left out" ]
                identicalOutlines
            <| fun case ->
                let outline = case.Outline

                let quota =
                    {
                        LastInterval = case.Grid.Kappa
                        Jobs = max 0 (outline.SmallJobs.Length - 1)
                    }

                let rounding =
                    vertexOf { Quotas = [ quota ]; Optional = true } outline |> OutlineScheme.round

                let draft = rounding |> OutlineScheme.firstStep |> OutlineScheme.injectDelays
                let schedule = verified (OutlineScheme.prependFractional draft)

                let opening =
                    int64 (rounding.Fractional.Length + case.Instance.MachineCount - 1)
                    * case.Grid.Gamma

                for job in rounding.Fractional do
                    Expect.isLessThanOrEqual (schedule.Completion job) opening "a fractional job's end"

                for operation in operationsOf case.Instance rounding.Placed do
                    Expect.isLessThanOrEqual
                        (schedule.Start operation)
                        (draft.Start operation + opening)
                        "a placed job's start"

                kindsOf rounding
                @ [
                    if rounding.Placed.Length + rounding.Fractional.Length < case.Instance.JobCount then
                        "left out"
                ]
        ]
