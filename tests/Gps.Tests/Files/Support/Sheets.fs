/// Makes small .xlsx workbooks.
module Gps.Tests.Files.Sheets

open System.IO
open System.IO.Compression
open Gps.Tests.Files.Reading

let blank = "<c/>"

let text value =
    $"""<c t="inlineStr"><is><t>%s{value}</t></is></c>"""

let number value = $"<c><v>%s{value}</v></c>"

/// A number of days in the format h:mm:ss, [h]:mm:ss or a date's.
let clock value = $"""<c s="1"><v>%s{value}</v></c>"""
let elapsed value = $"""<c s="2"><v>%s{value}</v></c>"""
let date value = $"""<c s="3"><v>%s{value}</v></c>"""

let private main =
    "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\""

let private relations =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

let private joined (show: int -> 'T -> string) (items: 'T list) =
    items |> List.mapi (fun index -> show (index + 1)) |> String.concat ""

let private sheet (rows: string list list) =
    let row line (cells: string list) =
        let placed column (cell: string) =
            cell.Insert(2, $" r=\"{char (64 + column)}{line}\"")

        $"<row r=\"{line}\">{joined placed cells}</row>"

    $"<worksheet {main}><sheetData>{joined row rows}</sheetData></worksheet>"

let private zip (parts: (string * string) list) =
    written (fun stream ->
        use archive = new ZipArchive(stream, ZipArchiveMode.Create, true)

        for name, xml in parts do
            use writer = new StreamWriter(archive.CreateEntry(name).Open())
            writer.Write xml)

/// The workbook with each part's text changed.
let edited (change: string -> string) (workbook: byte[]) =
    use archive = new ZipArchive(new MemoryStream(workbook))

    zip
        [
            for entry in archive.Entries do
                use reader = new StreamReader(entry.Open())
                entry.FullName, change (reader.ReadToEnd())
        ]

let workbookFrom (year: int) (sheets: (string * string list list) list) =
    let listed =
        sheets
        |> joined (fun k (name, _) -> $"<sheet name=\"{name}\" sheetId=\"{k}\" r:id=\"r{k}\"/>")

    let links =
        sheets
        |> joined (fun k _ ->
            $"<Relationship Id=\"r{k}\" Type=\"{relations}/worksheet\" Target=\"worksheets/sheet{k}.xml\"/>")

    let formats =
        [ 0; 21; 46; 14 ]
        |> joined (fun _ id -> $"<xf numFmtId=\"{id}\" xfId=\"0\" applyNumberFormat=\"1\"/>")

    let calendar = if year = 1904 then 1 else 0

    let parts =
        [
            "xl/workbook.xml",
            $"<workbook {main} xmlns:r=\"{relations}\"><workbookPr date1904=\"{calendar}\"/><sheets>{listed}</sheets></workbook>"
            "xl/_rels/workbook.xml.rels",
            $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>"
            "xl/styles.xml", $"<styleSheet {main}><cellXfs>{formats}</cellXfs></styleSheet>"
            "xl/sharedStrings.xml", $"<sst {main}></sst>"
            for k, (_, rows) in List.indexed sheets do
                $"xl/worksheets/sheet{k + 1}.xml", sheet rows
        ]

    zip parts

let workbook sheets = workbookFrom 1900 sheets
