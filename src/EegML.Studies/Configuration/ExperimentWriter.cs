using System.Collections;
using EegML.Evaluation;
using EegML.Settings;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace EegML.Studies.Configuration;

/// <summary>Writes an experiment as a file that a person can read, and that loads as the same experiment.</summary>
internal static class ExperimentWriter
{
    public static string Text(Experiment experiment)
    {
        // A setting may have a default of its own inside its owner, which leaving out its type's defaults would lose.
        string brief = Yaml(Brief(experiment));
        bool isSame = SettingsWriter.Fingerprint(ExperimentFile.Parse(brief, "The experiment"))
            == SettingsWriter.Fingerprint(experiment);
        return isSame ? brief : Yaml(SettingsWriter.Write(experiment));
    }

    private static SettingsNode Brief(object? value)
    {
        SettingsNode whole = SettingsWriter.Write(value);
        if (whole is ListNode && value is IEnumerable items)
            return new ListNode([.. items.Cast<object?>().Select(Brief)]);
        if (whole is not MapNode map || value?.GetType().GetConstructor([]) is not { } make || value is IDictionary)
            return whole;

        object usual = make.Invoke([]);
        bool IsStated(Setting setting) =>
            setting.Property.Name is nameof(Experiment.FormatVersion) or nameof(EvaluationSettings.Method)
            || (value is Pipeline && setting.Property.Name == nameof(Pipeline.Name))
            || SettingsWriter.Fingerprint(setting.Property.GetValue(value))
                != SettingsWriter.Fingerprint(setting.Property.GetValue(usual));
        IEnumerable<MapEntry> stated = Setting.Of(value.GetType()).Where(IsStated)
            .Select(setting => new MapEntry(setting.Key, Brief(setting.Property.GetValue(value))));
        return new MapNode([.. map.Entries.Take(map.Origin is null ? 0 : 1), .. stated]);
    }

    private static string Yaml(SettingsNode root)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, new EmitterSettings().WithBestWidth(120).WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString().ReplaceLineEndings("\n");
    }

    private static void Emit(Emitter emitter, SettingsNode node)
    {
        switch (node)
        {
            case MapNode map:
                emitter.Emit(new MappingStart());
                foreach (MapEntry entry in map.Entries)
                {
                    Emit(emitter, new ScalarNode(entry.Key, IsText: true));
                    Emit(emitter, entry.Value);
                }

                emitter.Emit(new MappingEnd());
                break;
            case ListNode list:
                SequenceStyle style =
                    list.Items.All(item => item is ScalarNode) ? SequenceStyle.Flow : SequenceStyle.Block;
                emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
                foreach (SettingsNode item in list.Items)
                    Emit(emitter, item);
                emitter.Emit(new SequenceEnd());
                break;
            case ScalarNode { Text: var content }:
                bool looksNull = content is "" or "~" or "null" or "Null" or "NULL";
                ScalarStyle quotes = looksNull ? ScalarStyle.DoubleQuoted : ScalarStyle.Any;
                emitter.Emit(new Scalar(AnchorName.Empty, TagName.Empty, content ?? "null", quotes, true, true));
                break;
        }
    }
}
