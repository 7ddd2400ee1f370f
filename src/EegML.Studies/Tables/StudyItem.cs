using EegML.Evaluation;
using EegML.Extraction;
using EegML.Studies.Figures;

namespace EegML.Studies.Tables;

/// <summary>A table of a study, saved as NAME.csv and in results.json.</summary>
public sealed record StudyTable
{
    internal StudyTable(string name, string title, string note, IReadOnlyList<string> columns, IEnumerable<object?[]> rows) =>
        (Name, Title, Note, Columns, Rows) = (name, title, note, columns, [.. rows.Select(row => Array.ConvertAll(row, cell => cell is double.NaN or double.PositiveInfinity ? null : cell))]);

    /// <summary>The name of the table and of its file.</summary>
    public string Name { get; init; }

    /// <summary>What it shows.</summary>
    public string Title { get; init; }

    /// <summary>How to read it.</summary>
    public string Note { get; init; }

    /// <summary>The name of each column.</summary>
    public IReadOnlyList<string> Columns { get; init; }

    /// <summary>The rows. A cell is text, a number, a boolean, or null where a value is not defined.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows { get; init; }
}

internal sealed record StudyOutput(string Heading, IReadOnlyList<StudyTable> Tables, IReadOnlyList<Figure> Figures);

/// <summary>One kind of table or figure that an experiment file can ask for under <c>study</c>.</summary>
public abstract record StudyItem
{
    private protected StudyItem()
    {
    }

    internal static Type[] All =>
    [
        typeof(RatesItem),
        typeof(GroupMeansItem),
        typeof(BandMapItem),
        typeof(TimingItem),
        typeof(ResolutionItem),
        typeof(ConfusionItem),
        typeof(RegressionItem),
        typeof(PolesItem),
        typeof(TimeFrequencyItem),
    ];

    /// <summary>Asks for features and watches folds before the evaluation; the function that it returns runs after it.</summary>
    internal abstract Func<Findings, StudyOutput> Begin(StudyRun study);
}

/// <summary>What the items of one experiment's study can use.</summary>
internal sealed class StudyRun
{
    private readonly Func<Findings, StudyOutput>[] _finishes;

    public StudyRun(Experiment experiment, CohortFeatures features, RunOptions run)
    {
        (Experiment, Features, Run) = (experiment, features, run);
        SpectrumProfile.Request(features.Signals.First());
        _finishes = [.. experiment.Study.Select(item => item.Begin(this))];
    }

    /// <summary>Raised for every fold's fit, from any thread.</summary>
    public event Action<FoldFit>? FoldFitted;

    public Experiment Experiment { get; }

    public CohortFeatures Features { get; }

    public RunOptions Run { get; }

    public void Observe(FoldFit fit) => FoldFitted?.Invoke(fit);

    public IEnumerable<StudyOutput> Finish(Findings findings) => _finishes.Select(finish => finish(findings));
}
