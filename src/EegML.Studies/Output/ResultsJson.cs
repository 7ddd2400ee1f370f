using System.Reflection;
using System.Runtime.InteropServices;
using EegML.Extraction;
using EegML.Settings;

namespace EegML.Studies.Output;

/// <summary>results.json. It holds no date, so that one seed gives one file. Fields may be added; none may be renamed or removed.</summary>
internal static class ResultsJson
{
    public const int SchemaVersion = 1;

    private const string LibraryPrefix = "Library:";

    public static void Write(Stream stream, MapNode document, IEnumerable<string> files) =>
        SettingsJson.WriteDocument(
            stream, new MapNode([.. document.Entries, new("files", SettingsWriter.Write(files))]));

    /// <summary>All but the names of the other files, so that it can be made while they are.</summary>
    public static MapNode Document(ExperimentResults results)
    {
        CohortFeatures features = results.Findings.Cohort.Features;
        return Map(
        [
            ("schemaVersion", SchemaVersion),
            ("summary", results.Summary),
            ("notice", Product.Disclaimer),
            .. ((MapNode)SettingsWriter.Write(results.Evaluation)).Entries.Select(entry => (entry.Key, (object?)entry.Value)),
            ("tables", results.Tables),
            ("recordings", results.Findings.Cohort.People.SelectMany(person => person.Recordings)
                .Select(recording => Recording(recording, features.Cohort.Path))),
            ("provenance", Map(
            [
                ("seed", results.Experiment.Seed),
                ("versions", Versions()),
                ("config", results.Experiment),
                ("signals", features.Signals.Select(signal => signal.Chain.Plan)),
                ("model", results.Tested is { Source: string model } ? InputFile.Of(model) : null),
                ("inputs", ((string?[])[features.Cohort.Table, features.Cohort.Options.MarksFile]).OfType<string>()
                    .Select(table => InputFile.Of(table))
                    .Concat(features.Inputs)
                    .Select(input => input with { Path = Within(features.Cohort.Path, input.Path) })),
            ])),
            ("sites", results.Headline.Sites),
        ]);
    }

    public static Dictionary<string, string> Versions()
    {
        var versions = new Dictionary<string, string>
        {
            ["EegML"] = Product.Version,
            [".NET"] = Environment.Version.ToString(),
            ["platform"] = RuntimeInformation.RuntimeIdentifier,
        };
        foreach (AssemblyMetadataAttribute library in typeof(ResultsJson).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>())
        {
            if (library.Key.StartsWith(LibraryPrefix, StringComparison.Ordinal))
                versions[library.Key[LibraryPrefix.Length..]] = library.Value ?? "";
        }

        return versions;
    }

    private static MapNode Recording(RecordingFeatures recording, string cohort) => Map(
    [
        ("subject", recording.Header.Subject.Id),
        ("file", Within(cohort, recording.Header.Source.Path)),
        ("rate", recording.Header.Rate),
        ("seconds", recording.Header.Duration),
        ("epochs", recording.Quality.Epochs),
        ("spoiledEpochs", recording.Quality.SpoiledEpochs),
        ("rejectedEpochs", recording.Quality.RejectedEpochs),
        ("repairedSamples", recording.Quality.RepairedSamples),
        ("interpolated", recording.Quality.Interpolated),
        ("cleaning", recording.Quality.Figures),
        ("marks", recording.Quality.Marks),
        ("artefactEpochs", recording.Quality.ArtefactEpochs),
        ("badElectrodes", recording.Quality.BadElectrodes),
        ("cleaningNotes", recording.Quality.Notes),
    ]);

    private static string Within(string cohort, string path) =>
        Path.GetRelativePath(File.Exists(cohort) ? Path.GetDirectoryName(Path.GetFullPath(cohort))! : cohort, path).Replace('\\', '/');

    private static MapNode Map((string Key, object? Value)[] entries) =>
        new(Array.ConvertAll(entries, entry => new MapEntry(entry.Key, SettingsWriter.Write(entry.Value))));
}
