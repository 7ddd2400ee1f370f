using System.Globalization;
using System.Text.Json;

namespace EegML.Data;

/// <summary>
/// A recording with the trials, mains frequency and reference that its BIDS <c>_eeg.json</c> files give.
/// </summary>
internal sealed class BidsSidecar : DescribedRecording
{
    private const int MaxBytes = 16 << 20;
    private const int MaxReferenceLength = 200;

    private readonly List<string> _sidecars;
    private readonly Dictionary<string, (string Text, string File)> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<EegWarning> _warnings;
    private readonly List<Segment>? _trials;

    /// <param name="inner">The recording.</param>
    /// <param name="sidecars">
    /// Its sidecars, the nearest first. A key of a nearer one overrides that of a farther.
    /// </param>
    public BidsSidecar(Recording inner, List<string> sidecars)
        : base(inner)
    {
        _sidecars = sidecars;
        _warnings = [.. inner.Warnings];
        sidecars.ForEach(ReadKeys);
        CheckRate();
        string? type = Text("RecordingType")?.ToLowerInvariant();
        if (type is not (null or "continuous" or "discontinuous" or "epoched"))
            Warn("RecordingType", "RecordingType is none of continuous, discontinuous and epoched, and was not used.");
        _trials = type == "epoched" && !inner.IsEpoched ? CutIntoTrials() : null;
        Facts = inner.Facts with
        {
            Mains = Number("PowerLineFrequency") ?? inner.Facts.Mains,
            Reference =
                Text("EEGReference") is { Length: <= MaxReferenceLength } stated ? stated : inner.Facts.Reference,
        };
    }

    public override IReadOnlyList<Segment> Segments => _trials ?? Inner.Segments;

    public override bool IsEpoched => _trials is not null || Inner.IsEpoched;

    public override IReadOnlyList<EegWarning> Warnings => _warnings;

    public override HeaderFacts Facts { get; }

    internal override IReadOnlyList<string> Files =>
        [.. Inner.Files, .. _sidecars.FindAll(file => !Placeholders.Is(file))];

    private double Rate => (Channels.FirstOrDefault(channel => channel.Kind == ChannelKind.Eeg) ?? Channels[0]).Rate;

    // The samples can be used without a sidecar, so a damaged one is reported and does not stop the cohort.
    private void ReadKeys(string file)
    {
        try
        {
            if (new FileInfo(file).Length > MaxBytes)
                throw new JsonException("it has more than 16 MB");
            var lenient =
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            using var document = JsonDocument.Parse(TextDecoding.Decode(File.ReadAllBytes(file)), lenient);
            foreach (JsonProperty key in document.RootElement.EnumerateObject())
            {
                if (key.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
                    _values.TryAdd(key.Name, (key.Value.ToString().Trim(), file));
            }
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or IOException or UnauthorizedAccessException)
        {
            string where = error is JsonException { LineNumber: { } line } ? $", line {line + 1}" : "";
            string problem =
                Placeholders.Advice(file) ?? $"{file}{where}: this cannot be read as a JSON object. Correct it.";
            _warnings.Add(
                new("unread-sidecar", $"{problem} Until then, what it says of trials and mains is not used."));
        }
    }

    private string? Text(string key) =>
        _values.TryGetValue(key, out var value) && !Table.IsMissing(value.Text) ? value.Text : null;

    private double? Number(string key)
    {
        if (Text(key) is not { } text)
            return null;
        ReadOnlySpan<char> bare = text.AsSpan().TrimEnd("HhZzs ");
        if (double.TryParse(bare, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number))
            return number > 0 ? number : null;
        Warn(key, $"{key} is not a number, and was not used.");
        return null;
    }

    private void CheckRate()
    {
        const string Key = "SamplingFrequency";
        if (Number(Key) is { } stated && Math.Abs(stated - Rate) > 0.01 * Rate)
            Warn(Key, $"gives {Shown(stated)} Hz, but {Path} has {Shown(Rate)} Hz, which was used.");
    }

    private List<Segment>? CutIntoTrials()
    {
        double rate = Rate;
        long[] stretches = [.. Inner.Segments.Select(segment => (long)Math.Round(segment.Duration * rate))];
        double? seconds = Number("EpochLength");
        if (seconds is null && stretches.Length > 1)
            return [.. Inner.Segments];
        if (seconds is null || seconds * rate < 2 || seconds * rate > stretches.Max() + 1)
        {
            Warn("RecordingType", $"says that {Path} is epoched, but gives no EpochLength that fits it, so it was "
                + "read as continuous. Give the length of a trial in seconds.");
            return null;
        }

        // Some writers count both ends of a trial, which gives it one sample more.
        long length = Math.Min((long)Math.Round(seconds.Value * rate), stretches.Max());
        if (!Array.TrueForAll(stretches, count => count % length == 0)
            && Array.TrueForAll(stretches, count => count % (length + 1) == 0))
            length++;
        Formats.Limits.Check(Path, "trials", stretches.Sum() / length, Formats.Limits.Trials);
        if (stretches.Sum(count => count % length) is > 0 and long spare)
        {
            Warn("EpochLength", $"trials of {Shown(seconds.Value)} s leave {Shown(spare / rate)} s of {Path} over, "
                + "which were not used. Check EpochLength.");
        }

        var trials = new List<Segment>();
        for (int i = 0; i < stretches.Length; i++)
        {
            long first = (long)Math.Round(Inner.Segments[i].Start * rate);
            for (long start = 0; start + length <= stretches[i]; start += length)
                trials.Add(new((first + start) / rate, length / rate));
        }

        return trials;
    }

    private static string Shown(double number) => number.ToString("G6", CultureInfo.InvariantCulture);

    private void Warn(string key, string message) =>
        _warnings.Add(new("sidecar-differs", $"{_values[key].File}: {message}"));
}
