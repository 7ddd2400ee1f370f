using System.Globalization;

namespace EegML.Data;

/// <summary>A column of a <see cref="CohortSheet"/>.</summary>
/// <param name="Name">Its header, without the role.</param>
/// <param name="Role">What it is for, as its header states or as its name and values suggest.</param>
/// <param name="Stated">The word for the role that its header states, such as <c>site</c>, if any.</param>
public sealed record SheetColumn(string Name, ColumnRole Role, string? Stated);

/// <summary>A cohort table as text, faults and all, which can be corrected and saved.</summary>
/// <remarks>Rows and columns count from 0. No change is written before <see cref="Save"/>.</remarks>
public sealed class CohortSheet
{
    private const string LeftOutName = "left out";

    private readonly List<string> _header;
    private readonly List<List<string>> _rows;
    private SheetColumn[]? _columns;

    private CohortSheet(string path, IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        Path = System.IO.Path.GetFullPath(path);
        _header = [.. header];
        _rows = [.. rows.Select(row => row.ToList())];
        int width = _rows.Append(_header).Max(row => row.Count);
        foreach (List<string> row in _rows.Append(_header))
            row.AddRange(Enumerable.Repeat("", width - row.Count));
    }

    /// <summary>Where it is saved. The paths in it start from that file's folder.</summary>
    public string Path { get; }

    /// <summary>The columns.</summary>
    public IReadOnlyList<SheetColumn> Columns => _columns ??= Describe();

    /// <summary>The rows, each with a cell for every column.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows => _rows;

    /// <summary>What was odd, or found no row, when the table was proposed. It is not saved.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; private init; } = [];

    /// <summary>The number that messages give each row as it was read.</summary>
    internal int[] Numbers { get; private init; } = [];

    /// <summary>Proposes the table of a cohort in any layout, even one that lacks labels or files.</summary>
    /// <param name="cohort">The cohort's folder or table.</param>
    /// <param name="path">Where the table is to be saved.</param>
    /// <exception cref="EegInputException">Nobody can be found there.</exception>
    public static CohortSheet Propose(string cohort, string path)
    {
        ArgumentNullException.ThrowIfNull(cohort);
        ArgumentNullException.ThrowIfNull(path);
        Cohort found = CohortLayouts.Scan(cohort, new(cohort, new(), needsLabels: false) { IsProposal = true });
        if (found.Entries.Count == 0)
            throw EegInputException.Listing(cohort, found.Faults);
        (string[] header, var rows) = ProposedTable.Of(found, FolderOf(path));
        static string Text(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
        IEnumerable<string> rowless = found.Faults.Except(found.Entries.SelectMany(entry => entry.Faults));
        return new(path, header, rows.Select(row => row.Cells.Select(Text)))
        {
            Warnings = [.. found.Warnings, .. rowless.Select(fault => new EegWarning("unlisted-files", fault))],
        };
    }

    /// <summary>Reads a cohort table without judging its rows.</summary>
    /// <exception cref="EegInputException">The file is no table.</exception>
    public static CohortSheet Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Table table = Table.Read(path, row => CohortColumns.CountRecognised(row));
        return new(path, table.Header.Cells, table.Rows.Select(row => row.Cells))
        {
            Numbers = [.. table.Rows.Select(row => row.Number)],
        };
    }

    /// <summary>
    /// The files and links to which a cohort's folder or table leads. Each is given before it is followed, so that a
    /// caller can refuse it.
    /// </summary>
    public static IEnumerable<string> PathsOf(string cohort)
    {
        ArgumentNullException.ThrowIfNull(cohort);
        return CohortPaths.Of(System.IO.Path.GetFullPath(cohort));
    }

    /// <summary>As <see cref="PathsOf"/>, for the rows as they now are.</summary>
    public IEnumerable<string> Paths() => CohortPaths.OfCells(Cells(ColumnRole.File), FolderOf(Path));

    /// <summary>The first column with a role, or -1.</summary>
    public int ColumnOf(ColumnRole role) => Columns.Select(column => column.Role).ToList().IndexOf(role);

    /// <summary>Each row's cell in the column with a role. They are empty if no column has it.</summary>
    public IReadOnlyList<string> Cells(ColumnRole role)
    {
        int column = ColumnOf(role);
        return _rows.ConvertAll(row => column < 0 ? "" : row[column]);
    }

    /// <summary>Gives some rows one value in a column.</summary>
    /// <exception cref="EegInputException">There is no such row or column.</exception>
    public void Set(IEnumerable<int> rows, int column, string value)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(value);
        Require(column, _header.Count, "column");
        if (value.Contains('\0'))
            throw new EegInputException($"{Path}: a cell cannot hold a NUL character. Type the value again.");
        foreach (int row in Existing(rows))
            _rows[row][column] = value.Trim();
        _columns = null;
    }

    /// <summary>Removes rows. Their recordings stay where they are.</summary>
    /// <exception cref="EegInputException">There is no such row, or none would be left.</exception>
    public void Remove(IEnumerable<int> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        int[] removed = Existing(rows);
        if (removed.Length == _rows.Count)
            throw new EegInputException($"{Path}: no row would be left. Remove fewer.");
        foreach (int row in removed.OrderDescending())
            _rows.RemoveAt(row);
        _columns = null;
    }

    /// <summary>Adds an empty column, and returns its place.</summary>
    /// <exception cref="EegInputException">The name is empty or taken.</exception>
    public int AddColumn(string header)
    {
        ArgumentNullException.ThrowIfNull(header);
        string name = StatedRole.InHeader(header.Trim()).Name;
        if (Table.Key(name).Length == 0 || name.Any(char.IsControl))
            throw new EegInputException($"'{name}' is no name for a column. Use letters or digits.");
        if (Named(name) >= 0)
            throw new EegInputException($"There is a column '{name}' already. Choose another name.");
        return Append(header.Trim());
    }

    /// <summary>States a column's role. If only one column can have it, the one that had it is then ignored.</summary>
    /// <param name="column">The column.</param>
    /// <param name="role">A word of <see cref="CohortOptions.Roles"/>, or null to let the header's name tell.</param>
    /// <exception cref="EegInputException">There is no such column or role.</exception>
    public void SetRole(int column, string? role)
    {
        Require(column, _header.Count, "column");
        string name = Columns[column].Name;
        string header = role is null ? name : $"{name} [{role}]";
        StatedRole? stated = StatedRole.InHeader(header).Role;
        if (role is not null && stated is null)
            throw new EegInputException($"'{role}' is no role for the column '{name}'. Choose another.");
        if (stated is { IsSole: true } && ColumnOf(stated.Role) is >= 0 and int rival)
            _header[rival] = $"{Columns[rival].Name} [ignored]";
        _header[column] = header;
        _columns = null;
    }

    /// <summary>Leaves a person out for a reason or, with an empty one, takes them in again.</summary>
    /// <exception cref="EegInputException">There is no such person.</exception>
    public void LeaveOut(string person, string reason)
    {
        ArgumentNullException.ThrowIfNull(reason);
        int[] rows = [.. RowsByPerson()[person]];
        if (rows.Length == 0)
            throw new EegInputException($"{Path}: there is no person '{person}'. Check the id.");
        if (reason.Trim() is { Length: > 0 } given && Table.IsMissing(given))
            throw new EegInputException($"'{given}' reads as an empty cell. Give the reason in words.");
        Set(rows, Ensure(ColumnRole.LeftOut, LeftOutName, "left-out"), reason);
    }

    /// <summary>Adds the rows of another site's table, which was proposed for the same path.</summary>
    /// <param name="other">The other table.</param>
    /// <param name="ownSite">The site of this table's rows, where they state none.</param>
    /// <param name="otherSite">The same for the other's. If they share an id, it goes before all its ids.</param>
    /// <returns>Whether the ids were so changed.</returns>
    /// <exception cref="EegInputException">One lists recordings and the other holds features.</exception>
    public bool Join(CohortSheet other, string ownSite, string otherSite)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.Path != Path)
            throw new ArgumentException("The other table's paths start from another place.", nameof(other));
        if (ColumnOf(ColumnRole.File) < 0 != other.ColumnOf(ColumnRole.File) < 0)
            throw new EegInputException("Recordings and a table of features cannot be joined. Study each on its own.");
        bool sharesIds = other.Cells(ColumnRole.Person).Where(id => id.Length > 0).Any(RowsByPerson().Contains);
        int[] places = [.. other.Columns.Select((column, i) => PlaceFor(column, other._header[i]))];
        int site = Ensure(ColumnRole.Site, "site", "site");
        int person = ColumnOf(ColumnRole.Person);
        int ownRows = _rows.Count;
        foreach (List<string> cells in other._rows)
        {
            List<string> row = [.. _header.Select(_ => "")];
            for (int i = 0; i < places.Length; i++)
                row[places[i]] = cells[i];
            if (sharesIds && row[person].Length > 0)
                row[person] = $"{otherSite}-{row[person]}";
            _rows.Add(row);
        }

        foreach ((int i, List<string> row) in _rows.Index().Where(row => row.Item[site].Length == 0))
            row[site] = i < ownRows ? ownSite : otherSite;
        _columns = null;
        return sharesIds;
    }

    /// <summary>Writes the table as CSV.</summary>
    /// <exception cref="EegInputException">The file cannot be written.</exception>
    public void Save() => AtomicFile.WriteText(Path, CsvOutput.Text(_header, _rows));

    /// <summary>Writes a copy elsewhere, whose paths lead to the same recordings.</summary>
    /// <exception cref="EegInputException">The file cannot be written.</exception>
    public void SaveCopy(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string back = System.IO.Path.GetRelativePath(FolderOf(path), FolderOf(Path)).Replace('\\', '/');
        int file = ColumnOf(ColumnRole.File);
        string Moved(string cell, int column) =>
            column != file || Table.IsMissing(cell) || System.IO.Path.IsPathRooted(cell) ? cell : $"{back}/{cell}";
        AtomicFile.WriteText(path, CsvOutput.Text(_header, _rows.Select(row => row.Select(Moved).ToList())));
    }

    internal ILookup<string, int> RowsByPerson() => Cells(ColumnRole.Person).Index()
        .ToLookup(row => TextDecoding.Composed(row.Item), row => row.Index, StringComparer.OrdinalIgnoreCase);

    private static string FolderOf(string path) => System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!;

    private void Require(int index, int count, string what)
    {
        if (index < 0 || index >= count)
            throw new EegInputException($"{Path}: there is no {what} {index}. Read the table again.");
    }

    private int[] Existing(IEnumerable<int> rows)
    {
        int[] distinct = [.. rows.Distinct()];
        Array.ForEach(distinct, row => Require(row, _rows.Count, "row"));
        return distinct;
    }

    private int Named(string name) =>
        _header.FindIndex(header => Table.Key(StatedRole.InHeader(header).Name) == Table.Key(name));

    private int Append(string header)
    {
        _header.Add(header);
        _rows.ForEach(row => row.Add(""));
        _columns = null;
        return _header.Count - 1;
    }

    private int Ensure(ColumnRole role, string name, string word) =>
        ColumnOf(role) is >= 0 and int column ? column : Append($"{Unused(name)} [{word}]");

    private string Unused(string name) => Named(name) < 0 ? name : Unused($"{name} (new)");

    // Columns of which there can be only one meet by their role, and the others by their name.
    private int PlaceFor(SheetColumn column, string header)
    {
        bool isSole = new StatedRole(column.Role).IsSole && column.Role != ColumnRole.Reading;
        if (isSole && ColumnOf(column.Role) is >= 0 and int same)
            return same;
        return Named(column.Name) is >= 0 and int namesake ? namesake : Append(header);
    }

    private SheetColumn[] Describe()
    {
        List<TableRow> rows = [.. _rows.Prepend(_header).Select((cells, i) => new TableRow(i + 1, [.. cells]))];
        var found = new CohortColumns(new(Path, rows, header: 0), new());
        List<DeclaredColumn> declared = [.. _header.Select((_, i) => found.Declared(i))];
        string? site = CohortFacts.SiteAmong(declared);
        SheetColumn Of(DeclaredColumn column) => new(
            column.Name,
            column.Role.Role == ColumnRole.Fact && column.Name == site ? ColumnRole.Site : column.Role.Role,
            column.IsStated ? column.Role.Word : null);
        return [.. declared.Select(Of)];
    }
}
