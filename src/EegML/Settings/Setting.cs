using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace EegML.Settings;

/// <summary>One key of a settings record: a public property that can be set.</summary>
internal sealed class Setting(PropertyInfo property)
{
    private static readonly ConcurrentDictionary<Type, Setting[]> ByType = new();

    public PropertyInfo Property => property;

    public string Key { get; } = SettingNames.Key(property.Name);

    public bool IsRequired => property.IsDefined(typeof(RequiredMemberAttribute), inherit: false);

    public WithinAttribute? Range { get; } = property.GetCustomAttribute<WithinAttribute>();

    public bool AllowsNull => new NullabilityInfoContext().Create(property).WriteState == NullabilityState.Nullable;

    // The order is stated, not left to reflection, because cache keys are made from it.
    public static Setting[] Of(Type type) => ByType.GetOrAdd(type, static type =>
    [
        .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.SetMethod is { IsPublic: true })
            .OrderBy(property => property.DeclaringType == type ? property.MetadataToken : int.MaxValue)
            .ThenBy(property => property.Name, StringComparer.Ordinal)
            .Select(property => new Setting(property)),
    ]);

    /// <summary>The element type of an array or an <see cref="IReadOnlyList{T}"/>, else null.</summary>
    public static Type? ElementOf(Type type) => type.IsArray
        ? type.GetElementType()
        : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) ? type.GenericTypeArguments[0] : null;

    /// <summary>The value type of an <see cref="IReadOnlyDictionary{TKey, TValue}"/> with text keys, else null.</summary>
    public static Type? MapValueOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>) ? type.GenericTypeArguments[1] : null;
}
