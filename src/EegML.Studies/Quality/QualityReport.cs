using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;
using EegML.Studies.Figures;
using EegML.Studies.Reports;

namespace EegML.Studies;

/// <summary>
/// The page that shows what cleaning does: people ranked by quality, each of whom unfolds to their pictures.
/// </summary>
internal static class QualityReport
{
    // Beyond so many recordings, traces are drawn at the page's own resolution to keep the file small.
    private const int MostSharp = 60;

    /// <summary>One recording's figures. They are drawn while it is open, so that no signal need be kept.</summary>
    public static Figure[] Figures(Recording recording, CleanedRecording cleaned, int recordings)
    {
        var pair = new SignalPair(recording, cleaned);
        Figure?[] figures =
        [
            StateFigure.Of(StateTimeline.Of(recording, cleaned.Plan.Marks), recording.Duration),
            CleaningFigures.Map(cleaned.Record),
            .. TraceFigures.Of(pair, sharpness: recordings <= MostSharp ? 2 : 1),
            CleaningFigures.Spectra(pair),
            .. CleaningFigures.Components(cleaned.Record),
        ];
        return [.. figures.OfType<Figure>()];
    }

    public static string Of(
        string source, (CleanedFile File, Figure[] Figures)[] recordings, IEnumerable<EegWarning> warnings)
    {
        string title =
            $"Signal quality of {Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(source)))}";
        var page = new HtmlPage(title);
        page.Heading(1, title);
        page.Paragraph(Answer([.. recordings.Select(one => one.File)]), "answer");
        string what = recordings[0].File.Output is null ? "would do; no signal was written" : "did";
        page.Paragraph($"This page shows what cleaning {what}. {Product.Disclaimer}", "note");
        page.Warnings(warnings);
        if (recordings is [(CleanedFile only, Figure[] figures)])
        {
            Detail(page, only, figures);
            return page.ToString();
        }

        page.Heading(2, "People, worst first");
        page.Paragraph("Untouched is the share of all channels and time that needed neither repair nor rejection. "
            + "An epoch is lost to any rejected moment in it, so fewer epochs are used than time is kept. "
            + "Choose a person to see their recordings.", "note");
        page.FoldHeader(["Person", "Untouched", "Time kept", "Found", "Epochs used"]);
        var people = recordings.GroupBy(one => one.File.Subject.Id)
            .OrderBy(person => Mean(person.Select(one => one.File), CleaningText.Untouched));
        foreach ((int rank, IGrouping<string, (CleanedFile File, Figure[] Figures)> person) in people.Index())
        {
            page.Fold(Row([.. person.Select(one => one.File)]), isOpen: rank == 0, () =>
            {
                foreach ((CleanedFile file, Figure[] own) in person)
                    Detail(page, file, own);
            });
        }

        return page.ToString();
    }

    private static double Mean(IEnumerable<CleanedFile> files, Func<CleaningRecord, double> share) =>
        files.Sum(file => share(file.Record) * file.Record.Duration) / files.Sum(file => file.Record.Duration);

    private static string Kept(IEnumerable<CleanedFile> files) =>
        CleaningText.Percent(Mean(files, record => record.KeptShare));

    private static string Answer(CleanedFile[] files)
    {
        string untouched = CleaningText.Percent(Mean(files, CleaningText.Untouched));
        string kept = $"{Kept(files)} of the time is kept, and {untouched} of the signal needs no repair. "
            + CleaningText.Evaluated(files);
        if (files.Length == 1)
            return kept;
        int rebuilt = files.Count(file => file.Record.BadElectrodes.Count > 0);
        int halved = files.Count(file => file.Record.KeptShare < 0.5);
        return $"In {files.Length} recordings, {kept}"
            + (rebuilt > 0 ? $" An electrode is rebuilt in {Prose.Count(rebuilt, "recording")}." : "")
            + (halved > 0 ? $" Over half the time is lost in {Prose.Count(halved, "recording")}." : "");
    }

    // A person's reasons are those of their worst recording.
    private static string[] Row(CleanedFile[] files)
    {
        Subject subject = files[0].Subject;
        CleaningRecord worst = files.MinBy(file => CleaningText.Untouched(file.Record))!.Record;
        string of = files.Length > 1 ? $"worst of {files.Length}: " : "";
        return
        [
            subject.Label is null ? subject.Id : $"{subject.Id} ({subject.Label})",
            CleaningText.Percent(Mean(files, CleaningText.Untouched)),
            Kept(files),
            of + CleaningText.Found(worst),
            CleaningText.Epochs(files),
        ];
    }

    private static void Detail(HtmlPage page, CleanedFile file, Figure[] figures)
    {
        page.Heading(3, Path.GetFileName(file.Source.Path));
        page.Paragraph($"{CleaningText.Signal(file.Record)}. Found: {CleaningText.Found(file.Record)}. "
            + CleaningText.Evaluated(file));
        foreach (string note in file.Record.Notes)
            page.Paragraph(note, "note");
        page.Show(figures);
    }
}
