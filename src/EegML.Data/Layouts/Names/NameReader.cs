using System.Text.RegularExpressions;

namespace EegML.Data;

/// <summary>Cuts a cohort's paths into words, numbers and dates, all of them alike.</summary>
internal static partial class NameReader
{
    private const int NumberSlot = int.MaxValue;

    private const string Year = "(?:19|20)[0-9]{2}";
    private const string Month = "(?:0[1-9]|1[0-2])";
    private const string Day = "(?:0[1-9]|[12][0-9]|3[01])";
    private const string YearFirst = $"{Year}[-_. ]?{Month}[-_. ]?{Day}|[0-9]{{2}}{Month}{Day}";
    private const string MonthName = "(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
    private const string YearLast = $@"{Day}[-_. ]?{Day}[-_. ]?{Year}|[0-9]{{2}}\.{Day}\.[0-9]{{2}}"
        + $"|[0-3]?[0-9][-_. ]?{MonthName}[-_. ]?(?:19|20)?[0-9]{{2}}";
    private const string Time = "[-_ T.]{0,2}[0-2][0-9](?:(?:[-_.:h]?[0-5][0-9]){2}|[-.:h][0-5][0-9])";
    private const string DatePattern = $"(?<![0-9])(?<date>{YearFirst}|{YearLast})(?![0-9])";
    private const string MomentPattern = $"(?<![0-9])(?<date>(?:{YearFirst}|{YearLast}){Time})(?![0-9])";
    private const string LetterOrDigit = @"[\p{L}\p{M}'0-9]";

    private enum Cut
    {
        /// <summary>A random code such as 3f2a9c is one word.</summary>
        Nowhere,
        AtDigits,
        AtDigitsAndCapitals,
    }

    public static void Read(List<RecordingName> names)
    {
        for (int level = 0; names.FindAll(name => name.Levels.Length > level) is { Count: > 0 } deep; level++)
        {
            Regex chunker = ChooseChunker(deep.ConvertAll(name => name.Levels[level]));
            List<List<Match>> chunks = deep.ConvertAll(name => chunker.Matches(name.Levels[level]).ToList());
            Column[] columns =
            [
                .. chunks.SelectMany(own => own.Where(chunk => !IsDate(chunk)).Index())
                    .GroupBy(entry => entry.Index, entry => entry.Item.Value)
                    .Select(column => ColumnOf([.. column.Distinct()])),
            ];
            for (int i = 0; i < deep.Count; i++)
                AddTokens(deep[i], level, Pieces(chunks[i], columns));
        }
    }

    // A few ids look like dates or times by chance, and must stay in line with the other ids.
    private static Regex ChooseChunker(List<string> texts)
    {
        int dates = texts.Count(Date().IsMatch);
        if (2 * dates <= texts.Count)
            return Chunk();
        return 10 * texts.Count(Moment().IsMatch) >= 9 * dates ? MomentOrChunk() : DateOrChunk();
    }

    private static bool IsDate(Match chunk) => chunk.Groups["date"].Success;

    private static Column ColumnOf(string[] chunks)
    {
        Cut cut = ChooseCut(chunks);
        IEnumerable<string> runs = chunks.SelectMany(chunk => Run().Matches(chunk), (_, run) => run.Value);
        return new(cut, cut == Cut.AtDigits ? RunTogetherWords.Seams(runs) : []);
    }

    private static Cut ChooseCut(string[] chunks)
    {
        // Names that follow a scheme have their letters and digits in the same order. Random codes do not.
        string[] mixed = Array.FindAll(chunks, chunk => CapitalRun().Count(chunk) > 1);
        int[] shapes = [.. mixed.CountBy(ShapeOf).Select(shape => shape.Value)];
        int skeletons = mixed.DistinctBy(chunk => Digits().Replace(chunk, "#")).Count();
        bool isIrregular = shapes.Length >= 3 && 2 * shapes.Max() < mixed.Length && 2 * skeletons > mixed.Length;
        if (isIrregular)
            return Cut.Nowhere;

        int withCapitals = chunks.Count(chunk => CapitalRun().Count(chunk) > Run().Count(chunk));
        return 2 * withCapitals > chunks.Length ? Cut.AtDigitsAndCapitals : Cut.AtDigits;
    }

    private static (bool, int) ShapeOf(string chunk) => (char.IsAsciiDigit(chunk[0]), CapitalRun().Count(chunk));

    private static IEnumerable<(TokenKind Kind, int Start, string Text)> Pieces(List<Match> chunks, Column[] columns)
    {
        int next = 0;
        foreach (Match chunk in chunks)
        {
            (Cut cut, Dictionary<string, int> seams) = IsDate(chunk) ? new(Cut.Nowhere, []) : columns[next++];
            if (cut == Cut.Nowhere)
            {
                yield return (IsDate(chunk) ? TokenKind.Date : TokenKind.Word, chunk.Index, chunk.Value);
                continue;
            }

            foreach (Match run in (cut == Cut.AtDigits ? Run() : CapitalRun()).Matches(chunk.Value))
            {
                TokenKind kind = char.IsAsciiDigit(run.Value[0]) ? TokenKind.Number : TokenKind.Word;
                int start = chunk.Index + run.Index, seam = seams.GetValueOrDefault(run.Value);
                if (seam > 0)
                    yield return (kind, start, run.Value[..seam]);
                yield return (kind, start + seam, run.Value[seam..]);
            }
        }
    }

    private static void AddTokens(RecordingName name, int level, IEnumerable<(TokenKind, int, string)> pieces)
    {
        (int numbers, int words) = (0, 0);
        NameToken? before = null;
        foreach ((TokenKind kind, int start, string text) in pieces)
        {
            // Dates take the slots between the words, so that a name without one stays in line.
            int slot = kind == TokenKind.Number ? NumberSlot : (2 * words) + (kind == TokenKind.Word ? 1 : 0);
            name.Tokens.Add(before = new(new(level, numbers, slot), kind, start, text, before));
            if (kind == TokenKind.Number)
                (numbers, words) = (numbers + 1, 0);
            else if (kind == TokenKind.Word)
                words++;
        }
    }

    [GeneratedRegex(DatePattern)]
    private static partial Regex Date();

    [GeneratedRegex(MomentPattern)]
    private static partial Regex Moment();

    [GeneratedRegex($"{LetterOrDigit}+")]
    private static partial Regex Chunk();

    [GeneratedRegex($"{DatePattern}|(?:(?!{DatePattern}){LetterOrDigit})+")]
    private static partial Regex DateOrChunk();

    [GeneratedRegex($"{MomentPattern}|(?:(?!{MomentPattern}){LetterOrDigit})+")]
    private static partial Regex MomentOrChunk();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex("[0-9]+|[^0-9]+")]
    private static partial Regex Run();

    // A capital after a small letter begins a word: annaEC, JohnSmith.
    [GeneratedRegex(@"[0-9]+|[^0-9](?:(?<!\p{Ll})[^0-9]|[^0-9\p{Lu}])*")]
    private static partial Regex CapitalRun();

    /// <summary>How the chunks at one place in the names are cut, and where their words part.</summary>
    private sealed record Column(Cut Cut, Dictionary<string, int> Seams);
}
