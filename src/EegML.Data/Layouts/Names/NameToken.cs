namespace EegML.Data;

internal enum TokenKind
{
    Word,
    Number,
    Date,
}

/// <summary>Where a token stands, counted so that a word more or less does not shift the numbers after it.</summary>
/// <param name="Level">The folder, from the top, or the file's name.</param>
/// <param name="Numbers">How many numbers come before it in that level.</param>
/// <param name="Slot">Its order among the tokens since the last number.</param>
internal readonly record struct TokenPlace(int Level, int Numbers, int Slot)
{
    public (int, int, int) Order => (Level, Numbers, Slot);
}

/// <summary>A word, number or date in a path.</summary>
/// <param name="Place">Where it stands.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Start">Its first character in the level's text.</param>
/// <param name="Text">Its text as written.</param>
/// <param name="Before">The token before it in the same level, if any.</param>
internal sealed record NameToken(TokenPlace Place, TokenKind Kind, int Start, string Text, NameToken? Before)
{
    /// <summary>The text as it is compared: in lower case, and a number without leading zeros.</summary>
    public string Value { get; } =
        Kind == TokenKind.Number ? Text.TrimStart('0').PadLeft(1, '0') : Text.ToLowerInvariant();

    public int End => Start + Text.Length;

    /// <summary>The word that introduces it, as <c>run</c> does in <c>run2</c> and <c>run_2</c>.</summary>
    public string Title => Before is { Kind: TokenKind.Word } word ? word.Value : "";

    /// <summary>Whether nothing stands between it and the token before.</summary>
    public bool IsGlued => Before?.End == Start;

    /// <summary>Whether it says when, where or how a recording was made, and not of whom.</summary>
    public bool IsCircumstance =>
        Kind == TokenKind.Date || NameWords.IsCircumstance(Kind == TokenKind.Word ? Value : Title, Kind);
}

/// <summary>A recording's path below its class, as tokens.</summary>
/// <param name="label">The recording's class, if it has one.</param>
/// <param name="levels">The folders, and then the file's name without its extension.</param>
internal sealed class RecordingName(string? label, string[] levels)
{
    public string? Label => label;

    public string[] Levels => levels;

    public List<NameToken> Tokens { get; } = [];

    public NameToken? At(TokenPlace place) => Tokens.Find(token => token.Place == place);

    /// <summary>The given tokens as one name, with what stood between those that were neighbours.</summary>
    public string Spell(List<NameToken> tokens) => string.Concat(tokens.Select((token, i) =>
        i == 0 ? token.Text
        : ReferenceEquals(token.Before, tokens[i - 1]) ? levels[token.Place.Level][tokens[i - 1].End..token.End]
        : (token.Place.Level == tokens[i - 1].Place.Level ? "_" : "/") + token.Text));
}
