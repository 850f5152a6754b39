// Writes the public API of every library, as C# declarations, into the folder that is given.
using System.Reflection;
using Microsoft.FSharp.Reflection;
using PublicApiGenerator;

var folder = Directory.CreateDirectory(args.Single()).FullName;
var options = new ApiGeneratorOptions
{
    IncludeAssemblyAttributes = false,

    // The F# compiler's bookkeeping, which changes when nothing public does.
    ExcludeAttributes =
    [
        "Microsoft.FSharp.Core.CompilationMappingAttribute",
        "System.Diagnostics.CodeAnalysis.DynamicDependencyAttribute",
        "System.Diagnostics.DebuggerBrowsableAttribute",
        "System.Diagnostics.DebuggerDisplayAttribute",
        "System.Diagnostics.DebuggerNonUserCodeAttribute",
        "System.Diagnostics.DebuggerTypeProxyAttribute",
    ],
};

var libraries = Directory.GetFiles(AppContext.BaseDirectory, "Gps.*.dll")
    .Select(Assembly.LoadFrom)
    .Where(assembly => assembly.EntryPoint is null);
foreach (var library in libraries)
{
    string[] parts = [library.GeneratePublicApi(options).TrimEnd(), .. UnionCasesOf(library)];
    File.WriteAllText(Path.Combine(folder, $"{library.GetName().Name}.txt"), string.Join('\n', parts).ReplaceLineEndings("\n") + "\n");
}

// The generator leaves out what a compiler generates, and so the fields of F# union cases.
static IEnumerable<string> UnionCasesOf(Assembly library) =>
    from type in library.GetExportedTypes().OrderBy(type => type.FullName, StringComparer.Ordinal)
    where FSharpType.IsUnion(type, null) && !(type.BaseType is { } parent && FSharpType.IsUnion(parent, null))
    from unionCase in FSharpType.GetUnionCases(type, null)
    let fields = unionCase.GetFields().Select(field => $"{field.PropertyType} {field.Name}")
    select $"// case {type.FullName}.{unionCase.Name}({string.Join(", ", fields)})";
