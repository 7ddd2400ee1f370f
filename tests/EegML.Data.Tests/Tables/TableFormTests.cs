using System.Text;
using EegML.Data.Tests.Cohorts;

namespace EegML.Data.Tests.Tables;

/// <summary>One table, saved in the ways that people and programs save it.</summary>
public sealed class TableFormTests : CohortFixture
{
    private const string Clean = "subject,label,file\ns1,dépression,eeg/s1.edf\ns2,dépression,eeg/s2.edf\nŒ3,control,eeg/müller.edf\n";

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["clean"] = Clean,
        ["tabs"] = Clean.Replace(',', '\t'),
        ["semicolons"] = Clean.Replace(',', ';'),
        ["bars"] = Clean.Replace(',', '|'),
        ["spaces"] = Clean.Replace(",", "   "),
        ["sep line"] = "sep=;\n" + Clean.Replace(',', ';'),
        ["CRLF"] = Clean.Replace("\n", "\r\n"),
        ["CR"] = Clean.Replace('\n', '\r'),
        ["no last line end"] = Clean.TrimEnd(),
        ["title"] = "Subject list, by group; May\n\n" + Clean,
        ["padded title"] = "Study 7;;\n;;\n" + Clean.Replace(',', ';'),
        ["empty rows"] = "\n" + Clean.Replace("\n", "\n,,\n \n") + "n/a,n/a,n/a\n",
        ["comment"] = Clean.Replace("\ns2", "\n# moved, see notes\ns2"),
        ["header twice"] = Clean.Replace("\ns2", "\nSubject,Label,File\ns2"),
        ["letter case"] = Clean.Replace("subject,label,file", "SUBJECT,Label,File").Replace("s2.edf", "S2.EDF")
            + "S1,DÉPRESSION,n/a\n",
        ["stray spaces"] = " " + Clean.Replace(",", " ,\u00A0").Replace("\n", " \n"),
        ["quotes"] = "\"" + Clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"") + "\"",
        ["other headers"] = Clean.Replace("subject,label,file", "Participant ID,Diagnosis,EEG file"),
        ["unknown file header"] = Clean.Replace("file", "Aufnahme"),
        ["empty columns"] = "," + Clean.Replace("\n", ",,\n,"),
        ["Windows paths"] = Clean.Replace("eeg/", ".\\eeg\\"),
        ["another machine's paths"] = Clean.Replace("eeg/", "D:\\Study 7\\eeg\\"),
        ["bare names"] = Clean.Replace("eeg/", "").Replace(".edf", ""),
        ["decomposed accents"] = Clean.Normalize(NormalizationForm.FormD),
    };

    public TableFormTests() => Touch("eeg/s1.edf", "eeg/s2.edf", "eeg/müller.edf");

    public static TheoryData<string> Forms => [.. Texts.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_text_form_gives_the_clean_result(string form) => AssertClean(Temp.Write("people.csv", Texts[form]));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void An_encoding_gives_the_clean_result(int codePage, bool isMarked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertClean(Write("people.tsv", encoding.GetBytes((isMarked ? "\uFEFF" : "") + Texts["tabs"])));
    }

    [Fact]
    public void A_row_in_Windows_1252_does_not_spoil_UTF8() =>
        AssertClean(Write("people.csv", [.. Encoding.UTF8.GetBytes(Clean), .. Encoding.Latin1.GetBytes("s1,dépression,\n")]));

    [Theory]
    [InlineData("people.xlsx")]
    [InlineData("cohort.csv")]
    public void A_workbook_is_read_from_the_sheet_that_has_the_cohort(string name) =>
        AssertClean(Write(name, Xlsx.Of("Notes\nnone", "Study 7\n\n" + Clean.Replace("label", " Label "))));

    [Fact]
    public void A_table_in_another_code_page_is_read_with_a_warning()
    {
        byte[] cyrillic = [0xED, 0xEE, 0xF0, 0xEC, 0xE0];
        File.WriteAllBytes(Temp.File("cohort.csv"), [.. "subject,label,file\ns1,x,eeg/s1.edf\ns2,"u8, .. cyrillic, .. ",eeg/s2.edf\n"u8]);
        Assert.Equal("text-encoding", Load().Warnings[0].Code);
    }

    [Fact]
    public void Text_that_is_named_as_a_workbook_is_read() => AssertClean(Temp.Write("people.xls", Texts["tabs"]));

    [Fact]
    public void Numbers_in_a_workbook_are_ids_and_labels_and_a_second_cohort_sheet_is_mentioned()
    {
        Write("cohort.xlsx", Xlsx.Of("id,group,file\n7,0,eeg/s1.edf\n12,1,eeg/s2.edf", Clean));
        Assert.Equal(["7:0:eeg/s1.edf", "12:1:eeg/s2.edf"], People(Load()));
        Assert.Contains("'Sheet1'", Warning(Load(), "several-sheets"));
    }

    [Fact]
    public void A_quoted_value_may_hold_delimiters_quotes_and_lines()
    {
        Temp.Write("cohort.csv", "subject,note,label,file\ns1,\"a, \"\"b\"\"\nc\",x,eeg/s1.edf\ns2,5\" disk,y,eeg/s2.edf\n");
        Assert.Equal(["a, \"b\"\nc", "5\" disk"], Load().Subjects.Select(subject => subject.Columns["NOTE"]));
    }

    [Theory]
    [InlineData("", "the table is empty")]
    [InlineData("subject,label,file\n", "a header but no rows")]
    [InlineData("s1,patient,eeg/s1.edf\ns2,control,eeg/s2.edf\n", "row 1: this row names a recording, so the table has no header")]
    [InlineData("who,what\na,b\n", "no column names the subjects. Its columns are who, what")]
    [InlineData("subject,label,file\ns1,\"a,eeg/s1.edf\n", "row 2: a quotation mark")]
    [InlineData("subject,label,file,note\ns1,a,eeg/s1.edf,\"one\ns2,b,eeg/s2.edf,\"two\n", "row 2: a quotation mark")]
    [InlineData("subject,label,file\ns1,a\0,eeg/s1.edf\n", "NUL bytes")]
    [InlineData("PK\u0003\u0004 and no more", "cannot be read as a workbook")]
    public void A_table_that_cannot_be_read_names_the_cause(string text, string cause)
    {
        Temp.Write("cohort.csv", text);
        AssertHas(Fault(), "cohort.csv", cause);
    }

    [Fact]
    public void A_table_past_the_size_limit_is_refused()
    {
        using (FileStream file = File.Create(Temp.File("cohort.csv")))
            file.SetLength((64 << 20) + 1);
        Assert.Contains("at most 64 MB", Fault());
    }

    [Theory]
    [InlineData("people.csv", 1500)]
    [InlineData("people.txt", 500)]
    [InlineData("people.xlsx", 300)]
    public void A_mutated_table_gives_a_cohort_or_a_message(string name, int rounds)
    {
        // No slash or dot is put in, so that every path stays inside the test's folder.
        string text = Clean.Replace("eeg/", "").Replace("file\n", "file,rate,unit,channels\n").Replace("edf\n", "edf,256,uV,\"Cz,Pz\"\n");
        byte[] original = name == "people.xlsx" ? Xlsx.Of(text) : (name == "people.txt" ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
        byte[] alphabet = [.. ",;\t|\"' \r\n#-:[a0\0"u8, 0xC3, 0xD8, 0xFE, 0xFF];
        var random = new Random(5);
        (int loaded, long most) = (0, 0);
        for (int round = 0; round < rounds; round++)
        {
            List<byte> bytes = [.. original];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count), removed = Math.Min(random.Next(3), bytes.Count - at);
                bytes.RemoveRange(at, removed);
                bytes.InsertRange(at, random.GetItems(alphabet, random.Next(2) == 0 ? removed : random.Next(3)));
            }

            string path = Write(name, [.. bytes]);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(() => Cohort.Scan(path, new(), needsLabels: round % 2 == 0));
            most = Math.Max(most, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.True(error is null or EegInputException, $"Round {round}: {error}");
            loaded += error is null ? 1 : 0;
        }

        Assert.InRange(loaded, 1, rounds - 1);
        Assert.InRange(most, 0, 50 << 20);
    }

    private void AssertClean(string table)
    {
        Assert.True(Cohort.IsCohort(table));
        Cohort cohort = Cohort.Load(table);
        Assert.Equal(["s1:dépression:eeg/s1.edf", "s2:dépression:eeg/s2.edf", "Œ3:control:eeg/müller.edf"], People(cohort));
        Assert.Equal(["dépression", "control"], cohort.Classes);
    }
}
