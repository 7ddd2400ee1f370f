namespace EegML.Data.Formats;

/// <summary>
/// What a file may ask of a reader. Each limit is far above real use; docs/formats.md has the main ones.
/// </summary>
internal static class Limits
{
    public const int Channels = 4096;
    public const double LowestRate = 1e-6;
    public const double HighestRate = 1e7;

    /// <summary>One EDF or BDF data record, or one XDF chunk.</summary>
    public const int RecordBytes = 256 << 20;

    /// <summary>A BrainVision header or marker file, an events.tsv, or a FIF tag that holds no samples.</summary>
    public const int HeaderBytes = 64 << 20;

    /// <summary>Samples of all channels together, in the formats that are held in memory.</summary>
    public const int SamplesInMemory = 500_000_000;

    /// <summary>One MATLAB variable, NumPy array, gzipped file or UCI subject after decompression.</summary>
    public const int UnpackedBytes = int.MaxValue;

    /// <summary>Deflate cannot do better, so a larger claim is damage.</summary>
    public const int CompressionRatio = 1100;

    public const int MatlabNesting = 32;
    public const int MatlabDimensions = 32;

    /// <summary>Variables in a MATLAB file, and fields in a struct.</summary>
    public const int MatlabVariables = 4096;

    /// <summary>Elements of a text, struct array or cell array that is read.</summary>
    public const int MatlabElements = 1_000_000;

    public const int LineLength = 128 << 20;

    public const int Trials = 1_000_000;

    /// <summary>Tags of a FIF file, and chunks of an XDF file.</summary>
    public const int Chunks = 10_000_000;

    /// <summary>Files of one split recording.</summary>
    public const int FileParts = 1000;

    /// <summary>The header of an XDF stream.</summary>
    public const int XmlBytes = 4 << 20;

    /// <summary>Annotations and events in one recording.</summary>
    public const int Marks = 1_000_000;

    /// <summary>Samples of all channels in one trial of a MATLAB v7.3 file, which is read whole.</summary>
    public const int TrialSamples = 100_000_000;

    /// <summary>Lines of a text recording above its first row of samples.</summary>
    public const int PreambleLines = 1000;

    public const int UciTrials = 10_000;
    public const int UciTrialBytes = 16 << 20;

    public static bool IsRate(double rate) => rate is >= LowestRate and <= HighestRate;

    /// <summary>Refuses an amount above its limit.</summary>
    public static void Check(string path, string what, double amount, long limit)
    {
        if (amount > limit)
            throw Faults.In(path, $"has more {what} than the limit of {limit:N0}. It is probably damaged; if not, export a smaller part.");
    }
}
