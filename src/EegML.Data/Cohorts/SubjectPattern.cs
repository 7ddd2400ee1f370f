using System.Text.RegularExpressions;

namespace EegML.Data;

/// <summary>The user's regular expression for the person, and perhaps the label, in a path or an id.</summary>
internal sealed class SubjectPattern
{
    private const RegexOptions Matching = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Regex _regex;

    /// <exception cref="EegInputException">The pattern is no regular expression.</exception>
    public SubjectPattern(string pattern)
    {
        try
        {
            // Python, which most users know, names a group with (?P<name>...).
            _regex = new(pattern.Replace("(?P<", "(?<", StringComparison.Ordinal), Matching, Patience);
        }
        catch (ArgumentException error)
        {
            throw new EegInputException(
                $"{Wording.PatternOption} is no regular expression: {error.Message.TrimEnd('.')}. An example is '^([^_]+)_'.", error);
        }
    }

    public bool GivesLabels => _regex.GroupNumberFromName("label") >= 0;

    /// <summary>
    /// What the pattern finds in the first of the texts that it matches, or null when it matches none.
    /// </summary>
    public (string Person, string? Label)? Find(params ReadOnlySpan<string> texts)
    {
        foreach (string text in texts)
        {
            Match match = MatchIn(text);
            if (match.Success && PersonIn(match).Trim() is { Length: > 0 } person)
                return (person, match.Groups["label"] is { Success: true } label ? label.Value : null);
        }

        return null;
    }

    /// <summary>
    /// What it finds in a file's name or, failing that, in its path. A pattern with a slash is for the path.
    /// </summary>
    /// <param name="levels">The folders, and then the file's name without its extension.</param>
    /// <param name="extension">The extension, which is tried last so that it becomes no part of an id.</param>
    public (string Person, string? Label)? FindInPath(string[] levels, string extension)
    {
        string path = string.Join('/', levels);
        bool isForPath = _regex.ToString().Contains('/');
        return isForPath
            ? Find(path, path + extension, levels[^1])
            : Find(levels[^1], levels[^1] + extension, path, path + extension);
    }

    public string Mismatch(IReadOnlyCollection<string> names) =>
        $"{Wording.PatternOption} '{_regex}' finds no person in {Wording.List(names, 5)}. It must match every one.";

    private static string PersonIn(Match match)
    {
        if (match.Groups["subject"] is { Success: true } named)
            return named.Value;
        Group[] groups = [.. match.Groups.Values.Skip(1).Where(group => group.Success && group.Name != "label")];
        return groups.Length == 0 ? match.Value : string.Join('_', groups.Select(group => group.Value));
    }

    private Match MatchIn(string text)
    {
        try
        {
            return _regex.Match(text);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw new EegInputException(
                $"{Wording.PatternOption} '{_regex}' takes too long on '{text}'. Write a simpler one.", error);
        }
    }
}
