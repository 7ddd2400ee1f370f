using EegML.Data;

namespace EegML.Learning;

/// <summary>
/// Finds covariance matrices among feature names: <c>A-B.covariance</c> or <c>A-B.covariance.alpha</c>, upper triangles row by row.
/// </summary>
internal static class CovarianceColumns
{
    public const string Mark = ".covariance";

    // Just above the rounding of single-precision features, which would otherwise fill the null direction of a singular matrix.
    private const double Shrinkage = 1e-6;

    /// <summary>The first column and the side of each matrix.</summary>
    public static List<(int First, int Size)> Find(IReadOnlyList<string> names)
    {
        List<(int First, int Size)> matrices = [];
        for (int column = 0; column < names.Count; column++)
        {
            if (MarkIn(names[column]) < 0)
                continue;
            int size = SizeAt(names, column) ?? throw new EegInputException(
                $"tangent-space needs whole covariance matrices, but the one at '{names[column]}' is incomplete. "
                + "Put tangent-space before any step that drops features.");
            matrices.Add((column, size));
            column += size * (size + 1) / 2 - 1;
        }

        return matrices.Count > 0
            ? matrices
            : throw new EegInputException(
                "tangent-space found no covariance matrix among the features. Add 'covariance' to the pipeline's features.");
    }

    /// <summary>Fills a whole matrix from its upper triangle, and keeps it invertible.</summary>
    public static void Unpack(ReadOnlySpan<double> triangle, int size, Span<double> matrix)
    {
        double trace = 0;
        for (int i = 0, next = 0; i < size; i++)
        {
            trace += triangle[next];
            for (int j = i; j < size; j++)
                matrix[i * size + j] = matrix[j * size + i] = (1 - Shrinkage) * triangle[next++];
        }

        for (int i = 0; i < size; i++)
            matrix[i * size + i] += Shrinkage * trace / size;
    }

    public static int MarkIn(string name)
    {
        int mark = name.LastIndexOf(Mark, StringComparison.Ordinal);
        return mark >= 0 && (mark + Mark.Length == name.Length || name[mark + Mark.Length] == '.') ? mark : -1;
    }

    // A bipolar channel has a hyphen of its own, so the channels are read from the first row, whose first name is "A-A".
    private static int? SizeAt(IReadOnlyList<string> names, int first)
    {
        int mark = MarkIn(names[first]);
        string suffix = names[first][mark..];
        List<string> channels = [names[first][..(mark / 2)]];
        string prefix = channels[0] + "-";
        foreach (string name in names.Skip(first + 1))
        {
            bool isInFirstRow = name.StartsWith(prefix, StringComparison.Ordinal)
                && name.AsSpan(prefix.Length).EndsWith(suffix, StringComparison.Ordinal);
            if (!isInFirstRow || (channels.Count > 1 && name == $"{channels[1]}-{channels[1]}{suffix}"))
                break;
            channels.Add(name[prefix.Length..^suffix.Length]);
        }

        string[] expected = [.. channels.SelectMany((a, i) => channels.Skip(i).Select(b => $"{a}-{b}{suffix}"))];
        return names.Skip(first).Take(expected.Length).SequenceEqual(expected) ? channels.Count : null;
    }
}
