namespace EegML.Data.Formats.Text;

/// <summary>What the headers of columns mean. A key is a header as <see cref="Table.Key"/> gives it.</summary>
internal static class ColumnWords
{
    public static bool IsTime(string key) => IsUnitOfTime(key)
        || key is "t" or "zeit" or "temps" or "tiempo" or "tempo" or "datetime" or "elapsed" or "latency"
        || Begins(key, "time") || Ends(key, "time") || Ends(key, "timestamp") || Ends(key, "timestamps");

    /// <summary>
    /// The unit that is part of a time column's name, as in <c>seconds</c> and <c>TimeMs</c>, or empty.
    /// </summary>
    public static string TimeUnitIn(string key)
    {
        string plain = key.Replace("timestamp", "time", StringComparison.Ordinal);

        // The s of "timestamps" is a plural.
        string unit = plain == "times" ? "" : Begins(plain, "time") ? plain[4..] : key;
        return IsUnitOfTime(unit) ? unit : "";
    }

    public static bool IsCounter(string key) => Begins(key, "unnamed") || key
        is "index" or "idx" or "n" or "no" or "nr" or "row" or "frame" or "count" or "counter" or "eegcounter"
        or "sample" or "samples" or "sampleindex" or "samplenumber" or "sampleno" or "samplenum" or "sampleid"
        or "samplecount" or "samplecounter" or "seq" or "sequence" or "packet" or "packetid" or "packetnum"
        or "packetnumber" or "packetindex" or "packetcounter" or "package" or "packageid" or "packagenum";

    public static bool IsTrial(string key) => key is "epoch" or "trial" or "segment" or "trialnumber" or "epochnumber";

    // Emotiv's MarkerIndex and MarkerType describe the event whose code is in MarkerValueInt.
    public static bool IsMarker(string key, ChannelKind? kind) => key is not ("markerindex" or "markertype")
        && (kind == ChannelKind.Trigger || key == "elements" || Begins(key, "marker") || Ends(key, "markerhardware"));

    /// <summary>Whether the column describes the person or the recording.</summary>
    public static bool IsFact(string key) => UsualHeaders.NamesLabel(key) || Rates.IsName(key)
        || key is "name" or "state" or "session" or "sessionid" or "task" or "run" or "date" or "site"
        || IsClinical(key);

    /// <summary>Whether a word is that of a fact about a person, or of a clinical scale.</summary>
    public static bool IsClinical(string word) => IsScale(word) || word is "age" or "sex" or "gender" or "education"
        or "iq" or "bmi" or "weight" or "height" or "handedness" or "medication" or "dose" or "apoe";

    /// <summary>Whether a word names a clinical scale, whose value follows from the condition.</summary>
    public static bool IsScale(string word) => word is "severity" or "mmse" or "moca" or "cdr" or "adas" or "ace"
        or "gds" or "faq" or "npi" or "bdi" or "bai" or "hamd" or "hama" or "hdrs" or "hads" or "madrs" or "phq"
        or "gad" or "stai" or "panss" or "sans" or "saps" or "bprs" or "ymrs" or "updrs" or "hoehn" or "edss"
        or "nihss" or "ados" or "audit";

    /// <summary>
    /// Whether a header is a less usual one for the person, which counts only where there is no usual one.
    /// </summary>
    public static bool MayNamePerson(string header)
    {
        string key = Table.Key(header);
        string[] endings = ["", "id", "no", "nr", "num", "number", "idx", "index", "code", "name"];
        bool IsPerson(string ending) => Ends(key, ending) && key[..^ending.Length]
            is "subject" or "subj" or "sub" or "participant" or "patient" or "person" or "user" or "child" or "student"
            or "volunteer" or "individual" or "proband" or "case";
        return key == "name" || Array.Exists(endings, IsPerson);
    }

    public static bool IsNote(string key) =>
        key is "note" or "notes" or "comment" or "comments" or "remark" or "remarks";

    /// <summary>Whether the column says which channel a row is of.</summary>
    public static bool IsSensor(string key) => key is "sensor" or "sensorposition" or "sensorname" or "sensorid"
        or "channel" or "channelname" or "channelid" or "chname" or "chan" or "ch" or "electrode" or "electrodename"
        or "lead" or "variable";

    /// <summary>Whether the column holds the sample, beside one that says which channel it is of.</summary>
    public static bool IsValue(string key) => Units.ToMicrovolts(key) is not null
        || key is "value" or "values" or "sensorvalue" or "amplitude" or "voltage" or "potential" or "signal" or "eeg";

    /// <summary>Whether the name is one such as Ch1, EEG 3 or EXG Channel 0.</summary>
    public static bool NumbersChannel(string key) => key is [.., >= '0' and <= '9']
        && key.AsSpan().TrimEnd("0123456789") is "ch" or "chan" or "channel" or "e" or "eeg" or "eegch" or "eegchannel"
            or "exgchannel" or "electrode";

    /// <summary>Whether a name is that of an unused input, a headset's flag or a computed measure.</summary>
    public static bool IsNotEeg(string label) => NamesMeasure(label)
        || Table.Key(label) is "notused" or "unused" or "na" or "headbandon" or "markerindex" or "markertype"
        || IsEmotivExtra(label)
        || Array.Exists(Words(label), word => word is "interpolated" or "interpolate" or "flag" or "flags" or "valid"
            or "validation" or "reserved" or "hsi" or "rssi" or "magnetometer" or "resistance" or "checksum");

    /// <summary>
    /// Whether a name is that of something computed from EEG, such as Delta_TP9 or O1.relpower.theta.
    /// </summary>
    public static bool NamesMeasure(string label) => Array.Exists(Words(label), word => word
        is "delta" or "theta" or "alpha" or "beta" or "gamma" or "highbeta" or "pow" or "power" or "relpower" or "psd"
        or "fft" or "entropy" or "coherence" or "coh" or "mean" or "std" or "variance" or "skew" or "skewness"
        or "kurtosis" or "hjorth" or "attention" or "meditation");

    /// <summary>The runs of letters in a name, in lower case.</summary>
    public static string[] Words(string label) => string.Create(label.Length, label, static (letters, text) =>
    {
        for (int i = 0; i < letters.Length; i++)
            letters[i] = char.IsLetter(text[i]) ? char.ToLowerInvariant(text[i]) : ' ';
    }).Split(' ');

    // Emotiv's qualities of contact and signal, motion, performance metrics, expressions, commands and device state.
    private static bool IsEmotivExtra(string label) => Words(label)
        is ["cq" or "eq" or "mot" or "pm" or "fe" or "mc", _, ..] or [.., "cq" or "rawcq" or "batterypercent"]
        or [.., "fwbuffersize" or "fwclocktime"];

    private static bool IsUnitOfTime(string text) => TimeUnits.SecondsIn(text) is not null;

    private static bool Begins(string key, string start) => key.StartsWith(start, StringComparison.Ordinal);

    private static bool Ends(string key, string end) => key.EndsWith(end, StringComparison.Ordinal);
}
