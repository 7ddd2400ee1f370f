using System.Buffers;

namespace EegML.App.Runs;

/// <summary>Writes a command of the eegml tool so that it can be pasted into a shell.</summary>
internal static class ShellCommand
{
    private static readonly SearchValues<char> Expanded = SearchValues.Create("$`%\"\u201c\u201d\u201e");

    public static string Of(IEnumerable<string> arguments) => Of(arguments, OperatingSystem.IsWindows());

    public static string Of(IEnumerable<string> arguments, bool forWindows) =>
        string.Join(' ', arguments.Select(one => forWindows ? ForWindows(one) : ForPosix(one)).Prepend("eegml"));

    private static string ForPosix(string argument) =>
        IsPlain(argument, "-_./:,") ? argument : $"'{argument.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    // Double quotes suit both cmd and PowerShell. What either expands inside them is quoted for PowerShell, to which
    // curly quotes are quotes too.
    private static string ForWindows(string argument)
    {
        if (IsPlain(argument, @"-_./:\"))
            return argument;
        if (!argument.AsSpan().ContainsAny(Expanded))
            return $"\"{argument}\"";
        static string Doubled(char letter) => new(letter, letter is '\'' or (>= '\u2018' and <= '\u201b') ? 2 : 1);
        return $"'{string.Concat(argument.Select(Doubled))}'";
    }

    private static bool IsPlain(string argument, string signs) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || signs.Contains(letter));
}
