using System.Reflection;
using System.Runtime.CompilerServices;

namespace Gps.Tests.CSharp;

/// <summary>Conventions of the public C# libraries.</summary>
public static class SurfaceTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] PublicTypes =
        [.. typeof(Solver).Assembly.GetExportedTypes(), .. typeof(IO.InstanceFile).Assembly.GetExportedTypes()];

    public static void No_FSharp_Core_type_is_in_a_public_signature()
    {
        static bool IsOfFSharp(Type type) => type.Assembly.GetName().Name == "FSharp.Core";

        Assert.Contains(Mentioned(typeof(Core.Solution)), IsOfFSharp);
        Assert.All(PublicTypes, type => Assert.DoesNotContain(Mentioned(type), IsOfFSharp));
    }

    public static void Only_the_interop_namespace_mentions_the_core() => Assert.All(
        PublicTypes.Where(type => type.Namespace != "Gps.Interop"),
        type => Assert.DoesNotContain(Mentioned(type), mentioned => mentioned.Assembly == typeof(Core.Instance).Assembly));

    public static void No_property_can_be_set_after_construction() => Assert.All(
        PublicTypes.SelectMany(type => type.GetProperties(Declared)).Select(property => property.GetSetMethod()).OfType<MethodInfo>(),
        setter => Assert.Contains(typeof(IsExternalInit), setter.ReturnParameter.GetRequiredCustomModifiers()));

    // F# passes 0 for a default that is kept in an attribute, as a decimal's or a date's is.
    public static void Every_call_that_leaves_out_such_a_default_has_an_overload_of_its_own()
    {
        static string Signature(MethodBase method, int count) =>
            $"{method.DeclaringType}.{method.Name}({string.Join(", ", method.GetParameters().Take(count).Select(parameter => $"{parameter}"))})";

        static bool IsMisread(ParameterInfo parameter) => parameter.IsOptional && !parameter.Attributes.HasFlag(ParameterAttributes.HasDefault);

        var methods = PublicTypes.SelectMany(type => type.GetMembers(Declared)).OfType<MethodBase>().ToList();
        var needed = from method in methods
                     from misread in method.GetParameters().Where(IsMisread)
                     from parameter in method.GetParameters()
                     where parameter.IsOptional && parameter.Position <= misread.Position
                     select Signature(method, parameter.Position);

        Assert.NotEmpty(needed);
        Assert.Empty(needed.Except(methods.Select(method => Signature(method, int.MaxValue))));
    }

    // The facade converts these by number.
    public static void Enumerations_match_those_of_the_core()
    {
        static IEnumerable<(string, object?)> Members(Type type) =>
            type.GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (field.Name, field.GetRawConstantValue())).Order();

        Assert.Equal(Members(typeof(Core.Algorithm)), Members(typeof(Algorithm)));
        Assert.Equal(Members(typeof(Core.StopReason)), Members(typeof(StopReason)));
        Assert.Equal(Members(typeof(Core.TimeForm)), Members(typeof(TimeForm)));
        Assert.Equal(Members(typeof(Core.BoundMethod)), Members(typeof(BoundMethod)));
        Assert.Equal(Members(typeof(Core.ViolationKind.Tags)), Members(typeof(ViolationKind)));
    }

    public static void Every_option_of_the_core_is_offered()
    {
        var offered = typeof(SolveOptions).GetProperties().Select(property => property.Name).Concat(["Progress", "ProgressAndSchedule", "Cancellation"]);
        var inCore = typeof(Core.OptionsModule).GetMethods(Declared)
            .Where(method => method.Name.StartsWith("with", StringComparison.Ordinal))
            .Select(method => method.Name["with".Length..]);

        Assert.Equal(inCore.Order(), offered.Order());
    }

    private static IEnumerable<Type> Mentioned(Type type) =>
        type.GetMembers(Declared).SelectMany(TypesIn).Concat(type.GetInterfaces()).Append(type.BaseType ?? type).SelectMany(Parts);

    // Properties and events are covered by their accessors.
    private static IEnumerable<Type> TypesIn(MemberInfo member) => member switch
    {
        MethodInfo method => method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.ReturnType),
        ConstructorInfo constructor => constructor.GetParameters().Select(parameter => parameter.ParameterType),
        FieldInfo field => [field.FieldType],
        _ => [],
    };

    private static IEnumerable<Type> Parts(Type type) =>
        type.GetElementType() is { } element ? Parts(element) : type.GenericTypeArguments.SelectMany(Parts).Append(type);
}
