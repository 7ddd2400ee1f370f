using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace EegML.Data;

/// <summary>Equality by content for records that hold lists or dictionaries, which C# compares by reference.</summary>
/// <remarks>
/// Such a record declares <c>Equals</c> and <c>GetHashCode</c> with one call each. Every field takes part, so a
/// setting that is added later needs no more code.
/// </remarks>
public static class SettingsEquality
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> FieldsByType = new();

    /// <summary>Whether two records are of one type and hold the same values, with lists in the same order.</summary>
    public static bool Equal(object record, object? other)
    {
        ArgumentNullException.ThrowIfNull(record);
        if (ReferenceEquals(record, other))
            return true;
        return other?.GetType() == record.GetType()
            && Array.TrueForAll(FieldsOf(record), field => SameValue(field.GetValue(record), field.GetValue(other)));
    }

    /// <summary>A hash code that is the same for records that are <see cref="Equal"/>.</summary>
    public static int Hash(object record)
    {
        ArgumentNullException.ThrowIfNull(record);
        var hash = new HashCode();
        hash.Add(record.GetType());
        foreach (FieldInfo field in FieldsOf(record))
            hash.Add(HashOfValue(field.GetValue(record)));
        return hash.ToHashCode();
    }

    private static bool SameValue(object? one, object? other) => (one, other) switch
    {
        (string, _) or (_, string) => Equals(one, other),
        (IDictionary first, IDictionary second) => first.Count == second.Count
            && first.Keys.Cast<object>().All(key => second.Contains(key) && SameValue(first[key], second[key])),
        (IEnumerable first, IEnumerable second) => SameItems([.. first], [.. second]),
        _ => Equals(one, other),
    };

    private static bool SameItems(object?[] first, object?[] second) =>
        first.Length == second.Length && first.Zip(second, SameValue).All(isSame => isSame);

    // A collection counts by its size alone, which holds whatever the order of a dictionary's keys.
    private static int HashOfValue(object? value) => value switch
    {
        IEnumerable items and not string => items.Cast<object?>().Count(),
        _ => value?.GetHashCode() ?? 0,
    };

    private static FieldInfo[] FieldsOf(object record) => FieldsByType.GetOrAdd(record.GetType(), static type =>
    {
        const BindingFlags Own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        var fields = new List<FieldInfo>();
        for (Type? level = type; level is not null; level = level.BaseType)
            fields.AddRange(level.GetFields(Own));
        return [.. fields];
    });
}
