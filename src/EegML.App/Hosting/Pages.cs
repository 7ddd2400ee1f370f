using EegML.App.Storage;

namespace EegML.App.Hosting;

/// <summary>Serves the app's own pages, which are built in, and what the study's runs have written.</summary>
internal static class Pages
{
    // A report has its styles inside it. It may run no script, whoever wrote the file.
    private const string ReportPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; form-action 'none'";

    private static readonly Dictionary<string, string> Resources = typeof(Pages).Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    public static void Map(IEndpointRouteBuilder web, Workspace workspace)
    {
        web.MapGet("", () => BuiltIn("index.html"));
        web.MapGet("pages/{**name}", BuiltIn);
        web.MapGet("study/{**name}", (string name, HttpResponse response) => FileOf(workspace.Study, name, response));
    }

    public static IResult FileOf(Study study, string name, HttpResponse response)
    {
        string path = study.PathOf(name);
        response.Headers.ContentSecurityPolicy = ReportPolicy;
        string type = name.EndsWith(".html", StringComparison.Ordinal) ? TypeOf(name) : "application/octet-stream";
        return File.Exists(path) ? Results.File(path, type) : Results.NotFound();
    }

    private static IResult BuiltIn(string name) => Resources.TryGetValue($"pages/{name}", out string? resource)
        ? Results.Stream(typeof(Pages).Assembly.GetManifestResourceStream(resource)!, TypeOf(name))
        : Results.NotFound();

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    };
}
