using System.Formats.Tar;
using System.Text;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace EegML.Data.Tests.Formats;

/// <summary>A damaged file opens or is refused with a message. It never crashes or hangs a reader, or makes it allocate much.</summary>
public sealed class MutationTests : FormatTests
{
    private const string Patient = "Zebediah";

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("EEGML_MUTATIONS"), out int rounds) ? rounds : 150;
    private static readonly string[] Tokens =
        ["-1", "0", "99999999", "2147483648", "1e308", "1e-300", "NaN", "\"", ",", "\n", "\r", "#", " ", ":", "\0"];

    // Version 7.3 files are parsed by PureHDF.
    public static TheoryData<string> Formats => [.. EveryFormat.Names.Where(name => !name.StartsWith("hdf5", StringComparison.Ordinal)),
        "events.set", "trial.rd.000", "subject.tar", "marks.edf", "marks.fif", "trials-epo.fif", "marks.xdf",
            "segments.raw", "fieldtrip.mat", "marks.eeg", "marks.lay", "marks.cnt", "marks.trc"];

    [Theory(Timeout = 600_000)]
    [MemberData(nameof(Formats))]
    public Task A_mutated_file_is_read_or_refused_and_its_patient_is_never_named(string name) => Task.Run(() =>
    {
        SavedRecording saved = Save(name);
        string[] files = [.. Directory.GetFiles(Folder.Path).Order()];
        var random = new Random(name.Sum(letter => letter));
        int refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string file = files[random.Next(files.Length)];
            byte[] original = File.ReadAllBytes(file);
            File.WriteAllBytes(file, Mutate(original, random));
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                Assert.DoesNotContain(Patient, ReadEverything(saved));
            }
            catch (EegInputException error)
            {
                Assert.StartsWith(Folder.Path, error.Message);
                Assert.DoesNotContain(Patient, error.Message);
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
            File.WriteAllBytes(file, original);
        }

        Assert.NotEqual(0, refused);
    });

    private static string ReadEverything(SavedRecording saved)
    {
        using var recording = Recording.Open(saved.Path, saved.Options);
        Assert.DoesNotContain(recording.ReadAll().SelectMany(channel => channel), float.IsInfinity);
        Assert.All(recording.Marks,
            mark => Assert.True(mark.Start >= 0 && mark.Duration >= 0 && mark.End <= recording.Duration + 1e-6));
        Close.Equal(recording.Channels[0].SampleCount / recording.Channels[0].Rate, recording.Duration, 1e-9);
        return string.Join('\n', [.. recording.Labels(), .. recording.Warnings.Select(warning => warning.Message)]);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            // Half of the edits go to the start, where the headers are.
            int at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 300));
            byte[] token = Encoding.ASCII.GetBytes(Tokens[random.Next(Tokens.Length)]);
            byte[] Over(byte[] patch, int start) => [.. bytes[..start], .. patch, .. bytes[Math.Min(bytes.Length, start + patch.Length)..]];
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. token, .. bytes[at..]],
                2 => [.. bytes[..at], .. bytes[Math.Min(bytes.Length, at + random.Next(1, 20))..]],
                3 => Over(token, at),
                4 or 5 => Over(BitConverter.GetBytes(random.GetItems<int>([0, 1, -1, int.MaxValue, 65_535, 1 << 28], 1)[0]), at & ~3),
                _ => Over([(byte)(bytes[at] ^ 1 << random.Next(8))], at),
            };
        }

        return bytes;
    }

    private SavedRecording Save(string name)
    {
        float[][] samples = Signals(name == "transposed.txt" ? 128 : 32);
        string path = Folder.File(name);
        switch (name)
        {
            case "plain.edf":
                new EdfFile(new EdfTrack("Cz", 4, new int[8])) { Patient = $"X M X {Patient}" }.Write(path);
                break;
            case "events.set":
                Fields[] events = [new() { ["type"] = "boundary", ["latency"] = 8.5 }, new() { ["type"] = Patient, ["latency"] = 9.0 }];
                Fields dataset = new(EveryFormat.Dataset(Labels, 32, samples).WithFdt(path)) { ["data"] = $"{Patient}.fdt", ["event"] = events };
                MatWriter.Write(path, MatVersion.Plain, new() { ["EEG"] = dataset });
                break;
            case "marks.edf":
                new EdfFile(new EdfTrack("Cz", 4, new int[12]))
                {
                    Variant = "EDF+D",
                    Onsets = ["+0", "+1", "+5"],
                    Annotations = [$"+0.5~1|{Patient}|", "+1.5~4|BAD@@Cz|;+3|EC|"],
                }.Write(path);
                break;
            case "marks.fif" or "trials-epo.fif":
                new FifWriter(Labels, 32, samples)
                {
                    BufferSamples = 8,
                    SkipBefore = 2,
                    Annotations = [new(0.25, 1, "BAD") { Channel = "O2" }, new(0.5, 0, Patient)],
                    Events = name == "marks.fif" ? null : [(10, 1), (40, 2)],
                }.Write(path);
                break;
            case "marks.xdf":
                new XdfWriter().Signal(1, Labels, 32, name: Patient).Markers(2).Offset(2, 0, 1).Marker(2, 0.5, Patient)
                    .Samples(1, samples, i => 1 + i / 32.0).Write(path);
                break;
            case "segments.raw":
                new EgiWriter(
                    32, samples)
                { IsWhole = true, Segments = [Patient, "b"], Events = [("DIN1", [3, 4])] }.Write(path);
                break;
            case "marks.eeg":
                new NihonKohdenWriter(Labels, (32, samples), (16, samples), (32, samples))
                {
                    Patient = Patient,
                    Marks = [(0.5, Patient), (3.25, "Eyes closed")],
                }.Write(path);
                break;
            case "marks.lay":
                string[] lines = ["[SampleTimes]", "0=10", "16=20", "[Comments]", $"0.5,0.25,0,65536,{Patient}"];
                new PersystWriter(Labels, 32, samples) { Patient = Patient, Lines = lines }.Write(path);
                break;
            case "marks.cnt":
                new CntWriter(Labels, 32, samples)
                {
                    Patient = Patient,
                    Run = 4,
                    Events = [(3, 7, 0), (8, 0, 0xC0), (12, 0, 0xD0), (20, 0, 0xE0)],
                }.Write(path);
                break;
            case "marks.trc":
                new TrcWriter(Labels, 32, samples)
                {
                    Patient = Patient,
                    Width = 4,
                    Bits = 22,
                    Notes = [(4, Patient)],
                    Triggers = [(8, 1)],
                    Pieces = [(100, 0), (900, 16)],
                }.Write(path);
                break;
            case "fieldtrip.mat":
                MatWriter.Write(path, MatVersion.Plain, new() { ["data"] = FieldTripTests.Dataset(samples, 32) });
                break;
            case "trial.rd.000":
                UciWriter.Write(path, $"# {Patient}\n" + UciWriter.Trial(Labels, samples));
                break;
            case "subject.tar":
                using (var archive = new TarWriter(File.Create(path)))
                {
                    archive.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "s/s.rd.000")
                    {
                        DataStream = new MemoryStream(Encoding.ASCII.GetBytes(UciWriter.Trial(Labels, samples))),
                        ModificationTime = DateTimeOffset.UnixEpoch,
                    });
                }

                break;
            default:
                return EveryFormat.Write(Folder.Path, name, Labels, 32, samples);
        }

        return new(name, path, new(), 0);
    }
}
