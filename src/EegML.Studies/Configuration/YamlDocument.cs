using EegML.Data;
using EegML.Settings;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace EegML.Studies.Configuration;

/// <summary>Reads YAML into a document that keeps line numbers, with anchors and merge keys resolved.</summary>
internal sealed class YamlDocument
{
    private const int MostDepth = 40;

    // Aliases can make a few lines stand for billions of values.
    private const int MostValues = 500_000;

    private readonly Parser _parser;
    private readonly string _source;
    private readonly Dictionary<string, (SettingsNode Node, int Size)> _anchors = [];
    private int _values;

    private YamlDocument(string text, string source) => (_parser, _source) = (new(new StringReader(text)), source);

    public static SettingsNode Parse(string text, string source)
    {
        // Word processors and web pages leave these behind, and they look exactly like what YAML wants.
        text = text.Replace('\u00A0', ' ').Replace("\u200B", "", StringComparison.Ordinal).TrimEnd('\0', '\u001A');
        var document = new YamlDocument(text, source);
        try
        {
            return document.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            int line = (int)((error as YamlException)?.Start.Line ?? document._parser.Current?.End.Line ?? 1);
            int tabbed = Array.FindIndex(text.Split('\n'), row => row.TrimStart(' ').StartsWith('\t')) + 1;
            throw tabbed > 0
                ? document.Fault(tabbed, "it is indented with a tab, which YAML does not allow. Use spaces.")
                : document.Fault(line, $"this is not valid YAML{(error is YamlException ? $" ({error.Message.TrimEnd('.')})" : "")}. "
                    + "Check the indentation, brackets and quotes here and just above.");
        }
    }

    private SettingsNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
            throw Fault(0, "the file is empty. Give at least one key, such as 'pipelines'.");
        SettingsNode root = Read(0);
        _parser.Consume<DocumentEnd>();
        return _parser.TryConsume<DocumentStart>(out var second) && Read(0) is not ScalarNode { Text: null }
            ? throw Fault((int)second.Start.Line, "a second document starts here. Keep one experiment in a file.")
            : root;
    }

    private SettingsNode Read(int depth)
    {
        ParsingEvent start = _parser.Consume<ParsingEvent>();
        int line = (int)start.Start.Line, before = _values++;
        if (depth > MostDepth || _values > MostValues)
            throw Fault(line, $"the file nests more than {MostDepth} deep or expands to more than {MostValues} values. Simplify it.");
        SettingsNode node = start switch
        {
            AnchorAlias alias => Resolve(alias.Value.Value, line),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new ScalarNode(null, false, line),
            Scalar scalar => new ScalarNode(scalar.Value, true, line),
            SequenceStart => ReadList(depth, line),
            _ => ReadMap(depth, line),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor.Value] = (node, _values - before);
        return node;
    }

    private SettingsNode Resolve(string anchor, int line)
    {
        if (!_anchors.TryGetValue(anchor, out (SettingsNode Node, int Size) target))
            throw Fault(line, $"*{anchor} refers to no anchor. Mark a value above it with &{anchor}.");
        _values += target.Size;
        return target.Node;
    }

    private ListNode ReadList(int depth, int line)
    {
        var items = new List<SettingsNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(Read(depth + 1));
        return new(items, line);
    }

    private MapNode ReadMap(int depth, int line)
    {
        List<MapEntry> own = [], merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            SettingsNode key = Read(depth + 1), value = Read(depth + 1);
            if (key is not ScalarNode { Text: string name })
                throw Fault(key.Line, "a key must be a word. Check the colons and brackets on this line.");
            if (name != "<<")
                own.Add(new(name, value, key.Line));
            else
                merged.AddRange(((value as ListNode)?.Items ?? [value])
                    .SelectMany(map => (map as MapNode)?.Entries ?? throw Fault(key.Line, "<< merges sections only.")));
        }

        return new(
            [.. merged.DistinctBy(entry => entry.Key).Where(entry => !own.Exists(other => SettingNames.Match(other.Key, entry.Key))), .. own], line);
    }

    private EegInputException Fault(int line, string message) => new($"{SettingsReader.Where(_source, line)}: {message}");
}
