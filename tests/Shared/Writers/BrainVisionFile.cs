using System.Globalization;
using System.Text;

namespace EegML.Testing;

/// <summary>Writes a BrainVision header, data file and marker file.</summary>
internal sealed record BrainVisionFile(IReadOnlyList<string> Labels, double Rate, IReadOnlyList<float[]> Microvolts)
{
    /// <summary>A value of BinaryFormat, or ASCII.</summary>
    public string Type { get; init; } = "IEEE_FLOAT_32";

    public bool IsVectorized { get; init; }

    public bool IsBigEndian { get; init; }

    public double Resolution { get; init; } = 1;

    /// <summary>The samples, from 0, at which a New Segment marker stands.</summary>
    public int[] Segments { get; init; } = [0];

    public Encoding Encoding { get; init; } = new UTF8Encoding(false);

    /// <summary>Changes the header's text before it is written.</summary>
    public Func<string, string> Edit { get; init; } = header => header;

    public string Write(string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        string channels = string.Concat(Labels.Select((label, i) => FormattableString.Invariant($"Ch{i + 1}={label},,{Resolution},µV\n")));
        string header = FormattableString.Invariant($"""
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            DataFile={stem}.eeg
            MarkerFile={stem}.vmrk
            DataFormat={(Type == "ASCII" ? Type : "BINARY")}
            DataOrientation={(IsVectorized ? "VECTORIZED" : "MULTIPLEXED")}
            NumberOfChannels={Labels.Count}
            SamplingInterval={1e6 / Rate}
            [ASCII Infos]
            SkipLines={(IsVectorized ? 0 : 1)}
            SkipColumns={(IsVectorized ? 1 : 0)}
            [Binary Infos]
            BinaryFormat={Type}
            UseBigEndianOrder={(IsBigEndian ? "YES" : "NO")}
            [Channel Infos]
            {channels}
            """);
        File.WriteAllBytes(path, Encoding.GetBytes(Edit(header).ReplaceLineEndings("\r\n")));
        File.WriteAllLines(Path.ChangeExtension(path, ".vmrk"), [
            "Brain Vision Data Exchange Marker File, Version 1.0", "[Marker Infos]", "Mk1=Stimulus,S  1,7,1,0",
            .. Segments.Select((start, i) => $"Mk{i + 2}=New Segment,,{start + 1},1,0")]);

        double[][] rows =
            [.. (IsVectorized ? Microvolts : EveryFormat.Transpose(Microvolts)).Select(row => Array.ConvertAll(row, x => x / Resolution))];
        if (Type == "ASCII")
            File.WriteAllLines(Path.ChangeExtension(path, ".eeg"), Lines(rows));
        else
            File.WriteAllBytes(Path.ChangeExtension(path, ".eeg"), [.. rows.SelectMany(row => row).SelectMany(Bytes)]);
        return path;
    }

    private IEnumerable<string> Lines(double[][] rows)
    {
        IEnumerable<string> lines = rows.Select(row => string.Join(' ', row.Select(x => x.ToString("G9", CultureInfo.InvariantCulture))));
        return IsVectorized ? lines.Select((line, i) => $"{Labels[i].Replace(' ', '_')}   {line}") : lines.Prepend(string.Join(' ', Labels));
    }

    private IEnumerable<byte> Bytes(double stored)
    {
        byte[] bytes = Type switch
        {
            "INT_16" => BitConverter.GetBytes((short)Math.Round(stored)),
            "UINT_16" => BitConverter.GetBytes((ushort)Math.Round(stored)),
            "INT_32" => BitConverter.GetBytes((int)Math.Round(stored)),
            _ => BitConverter.GetBytes((float)stored),
        };
        return IsBigEndian ? Enumerable.Reverse(bytes) : bytes;
    }
}
