using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies;

/// <summary>
/// Counts the epochs that an evaluation with the same cleaning uses, by reading each recording as it does. The share of
/// time that is kept does not tell, since one short artefact costs a whole epoch.
/// </summary>
internal sealed class EpochForecast
{
    private readonly CleaningChain? _chain;

    public EpochForecast(CohortSurvey survey, Experiment experiment)
    {
        // As in writing the signal, automatic cleaning runs unless steps are given.
        Preprocessing settings = experiment.Plain() with { Clean = experiment.Clean || !experiment.SetsCleaning };
        for (IReadOnlyList<Pipeline> level = experiment.Pipelines; level.Count > 0; level = level[0].Vote)
            settings = level[0].Over(settings);
        try
        {
            List<string> faults = [];
            SignalPlan? plan = SignalPlanner.Settle(survey.Fitting(settings, false).Recordings, settings, [], faults);
            _chain = plan is null || faults.Count > 0 ? null : new(plan);
        }
        catch (EegInputException)
        {
            // Recordings that cannot be evaluated together can still be cleaned, and are shown without a count.
        }
    }

    /// <summary>The epochs that are used, and those that the recording has room for. Null if it is refused.</summary>
    public (int Used, int All)? Of(RecordingHeader header, Recording recording, CancellationToken cancellation)
    {
        if (_chain is null || RecordingFit.ChannelFault(_chain.Plan, header) is not null)
            return null;
        RecordingQuality quality =
            EpochReader.Read(recording, _chain, 1, _ => cancellation.ThrowIfCancellationRequested());

        // What the marks leave out never becomes an epoch, but is lost all the same.
        SignalPlan plan = _chain.Plan;
        int Room(Segment stretch)
        {
            double spare = Math.Round(stretch.Duration * plan.Rate) - plan.EpochSamples;
            return spare < 0 ? 0 : (int)(spare / plan.EpochStep) + 1;
        }

        int room = SignalPlan.Stretches(header.Segments, header.IsEpoched, plan.Crop).Sum(Room);
        return (quality.Epochs, Math.Max(room, quality.Epochs));
    }
}
