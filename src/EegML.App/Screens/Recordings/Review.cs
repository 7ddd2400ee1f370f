using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Screens;

/// <summary>What the Recordings page holds of a study between requests. It follows the study's files.</summary>
internal sealed class Review(Study study, OpenFolders opened) : IDisposable
{
    private readonly Lock _lock = new();
    private (string Revision, Experiment Experiment, Roster Roster)? _read;
    private (string Table, CohortSettings Settings, Cohort Cohort)? _loaded;
    private (string Key, RecordingView View)? _open;

    public Study Study => study;

    public Grades Grades { get; } = new(study);

    public Roster Roster => Read().Roster;

    public Experiment Experiment => Read().Experiment;

    /// <summary>Reads from a recording. Its faults do not name it, unless the page shows labels.</summary>
    public T Viewing<T>(ViewRequest asked, Func<RecordingView, T> read)
    {
        RecordingSource source = Roster.Find(asked.Recording).Source;
        while (true)
        {
            RecordingView? view = null;
            try
            {
                return read(view = ViewOf(asked));
            }
            catch (ObjectDisposedException) when (view != _open?.View)
            {
                // Another tab has opened another recording meanwhile.
            }
            catch (EegInputException error) when (asked.Labels != true)
            {
                throw new EegInputException(Roster.Blinded(error.Message, source));
            }
        }
    }

    /// <summary>Rewrites the marks. The experiment names their file before it holds one, so none goes unused.</summary>
    public void ChangeMarks(Func<IReadOnlyList<ManualMark>, IEnumerable<ManualMark>> change)
    {
        if (!File.Exists(study.Marks))
            MarksFile.Save(study.Marks, []);
        Experiment experiment = study.Experiment();
        if (experiment.Cohort.MarksFile is null)
        {
            CohortSettings marked = experiment.Cohort with { MarksFile = study.Marks };
            (experiment with { Cohort = marked }).Save(study.ExperimentFile);
        }

        MarksFile.Save(study.Marks, [.. change(MarksFile.Read(study.Marks))]);
    }

    public void Dispose() => _open?.View.Dispose();

    private (string Revision, Experiment Experiment, Roster Roster) Read()
    {
        lock (_lock)
        {
            string revision = study.Revision;
            if (_read is { } known && known.Revision == revision)
                return known;
            Experiment experiment = study.Experiment();
            string? named = experiment.Cohort.MarksFile;
            if (named is not null && Path.GetFullPath(named) != study.Marks)
            {
                throw new EegInputException(
                    $"{study.ExperimentFile}: names the marks file {named}. Move its marks to {Study.MarksName}.");
            }

            var roster = new Roster(CohortOf(experiment), named is null ? [] : MarksFile.Read(study.Marks));
            return (_read = (revision, experiment, roster)).Value;
        }
    }

    // A new mark does not change who is in the cohort, so it need not wait for thousands of rows.
    private Cohort CohortOf(Experiment experiment)
    {
        CohortSettings settings = experiment.Cohort with { MarksFile = null };
        string table = Roster.KeyOf(File.ReadAllText(study.Table));
        if (_loaded is not { } known || known.Table != table || known.Settings != settings)
            _loaded = (table, settings, Cohort.Load(settings.Path ?? study.Table, settings));
        return _loaded.Value.Cohort;
    }

    private RecordingView ViewOf(ViewRequest asked)
    {
        lock (_lock)
        {
            (string revision, Experiment experiment, Roster roster) = Read();
            bool cleans = experiment.Clean || asked.Auto == true;
            string key = $"{asked.Recording} {cleans} {revision}";
            if (_open is { } known && known.Key == key)
                return known.View;
            RecordingSource source = roster.Find(asked.Recording).Source;
            opened.Checked(source.Path);
            var view = new RecordingView(source, experiment with { Clean = cleans });
            RecordingView? earlier = _open?.View;
            _open = (key, view);

            // Closing waits for a block that is being cleaned, and the new recording must not.
            if (earlier is not null)
                _ = Task.Run(earlier.Dispose);
            return view;
        }
    }
}
