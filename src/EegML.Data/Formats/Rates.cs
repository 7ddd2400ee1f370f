namespace EegML.Data.Formats;

/// <summary>What people call the sampling rate.</summary>
internal static class Rates
{
    /// <summary>Whether a name, in lower case and without spaces or marks, is one for the rate.</summary>
    public static bool IsName(string key) => (key.EndsWith("hz", StringComparison.Ordinal) ? key[..^2] : key)
        is "fs" or "srate" or "sr" or "rate" or "sfreq" or "fsample" or "samplerate" or "samplingrate" or "samplefrequency"
        or "samplingfrequency" or "samplingfreq" or "samplefreq" or "sampfreq" or "samprate" or "sampling";
}
