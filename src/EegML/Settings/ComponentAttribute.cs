namespace EegML.Settings;

/// <summary>The <c>type</c> that selects this record in experiment files and saved models. Frozen once released.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class ComponentAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}
