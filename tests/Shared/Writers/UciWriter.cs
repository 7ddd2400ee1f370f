using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace EegML.Testing;

/// <summary>Writes trials in the text form of the UCI EEG Database, with that set's wrong header counts.</summary>
internal static class UciWriter
{
    public static string Trial(IReadOnlyList<string> labels, IReadOnlyList<float[]> microvolts, int number = 0, double rate = 256)
    {
        var text = new StringBuilder("# co2a0000001.rd\n# 120 trials, 64 chans, 416 samples 368 post_stim samples\n");
        text.Append(FormattableString.Invariant($"# {Math.Round(1000 / rate, 3):F6} msecs uV\n# S1 obj , trial {number}\n"));
        foreach ((int channel, string label) in labels.Index())
        {
            text.Append(FormattableString.Invariant($"# {label} chan {channel}\n"));
            foreach ((int i, float sample) in microvolts[channel].Index())
                text.Append(FormattableString.Invariant($"{number} {label} {i} {sample:F3}\n"));
        }

        return text.ToString();
    }

    /// <summary>Writes the text, gzipped if the path ends in .gz.</summary>
    public static string Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using Stream file = path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(File.Create(path), CompressionLevel.Fastest)
            : File.Create(path);
        file.Write(Encoding.ASCII.GetBytes(text));
        return path;
    }

    public static string Archive(string folder, string path)
    {
        using var file = new GZipStream(File.Create(path), CompressionLevel.Fastest);
        TarFile.CreateFromDirectory(folder, file, includeBaseDirectory: true);
        return path;
    }
}
