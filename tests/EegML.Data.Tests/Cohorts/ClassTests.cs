namespace EegML.Data.Tests.Cohorts;

public sealed class ClassTests : CohortFixture
{
    [Theory]
    [InlineData("patient", "control")]
    [InlineData("PD", "HC")]
    [InlineData("MCI", "CN")]
    [InlineData("schizophrenia", "Healthy controls")]
    [InlineData("stroke", "age-matched control")]
    [InlineData("responder", "non-responder")]
    [InlineData("seizure", "no_seizure")]
    [InlineData("yes", "no")]
    [InlineData("TRUE", "FALSE")]
    [InlineData("1", "0")]
    [InlineData("1", "-1")]
    [InlineData("A", "F", "C")]
    [InlineData("apple", "Banana")]
    public void By_default_a_control_like_class_comes_last(params string[] classes)
    {
        Label([.. Enumerable.Reverse(classes)]);
        Assert.Equal(classes, Load().Classes);
    }

    [Fact]
    public void Spellings_of_a_label_are_one_class_under_the_commonest()
    {
        Label("mild  AD", "Mild AD", " Mild AD ", "1.0", "1");
        Assert.Equal(["Mild AD", "Mild AD", "Mild AD", "1", "1"], Load().Subjects.Select(subject => subject.Label));
    }

    [Fact]
    public void Chosen_classes_keep_their_order_and_the_others_faults_do_not_count()
    {
        Label("A", "F", "C");
        File.Delete(Temp.File("s1.edf"));
        Cohort cohort = Load(new() { Classes = ["c", " A"] });
        Assert.Equal(["C", "A"], cohort.Classes);
        Assert.Equal(["s0:A:s0.edf", "s2:C:s2.edf"], People(cohort));
    }

    [Fact]
    public void An_unknown_class_gets_the_nearest()
    {
        Label("patient", "control");
        AssertHas(
            Fault(new() { Classes = ["patient", "contrl"] }),
            "no class 'contrl'. The nearest is 'control'", "Its classes are patient, control");
        Assert.Contains("asked for twice", Fault(new() { Classes = ["patient", "Patient"] }));
    }

    [Fact]
    public void One_class_is_a_fault_except_for_scoring()
    {
        Label("patient", "Patient", "patient");
        Assert.Contains("only one class, 'patient'", Fault());
        Assert.Empty(ScanToScore().Faults);
        Label("patient", "control");
        Assert.Contains("Name two or more in --classes", Fault(new() { Classes = ["control"] }));
    }

    [Fact]
    public void A_label_that_one_person_has_is_pointed_out()
    {
        Label("patient", "patient", "control", "control", "contorl");
        Assert.Contains("'contorl'. The nearest is 'control'", Warning(Load(), "rare-label"));
    }

    private void Label(params string[] labels)
    {
        Touch([.. labels.Select((_, i) => $"s{i}.edf")]);
        Temp.Write("cohort.csv", "subject,label,file\n" + string.Concat(labels.Select((label, i) => $"s{i},{label},s{i}.edf\n")));
    }
}
