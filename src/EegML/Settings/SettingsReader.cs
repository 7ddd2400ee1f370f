using System.Collections;
using System.Globalization;
using EegML.Data;

namespace EegML.Settings;

/// <summary>Builds settings records from a document, and lists every fault with its line and the nearest valid spelling.</summary>
internal sealed class SettingsReader
{
    public const string TypeKey = "type";

    private readonly ComponentRegistry _registry;
    private readonly string _source;
    private readonly List<string> _faults = [];

    private SettingsReader(ComponentRegistry registry, string source)
    {
        _registry = registry;
        _source = source;
    }

    public static T Read<T>(SettingsNode node, string source, ComponentRegistry? registry = null, string section = "the file")
    {
        var reader = new SettingsReader(registry ?? ComponentRegistry.Standard, source);
        object? value = reader.ReadValue(node, typeof(T), section, null);
        return reader._faults.Count == 0 ? (T)value! : throw EegInputException.Listing(source, [.. reader._faults.Distinct()]);
    }

    public static string Where(string source, int line) => line > 0 ? $"{source}, line {line}" : source;

    private object? ReadValue(SettingsNode node, Type type, string key, WithinAttribute? range)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(SettingsNode))
            return node;
        if (node is ScalarNode { Text: null })
            return Fault(node.Line, $"{key} has an empty value. Give one or remove it.");
        if (Setting.ElementOf(type) is Type element)
            return ReadList(node, element, key, range);
        if (Setting.MapValueOf(type) is Type valueType)
            return ReadMap(node, valueType, key);
        if (type.IsValueType || type == typeof(string))
        {
            return node is ScalarNode scalar
                ? ReadScalar(scalar.Text!, node.Line, type, key, range)
                : Fault(node.Line, $"{key} takes a single value, not a list or a section.");
        }

        return type.IsAbstract ? ReadComponent(node, type, key) : ReadRecord(node, type, key, isComponent: false);
    }

    private Array ReadList(SettingsNode node, Type element, string key, WithinAttribute? range)
    {
        IReadOnlyList<SettingsNode> items = node switch
        {
            ListNode list => list.Items,
            ScalarNode { Text: string text } when element == typeof(string) || element == typeof(int) =>
                [.. text.Split(',', StringSplitOptions.TrimEntries).Select(part => new ScalarNode(part, true, node.Line))],
            _ => [node],
        };
        var values = Array.CreateInstance(element, items.Count);
        for (int i = 0; i < items.Count; i++)
            values.SetValue(ReadValue(items[i], element, key, range), i);
        return values;
    }

    private object? ReadMap(SettingsNode node, Type valueType, string key)
    {
        if (node is not MapNode map)
            return Fault(node.Line, $"{key} takes key: value pairs.");
        var values = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), valueType))!;
        foreach (MapEntry entry in map.Entries)
        {
            if (values.Contains(entry.Key))
                Fault(entry.Line, $"'{entry.Key}' is given twice in {key}. Keep one.");
            else if (ReadValue(entry.Value, valueType, entry.Key, null) is object value)
                values[entry.Key] = value;
        }

        return values;
    }

    private object? ReadScalar(string text, int line, Type type, string key, WithinAttribute? range)
    {
        if (type == typeof(string))
            return text;
        if (type == typeof(bool))
        {
            return text.ToUpperInvariant() switch
            {
                "TRUE" or "YES" or "ON" => true,
                "FALSE" or "NO" or "OFF" => false,
                _ => Fault(line, $"{key} must be true or false, not '{text}'."),
            };
        }

        if (type.IsEnum)
        {
            string[] names = Enum.GetNames(type);
            return Array.Find(names, name => SettingNames.Match(name, text)) is string match
                ? Enum.Parse(type, match)
                : Unknown(line, $"value '{text}' for {key}", text, names.Select(SettingNames.Value));
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number))
            return Fault(line, $"{key} must be a number, not '{text}'. Write it without a unit and with a decimal point, such as 0.5.");
        if (range?.Holds(number) == false)
            return Fault(line, $"{key} must be {range}, not {text}.");
        if (type == typeof(double))
            return number;
        return double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : Fault(line, $"{key} must be a whole number, not {text}.");
    }

    private object? ReadComponent(SettingsNode node, Type family, string key)
    {
        SettingsNode? named = node is MapNode map ? map[TypeKey] : node;
        IEnumerable<string> names = _registry.Family(family).Select(ComponentRegistry.NameOf);
        if (named is not ScalarNode { Text: string name })
            return Fault(node.Line, $"an entry of {key} needs a type, written as 'type: NAME'. The types are {string.Join(", ", names)}.");
        return _registry.Family(family).FirstOrDefault(type => SettingNames.Match(ComponentRegistry.NameOf(type), name)) is Type match
            ? ReadRecord(node as MapNode ?? new MapNode([], node.Line), match, name, isComponent: true)
            : Unknown(named.Line, $"type '{name}' in {key}", name, names);
    }

    private object? ReadRecord(SettingsNode node, Type type, string section, bool isComponent)
    {
        Setting[] settings = Setting.Of(type);
        if (node is not MapNode map)
            return Fault(node.Line, $"{section} takes key: value pairs. Its keys are {string.Join(", ", settings.Select(setting => setting.Key))}.");

        object record = Activator.CreateInstance(type, nonPublic: true)!;
        var given = new HashSet<Setting>();
        int faultsBefore = _faults.Count;
        foreach (MapEntry entry in map.Entries.Where(entry => !(isComponent && SettingNames.Match(entry.Key, TypeKey))))
        {
            if (Array.Find(settings, setting => SettingNames.Match(setting.Key, entry.Key)) is not Setting setting)
                Unknown(entry.Line, $"key '{entry.Key}' in {section}", entry.Key, settings.Select(setting => setting.Key));
            else if (!given.Add(setting))
                Fault(entry.Line, $"'{entry.Key}' is given twice in {section}. Keep one.");
            else if (MeansNull(entry.Value, setting))
                setting.Property.SetValue(record, null);
            else if (ReadValue(entry.Value, setting.Property.PropertyType, setting.Key, setting.Range) is object value)
                setting.Property.SetValue(record, value);
        }

        // A misspelt key would otherwise be reported twice, as unknown and as missing.
        if (_faults.Count == faultsBefore && Array.Find(settings, setting => !given.Contains(setting) && setting.IsRequired) is Setting missing)
            Fault(node.Line, $"{section} needs the key '{missing.Key}'.");
        if (_faults.Count == faultsBefore && (record as ISelfChecking)?.Fault() is string fault)
            Fault(node.Line, fault);
        return record;
    }

    private static bool MeansNull(SettingsNode node, Setting setting) => node switch
    {
        ScalarNode { Text: null } => setting.AllowsNull,
        ScalarNode { Text: string text } => setting.Range is { AllowsAuto: true } && SettingNames.Match(text, "auto"),
        _ => false,
    };

    private object? Unknown(int line, string what, string word, IEnumerable<string> valid) => Fault(
        line,
        Spelling.Nearest(word, valid) is string nearest
            ? $"unknown {what}. Did you mean '{nearest}'? Valid: {string.Join(", ", valid)}."
            : $"unknown {what}, which takes no settings.");

    private object? Fault(int line, string message)
    {
        _faults.Add($"{Where(_source, line)}: {message}");
        return null;
    }
}
