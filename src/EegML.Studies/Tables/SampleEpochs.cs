using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Preparation;

namespace EegML.Studies.Tables;

/// <summary>Reads a few cleaned epochs of one channel again, for figures that need the signal itself.</summary>
internal sealed class SampleEpochs
{
    private readonly SignalExtraction _signal;
    private readonly RunOptions _run;
    private readonly int _channel;

    /// <summary>With no channel named, the first of the usual posterior ones that the cohort has.</summary>
    public SampleEpochs(StudyRun study, string? channel)
    {
        (_signal, _run) = (study.Features.Signals.First(), study.Run);
        _channel = channel is not null
            ? Layout.IndexOf(channel)
            : ((string[])["O1", "Oz", "O2", "Pz"]).Select(name => ChannelLookup.Find(Layout.Channels, name)).FirstOrDefault(index => index >= 0);
    }

    public EpochLayout Layout => _signal.Chain.Layout;

    public string Channel => Layout.Channels[_channel];

    /// <summary>The first epochs of the first people of a class.</summary>
    public (string Subject, double[][] Epochs)[] Of(Findings findings, int label, int people, int epochs)
    {
        SubjectFeatures[] chosen = [.. _signal.Subjects.Where((_, subject) => findings.Cohort.Labelling.Labels[subject] == label).Take(people)];
        return _run.Map(null, chosen.Length, i =>
        {
            var signals = new List<double[]>();
            using Recording recording = chosen[i].Recordings.First(one => one.Quality.Epochs > 0).Header.Source.Open();
            EpochReader.Read(recording, _signal.Chain, 1, epoch =>
            {
                if (signals.Count < epochs)
                    signals.Add(MLNet.RowKernel.Widen(epoch.Span.Slice(_channel * Layout.Samples, Layout.Samples)));
            });
            return (chosen[i].Subject.Id, signals.ToArray());
        });
    }
}
