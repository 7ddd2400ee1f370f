using System.Globalization;
using System.Runtime.InteropServices;
using EegML.Data;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace EegML.Testing;

/// <summary>A recording saved in one format.</summary>
/// <param name="Name">The format and its variant, which is also the file's name.</param>
/// <param name="Path">What to open.</param>
/// <param name="Options">What the file does not state, if anything.</param>
/// <param name="Precision">The largest error of a sample, in microvolts.</param>
internal sealed record SavedRecording(string Name, string Path, ReadOptions Options, double Precision);

/// <summary>Saves the same samples in every format that can be read.</summary>
internal static class EveryFormat
{
    public static readonly string[] Names =
    [
        "plain.edf", "discontinuous.edf", "biosemi.bdf", "float.vhdr", "int16-vectorized.vhdr", "int32-big-endian.vhdr", "ascii.vhdr",
        "ascii-vectorized.vhdr", "struct.set", "variables.set", "separate.set", "hdf5.set", "bare.mat", "big-endian.mat", "described.mat",
        "hdf5.mat", "seconds.csv", "semicolons.csv", "milliseconds.tsv", "bare.txt", "transposed.txt", "trial.rd.000.gz",
        "raw.fif", "raw.fif.gz", "bare.npy", "described.npz", "streams.xdf", "net.raw",
        "routine.eeg", "extended.eeg", "persyst.lay", "scan16.cnt", "scan32.cnt", "micromed.trc",
    ];

    /// <summary>Needs a whole number of seconds at a whole rate, and labels without spaces. The UCI file is one trial, so it is epoched.</summary>
    public static List<SavedRecording> Write(string folder, IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts) =>
        [.. Names.Select(name => Write(folder, name, labels, rate, microvolts))];

    public static SavedRecording Write(string folder, string name, IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        int peak = (int)microvolts.Max(channel => channel.Max(Math.Abs)) + 1;
        double step = name switch
        {
            "plain.edf" or "discontinuous.edf" or "int16-vectorized.vhdr" => peak / 32767.0,
            "biosemi.bdf" or "int32-big-endian.vhdr" => peak / 8388607.0,
            "trial.rd.000.gz" or "persyst.lay" or "scan32.cnt" => 0.001,
            "routine.eeg" or "extended.eeg" => NihonKohdenWriter.Step,
            "scan16.cnt" => peak / 32000.0,
            "micromed.trc" => peak / 16384.0,
            _ => 0,
        };
        switch (Path.GetExtension(name))
        {
            case ".edf" or ".bdf":
                WriteEdf(path, labels, (int)rate, microvolts, peak, step);
                break;
            case ".vhdr":
                new BrainVisionFile(labels, rate, microvolts)
                {
                    Type = name.Split('-', '.')[0] switch { "int16" => "INT_16", "int32" => "INT_32", "ascii" => "ASCII", _ => "IEEE_FLOAT_32" },
                    IsVectorized = name.Contains("vectorized"),
                    IsBigEndian = name.Contains("big-endian"),
                    Resolution = step > 0 ? step : 1,
                }.Write(path);
                break;
            case ".set" or ".mat":
                WriteMatlab(path, labels, rate, microvolts);
                break;
            case ".fif":
            case ".gz" when name == "raw.fif.gz":
                new FifWriter(labels, rate, microvolts) { FirstSample = 1234 }.Write(path);
                break;
            case ".npy":
                File.WriteAllBytes(path, NpyWriter.Rows(microvolts));
                break;
            case ".npz":
                NpyWriter.Described(path, labels, rate, NpyWriter.Rows(Transpose(microvolts)));
                break;
            case ".xdf":
                new XdfWriter().Markers(1).Signal(2, labels, rate)
                    .Samples(2, microvolts, i => i % 10 == 0 ? 500 + i / rate : null).Write(path);
                break;
            case ".raw":
                new EgiWriter((short)rate, microvolts).Write(path);
                break;
            case ".eeg":
                new NihonKohdenWriter(labels, ((int)rate, microvolts)) { IsExtended = name == "extended.eeg" }
                    .Write(path);
                break;
            case ".lay":
                new PersystWriter(labels, rate, microvolts) { Width = 4, Step = step }.Write(path);
                break;
            case ".cnt":
                new CntWriter(labels, (int)rate, microvolts) { Width = name == "scan16.cnt" ? 2 : 4, Step = step }
                    .Write(path);
                break;
            case ".trc":
                new TrcWriter(labels, (int)rate, microvolts) { Peak = 2 * peak }.Write(path);
                break;
            case ".gz":
                UciWriter.Write(path, UciWriter.Trial(labels, microvolts, rate: rate));
                break;
            default:
                File.WriteAllLines(path, TextLines(name, labels, rate, microvolts));
                break;
        }

        ReadOptions options = name switch
        {
            "bare.mat" or "bare.txt" or "bare.npy" or "net.raw" =>
                new() { Rate = rate, Unit = "uV", ChannelNames = labels },
            "transposed.txt" => new() { Rate = rate, Unit = "uV" },
            _ => new(),
        };
        return new(name, path, options, step / 2 + peak * 3e-7);
    }

    public static float[][] Transpose(IReadOnlyList<float[]> channels) =>
        [.. Enumerable.Range(0, channels[0].Length).Select(i => channels.Select(channel => channel[i]).ToArray())];

    /// <summary>The fields of an EEGLAB dataset.</summary>
    public static Fields Dataset(IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts) => new()
    {
        ["setname"] = "test",
        ["nbchan"] = (double)labels.Count,
        ["trials"] = 1.0,
        ["pnts"] = (double)microvolts[0].Length,
        ["srate"] = rate,
        ["data"] = MatArray.ChannelsBySamples(microvolts),
        ["chanlocs"] = labels.Select(label => new Fields { ["labels"] = label, ["type"] = "" }).ToArray(),
    };

    /// <summary>Moves a dataset's samples to an .fdt file beside the .set file.</summary>
    public static Fields WithFdt(this Fields dataset, string setPath)
    {
        string path = Path.ChangeExtension(setPath, ".fdt");
        File.WriteAllBytes(path, MemoryMarshal.AsBytes(((float[])((MatArray)dataset["data"]).Values).AsSpan()));
        return new(dataset) { ["data"] = Path.GetFileName(path) };
    }

    private static void WriteEdf(string path, IReadOnlyList<string> labels, int rate, IReadOnlyList<float[]> microvolts, int peak, double step)
    {
        int most = (int)Math.Round(peak / step);
        bool isPlus = Path.GetFileName(path) == "discontinuous.edf";
        new EdfFile([.. labels.Select((label, i) => new EdfTrack(label, rate, Array.ConvertAll(microvolts[i], x => (int)Math.Round(x / step)))
        {
            Range = [$"-{peak}", $"{peak}", $"-{most}", $"{most}"],
        })])
        {
            IsBdf = most > short.MaxValue,
            Variant = isPlus ? "EDF+D" : "",
            Onsets = isPlus ? [.. Enumerable.Range(0, microvolts[0].Length / rate).Select(second => $"+{second}")] : null,
        }.Write(path);
    }

    private static void WriteMatlab(string path, IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        Fields Described(MatArray matrix) => new() { ["signal"] = matrix, ["Fs"] = rate, ["labels"] = labels.ToArray<object>(), ["unit"] = "µV" };
        (MatVersion version, Fields variables) = Path.GetFileName(path) switch
        {
            "struct.set" => (MatVersion.Compressed, new() { ["EEG"] = Dataset(labels, rate, microvolts) }),
            "variables.set" => (MatVersion.Plain, Dataset(labels, rate, microvolts)),
            "separate.set" => (MatVersion.Compressed, Dataset(labels, rate, microvolts).WithFdt(path)),
            "hdf5.set" => (MatVersion.Hdf5, new() { ["EEG"] = Dataset(labels, rate, microvolts) }),
            "bare.mat" => (MatVersion.Plain, new() { ["x"] = MatArray.ChannelsBySamples(microvolts) }),
            "big-endian.mat" => (MatVersion.BigEndian, Described(MatArray.ChannelsBySamples(microvolts))),
            "described.mat" => (MatVersion.Compressed, new() { ["recording"] = Described(MatArray.SamplesByChannels(microvolts)) }),
            _ => (MatVersion.Hdf5, Described(MatArray.SamplesByChannels(microvolts))),
        };
        MatWriter.Write(path, version, variables);
    }

    private static IEnumerable<string> TextLines(string name, IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        static string Join(char delimiter, IEnumerable<float> values) =>
            string.Join(delimiter, values.Select(x => x.ToString(CultureInfo.InvariantCulture)));
        IEnumerable<string> Timed(char delimiter, string time, double perSecond) => Transpose(microvolts)
            .Select((row, i) => (i * perSecond / rate).ToString("F6", CultureInfo.InvariantCulture) + delimiter + Join(delimiter, row))
            .Prepend(string.Join(delimiter, labels.Select(label => label + " (uV)").Prepend(time)));
        return name switch
        {
            "seconds.csv" => Timed(',', "time", 1),
            "semicolons.csv" => Timed(';', "Time [s]", 1).Select(line => line.Replace('.', ',')),
            "milliseconds.tsv" => Timed('\t', "time_ms", 1000),
            "bare.txt" => Transpose(microvolts).Select(row => "  " + Join(' ', row)),
            _ => microvolts.Select((channel, i) => labels[i] + "\t" + Join('\t', channel)),
        };
    }
}
