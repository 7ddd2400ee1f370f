namespace EegML.Data;

/// <summary>Bad input. The message is complete and meant for the user: which file, where, what is wrong and what to do.</summary>
public sealed class EegInputException : Exception
{
    /// <summary>Creates the exception from a message for the user.</summary>
    public EegInputException(string message, Exception? innerException = null)
        : base(Audience.Worded(message), innerException)
    {
    }

    /// <summary>One message that lists every fault, so that the user can mend them in one go.</summary>
    internal static EegInputException Listing(string where, IReadOnlyList<string> faults) =>
        new(faults.Count == 1 ? faults[0] : $"{where} has {faults.Count} faults:{string.Concat(faults.Select(fault => "\n  - " + fault))}");
}
