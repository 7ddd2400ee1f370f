using System.Globalization;
using System.Text;

namespace EegML.Data;

/// <summary>Parts the text of a mark into words.</summary>
internal static class MarkText
{
    /// <summary>
    /// The words in lower case. They part at punctuation, between letters and digits, and where a capital follows a
    /// small letter. A number keeps its sign and its decimal point.
    /// </summary>
    public static string[] Words(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        char previous = ' ';
        for (int i = 0; i <= text.Length; i++)
        {
            char letter = i < text.Length ? text[i] : ' ';
            if (char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark)
                continue;
            bool precedesDigit = i + 1 < text.Length && char.IsAsciiDigit(text[i + 1]);
            bool isSign = letter == '-' && precedesDigit && !char.IsLetterOrDigit(previous);
            bool isPoint = letter == '.' && precedesDigit && char.IsAsciiDigit(previous);
            bool countsAsDigit = isSign || isPoint || char.IsDigit(letter);
            bool belongs = countsAsDigit || char.IsLetter(letter);
            bool startsAnother =
                countsAsDigit != char.IsDigit(previous) || (char.IsUpper(letter) && char.IsLower(previous));
            if (word.Length > 0 && (startsAnother || !belongs))
            {
                words.Add(WithoutIdleZeros(word.ToString()));
                word.Clear();
            }

            if (belongs)
                word.Append(char.ToLowerInvariant(letter));
            previous = countsAsDigit ? '0' : letter;
        }

        return [.. words];
    }

    public static bool IsNumber(string word) => word[0] == '-' || char.IsAsciiDigit(word[0]);

    // 1.0 is the code 1.
    private static string WithoutIdleZeros(string word) =>
        word.Contains('.', StringComparison.Ordinal) ? word.TrimEnd('0').TrimEnd('.') : word;
}
