using System.Text;
using EegML.Learning;
using EegML.Models;
using EegML.Settings;

namespace EegML.MLNet;

/// <summary>What a transformer does to one row. Its JSON is what ML.NET saves.</summary>
internal abstract record RowFunction
{
    private const string Source = "The saved EegML transformer";

    public static Type[] All => [typeof(ExtractFunction), typeof(StepFunction), typeof(ClassifyFunction)];

    /// <summary>The column that is read.</summary>
    public required string Input { get; init; }

    public static RowFunction FromJson(ReadOnlySpan<char> json)
    {
        SettingsNode document = SettingsJson.Parse(Encoding.UTF8.GetBytes(json.ToArray()));
        ModelArchive.RequireKnownVersion(document, Source);
        return ModelArchive.ReadSaved<Saved>(document, document, Source).Function;
    }

    public string ToJson() =>
        SettingsWriter.Fingerprint(new Saved { FormatVersion = ModelArchive.FormatVersion, WrittenBy = Product.Version, Function = this });

    public abstract RowKernel Bind();

    /// <exception cref="Data.EegInputException">The sizes do not fit.</exception>
    protected static void RequireFit(bool sizesFit)
    {
        if (!sizesFit)
            throw ZipCheck.Damaged(Source, "its parts do not fit together");
    }

    private sealed record Saved
    {
        public required int FormatVersion { get; init; }

        public required string WrittenBy { get; init; }

        public required RowFunction Function { get; init; }
    }
}
