using System.Globalization;

namespace EegML.App.Runs;

/// <summary>A cohort's options as flags, for the commands that take no experiment file.</summary>
internal static class CohortArguments
{
    public static string[] Of(CohortOptions options) =>
    [
        .. Flag("--classes", options.Classes),
        .. Flag("--label", options.Label),
        .. Flag("--task", options.Task),
        .. Flag("--session", options.Session),
        .. Flag("--acq", options.Acq),
        .. Flag("--run", options.Run),
        .. Flag("--desc", options.Desc),
        .. Flag("--derivatives", options.Derivatives),
        .. Flag("--within-subject", options.WithinSubject),
        .. Flag("--subject-pattern", options.SubjectPattern),
        .. Flag("--subject-column", options.SubjectColumn),
        .. Flag("--keep-together", options.KeepTogether),
        .. Flag("--roles", options.Roles?.Select(role => $"{role.Key}={role.Value}")),
        .. Flag("--merge-classes", options.MergeClasses?.Select(one => $"{one.Key}={string.Join('+', one.Value)}")),
        .. Flag("--features", options.Features),
        .. Flag("--trust-ids", options.TrustIds),
        .. Flag("--skip-unusable", options.SkipUnusable),
        .. Flag("--marks-file", options.MarksFile),
        .. Flag("--rate", options.Read.Rate),
        .. Flag("--unit", options.Read.Unit),
        .. Flag("--channel-names", options.Read.ChannelNames),
        .. Flag("--variable", options.Read.Variable),
        .. Flag("--code-page", options.Read.CodePage),
        .. Flag("--cap", options.Read.Cap),
    ];

    /// <summary>The flag with its value, or nothing if it has none.</summary>
    public static string[] Flag(string flag, object? value) => value switch
    {
        null or false or "" => [],
        true => [flag],
        IEnumerable<string> items => Flag(flag, string.Join(',', items)),
        _ => [flag, Convert.ToString(value, CultureInfo.InvariantCulture)!],
    };
}
