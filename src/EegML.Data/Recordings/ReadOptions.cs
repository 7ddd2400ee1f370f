namespace EegML.Data;

/// <summary>What the user states about a recording whose file does not say it.</summary>
public sealed record ReadOptions
{
    /// <summary>Samples a second, for a file that gives no rate.</summary>
    public double? Rate { get; init; }

    /// <summary>The unit of the samples (uV, mV, V or nV), for channels that give no known one.</summary>
    public string? Unit { get; init; }

    /// <summary>The channel names in the file's order, for a file that gives none.</summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>Which of a MATLAB or NumPy file's matrices, or of an XDF file's streams, holds the samples.</summary>
    public string? Variable { get; init; }

    /// <summary>The code page of marks that are not UTF-8, such as windows-1251 or shift_jis.</summary>
    public string? CodePage { get; init; }

    /// <summary>
    /// The standard cap of a file that numbers its electrodes: biosemi16, biosemi32, biosemi64, biosemi128, biosemi160,
    /// biosemi256, or EGI's HydroCel nets egi32, egi64, egi128 and egi256.
    /// </summary>
    public string? Cap { get; init; }

    /// <summary>Whether the other has the same settings, with lists compared by their content.</summary>
    public bool Equals(ReadOptions? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);
}
