using System.Text;

namespace EegML.Testing;

/// <summary>Writes a simulated Persyst layout and its data file.</summary>
internal sealed record PersystWriter(IReadOnlyList<string> Labels, double Rate, IReadOnlyList<float[]> Microvolts)
{
    public int Width { get; init; } = 2;

    public double Step { get; init; } = 0.01;

    public string Patient { get; init; } = "";

    /// <summary>Further lines of the layout, with their sections.</summary>
    public string[] Lines { get; init; } = [];

    public string Write(string path)
    {
        string data = Path.ChangeExtension(path, ".dat");
        File.WriteAllBytes(data, [.. new byte[6], .. HeaderBytes.Stored(Microvolts, Width, Step)]);
        string[] lines =
        [
            "[FileInfo]", $@"File=D:\{Patient}\{Path.GetFileName(data)}", "FileType=Interleaved", "HeaderLength=6",
            FormattableString.Invariant($"SamplingRate={Rate}"), FormattableString.Invariant($"Calibration={Step}"),
            $"WaveformCount={Labels.Count}", $"DataType={(Width == 2 ? 0 : 7)}",
            "[ChannelMap]", .. Labels.Select((label, i) => $"{label}={i + 1}").Reverse(), .. Lines,
            "[Patient]", $"Last={Patient}", "TestDate=2019.04.03", "TestTime=16:00:00",
        ];
        File.WriteAllText(path, string.Join("\r\n", lines), Encoding.Latin1);
        return path;
    }
}
