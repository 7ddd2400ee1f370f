using System.Text.RegularExpressions;
using EegML.Data;
using EegML.Studies.Figures;

namespace EegML.Studies.Tests;

public sealed class QualityReportTests : IDisposable
{
    private const string OddName = "<script>document.title='ran'</script>";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void In_a_browser_the_worst_person_comes_first_with_every_picture_and_names_stay_text()
    {
        SimulatedHead calm = SimulatedHead.Of(30), blinking = SimulatedHead.Of(30, seed: 1).Blinking();
        SimulatedHead loose = blinking.Plus(SimulatedHead.Only("C3"), Noise.White(calm.Length, 5, 60));
        Write("calm.edf", calm);
        Write("loose.edf", loose);
        _folder.Write("broken.edf", "not a recording");
        string table =
            _folder.Write("cohort.csv", $"subject,file\ncalm,calm.edf\n{OddName},loose.edf\nbroken,broken.edf");
        string page = _folder.File("quality.html");
        var run = CleaningRun.Of(new() { Cohort = new() { Path = table } }, report: page);
        Assert.Contains("broken.edf", run.Warnings.Single(warning => warning.Code == "not-cleaned").Message);
        Assert.All(Regex.Matches(File.ReadAllText(page), "(?:href|src)=\"([^\"]*)"),
            match => Assert.Matches("^(data:|#)", match.Groups[1].Value));

        string dom = Browser.Run(page, "--dump-dom");
        Assert.DoesNotMatch("<script|<title>ran", dom);
        string[] rows = [.. Regex.Matches(dom, "<summary>(.*?)</summary>").Select(match => match.Groups[1].Value)];
        Assert.Equal(2, rows.Length);
        Assert.Matches("&lt;script&gt;.*C3 rebuilt; 1 eye component", rows[0]);
        Assert.Matches("calm.*100%.*100%.*nothing", rows[1]);

        // A map, two stretches and a spectrum each, and the one's components.
        Assert.Equal(9, Regex.Count(dom, "<svg"));
    }

    [Fact]
    public void A_browser_reads_the_inks_that_were_drawn()
    {
        var picture = new InkPicture(5, 3, [0xFFFFFF, 0x010000, 0x020000, 0x030000]);
        picture.Stroke(0, 0, 1, ink: 1);
        picture.Stroke(4, 9, 2, ink: 3);
        string page = _folder.Write("ink.html", $$"""
            <img src="data:image/png;base64,{{Convert.ToBase64String(picture.Png())}}" onload="
              const pen = document.createElement('canvas').getContext('2d');
              pen.drawImage(this, 0, 0);
              document.title = pen.getImageData(0, 0, 5, 3).data.filter((_, i) => i % 4 == 0).join(' ')">
            """);
        Assert.Contains(
            "<title>1 255 255 255 255 1 255 255 255 255 255 255 255 255 3</title>", Browser.Run(page, "--dump-dom"));
    }

    private void Write(string name, SimulatedHead head)
    {
        using FileStream stream = File.Create(_folder.File(name));
        EdfWriter.Write(stream, head.Names, head.Rate, head.Floats);
    }
}
