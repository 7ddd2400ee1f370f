namespace EegML.Data;

/// <summary>Something the user should know that did not stop the work.</summary>
/// <param name="Code">A stable name in kebab case, such as <c>truncated-record</c>.</param>
/// <param name="Message">The symptom, its likely cause and what was done about it.</param>
public sealed record EegWarning(string Code, string Message)
{
    /// <summary>The symptom, its likely cause and what was done about it.</summary>
    public string Message { get; init; } = Audience.Worded(Message);

    /// <summary>
    /// How much it matters. By default that is its code's level, and <see cref="WarningLevel.Check"/> for a code that
    /// is not EegML's.
    /// </summary>
    public WarningLevel Level { get; init; } = WarningCatalog.Find(Code)?.Level ?? WarningLevel.Check;

    /// <summary>What to do about warnings of this code, in plain words; null for a code that is not EegML's.</summary>
    public string? Advice => WarningCatalog.Find(Code)?.Advice;
}
