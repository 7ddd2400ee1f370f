using System.Reflection;
using EegML.Cleaning;
using EegML.Features;
using EegML.Learning;

namespace EegML.Settings;

/// <summary>The records that a <c>type</c> key can select. Configuration, saving and the JSON Schema all follow from it.</summary>
internal sealed class ComponentRegistry(IReadOnlyList<Type> types)
{
    public static ComponentRegistry Standard { get; } = new(
    [
        .. CleaningComponents.All,
        .. SegmentComponents.All,
        .. SpectraComponents.All,
        .. ConnectivityComponents.All,
        .. StatisticsComponents.All,
        .. ComplexityComponents.All,
        .. AutoregressionComponents.All,
        .. WaveletComponents.All,
        .. LearningComponents.All,
    ]);

    public static string NameOf(Type type) =>
        type.GetCustomAttribute<ComponentAttribute>()?.Name ?? throw new InvalidOperationException($"{type} has no component name.");

    public ComponentRegistry With(params Type[] more) => new([.. types.Union(more)]);

    public IEnumerable<Type> Family(Type baseType) => types.Where(baseType.IsAssignableFrom);
}
