using System.IO.Enumeration;
using EegML.Data;
using EegML.Settings;

namespace EegML.Learning;

/// <summary>Keeps the features with the given names.</summary>
[Component("keep")]
public sealed record KeepStep : FeatureStep, ISelfChecking
{
    /// <summary>The names, in which * stands for any text: O1.*, or *.relpower.theta.</summary>
    public required IReadOnlyList<string> Features { get; init; }

    /// <inheritdoc/>
    public override bool UsesLabels => false;

    string? ISelfChecking.Fault() => Features.Count == 0 ? "keep needs at least one name under 'features'." : null;

    /// <inheritdoc/>
    public override FittedStep Fit(TrainingSet training) =>
        new KeptColumns { Columns = [.. Features.SelectMany(pattern => Matches(pattern, training.Names)).Distinct().Order()] };

    /// <summary>Whether the other has the same settings, with lists compared by their content.</summary>
    public bool Equals(KeepStep? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    private static int[] Matches(string pattern, IReadOnlyList<string> names)
    {
        int[] columns = [.. Enumerable.Range(0, names.Count).Where(column => FileSystemName.MatchesSimpleExpression(pattern, names[column]))];
        return columns.Length > 0
            ? columns
            : throw new EegInputException(
                $"Step keep: no feature is named '{pattern}'. The nearest is '{Spelling.Nearest(pattern, names)}'; "
                + "Experiment.ExportFeatures lists them all.");
    }
}
