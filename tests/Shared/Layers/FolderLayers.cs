using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace EegML.Testing;

/// <summary>A project's folders as layers. Namespaces do not show them, so types are placed by their files.</summary>
internal sealed partial class FolderLayers(Assembly assembly)
{
    private readonly string _root = TestPaths.InRepository($"src/{assembly.GetName().Name}");

    public IEnumerable<string?> Folders =>
        Directory.GetDirectories(_root).Select(Path.GetFileName).Except(["bin", "obj"]).Order();

    public IEnumerable<string?> LooseFiles => Directory.GetFiles(_root, "*.cs").Select(Path.GetFileName);

    /// <summary>The types in some folders that use one in others, apart from those named as doors.</summary>
    public IEnumerable<string> Uses(string[] folders, string[] others, params string[] doors)
    {
        HashSet<string> own = [.. folders.SelectMany(TypesIn)];
        return Types.InAssembly(assembly)
            .That().MeetCustomRule(type => own.Contains(type.FullName.Split('/', '`')[0]))
            .ShouldNot().HaveDependencyOnAny([.. others.SelectMany(TypesIn).Except(doors)])
            .GetResult().FailingTypes.Select(type => $"{folders[0]}: {type.FullName}: {type.Explanation}");
    }

    private IEnumerable<string> TypesIn(string folder) =>
        from file in Directory.GetFiles(Path.Combine(_root, folder), "*.cs", SearchOption.AllDirectories)
        let source = File.ReadAllText(file)
        from declaration in Declaration().Matches(source)
        select $"{Namespace().Match(source).Groups[1].Value}.{declaration.Groups[1].Value}";

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|record|struct|interface|enum|delegate \S+) ([A-Z]\w*)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
