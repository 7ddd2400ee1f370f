using EegML.Data.Formats;
using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>A column of a feature table, read as numbers. A missing or infinite value is NaN.</summary>
internal sealed class NumberColumn(int index, string name, int expectedRows)
{
    private int _numbers, _words;
    private bool _hasDigits;

    /// <summary>Its place in the table.</summary>
    public int Index => index;

    public string Name => name;

    public List<float> Values { get; } = new(expectedRows);

    /// <summary>Whether any value is NaN.</summary>
    public bool HasGaps { get; private set; }

    /// <summary>Whether it holds numbers, apart from slips, or is a measure whose numbers are badly written.</summary>
    public bool IsNumeric => _numbers > _words || (_hasDigits && ColumnWords.NamesMeasure(name));

    /// <summary>The first cell that is neither a number nor the mark of a missing one.</summary>
    public (int Row, string Cell)? FirstWord { get; private set; }

    /// <summary>The first number with a comma, which may be a decimal mark or part thousands.</summary>
    public (int Row, string Cell)? FirstComma { get; private set; }

    public bool HasPoint { get; private set; }

    /// <summary>Whether a number has a comma that cannot part thousands.</summary>
    public bool HasDecimalComma { get; private set; }

    public void Add(TableRow row)
    {
        string cell = row[index];
        bool isNumber = Numbers.TryParseSample(cell, out double value);
        Values.Add(float.IsFinite((float)value) ? (float)value : float.NaN);
        HasGaps |= !float.IsFinite((float)value);
        if (!isNumber && !Table.IsMissing(cell))
        {
            _words++;
            _hasDigits |= cell.Any(char.IsDigit);
            FirstWord ??= (row.Number, cell);
        }
        else if (!double.IsNaN(value))
        {
            _numbers++;
            HasPoint = HasPoint || cell.Contains('.');
            if (cell.IndexOf(',') is >= 0 and int comma)
            {
                FirstComma ??= (row.Number, cell);
                HasDecimalComma |= cell.Length - comma != 4 || Math.Abs(value) is < 1 or >= 1000;
            }
        }
    }
}
