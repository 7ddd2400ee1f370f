namespace EegML.Data;

/// <summary>How much a warning matters, the most first.</summary>
public enum WarningLevel
{
    /// <summary>It can change the conclusion.</summary>
    Serious,

    /// <summary>Something was guessed or left out, and a person should see whether that is right.</summary>
    Check,

    /// <summary>A record of routine work.</summary>
    Note,
}
