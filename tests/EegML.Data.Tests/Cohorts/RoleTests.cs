using System.IO.Compression;
using EegML.Data.Tests.Tables;

namespace EegML.Data.Tests.Cohorts;

public sealed class RoleTests : CohortFixture
{
    [Theory]
    [InlineData("site", "X{0:00}")]
    [InlineData("site", "S{0:00}")]
    [InlineData("Study Centre", "{0}")]
    [InlineData("hospital_id", "{0}.5")]
    [InlineData("clinic", "2021-01-{0:00}")]
    public void A_site_is_a_category_however_it_is_spelt(string header, string spelling)
    {
        Cohort cohort = Listed(header, n => string.Format(null, spelling, 1 + n / 2), 24);
        Assert.Equal(new CohortColumn(header, ColumnRole.Site, ColumnType.Category, false), cohort.Columns[^1]);
    }

    [Theory]
    [InlineData("age", "{0} years", ColumnType.Quantity)]
    [InlineData("scanner", "S{0}", ColumnType.Category)]
    [InlineData("device", "{0}", ColumnType.Category)]
    [InlineData("days_in_hospital", "{0}", ColumnType.Quantity)]
    [InlineData("seen", "{0}/01/2021", ColumnType.Date)]
    public void A_fact_has_the_type_of_its_values(string header, string spelling, ColumnType type)
    {
        CohortColumn column = Listed(header, n => string.Format(null, spelling, 10 + n)).Columns[^1];
        Assert.Equal((ColumnRole.Fact, type), (column.Role, column.Type));
    }

    [Fact]
    public void Every_role_can_be_stated_by_an_option_or_in_the_header()
    {
        Touch("a.edf", "b.edf", "c.edf");
        const string Rows = "1,x,p,a.edf,7,f,rest,v1,3,hush\n2,y,control,b.edf,8,f,rest,v1,4,hush\n3,y,control,c.edf,8,f,maths,v1,4,hush";
        string[] names = ["id", "who", "what", "where", "ward", "kin", "doing", "when", "code", "site"];
        string[] words =
            ["ignored", "person", "label", "file", "site", "group", "task", "session", "quantity", "ignored"];
        Temp.Write("cohort.csv", $"{string.Join(',', names)}\n{Rows}");
        Cohort byOption = Load(new() { Roles = names.Zip(words).ToDictionary(), Task = "rest" });
        Temp.Write("cohort.csv", $"{string.Join(',', names.Zip(words, (name, word) => $"{name} [{word}]"))}\n{Rows}");
        Cohort byHeader = Load(new() { Task = "rest" });

        Assert.All([byOption, byHeader], cohort =>
        {
            Assert.Equal(["x:p:a.edf", "y:control:b.edf"], People(cohort));
            Assert.Equal(words, cohort.Columns.Select(StatedRole.WordFor));
            Assert.Equal(("ward", "kin"), (cohort.SiteColumn, cohort.GroupColumn));
            Assert.DoesNotContain("site", cohort.Subjects[0].Columns.Keys);
        });
    }

    [Theory]
    [InlineData("wrad", "site", "The nearest is 'ward'")]
    [InlineData("ward", "place", "'place' is no role")]
    [InlineData("ward", "quantity", "holds 'w0'")]
    public void A_role_that_does_not_fit_is_refused(string column, string word, string expected)
    {
        Listed("ward", n => $"w{n}");
        Assert.Contains(expected, Fault(new() { Roles = new Dictionary<string, string> { [column] = word } }));
    }

    [Fact]
    public void A_persons_facts_do_not_depend_on_the_order_of_their_rows()
    {
        Touch("a.edf", "b.edf", "c.edf");
        string[] rows = ["p1,patient,a.edf,B,70,2021-05-01", "P1,patient,b.edf,A,73,2020-02-01",
            "p2,control,c.edf,A,60,2021-01-01"];
        foreach (IEnumerable<string> order in (IEnumerable<string>[])[rows, rows.Reverse()])
        {
            Temp.Write("cohort.csv", string.Join('\n', order.Prepend("subject,label,file,site,age,seen")));
            Subject person = Load().Subjects[0];
            Assert.Equal(["p1", "A + B", "71.5", "2020-02-01"], [person.Id, .. person.Columns.Values]);
            Assert.Equal(["B", "A"], person.Recordings.Select(recording => person.ValueOf("site", recording)));
        }
    }

    [Theory]
    [InlineData("family_id", "f{0}", false, true)]
    [InlineData("MRN", "70010{0}", false, true)]
    [InlineData("xyz", "k{0}", true, true)]
    [InlineData("xyz", "{0}", true, true)]
    [InlineData("xyz", "k{0}", false, false)]
    [InlineData("MMSE", "{0}", true, false)]
    public void A_column_that_groups_ids_as_a_person_or_family_would_is_named(
        string header, string spelling, bool sharesLabel, bool isNamed)
    {
        Cohort cohort = Listed(header, n => string.Format(null, spelling, sharesLabel ? n % 12 : n / 2), 24);
        Assert.Equal(isNamed, Codes(cohort).Contains("ungrouped-column"));
        Assert.DoesNotContain("ungrouped-column", Codes(Load(new() { KeepTogether = header })));
    }

    [Theory]
    [InlineData("1,2", true)]
    [InlineData("AD,FTD", true)]
    [InlineData("1,0", false)]
    [InlineData("AD,HC", false)]
    public void A_guess_at_the_positive_class_is_told(string labels, bool isGuess)
    {
        string[] classes = labels.Split(',');
        Assert.Equal(isGuess, Codes(Labelled(classes)).Contains("positive-class-guessed"));
        Assert.Empty(Codes(Load(new() { Classes = classes })));
    }

    [Theory]
    [InlineData("1,0,-99", 2)]
    [InlineData("1,0,999", 2)]
    [InlineData("AD,HC,Unknown", 2)]
    [InlineData("AD,HC,#VALUE!", 2)]
    [InlineData("1,0,-1", 3)]
    [InlineData("1,0,9", 3)]
    public void A_code_for_missing_is_no_class_in_silence(string labels, int classes)
    {
        Cohort cohort = Labelled(labels.Split(','));
        Assert.Equal(classes, cohort.Classes.Count);
        Assert.Contains($"'{labels.Split(',')[2]}'", Warning(cohort, "missing-label-code"));
        Assert.Equal(3, Load(new() { Classes = labels.Split(',') }).Classes.Count);
    }

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("1,-1")]
    [InlineData("7,8,9")]
    public void Ordinary_numbers_are_no_codes(string labels) =>
        Assert.DoesNotContain("missing-label-code", Codes(Labelled(labels.Split(','))));

    [Theory]
    [InlineData("BDI>=14", 5)]
    [InlineData("bdi > 14", 4)]
    [InlineData("BDI<14", 6)]
    [InlineData("BDI\u226414", 7)]
    public void A_score_is_cut_and_those_who_meet_the_limit_are_positive(string label, int positives)
    {
        int[] scores = [0, 3, 5, 8, 11, 13, 14, 19, 22, 30, 41, 999];
        Listed("BDI", n => $"{scores[n]}");
        Assert.Contains("BDI>=", Fault(new() { Label = "BDI" }));

        Cohort cohort = Load(new() { Label = label });
        Assert.Equal(
            (11, positives), (cohort.Subjects.Count, cohort.Subjects.Count(one => one.Label == cohort.Classes[0])));
        Assert.Contains("999", Warning(cohort, "missing-label-code"));
        Assert.DoesNotContain("BDI", cohort.Subjects[0].Columns.Keys);
    }

    [Fact]
    public void A_merged_cell_holds_for_each_of_its_rows()
    {
        Touch("a.edf", "b.edf", "c.edf", "d.edf");
        const string Sheet = "Our study\nid,group,file\na,patient,a.edf\nb,,b.edf\nc,control,c.edf\nd,,d.edf";
        Write("cohort.xlsx", Xlsx.Of([Sheet], _ => "All", "A1:C1", "B3:B4", "B5:B6"));
        Assert.Equal(["a:patient:a.edf", "b:patient:b.edf", "c:control:c.edf", "d:control:d.edf"], People(Load()));
    }

    [Theory]
    [InlineData("id,file,group\na,a.edf,Patients", "id,file,group\nb,b.edf,Controls")]
    [InlineData("id,file\na,a.edf", "ID,File\nb,b.edf")]
    public void A_sheet_for_each_class_is_one_table(string first, string second)
    {
        Touch("a.edf", "b.edf");
        Write("cohort.xlsx", Xlsx.Of([first, second], i => i == 1 ? "Patients" : "Controls"));
        Assert.Equal(["a:Patients:a.edf", "b:Controls:b.edf"], People(Load()));
        Assert.Equal(["sheets-joined"], Codes(Load()));
    }

    [Fact]
    public void A_fault_names_the_sheets_that_were_not_read()
    {
        Touch("a.edf", "b.edf");
        Write("cohort.xlsx", Xlsx.Of("id,file,group\na,a.edf,ill", "id,file,group,age\nb,b.edf,well,70"));
        AssertHas(Fault(), "only one class", "'Sheet2'");
    }

    [Fact]
    public void A_zipped_cohort_gets_the_advice_to_unpack_it()
    {
        Touch("study/patient/a.edf", "study/control/b.edf");
        ZipFile.CreateFromDirectory(Path.Combine(Root, "study"), Temp.File("study.zip"));
        Assert.Contains(
            "Unpack it", Assert.Throws<EegInputException>(() => Cohort.Load(Temp.File("study.zip"))).Message);
    }

    [Fact]
    public void Features_beside_recordings_are_not_passed_over_in_silence()
    {
        Touch("p0.edf", "p1.edf", "p2.edf", "p3.edf");
        IEnumerable<string> rows = Enumerable.Range(0, 4).Select(n => $"p{n},{n % 2},8.{n},9.{n}");
        string table = Temp.Write("features.csv", string.Join('\n', rows.Prepend("subject,label,O1.alpha,f2")));
        AssertHas(Warning(Cohort.Load(table), "unused-features"), "O1.alpha", "CohortOptions.Features");
        Assert.Equal(FeatureRows.LayoutName, Cohort.Load(table, new() { Features = ["auto"] }).Layout);
    }

    private Cohort Labelled(string[] labels) => Listed("note", _ => "", label: n => labels[n % labels.Length]);

    private Cohort Listed(string header, Func<int, string> value, int people = 12, Func<int, string>? label = null)
    {
        label ??= n => n % 2 == 0 ? "patient" : "control";
        Touch([.. Enumerable.Range(0, people).Select(n => $"r{n}.edf")]);
        IEnumerable<string> rows = Enumerable.Range(0, people).Select(n => $"p{n},{label(n)},r{n}.edf,{value(n)}");
        Temp.Write("cohort.csv", string.Join('\n', rows.Prepend($"subject,label,file,{header}")));
        return Load();
    }
}
