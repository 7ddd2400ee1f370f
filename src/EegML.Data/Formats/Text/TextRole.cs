namespace EegML.Data.Formats.Text;

/// <summary>What a column of a text recording is for.</summary>
internal enum TextRole
{
    /// <summary>A channel, in which a word is a fault.</summary>
    Signal,

    /// <summary>A channel that is not EEG, such as an accelerometer, in which a word counts as missing.</summary>
    Extra,

    /// <summary>Events: its numbers are a trigger channel, and its words are marks.</summary>
    Marker,
    Time,

    /// <summary>The number of the sample or packet, which shows where some were lost.</summary>
    Counter,

    /// <summary>The number of the trial.</summary>
    Trial,

    /// <summary>The channel that the row's one value belongs to, in the long form.</summary>
    Sensor,

    /// <summary>Whose sample it is.</summary>
    Person,

    /// <summary>Notes, and what describes the person. A class label must never pass for a channel.</summary>
    Ignored,
}
