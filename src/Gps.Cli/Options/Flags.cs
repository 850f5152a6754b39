using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Gps.Cli;

/// <summary>Makes options that are read the same way in every locale, and say what they expect.</summary>
internal static class Flags
{
    /// <summary>A number from a least value up. A comma is refused: 0,5 must not be read as 5.</summary>
    public static Option<T?> Number<T>(string name, string valueName, string description, T? least = null)
        where T : struct, INumber<T>
    {
        var isWhole = T.One / (T.One + T.One) == T.Zero;
        var expected = (isWhole ? "a whole number" : "a number") + (least is null ? "" : $" of {least} or more");
        var style = isWhole ? NumberStyles.Integer : NumberStyles.Float;
        return Parsed(name, valueName, description, expected, T? (text) =>
            T.TryParse(text, style, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number) && !(number < least)
                ? number
                : null);
    }

    /// <summary>A member of an enumeration, spelt as in total-completion.</summary>
    public static Option<T> Choice<T>(string name, string description, string? otherwise = null)
        where T : struct, Enum => new(name)
        {
            HelpName = "NAME",
            Description = $"{description} One of: {Names<T>()}. The default is {otherwise ?? Show.Name(default(T))}.",
            CustomParser = result => ParseChoice<T>(result, name, result.Tokens[0].Value),
        };

    /// <summary>Members of an enumeration, one for each time that the option is given.</summary>
    public static Option<T[]> Choices<T>(string name, string description)
        where T : struct, Enum => new(name)
        {
            HelpName = "NAME",
            Description = $"{description} Any of: {Names<T>()}.",
            CustomParser = result => [.. result.Tokens.Select(token => ParseChoice<T>(result, name, token.Value))],
        };

    /// <summary>An option whose parser returns null for text that is not what is expected. Some text may have a better excuse.</summary>
    public static Option<T?> Parsed<T>(
        string name, string valueName, string description, string expected, Func<string, T?> parse, Func<string, string?>? excuse = null) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                {
                    result.AddError(excuse?.Invoke(text) is { } cause ? $"{name}: {cause}" : $"{name} must be {expected}, not '{text}'");
                }

                return value;
            },
        };

    /// <summary>A required word, such as a file's name. A misspelt option is not taken for one.</summary>
    public static Argument<string> Word(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', ..] option }])
            {
                result.AddError($"there is no option {option}");
            }
        });
        return argument;
    }

    public static Option<Objective> Objective() => Choice<Objective>("--objective", "What to minimise.");

    public static Option<bool> Json() => new("--json") { Description = "Print only the result, as JSON." };

    /// <summary>The exception for options that do not fit each other, or the input.</summary>
    public static InvalidInputException Refusal(string message) => new([new Problem(message)]);

    private static string Names<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(value => Show.Name(value)));

    private static T ParseChoice<T>(ArgumentResult result, string name, string text)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (string.Equals(Show.Name(value), text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        result.AddError($"{name} must be one of {Names<T>()}; not '{text}'");
        return default;
    }
}
