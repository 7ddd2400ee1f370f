using System.Text;

namespace EegML.Data.Formats;

/// <summary>
/// Mends marks that a recorder wrote in its country's code page. Every reader takes bytes that are not UTF-8 for
/// Western letters, which loses none of them, so they can be read again here.
/// </summary>
internal static class MarkCodePage
{
    private const int Western = 1252;
    private const int MostTextsJudged = 200;

    // Windows' pages, those of DOS, KOI8-R, and UTF-8 that a converter took for Western.
    private static readonly int[] Usual =
        [Western, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950, 850, 852, 866, 20866, 65001];

    /// <summary>The code page of a name or number, such as windows-1251, cp1251 or 1251; null if unknown.</summary>
    public static Encoding? Named(string name)
    {
        string plain = name.Trim().ToLowerInvariant();
        string digits = plain.StartsWith("cp", StringComparison.Ordinal) ? plain[2..] : plain;
        return Numbers.ParseWhole(digits) is > 0 and <= ushort.MaxValue and long number ? Numbered((int)number)
            : plain is "utf-8" or "utf8" ? Encoding.UTF8
            : plain is "latin1" or "latin-1" or "iso-8859-1" ? Numbered(Western)
            : CodePagesEncodingProvider.Instance.GetEncoding(plain);
    }

    /// <summary>The marks in the given code page or, without one, in that in which most are known words.</summary>
    public static List<Mark> Recode(List<Mark> marks, string path, ReadOptions options, List<EegWarning> warnings)
    {
        Encoding? given = options.CodePage is not { } name ? null : Named(name) ?? throw Faults.In(
            path, $"the given code page '{name}' is unknown. Give one such as windows-1251 or shift_jis.");
        string[] foreign = [.. marks.Select(mark => mark.Text).Where(text => !Ascii.IsValid(text)).Distinct()];
        if (foreign.Length == 0)
            return marks;

        // Of equals the first wins. So a given page yields only to a file that is plainly Western or UTF-8.
        Encoding western = Numbered(Western)!;
        IEnumerable<Encoding> pages = given is null ? Usual.Select(number => Numbered(number)!) : [given, western];
        string Read(string text, Encoding page) => BytesOf(text, western) is { } bytes ? page.GetString(bytes) : text;
        Encoding best = pages.MaxBy(page => foreign.Take(MostTextsJudged).Count(text => IsKnown(Read(text, page))))!;
        Dictionary<string, string> mended = foreign.ToDictionary(text => text, text => Read(text, best));

        bool isGuess = given is null && best.CodePage == Western;
        int garbled = mended.Values.Count(text =>
            text.Contains('\uFFFD', StringComparison.Ordinal) || (isGuess && TextDecoding.LooksMisread(text)));
        if (garbled > 0)
        {
            warnings.Add(new("marks-code-page", $"{path}: some of its marks are not UTF-8 and look garbled, so bad "
                + "stretches and states may be missed. Name their code page, such as windows-1251, with "
                + "ReadOptions.CodePage."));
        }

        return marks.ConvertAll(mark => mark with { Text = mended.GetValueOrDefault(mark.Text, mark.Text) });
    }

    private static Encoding? Numbered(int number) =>
        number == Encoding.UTF8.CodePage ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(number);

    // Null for a text with letters that are not Western, which was therefore read rightly.
    private static byte[]? BytesOf(string text, Encoding western)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF'))
            return Encoding.Latin1.GetBytes(text);
        byte[] bytes = western.GetBytes(text);
        return western.GetString(bytes) == text ? bytes : null;
    }

    // A meaning that the ASCII letters have by themselves says nothing of the code page.
    private static bool IsKnown(string text)
    {
        MarkKind kind = new Mark(0, 0, text).Kind;
        string asciiAlone = string.Concat(text.Select(letter => char.IsAscii(letter) ? letter : ' '));
        return kind is not (MarkKind.Note or MarkKind.Code) && kind != new Mark(0, 0, asciiAlone).Kind;
    }
}
