/// The JSON schemas that the manual publishes.
module Gps.Tests.Files.Schemas

open System.IO
open System.Text.Json
open global.Json.Schema

let private load name =
    lazy JsonSchema.FromFile(Path.Combine(__SOURCE_DIRECTORY__, "../../../../docs/schemas", $"%s{name}.schema.json"))

let instanceSchema = load "instance-v1"
let rulesSchema = load "instance-v2"
let plantSchema = load "instance-v3"
let resultSchema = load "result-v1"

let fits (schema: Lazy<JsonSchema>) (bytes: byte[]) =
    schema.Value.Evaluate(JsonElement.Parse bytes).IsValid
