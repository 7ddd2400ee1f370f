namespace EegML.Data;

/// <summary>
/// The few words that settle a name which its pattern leaves open. The rule in <see cref="FieldContest"/> works
/// without them, and so in any language.
/// </summary>
internal static class NameWords
{
    /// <summary>Whether a number after this word is plainly a person's.</summary>
    public static bool CallsPerson(string word) => word is "sub" or "subj" or "sbj" or "subject" or "patient" or "pat"
        or "participant" or "person" or "volunteer" or "proband" or "paciente" or "sujeto" or "sujet" or "vp" or "mrn";

    /// <summary>Whether a number after this word is more often a person's than not.</summary>
    public static bool HintsAtPerson(string word) =>
        CallsPerson(word) || word is "s" or "p" or "pt" or "id" or "pid" or "case";

    /// <summary>Whether the word names a condition, or counts occasions or places when a number follows it.</summary>
    public static bool IsCircumstance(string word, TokenKind kind) =>
        CountsOccasions(word) || (kind == TokenKind.Word ? IsCondition(word) || IsSplit(word) : CountsGroups(word));

    /// <summary>Whether the word is only the beginning of a surname.</summary>
    public static bool BeginsSurname(string word) =>
        word is "van" or "von" or "der" or "den" or "de" or "del" or "della" or "di" or "da" or "dos" or "al" or "el";

    public static bool IsSplit(string word) =>
        word is "train" or "training" or "test" or "testing" or "val" or "valid" or "validation" or "eval" or "dev";

    public static bool IsCondition(string word) => word is "eyesopen" or "eyesclosed" or "eyes" or "open" or "closed"
        or "eo" or "ec" or "rest" or "resting" or "task" or "pre" or "post" or "on" or "off" or "baseline"
        or "followup" or "before" or "after";

    /// <summary>Whether the word and a number name one of the pieces in which a data set was handed out.</summary>
    public static bool CountsPieces(string word) => word is "part" or "batch" or "vol" or "volume" or "disk" or "chunk";

    /// <summary>Whether the word and a number tell one person's recordings apart.</summary>
    public static bool CountsOccasions(string word) => word is "run" or "ses" or "sess" or "session" or "visit"
        or "trial" or "day" or "night" or "week" or "month" or "block" or "seg" or "segment" or "epoch";

    private static bool CountsGroups(string word) =>
        CountsPieces(word) || word is "site" or "center" or "centre" or "group" or "age";
}
