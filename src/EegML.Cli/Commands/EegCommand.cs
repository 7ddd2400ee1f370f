using System.CommandLine;
using System.Globalization;

namespace EegML.Cli.Commands;

/// <summary>A command with examples for its help, and options that are added as they are declared.</summary>
internal class EegCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public string[] Examples => examples;

    /// <summary>The command as it is typed, such as "eegml datasets fetch".</summary>
    public string FullName => Parents.FirstOrDefault() is EegCommand parent ? $"{parent.FullName} {Name}" : Name;

    /// <summary>The few flags that most people need, which its help shows first.</summary>
    public IReadOnlyList<string> UsualFlags { get; protected init; } = [];

    public Option<string> Text(string name, string value, string description, bool required = false)
    {
        var option = new Option<string>(name) { Description = description, HelpName = value, Required = required };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: string text }] && string.IsNullOrWhiteSpace(text))
                result.AddError($"{name} needs a value.");
        });
        Add(option);
        return option;
    }

    public Option<bool> Flag(string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        Add(option);
        return option;
    }

    public Argument<string> Positional(string name, string description, bool required = true)
    {
        var argument = new Argument<string>(name)
        {
            Description = description,
            Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
        };
        Add(argument);
        return argument;
    }

    // Numbers are parsed here, so that they take a decimal point in every culture.
    public static double? Positive(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not string text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && double.IsFinite(value) ? value
        : throw new UsageException($"{option.Name} must be a number above 0, such as 2.5, not '{text}'.");

    public static int? Whole(ParseResult parsed, Option<string> option, int least) => parsed.GetValue(option) is not string text ? null
        : int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= least ? value
        : throw new UsageException($"{option.Name} must be a whole number{(least == int.MinValue ? "" : $" from {least} up")}, not '{text}'.");

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string[]? Names(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
