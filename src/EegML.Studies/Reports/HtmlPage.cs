using System.Text;
using EegML.Data;
using EegML.Studies.Figures;
using static EegML.Studies.Figures.Markup;

namespace EegML.Studies.Reports;

/// <summary>A page that needs no other file. Every method escapes its text, and the page's policy forbids scripts and requests.</summary>
internal sealed class HtmlPage(string title)
{
    private const int OpenRows = 64;
    private const int NarrowestFigure = 264;
    private const int MostRows = 5000;

    private readonly StringBuilder _body = new();
    private readonly OrderedDictionary<string, string> _advice = [];

    private SheetFit _fit = new();

    public List<Figure> Figures { get; } = [];

    /// <summary>The names of the places that other pages can link to.</summary>
    public HashSet<string> Places { get; } = [];

    /// <summary>Names the place of what follows.</summary>
    public void Place(string name)
    {
        if (Places.Add(name))
            _body.Append("<a id=\"" + Escape(name) + "\"></a>\n");
    }

    /// <summary>A line of links to pages in the same folder.</summary>
    public void Links(string lead, IEnumerable<(string Text, string Target)> links) => _body
        .Append("<p><b>" + Escape(lead) + "</b> ")
        .AppendJoin("; ", links.Select(link => $"<a href=\"{Escape(link.Target)}\">{Escape(link.Text)}</a>"))
        .Append(".</p>\n");

    public void Heading(int level, string text) =>
        _body.Append("<h" + (char)('0' + level) + ">" + Escape(text) + "</h" + (char)('0' + level) + ">\n");

    /// <summary>A paragraph, whose style is answer, note or none.</summary>
    public void Paragraph(string text, string style = "")
    {
        _fit.Text(text, style);
        _body.Append("<p class=\"" + style + "\">" + Escape(text) + "</p>\n");
    }

    /// <summary>A line of plain words for each term.</summary>
    public void Explain(params IEnumerable<(string Term, string Meaning)> terms)
    {
        foreach ((string term, string meaning) in terms)
            _body.Append("<p class=\"note\"><b>" + Escape(term) + ":</b> " + Escape(meaning) + "</p>\n");
    }

    /// <summary>The serious ones first, each with its level in words and a link to its advice.</summary>
    public void Warnings(IEnumerable<EegWarning> warnings)
    {
        foreach (EegWarning warning in warnings.OrderBy(warning => warning.Level))
        {
            (string level, string style) = warning.Level switch
            {
                WarningLevel.Serious => ("Serious", "warning serious"),
                WarningLevel.Note => ("Note", "warning minor"),
                _ => ("Check", "warning"),
            };
            string code = Escape(warning.Code);
            if (warning.Advice is string advice)
            {
                _advice.TryAdd(warning.Code, advice);
                code = $"<a href=\"#advice-{code}\">{code}</a>";
            }

            _fit.Text($"{level} {warning.Code}: {warning.Message}", "warning");
            _body.Append("<p class=\"" + style + "\"><b><span class=\"level\">" + level + "</span> " + code + ":</b> ")
                .Append(Escape(warning.Message) + "</p>\n");
        }
    }

    /// <summary>
    /// A part that starts on a new sheet when printed, and is shrunk so that its text and figures fit that sheet.
    /// </summary>
    public void Section(Action write)
    {
        int start = _body.Length;
        _fit = new();
        write();
        _body.Insert(start, "<section style=\"--fit:" + Prose.Number(_fit.Zoom()) + "\">\n");
        _body.Append("</section>\n");
    }

    /// <summary>The column titles above a list of folds.</summary>
    public void FoldHeader(IEnumerable<string> columns) =>
        _body.Append("<div class=\"fold-header\">" + Spans(columns) + "</div>\n");

    /// <summary>
    /// A row of cells that unfolds. The browser lays out nothing that is folded, so hundreds open quickly.
    /// </summary>
    public void Fold(IEnumerable<string> cells, bool isOpen, Action write)
    {
        _body.Append(
            "<details class=\"fold\"" + (isOpen ? " open" : "") + "><summary>" + Spans(cells) + "</summary>\n");
        write();
        _body.Append("</details>\n");
    }

    public void Show(params IEnumerable<Figure?> figures)
    {
        _body.Append("<div class=\"figures\">\n");
        int first = Figures.Count;
        foreach (Figure figure in figures.OfType<Figure>())
        {
            Figures.Add(figure);
            _body.Append("<figure style=\"width:" + Pixels(Math.Max(figure.Width, NarrowestFigure)) + "px\">")
                .Append(figure.Svg)
                .Append("<figcaption>" + Escape(figure.Caption) + "</figcaption></figure>\n");
        }

        _fit.Figures(Figures[first..]);
        _body.Append("</div>\n");
    }

    /// <summary>A long table is folded on screen, and printed whole.</summary>
    /// <param name="columns">The titles.</param>
    /// <param name="rows">The cells.</param>
    /// <param name="people">Whom each row is about. It is marked, so that a viewer can link to their
    /// recordings.</param>
    public void Table(IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows, string[]? people = null)
    {
        IEnumerable<string>[] all = [.. rows];
        _body.Append(all.Length > OpenRows
            ? $"<details><summary>Show the {Math.Min(all.Length, MostRows)} {(all.Length > MostRows ? "first " : "")}rows</summary>"
            : "");
        _body.Append("<div class=\"scroll\"><table>\n<thead><tr>")
            .AppendJoin("", columns.Select(column => $"<th>{Escape(column)}</th>"))
            .Append("</tr></thead>\n");
        foreach ((int index, IEnumerable<string> row) in all.Take(MostRows).Index())
        {
            _body.Append(people is null ? "<tr>" : "<tr data-person=\"" + Escape(people[index]) + "\">")
                .AppendJoin("", row.Select(cell => $"<td>{Escape(cell)}</td>")).Append("</tr>\n");
        }

        _body.Append("</table></div>").Append(all.Length > OpenRows ? "</details>\n" : "\n");
    }

    private static string Spans(IEnumerable<string> cells) =>
        string.Concat(cells.Select(cell => $"<span>{Escape(cell)}</span>"));

    private string Advice()
    {
        IEnumerable<string> lines = _advice.Select(entry =>
            $"<p id=\"advice-{Escape(entry.Key)}\"><b>{Escape(entry.Key)}:</b> {Escape(entry.Value)}</p>\n");
        return _advice.Count == 0
            ? ""
            : $"<aside class=\"advice\">\n<h2>What to do about each warning</h2>\n{string.Concat(lines)}</aside>\n";
    }

    public override string ToString()
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {_body}{Advice()}</body>
            </html>

            """;
    }
}
