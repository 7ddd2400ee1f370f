using static EegML.Data.UsualHeaders;

namespace EegML.Data;

/// <summary>Which column of a cohort table holds what. A column that is absent is -1.</summary>
internal sealed class CohortColumns
{
    private readonly Table _table;
    private readonly string[] _names, _keys;
    private readonly StatedRole?[] _stated;

    public CohortColumns(Table table, CohortOptions options, bool mayNameFiles = true)
    {
        _table = table;
        (string Name, StatedRole? Role)[] headers = Array.ConvertAll(table.Header.Cells, StatedRole.InHeader);
        _names = Array.ConvertAll(headers, header => header.Name);
        _keys = Array.ConvertAll(_names, Table.Key);
        _stated = Array.ConvertAll(headers, header => header.Role);
        foreach ((string name, StatedRole role) in StatedRole.In(options))
            State(Named(StatedRole.InHeader(name).Name), role);

        // A header may itself be written as a cut.
        bool IsLiteral(int column) => LabelCut.In(_names[column]) is not null;
        Cut = options.Label is { } option && !Named(option).Exists(IsLiteral) ? LabelCut.In(option) : null;
        string? label = Cut?.Column ?? options.Label;
        List<int> labels = label is null ? Having(ColumnRole.Label, LabelRank, except: -1) : Named(label);
        Label = labels is [int only] ? only : -1;
        LabelChoices = labels.ConvertAll(NameOf);
        if (label is not null)
            State(labels, new(ColumnRole.Label));

        bool guessesSubject = StatedRole.ColumnOf(ColumnRole.Person, options) is null;
        Subject = First(Having(ColumnRole.Person, guessesSubject ? SubjectRank : _ => None, except: Label));
        bool seeksFiles = mayNameFiles || Subject < 0;
        List<int> withFiles = seeksFiles ? FindFilesByContent(table).FindAll(column => _stated[column] is null) : [];
        File = First([.. Having(ColumnRole.File, seeksFiles ? FileRank : _ => None, except: Label), .. withFiles]);
        OtherFiles = withFiles.FindAll(column => column != File && column != Subject && !HasSameNames(column, File))
            .ConvertAll(column => $"'{NameOf(column)}'");
        Session = First(Having(ColumnRole.Session, key => key is "session" or "sessionid" ? 0 : None, except: -1));
        Task = First(Having(ColumnRole.Task, key => key is "task" ? 0 : None, except: -1));
        Rate = First(Best(RateRank, except: Label));
        Variable = Keyed("variable");

        // A column of channels may also count them.
        int channels = Keyed("channels");
        bool namesChannels = table.Rows.Exists(row => row[channels] is [>= 'A', ..] && !Table.IsMissing(row[channels]));
        ChannelNames = Keyed("channelnames") is >= 0 and int names ? names : namesChannels ? channels : -1;

        // A unit may also be a hospital's.
        int unit = Math.Max(Keyed("unit"), Keyed("units"));
        Unit = unit >= 0 && table.Rows.Exists(row => Units.ToMicrovolts(row[unit]) is not null) ? unit : -1;
    }

    /// <summary>How the label column's scores become classes, if the user cuts them.</summary>
    public LabelCut? Cut { get; }

    public int Subject { get; }

    public int Label { get; }

    public int File { get; }

    public int Rate { get; }

    public int Unit { get; }

    public int ChannelNames { get; }

    public int Variable { get; }

    public int Session { get; }

    public int Task { get; }

    /// <summary>The headers of further columns that name other recordings than <see cref="File"/> does.</summary>
    public List<string> OtherFiles { get; }

    /// <summary>The headers that could be the label. With more than one there is no <see cref="Label"/>.</summary>
    public List<string> LabelChoices { get; }

    /// <summary>How many of subject, label and file a row names, which tells a header from a title or from data.</summary>
    public static int CountRecognised(TableRow row, string? label = null)
    {
        (bool hasSubject, bool hasLabel, bool hasFile) = (false, false, false);
        string? wanted = label is null ? null : Table.Key(label);
        string? score = LabelCut.In(label) is { } cut ? Table.Key(cut.Column) : null;
        foreach (string cell in row.Cells)
        {
            // A number names nothing, unless the user says so. Rows of data may have very many.
            if (label is null && !cell.AsSpan().ContainsAnyExceptInRange('+', '9'))
                continue;
            (string name, StatedRole? stated) = StatedRole.InHeader(cell);
            string key = Table.Key(name);
            bool isLabel = wanted is null ? LabelRank(key) != None : key == wanted || key == score;
            hasLabel |= isLabel || stated?.Role == ColumnRole.Label;
            hasSubject |= (!isLabel && SubjectRank(key) != None) || stated?.Role == ColumnRole.Person;
            hasFile |= FileRank(key) != None || stated?.Role == ColumnRole.File;
        }

        return (hasSubject ? 1 : 0) + (hasLabel ? 1 : 0) + (hasFile ? 1 : 0);
    }

    /// <summary>The column that holds what this part of a file's name would, or -1.</summary>
    public int Of(NamePart part) => part == NamePart.Session ? Session : part == NamePart.Task ? Task : -1;

    /// <summary>The header without the role that it may state.</summary>
    public string NameOf(int column) => column >= 0 && column < _names.Length ? _names[column] : "";

    /// <summary>The role that an option or the header gives the column, if any does.</summary>
    public ColumnRole? StatedRoleOf(int column) => _stated[column]?.Role;

    /// <summary>The column with its role. Which fact is the site, and each one's type, is settled later.</summary>
    public DeclaredColumn Declared(int column)
    {
        ColumnRole found = column == Subject ? ColumnRole.Person
            : column == Label ? ColumnRole.Label
            : column == File ? ColumnRole.File
            : column == Task ? ColumnRole.Task
            : column == Session ? ColumnRole.Session
            : column == Rate || column == Unit || column == ChannelNames || column == Variable ? ColumnRole.Reading
            : ColumnRole.Fact;
        return new(_names[column], _stated[column] ?? new(found), IsStated: _stated[column] is not null);
    }

    /// <summary>Whether the column describes the person or the recording, as age and site do.</summary>
    public bool IsOther(int column) => NameOf(column).Length > 0 && Declared(column).Role.Role
        is ColumnRole.Fact or ColumnRole.Site or ColumnRole.Group or ColumnRole.Task or ColumnRole.Session;

    private static int First(List<int> columns) => columns is [int first, ..] ? first : -1;

    private static int RateRank(string key) => key is "rate" or "ratehz" or "samplingrate" or "samplerate"
        or "samplingfrequency" or "sfreq" or "srate" or "fs" or "samplingratehz" or "sampleratehz"
        or "samplingfrequencyhz" or "fshz" ? 0 : None;

    private static int FileRank(string key) => key switch
    {
        "file" or "files" => 0,
        "path" or "filepath" or "eegfile" or "eegpath" or "edffile" or "edfpath" or "datafile" or "recordingfile" or "recordingpath" => 1,
        "filename" or "fname" => 2,
        _ => None,
    };

    private static List<int> FindFilesByContent(Table table)
    {
        var columns = new List<int>();
        for (int column = 0; column < table.Header.Cells.Length; column++)
        {
            if (2 * table.Rows.FindAll(row => FileNames.HasRecordingExtension(row[column])).Count > table.Rows.Count)
                columns.Add(column);
        }

        return columns;
    }

    private bool HasSameNames(int a, int b) => _table.Rows.TrueForAll(row => row[a].EndsWith(row[b], StringComparison.Ordinal)
        || row[b].EndsWith(row[a], StringComparison.Ordinal));

    // An option overrules the headers.
    private void State(List<int> columns, StatedRole role)
    {
        for (int column = 0; column < _stated.Length && role.IsSole; column++)
            _stated[column] = _stated[column] == role ? null : _stated[column];
        columns.ForEach(column => _stated[column] = role);
    }

    private List<int> Having(ColumnRole role, Func<string, int> rankOf, int except)
    {
        List<int> stated = [.. Enumerable.Range(0, _stated.Length).Where(column => _stated[column]?.Role == role)];
        return stated.Count > 0 ? stated : Best(rankOf, except);
    }

    private int Keyed(string wanted) => First(Best(key => key == wanted ? 0 : None, except: -1));

    // A column that is said to be something else is no candidate. The label may still be the task or the session.
    private List<int> Best(Func<string, int> rankOf, int except)
    {
        var best = new List<int>();
        for (int column = 0, bestRank = None; column < _keys.Length; column++)
        {
            bool isTaken = column == except || _stated[column] is { Role: not ColumnRole.Label };
            int rank = isTaken ? None : rankOf(_keys[column]);
            if (rank < bestRank)
                best.Clear();
            if (rank != None && rank <= bestRank)
                best.Add(column);
            bestRank = Math.Min(rank, bestRank);
        }

        return best;
    }

    private List<int> Named(string name)
    {
        string key = Table.Key(name);
        List<int> columns = [.. Enumerable.Range(0, _keys.Length).Where(i => key.Length > 0 && _keys[i] == key)];
        List<int> exact = columns.FindAll(column => _names[column] == name.Trim());
        return exact.Count > 0 ? exact : columns;
    }
}
