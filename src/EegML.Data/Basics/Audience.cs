namespace EegML.Data;

/// <summary>Lets a program that has the flags of the eegml command ask for advice that names them.</summary>
/// <remarks>
/// It is kept for programs written against 0.2, and EegML itself sets no audience. A front end words messages where it
/// shows them, and gives RunOptions.Wording for those in saved files.
/// </remarks>
[System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
public static class Audience
{
    private static readonly AsyncLocal<bool> IsCommandLine = new();

    /// <summary>Makes advice name the command's flags, in this flow of control, until the result is disposed.</summary>
    public static IDisposable CommandLine() => new Scope();

    /// <summary>The words that suit whoever reads the message.</summary>
    /// <param name="library">Words for a C# caller, such as <c>ReadOptions.Rate</c>.</param>
    /// <param name="tool">Words for a user of the command, which name its flag.</param>
    public static string Pick(string library, string tool) => IsCommandLine.Value ? tool : library;

    internal static string Worded(string message) => IsCommandLine.Value ? FlagNames.In(message) : message;

    private sealed class Scope : IDisposable
    {
        private readonly bool _before = IsCommandLine.Value;

        public Scope() => IsCommandLine.Value = true;

        public void Dispose() => IsCommandLine.Value = _before;
    }
}
