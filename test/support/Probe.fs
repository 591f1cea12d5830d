/// Does to generated F# what the JSON file of its argument asks for, and prints the results as JSON.
module Probe

#nowarn "3261"

open System
open System.IO
open System.Reflection
open System.Text.Json

/// `Function` is `create…`, which is given `Json` as its arguments, or `problems`, or empty to read and write.
[<CLIMutable>]
type Request = { Type: string; Module: string; Function: string; Json: JsonElement }

let answer request : obj =
    let assembly = Assembly.GetExecutingAssembly()
    let model = assembly.GetType(request.Type, true)
    let find name = assembly.GetType(request.Module, true).GetMethod name

    match request.Function with
    | "" -> JsonSerializer.SerializeToElement(request.Json.Deserialize model, model)
    | "problems" -> (find "problems").Invoke(null, [| request.Json.Deserialize model |])
    | name ->
        let create = find name
        create.Invoke(null, create.GetParameters() |> Array.mapi (fun i each -> request.Json[i].Deserialize each.ParameterType))

[<EntryPoint>]
let main arguments =
    let attempt request =
        try answer request with :? JsonException -> "refused"

    let requests = JsonSerializer.Deserialize<Request[]>(File.ReadAllText arguments[0])
    Console.Write(JsonSerializer.Serialize(Array.map attempt requests))
    0
