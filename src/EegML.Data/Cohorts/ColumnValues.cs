using System.Globalization;
using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>Reads the cells of a cohort's column as categories, quantities or dates. A null cell is missing.</summary>
internal static class ColumnValues
{
    private const double LeastReadable = 0.8;

    /// <summary>Whether a header is a usual one for where a recording was made.</summary>
    public static bool NamesSite(string header)
    {
        string key = Table.Key(header);
        string[] starts = ["", "study", "recording", "acquisition", "clinical", "eeg"];
        string[] places = ["site", "centre", "center", "clinic", "hospital", "lab", "laboratory", "institution"];
        string? place = Array.Find(places, word => key.Contains(word, StringComparison.Ordinal));
        return place is not null && key.Split(place, 2) is [string start, string end] && starts.Contains(start)
            && end is "" or "oratory" or "id" or "code" or "no" or "nr" or "num" or "number" or "name";
    }

    public static ColumnType TypeOf(string header, string?[] cells)
    {
        string[] words = ColumnWords.Words(header);
        bool isCoded = Array.Exists(words, word => word
            is "sex" or "gender" or "device" or "amplifier" or "id" or "code" or "mrn" or "technician" or "ward");
        double[] numbers = Quantities(cells);
        if (IsReadable(numbers, cells))
        {
            bool isGraded = numbers.Where(double.IsFinite).Distinct().Count() > 2;
            return !isCoded && (isGraded || words.Contains("age")) ? ColumnType.Quantity : ColumnType.Category;
        }

        return IsReadable(Days(cells), cells) ? ColumnType.Date : ColumnType.Category;
    }

    /// <summary>Each cell's number, or NaN. A code for a missing value is NaN too.</summary>
    public static double[] Quantities(string?[] cells) => MissingCodes.Without(Array.ConvertAll(cells, NumberIn));

    /// <summary>The number in a cell such as 71, 71,5, 71 years, 90+ or &gt;89; or NaN.</summary>
    public static double NumberIn(string? cell)
    {
        ReadOnlySpan<char> text = (cell ?? "").Replace(',', '.').AsSpan().Trim("+<>= ");
        int end = text.LastIndexOfAnyInRange('0', '9') + 1;
        if (Table.Key(text[end..].ToString()) is "y" or "yr" or "yrs" or "year" or "years")
            text = text[..end];
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : double.NaN;
    }

    /// <summary>Each cell's day, or NaN. Of the month first and the day first, what fits more cells wins.</summary>
    public static double[] Days(string?[] cells)
    {
        if (!Array.Exists(cells, cell => cell is { Length: >= 6 } && cell.Count(char.IsAsciiDigit) >= 4))
            return Array.ConvertAll(cells, _ => double.NaN);
        var dayFirst = (DateTimeFormatInfo)DateTimeFormatInfo.InvariantInfo.Clone();
        dayFirst.ShortDatePattern = "dd/MM/yyyy";
        const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        double[] Read(DateTimeFormatInfo format) => Array.ConvertAll(cells, cell =>
            DateTime.TryParse(cell, format, Styles, out DateTime date) && date.Year > 1
                ? DateOnly.FromDateTime(date).DayNumber
                : double.NaN);
        double[] first = Read(dayFirst), second = Read(DateTimeFormatInfo.InvariantInfo);
        return first.Count(double.IsFinite) >= second.Count(double.IsFinite) ? first : second;
    }

    /// <summary>The cells that say different things, in an order that does not depend on that of the rows.</summary>
    public static string[] Distinct(IEnumerable<string> cells) =>
    [
        .. cells.Order(Comparer<string>.Create(FileNames.Compare))
            .DistinctBy(ClassLabels.Tidy, StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>One value for a person whose rows differ: the mean, the earliest day, or all the categories.</summary>
    /// <param name="distinct">The person's cells.</param>
    /// <param name="type">The column's type.</param>
    /// <param name="unknown">The column's cells that are no quantity.</param>
    public static string OfPerson(string[] distinct, ColumnType type, HashSet<string> unknown)
    {
        if (distinct is [string only])
            return only;
        if (type == ColumnType.Date)
        {
            double[] days = Array.ConvertAll(Days(distinct), day => double.IsNaN(day) ? double.MaxValue : day);
            return distinct[Array.IndexOf(days, days.Min())];
        }

        double[] numbers = [.. distinct.Where(cell => !unknown.Contains(cell)).Select(NumberIn)];
        return type == ColumnType.Quantity && numbers.Length > 0
            ? numbers.Average().ToString("G10", CultureInfo.InvariantCulture)
            : string.Join(" + ", distinct);
    }

    private static bool IsReadable(double[] values, string?[] cells)
    {
        int filled = cells.Count(cell => cell is not null && !MissingCodes.IsSure(cell));
        return values.Count(double.IsFinite) >= Math.Max(1, LeastReadable * filled);
    }
}
