namespace EegML.Data.Tests.Cohorts;

public sealed class CohortTableTests : CohortFixture
{
    public CohortTableTests() => Touch("a.edf", "b.edf", "c.edf", "d.edf");

    [Fact]
    public void A_subject_may_have_several_rows_or_a_folder_and_rows_come_in_any_order()
    {
        Touch("more/2.edf", "more/10.edf");
        Table("subject,label,file,Age\ns10,x,b.edf,n/a\ns2,y,more,50\ns10,,a.edf,61\ns10,x,a.edf,");
        Cohort cohort = Load();
        Assert.Equal(["s2:y:more/2.edf+more/10.edf", "s10:x:a.edf+b.edf"], People(cohort));
        Assert.Equal(["50", "61"], cohort.Subjects.Select(subject => Assert.Single(subject.Columns, column => column.Key == "Age").Value));
        Assert.Contains("row 5", Warning(cohort, "repeated-row"));
    }

    [Fact]
    public void Rate_unit_channel_and_variable_columns_come_before_the_options()
    {
        Table("subject;label;file;Sampling rate;unit;channel names;variable\n"
            + "s1;x;a.edf;128,5 Hz;mV;Fp1, EEG Cz;eeg\ns2;y;b.edf;n/a;;;\ns3;y;c.edf;1000;µV;['O1', 'O2'];");
        Cohort cohort = Load(new() { Read = new() { Rate = 200, Unit = "V", ChannelNames = ["Pz"] } });
        Assert.Equal(
            [(128.5, "mV", "Fp1|EEG Cz", "eeg"), (200, "V", "Pz", null), (1000, "µV", "O1|O2", null)],
            cohort.Subjects.Select(subject => subject.Recordings[0].Options)
                .Select(read => (read.Rate!.Value, read.Unit, string.Join('|', read.ChannelNames!), read.Variable)));
    }

    [Fact]
    public void A_hospital_unit_and_a_channel_count_are_plain_columns()
    {
        Table("subject,label,file,unit,channels\ns1,x,a.edf,ICU,19\ns2,y,b.edf,Ward 3,21");
        Subject first = Load().Subjects[0];
        Assert.Equal((new ReadOptions(), "ICU", "19"), (first.Recordings[0].Options, first.Columns["unit"], first.Columns["channels"]));
    }

    [Fact]
    public void All_faults_are_listed_in_one_go()
    {
        Table("subject,label,file,rate,unit\ns1,x,gone.edf,,\ns2,x,a.edf,,\ns2,y,b.edf,,\ns3,y,n/a,,\n,y,c.edf,,\n"
            + "s4,y,c.edf,\"1,000\",uV\ns5,y,d.edf,,furlong\ns6,y,a.edf,,");
        AssertHas(Fault(), "has 7 faults", "row 2: the file 'gone.edf' of subject s1 does not exist", "Subject s2 has more than one label: 'x' (",
            "row 5: subject s3 has no recording", "row 6: there is no subject id", "row 7: the rate '1,000'", "row 8: the unit 'furlong'",
            "row 9: subjects s2 and s6 both have the recording");
    }

    [Fact]
    public void A_scan_keeps_the_sound_subjects_beside_the_faults()
    {
        Table("subject,label,file\ns1,x,gone.edf\ns2,y,a.edf");
        Cohort cohort = Cohort.Scan(Root, new(), needsLabels: true);
        Assert.Equal(["s2:y:a.edf"], People(cohort));
        Assert.Contains("s1", Assert.Single(cohort.Faults));
    }

    [Fact]
    public void An_unknown_column_gets_the_nearest_and_hides_no_other_fault()
    {
        Table("subject,Severity,Sex,file\ns1,mild,F,gone.edf\ns2,severe,M,a.edf");
        AssertHas(Fault(new() { Label = "severty" }), "has 2 faults", "no column 'severty'. The nearest is 'Severity'", "gone.edf");
        AssertHas(Fault(), "no column is named label", "Its columns are subject, Severity, Sex, file", "--label");
    }

    [Fact]
    public void Two_likely_label_columns_need_a_choice()
    {
        Table("subject,group,diagnosis,file\ns1,1,x,a.edf\ns2,2,y,b.edf");
        AssertHas(Fault(), "any of the columns group, diagnosis", "--label");
        Assert.Equal(["s1:x:a.edf", "s2:y:b.edf"], People(Load(new() { Label = " DIAGNOSIS" })));
    }

    [Fact]
    public void Subjects_without_a_label_are_left_out_by_name_unless_scored()
    {
        Table("subject,label,file\ns1,x,a.edf\ns2,y,b.edf\ns3,n/a,c.edf\ns4,NA,d.edf");
        Assert.Equal(["s1:x:a.edf", "s2:y:b.edf"], People(Load()));
        Assert.Contains("s3, s4", Warning(Load(), "unlabelled-subjects"));
        Assert.Equal(["s1:x:a.edf", "s2:y:b.edf", "s3::c.edf", "s4::d.edf"], People(ScanToScore()));
        Assert.Equal(["s1:x:a.edf", "s4:NA:d.edf"], People(Load(new() { Classes = ["x", "NA"] })));
    }

    [Fact]
    public void An_empty_label_column_is_named()
    {
        Table("subject,label,file\ns1,,a.edf\ns2,,b.edf");
        Assert.Contains("no subject has a label", Fault());
    }

    [Fact]
    public void Scoring_needs_no_label_or_subject_column()
    {
        Table("file\na.edf\nb.edf");
        Assert.Equal(["a::a.edf", "b::b.edf"], People(ScanToScore()));
        Assert.Empty(ScanToScore().Classes);
    }

    [Fact]
    public void Without_a_file_column_recordings_are_found_by_id()
    {
        Touch("raw/s1_rest.edf", "raw/s10.edf", "raw/s10_again.edf", "raw/sub-007/x.edf");
        Table("id,group\ns1,x\nS10,y\n7,y");
        Assert.Equal(["7:y:raw/sub-007/x.edf", "s1:x:raw/s1_rest.edf", "S10:y:raw/s10.edf+raw/s10_again.edf"], People(Load()));
        Assert.Contains("a.edf, b.edf, c.edf, d.edf", Warning(Load(), "unlisted-files"));
    }

    [Fact]
    public void A_missing_file_is_never_replaced_by_a_namesake()
    {
        Touch("controls/s1.edf", "x/s2.edf", "y/s2.edf");
        Table("subject,label,file\np1,x,patients/s1.edf\np2,y,s2.edf");
        AssertHas(Fault(), "'patients/s1.edf' of subject p1 does not exist", "'s2.edf' of subject p2 could be any of");
    }

    [Fact]
    public void Subjects_may_share_a_file_that_has_a_variable_for_each()
    {
        Touch("all.mat");
        Table("subject,label,file,variable\ns1,x,all.mat,one\ns2,y,all.mat,two");
        Assert.Equal(["one", "two"], Load().Subjects.Select(subject => subject.Recordings[0].Options.Variable));
    }

    [Fact]
    public void A_session_column_selects_rows_and_their_labels()
    {
        Table("subject,session,label,file\ns1,1,MCI,a.edf\ns1,2,AD,b.edf\ns2,2,HC,c.edf\ns3,1,HC,d.edf");
        Cohort cohort = Load(new() { Session = "02" });
        Assert.Equal(["s1:AD:b.edf", "s2:HC:c.edf"], People(cohort));
        Assert.Contains("from session 02: s3", Warning(cohort, "unselected-subjects"));
    }

    [Fact]
    public void What_is_not_read_is_mentioned()
    {
        Table("subject,label,file1,file2\ns1,x,a.edf,b.edf\ns2,y,c.edf,d.edf,more");
        Assert.Contains("not from 'file2'", Warning(Load(), "several-file-columns"));
        Assert.Contains("row 3", Warning(Load(), "long-row"));
    }

    [Theory]
    [InlineData("subject,label,file\n1,0,a.edf\n2,1,b.edf", true)]
    [InlineData("id,group,age\n1,0,61\n2,1,58", true)]
    [InlineData("participant_id\tGroup\tMMSE\nsub-1\tA\t16\nsub-2\tC\t30", true)]
    [InlineData("time,Fp1,Fp2\n0,1.5,2\n0.004,1,2", false)]
    [InlineData("1.5 2.5\n3.5 4.5", false)]
    [InlineData("subject,label,Fp1,Fp2\ns1,AD,1.5,2\ns1,AD,1,2", false)]
    [InlineData("Subject: s1\nFile: a.edf\nFp1,Fp2\n1.5,2\n1,2\n1,2\n1,2\n1,2\n1,2", false)]
    public void Text_is_a_table_or_a_recording_by_its_content(string text, bool isCohort) =>
        Assert.Equal(isCohort, Cohort.IsCohort(Temp.Write("data.csv", text)));

    private void Table(string text) => Temp.Write("cohort.csv", text);
}
