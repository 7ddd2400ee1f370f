using EegML.Data;
using EegML.Learning;
using EegML.Settings;
using EegML.Tests.Learning;
using TorchSharp;
using static EegML.Tests.Learning.ClassifierContract;

namespace EegML.Torch.Tests;

public class NetworkTests
{
    public static TheoryData<string> Types => ["filter-bank", "eegnet"];

    [Theory]
    [InlineData("filter-bank", 2)]
    [InlineData("filter-bank", 4)]
    [InlineData("eegnet", 2)]
    [InlineData("eegnet", 3)]
    public void It_learns_a_rhythm_and_is_saved_exactly(string type, int classes)
    {
        FittedClassifier model = (Quick(type) with { Passes = 40, Networks = classes - 1 }).Fit(Rhythms.Of(classes));
        TrainingSet unseen = Rhythms.Of(classes, seed: 2);
        Assert.InRange(model.Accuracy(unseen), 0.9, 1);
        Assert.Equal(model.Logits(unseen), Read<FittedClassifier>(SettingsWriter.Fingerprint(model)).Logits(unseen));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void A_seed_gives_one_network_on_any_thread_and_another_seed_another(string type)
    {
        TrainingSet set = Rhythms.Of(3);
        IsTheSameOnAnyThread(Quick(type).Fit, set);
        Assert.NotEqual(Quick(type).Fit(set).Logits(set), Quick(type).Fit(set with { Seed = 8 }).Logits(set));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Flat_epochs_a_lone_epoch_a_class_and_a_damaged_file_end_well(string type)
    {
        TrainingSet set = Rhythms.Of(2), flat = set with { Features = new(set.RowCount, set.Names.Count) };
        foreach (TrainingSet degenerate in (TrainingSet[])[flat, Rhythms.Of(2, peoplePerClass: 1, epochsEach: 1)])
            Assert.All(Quick(type).Fit(degenerate).Logits(set), logit => Assert.True(double.IsFinite(logit)));
        EndsWhenDamaged(Quick(type).Fit(set), set.Select([0]));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void A_fit_reports_progress_can_be_stopped_and_leaves_no_tensor_behind(string type)
    {
        using var stop = new CancellationTokenSource();
        List<double> shares = [];
        void Note(double share)
        {
            shares.Add(share);
            if (share >= 0.75)
                stop.Cancel();
        }

        long live = DisposeScopeManager.Statistics.ThreadTotalLiveCount;
        TrainingSet set = Rhythms.Of(2) with { Log = new() { Cancellation = stop.Token, OnProgress = Note } };
        Assert.Throws<OperationCanceledException>(() => (Quick(type) with { Networks = 2 }).Fit(set));
        Assert.Equal([0.25, 0.5, 0.75], shares);
        Assert.Equal(live, DisposeScopeManager.Statistics.ThreadTotalLiveCount);
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Other_features_short_epochs_and_huge_samples_get_a_clear_error(string type)
    {
        string Error(TrainingSet set) => Assert.Throws<EegInputException>(() => Quick(type).Fit(set)).Message;
        TrainingSet set = Rhythms.Of(2);
        TrainingSet huge = set.Map(row => [.. row.Select(x => x * 1e36)]) with { Names = set.Names };
        Assert.Contains("features: [samples]", Error(Tables.Blobs(2, 4, 3)));
        Assert.Contains("features: [samples]", Error(set with { Names = [.. set.Names.Reverse()] }));
        Assert.Contains("longer epochs", Error(Rhythms.Of(2, samples: 20)));
        Assert.Contains("too large", Error(huge));
    }

    [Fact]
    public void Rows_are_read_one_at_a_time_and_give_the_same_network()
    {
        TrainingSet set = Rhythms.Of(2);
        var deferred = FeatureMatrix.Deferred(set.RowCount, set.Names.Count, set.Features.CopyRow);
        FittedClassifier network = Quick("filter-bank").Fit(set with { Features = deferred });
        Assert.True(deferred.IsDeferred);
        Assert.Equal(Quick("filter-bank").Fit(set).Logits(set), network.Logits(set));
    }

    [Fact]
    public void The_evidence_and_the_weightiest_filter_lie_where_the_rhythms_are()
    {
        // The classes have 3 Hz and 7 Hz at O1.
        var bank = (FilterBank)(Quick("filter-bank") with { Passes = 60 }).Fit(Rhythms.Of(2));
        TrainingSet unseen = Rhythms.Of(2, seed: 2), first = unseen.Select(unseen.RowsOf(0));
        Evidence[] evidence = [.. bank.Explain(first.Features, first.Layout(), label: 0, classes: 2)];
        double logOdds = bank.Logits(first).Chunk(2).Average(logits => logits[0]);
        double change = logOdds - bank.TypicalLogOdds(0, 2);
        Assert.Equal(change, evidence.Sum(one => one.LogOdds), 0.01);
        double there = evidence.Where(one => one is { Channel: "O1", Hertz: > 2 and < 8 }).Sum(one => one.LogOdds);
        Assert.InRange(there / change, 0.7, 1.1);

        int filter = Enumerable.Range(0, bank.Width).MaxBy(one => bank.Importance(one, 0));
        double[] spectrum = bank.Profile!.Spectra[filter];
        int rhythm = bank.Profile.Contrast(filter, 0) > 0 ? 3 : 7;
        Assert.InRange(Array.IndexOf(spectrum, spectrum.Max()), rhythm - 1, rhythm);
        Assert.InRange(bank.Profile.Patterns[filter][0], 0.9, 1);
    }

    [Fact]
    public void Joined_networks_give_the_mean_of_their_log_odds()
    {
        TrainingSet set = Rhythms.Of(3);
        T[] Two<T>(string type) => [(T)(object)Quick(type).Fit(set), (T)(object)Quick(type).Fit(set with { Seed = 8 })];
        double[] Mean(FittedNetwork[] two) => [.. two[0].Logits(set).Zip(two[1].Logits(set), (a, b) => (a + b) / 2)];
        (FilterBank[] banks, FittedEegNet[] nets) = (Two<FilterBank>("filter-bank"), Two<FittedEegNet>("eegnet"));
        Close.Equal(Mean(banks), FilterBank.Mean(banks).Logits(set), 1e-9);
        Close.Equal(Mean(nets), FittedEegNet.Mean(nets).Logits(set), 1e-9);
    }

    [Fact]
    public void Jitter_gives_each_channel_a_gain_and_each_epoch_noise_of_the_stated_sizes()
    {
        float[] Jittered(FilterBankClassifier settings, float value)
        {
            float[] epochs = [.. Enumerable.Repeat(value, 2000 * 2 * 16)];
            new EpochJitter(settings, new(["O1", "O2"], 16, 16), unitNoise: 0.5, new(1)).Apply(epochs);
            return epochs;
        }

        float[][] channels = [.. Jittered(new() { GainJitter = 0.2 }, 1).Chunk(16)];
        Assert.All(channels, channel => Assert.Single(channel.Distinct()));
        Assert.Equal(0.2, Math.Sqrt(channels.Average(channel => Math.Pow(Math.Log(channel[0]), 2))), 0.01);

        // A level that is uniform from 0 to 3 has a mean square of 3.
        Assert.Equal(3 * 0.25, Jittered(new() { Noise = 3 }, 0).Average(value => value * value), 0.05);
    }

    [Fact]
    public void Every_pass_takes_each_person_equally_and_later_passes_reach_all_of_a_long_recording()
    {
        int[] people = [.. Enumerable.Repeat(0, 12), 1, 1, 2];
        TrainingSet set = Tables.Of(people.Select(_ => new double[1]), people.Select(person => person / 2), people);
        var sampler = new EpochSampler(set, mostEach: 4, balanced: true);
        int[][] passes = [.. sampler.Passes(new(1)).Take(3)];
        Assert.All(passes, pass => Assert.Equal([4, 4, 4], pass.CountBy(row => people[row]).Select(own => own.Value)));
        Assert.Equal(Enumerable.Range(0, 12), passes.SelectMany(pass => pass).Where(row => row < 12).Order());
        Assert.Equal([0.75, 1.5], sampler.ClassWeights);
    }

    private static NetworkClassifier Quick(string type)
    {
        NetworkClassifier network = type == "eegnet" ? new EegNetClassifier() : new FilterBankClassifier();
        return network with { Passes = 2, BatchSize = 16, LearningRate = 0.01 };
    }
}
