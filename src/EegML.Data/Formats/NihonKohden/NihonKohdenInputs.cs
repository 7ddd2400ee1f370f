using System.Globalization;
using EegML.Data.Formats.BrainVision;

namespace EegML.Data.Formats.NihonKohden;

/// <summary>Names and scales a Nihon Kohden amplifier's inputs. A clinic's own names are in the .21E file.</summary>
internal static class NihonKohdenInputs
{
    private const int Zero = 32768, FirstSpare = 26, LastSpare = 36, FirstDc = 42, LastDc = 73;
    private const double MicrovoltsPerStep = 3200.0 / Zero, DcMillivoltsPerStep = 0.3663;

    private static readonly string[] FactoryNames =
    [
        "Fp1", "Fp2", "F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2", "F7", "F8", "T3", "T4", "T5", "T6",
        "Fz", "Cz", "Pz", "E", "PG1", "PG2", "A1", "A2", "T1", "T2",
    ];

    public static void Describe(RecordingBuilder builder, NihonKohdenBlock block, long samples)
    {
        IniFile? names = Companions.Find(builder, null, "electrode file", ".21E") is { } path ? new(path) : null;
        bool hasNames = names is not null && names.Values("ELECTRODE").Any();
        bool userNames = !hasNames && builder.Options.ChannelNames is { Count: > 0 };
        if (!hasNames && !userNames)
        {
            const string Risk = "A clinic may have changed them, or swapped left and right. Put the file beside it.";
            builder.Warn(
                "no-channel-names",
                $"its electrode file (.21E) is missing or empty, so the maker's usual names were taken. {Risk}");
        }

        foreach (int input in block.Inputs)
        {
            string key = input.ToString("0000", CultureInfo.InvariantCulture);
            string label = names?["REFERENCE", key] ?? names?["ELECTRODE", key] ?? FactoryName(input);
            bool isDc = input is (>= FirstDc and <= LastDc) or 76 or 77;
            double gain = isDc ? DcMillivoltsPerStep : MicrovoltsPerStep;
            builder.Signals.Add(new(userNames ? "" : label, isDc ? "mV" : Units.Microvolts, block.Rate, samples)
            {
                Gain = gain,
                Offset = -Zero * gain,
                Kind = isDc ? ChannelKind.Other : null,
            });
        }

        // All channels are stored against the mean of these electrodes, whatever montage was on the screen.
        string? reference = names?["SYSTEM_SETUP", "SystemReference"];
        if (reference is { Length: <= 16 })
            builder.Facts = builder.Facts with { Reference = reference.Replace(',', '+') };
    }

    private static string FactoryName(int input) => input switch
    {
        < FirstSpare => FactoryNames[input],
        <= LastSpare => FormattableString.Invariant($"X{input - FirstSpare + 1}"),
        >= FirstDc and <= LastDc => FormattableString.Invariant($"DC{input - FirstDc + 1:00}"),
        _ => FormattableString.Invariant($"Input{input}"),
    };
}
