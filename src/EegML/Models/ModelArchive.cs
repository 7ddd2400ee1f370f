using System.IO.Compression;
using System.Text;
using System.Text.Json;
using EegML.Data;
using EegML.Learning;
using EegML.MLNet;
using EegML.Settings;

namespace EegML.Models;

/// <summary>A model's zip: ML.NET's own entries, which plain Model.Load runs, and ours under eegml/, which say how to read a raw file.</summary>
internal static class ModelArchive
{
    public const int FormatVersion = 3;

    private const string ManifestEntry = "eegml/manifest.json";
    private const string ModelEntry = "eegml/model.json";
    private const string FormatVersionKey = "formatVersion";

    /// <summary>The model's ways of reading in the order of an ML.NET row, which is that of the vote.</summary>
    public static int[] RowOrder(ModelDefinition model) =>
        [.. model.Branches.Select(branch => branch.Signal).Distinct()];

    public static void Write(Stream stream, ModelDefinition model, EpochLayout[] layouts)
    {
        int[] ways = RowOrder(model);
        ModelBranch[] branches =
            [.. model.Branches.Select(branch => branch with { Signal = ways.IndexOf(branch.Signal) })];
        EpochLayout[] inRowOrder = Array.ConvertAll(ways, way => layouts[way]);
        ClassifyFunction classify = ClassifyFunction.Of(model.Classes, inRowOrder, branches);
        using MemoryStream stock = StockChain.SaveModel(classify with { AddedTo = model.WithFacts?.Names });
        using var source = new ZipArchive(stock);
        var manifest = new Manifest
        {
            FormatVersion = FormatVersion,
            WrittenBy = Product.Version,
            Notice = Product.Disclaimer,
            Entries = [ModelEntry, .. SteadyZip.Entries(source).Select(SteadyZip.NameOf)],
        };

        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        SteadyZip.Add(zip, ManifestEntry, AtomicFile.Text(SettingsJson.Document(manifest)));
        SteadyZip.Add(zip, ModelEntry, AtomicFile.Text(SettingsJson.Document(model)));
        SteadyZip.Copy(source, zip);
    }

    public static (ModelDefinition Model, int Version) Read(string path)
    {
        Dictionary<string, byte[]> entries = ZipCheck.Read(ZipCheck.Bytes(path), path, []);
        if (!HasManifest(entries, path))
        {
            throw new EegInputException($"{path}: is not a model from EegModel.Save, as it has no {ManifestEntry}. "
                + "A pipeline that was saved with ML.NET itself is opened with mlContext.Model.LoadEeg.");
        }

        SettingsNode manifest = Parse(entries, ManifestEntry, path);
        var model = ReadSaved<ModelDefinition>(Parse(entries, ModelEntry, path), manifest, path);
        return (model, RequireKnownVersion(manifest, path));
    }

    /// <summary>
    /// What cannot be read is damage, unless it is a component that this program lacks, or a later release wrote it.
    /// </summary>
    public static T ReadSaved<T>(SettingsNode content, SettingsNode manifest, string source)
        where T : class
    {
        (T? saved, IReadOnlyList<SettingsFault> faults) = SettingsReader.TryRead<T>(content, "its definition");
        if (faults.Count == 0)
        {
            foreach (SavedTransformer transformer in SettingsWalk.Records(saved).OfType<SavedTransformer>())
                transformer.Load(source);
            return saved!;
        }

        string? writer = ((manifest as MapNode)?[nameof(Manifest.WrittenBy)] as ScalarNode)?.Text;
        bool isFromLaterRelease = Release(writer) > Release(Product.Version);
        string[] unknown = [.. faults.Select(fault => fault.UnknownComponent).OfType<string>().Distinct()];
        if (unknown.Length > 0)
        {
            string names = Prose.List(unknown.Select(name => $"'{ZipCheck.Printable(name)}'"));
            string upgrade =
                isFromLaterRelease ? $" It was written by EegML {writer}, so an upgrade may also help." : "";
            throw new EegInputException(
                $"{source}: needs the component{(unknown.Length > 1 ? "s" : "")} {names}, which this program has not "
                + $"registered. {ZipCheck.RegisterAdvice}{upgrade}");
        }

        throw isFromLaterRelease
            ? new EegInputException($"{source}: was written by EegML {writer}, "
                + $"with settings that {Product.Version} does not know. Upgrade EegML.")
            : ZipCheck.Damaged(source, faults[0].Problem.TrimEnd('.'));
    }

    /// <summary>Whether the zip has our manifest. If so, its version must be known and every entry that it lists present.</summary>
    public static bool HasManifest(Dictionary<string, byte[]> entries, string path)
    {
        if (!entries.ContainsKey(ManifestEntry))
            return false;
        var manifest = Parse(entries, ManifestEntry, path) as MapNode;
        RequireKnownVersion(manifest, path);
        if (manifest!["entries"] is not ListNode listed)
            throw ZipCheck.Damaged(path, "its manifest lists no entries");
        return listed.Items.OfType<ScalarNode>().FirstOrDefault(name => !entries.ContainsKey(name.Text ?? "")) is ScalarNode missing
            ? throw ZipCheck.Damaged(path, $"{missing.Text} is missing")
            : true;
    }

    public static int RequireKnownVersion(SettingsNode? document, string source)
    {
        if (!int.TryParse(((document as MapNode)?[FormatVersionKey] as ScalarNode)?.Text, out int version) || version < 1)
            throw ZipCheck.Damaged(source, "it states no format version");
        if (version > FormatVersion)
            throw new EegInputException(
                $"{source}: has format version {version}, and EegML {Product.Version} reads up to {FormatVersion}. Upgrade EegML.");
        return version;
    }

    private static Version? Release(string? text) =>
        Version.TryParse(text?.Split('-')[0], out Version? release) ? release : null;

    private static SettingsNode Parse(Dictionary<string, byte[]> entries, string name, string path)
    {
        try
        {
            return SettingsJson.Parse(entries.GetValueOrDefault(name) ?? throw ZipCheck.Damaged(path, $"{name} is missing"));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or DecoderFallbackException)
        {
            throw ZipCheck.Damaged(path, $"{name} is not JSON");
        }
    }

    private sealed record Manifest
    {
        public required int FormatVersion { get; init; }

        public required string WrittenBy { get; init; }

        public required string Notice { get; init; }

        public required string[] Entries { get; init; }
    }
}
