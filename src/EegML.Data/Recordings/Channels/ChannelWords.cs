namespace EegML.Data;

/// <summary>The words that mark a channel as something other than EEG.</summary>
internal static class ChannelWords
{
    /// <summary>The kind that the first telling word of a label or a channel type gives, or null when no word tells.</summary>
    public static ChannelKind? KindOf(string text)
    {
        string upper = text.ToUpperInvariant();
        for (int start = 0, end; start < upper.Length; start = end + 1)
        {
            for (end = start; end < upper.Length && char.IsLetter(upper[end]);)
                end++;
            if (end > start && KindOfWord(upper[start..end], isNumbered: end < upper.Length && char.IsDigit(upper[end])) is { } kind)
                return kind;
        }

        // Recorders fill unused inputs with a dash or a dot.
        return upper.Length > 0 && upper.AsSpan().Trim("-._ ").IsEmpty ? ChannelKind.Other : null;
    }

    private static ChannelKind? KindOfWord(string word, bool isNumbered) => word switch
    {
        _ when Has(word, "EOG") => ChannelKind.Eog,
        _ when Has(word, "ECG") || Has(word, "EKG") => ChannelKind.Ecg,
        _ when Has(word, "EMG") => ChannelKind.Emg,
        "LOC" or "ROC" or "LUC" or "RLC" or "VEO" or "HEO" or "VEOU" or "VEOL" or "HEOL" or "HEOR" or "EYE" or "EYES" => ChannelKind.Eog,
        "IO" or "LO" or "SO" when isNumbered => ChannelKind.Eog,
        "CHIN" or "LEG" or "LLEG" or "RLEG" or "SUBMENTAL" => ChannelKind.Emg,
        "EAR" or "MASTOID" or "MAST" or "LMAST" or "RMAST" or "LM" or "RM" or "LPA" or "RPA" => ChannelKind.Ear,
        "STATUS" or "STI" or "STIM" or "STIMULUS" or "TRIG" or "TRIGGER" or "TRIGGERS" or "TRG" or "MARK" or "MARKER" or "MARKERS" or "MKR"
            or "EVENT" or "EVENTS" or "SYNC" or "TTL" or "DIN" or "ANNOTATION" or "ANNOTATIONS" => ChannelKind.Trigger,

        // BioSemi's EXG1 is an extra electrode, while OpenBCI's "EXG Channel 1" is the EEG itself.
        "EXG" or "DC" or "ERG" or "SAO" or "SPO" or "CO" or "ETCO" when isNumbered => ChannelKind.Other,
        "PHOTIC" or "PULSE" or "PLET" or "PLETH" or "PPG" or "HR" or "IBI" or "GSR" or "EDA" or "AUX" or "MISC" or "MEG" or "BIO" or "ERGO"
            or "FLOW" or "AIRFLOW" or "SNORE" or "THOR" or "THORAX" or "CHEST" or "ABD" or "ABDO" or "ABDOMEN" or "POSITION" or "LIGHT"
            or "SOUND" or "AUDIO" or "TEMP" or "TEMPERATURE" or "TIME" or "TIMESTAMP" or "COUNTER" or "INDEX" or "BATTERY" or "QUALITY"
            or "CQ" or "IMPEDANCE" or "ANALOG" or "DIGITAL" or "OTHER" or "GND" or "GROUND" or "BURSTS" or "SUPPR"
            or "ACC" or "ACCX" or "ACCY" or "ACCZ" => ChannelKind.Other,

        // The UCI EEG Database's input that is no scalp site.
        "ND" => ChannelKind.Other,
        _ when Begins(word, "RESP") || Begins(word, "ACCEL") || Begins(word, "GYRO") => ChannelKind.Other,
        _ => null,
    };

    private static bool Has(string word, string part) => word.Contains(part, StringComparison.Ordinal);

    private static bool Begins(string word, string part) => word.StartsWith(part, StringComparison.Ordinal);
}
