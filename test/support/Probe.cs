#nullable disable
using System;
using System.Collections.Generic;
using System.ComponentModel.DataAnnotations;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using FluentValidation;
using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;
using SystemJson = System.Text.Json.JsonSerializer;

/// <summary>Tries the generated types that it is compiled with.</summary>
internal static class Probe
{
    private record Case(string Type, string Json, bool SystemTextJson);

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web);

    private static void Main(string[] args)
    {
        if (args.Length == 0) LoadAll();
        else
        {
            var cases = SystemJson.Deserialize<Case[]>(File.ReadAllText(args[0]), Options);
            Console.WriteLine(SystemJson.Serialize(cases.Select(Try), Options));
        }
    }

    /// <summary>Prints each validator that cannot be made, and each model that its serialiser refuses.</summary>
    private static void LoadAll()
    {
        var contracts = new DefaultContractResolver();
        foreach (var type in typeof(Probe).Assembly.GetTypes().Where(typeof(IValidator).IsAssignableFrom))
        {
            try
            {
                Activator.CreateInstance(type);
                var model = type.BaseType.GenericTypeArguments[0];
                var attributes = model.GetProperties().SelectMany(property => property.GetCustomAttributes());
                if (attributes.OfType<JsonPropertyAttribute>().Any()) contracts.ResolveContract(model);
                else JsonSerializerOptions.Default.GetTypeInfo(model);
            }
            catch (Exception error)
            {
                Console.WriteLine($"{type.FullName}: {error.GetBaseException().Message.ReplaceLineEndings(" ")}");
            }
        }
    }

    /// <summary>Reads, validates and writes one value.</summary>
    private static object Try(Case given)
    {
        var type = Type.GetType(given.Type, throwOnError: true);
        try
        {
            var value = given.SystemTextJson
                ? SystemJson.Deserialize(given.Json, type)
                : JsonConvert.DeserializeObject(given.Json, type);
            var validator = (IValidator)Activator.CreateInstance(Type.GetType($"{type.Namespace}.Validators.{type.Name}Validator"));
            var failures = validator.Validate(new ValidationContext<object>(value)).Errors;
            var annotated = new List<ValidationResult>();
            Validator.TryValidateObject(value, new ValidationContext(value), annotated, validateAllProperties: true);
            return new
            {
                Type = value.GetType().Name,
                Json = given.SystemTextJson ? SystemJson.Serialize(value, type) : JsonConvert.SerializeObject(value),
                Errors = failures.Select(failure => $"{failure.PropertyName}: {failure.ErrorMessage}".TrimStart(':', ' ')),
                Annotations = annotated.SelectMany(result => result.MemberNames),
                Description = type.GetCustomAttribute<Swashbuckle.AspNetCore.Annotations.SwaggerSchemaAttribute>()?.Description,
            };
        }
        catch (Exception error)
        {
            return new { Thrown = $"{error.GetType().Name}: {error.Message}" };
        }
    }
}
