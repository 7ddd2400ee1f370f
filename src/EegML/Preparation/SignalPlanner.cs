using EegML.Cleaning;
using EegML.Data;
using EegML.Settings;

namespace EegML.Preparation;

/// <summary>Settles what <see cref="Preprocessing"/> leaves open, from the headers of a cohort. It reads no sample and no label.</summary>
internal static class SignalPlanner
{
    /// <exception cref="EegInputException">The cohort has faults, or does not fit the settings; the message lists them all.</exception>
    public static SignalPlan Plan(
        CohortSurvey survey, Preprocessing settings, List<EegWarning> warnings, bool mayLackPeople = false)
    {
        var faults = new List<string>();
        SignalPlan? plan = mayLackPeople
            ? Settle(survey.Recordings, settings, warnings, faults)
            : TryPlan(survey, settings, warnings, faults);
        return plan is not null && survey.Faults.Count + faults.Count == 0
            ? plan
            : throw EegInputException.Listing(survey.Cohort.Path, [.. survey.Faults, .. faults]);
    }

    public static SignalPlan? TryPlan(CohortSurvey survey, Preprocessing settings, List<EegWarning> warnings, List<string> faults)
    {
        SignalPlan? plan = Settle(survey.Recordings, settings, warnings, faults);
        if (plan is not null)
            faults.AddRange(RecordingFit.Faults(plan, survey.Recordings));
        return plan;
    }

    public static SignalPlan? Settle(
        IReadOnlyList<RecordingHeader> recordings, Preprocessing settings, List<EegWarning> warnings,
        List<string> faults)
    {
        SettingsValidator.Check(settings);
        if (recordings.Count == 0)
            return null;
        if (InputKind.Of(recordings[0]) is TableInput)
            return TablePlan.Settle(recordings, warnings, faults);
        Channel[] analysed = settings is { MinChannels: not null, Channels: null }
            ? CapMatch.Sites(recordings, settings, faults)
            : ChannelChoice.Choose(recordings, settings, warnings, faults);
        if (analysed.Length == 0)
            return null;

        ShapeGuard.Check(analysed, warnings);
        double rate = CommonRate(recordings, analysed, settings.Rate, warnings);
        return new()
        {
            Channels =
            [
                .. analysed.Select(channel => new PlannedChannel { Name = channel.Name, Kind = channel.Kind }),
                .. Auxiliaries(recordings, analysed, settings),
            ],
            Rate = rate,
            MaxInterpolatedShare = settings.MaxInterpolatedShare,
            Crop = settings.Crop,
            Marks = settings.Marks,
            Cleaning = settings.Clean ? AutoCleaning.AheadOf(settings.Cleaning) : settings.Cleaning,
            Epochs = settings.Epochs with { Seconds = EpochSeconds(recordings, settings, rate, warnings) },
            MinChannels = settings.MinChannels,
            Shunned = settings.MinChannels is null ? [] : CapMatch.Excluded(recordings, settings),
        };
    }

    private static IEnumerable<PlannedChannel> Auxiliaries(IReadOnlyList<RecordingHeader> recordings, Channel[] analysed, Preprocessing settings)
    {
        bool IsAnalysed(Channel channel) =>
            analysed.Any(one => one.Name.Equals(channel.Name, StringComparison.OrdinalIgnoreCase));
        bool keepsPairs = analysed.Any(channel => channel.Kind == ChannelKind.Bipolar);
        SignalChannel[] available =
        [
            .. ChannelChoice.Known(recordings)
                .Where(channel => IsAnalysed(channel) || !keepsPairs || !ChannelChoice.IsRebuilt(channel))
                .OrderBy(channel => channel.Name, StringComparer.Ordinal)
                .Select(channel => new SignalChannel(channel.Name, channel.Kind, !IsAnalysed(channel))),
        ];
        string[] names = Array.ConvertAll(available, channel => channel.Name);
        return settings.Cleaning
            .SelectMany(step =>
                CleaningChain.Naming(step, () => step.Needs(available).Select(name => available[ChannelLookup.IndexOf(names, name)]).ToArray()))
            .Where(channel => channel.IsAuxiliary)
            .Distinct()
            .Select(channel => new PlannedChannel { Name = channel.Name, Kind = channel.Kind, Auxiliary = true });
    }

    private static double CommonRate(IReadOnlyList<RecordingHeader> recordings, Channel[] analysed, double? wanted, List<EegWarning> warnings)
    {
        // A slow channel that was asked for by name, such as the ECG, must not drag the scalp channels down to its rate.
        Channel[] scalp = Array.FindAll(analysed, channel => channel.Kind is ChannelKind.Eeg or ChannelKind.Bipolar) is { Length: > 0 } some
            ? some
            : analysed;
        double[] rates = [.. recordings.Select(recording => scalp.Min(channel => recording.Find(channel.Name)?.Rate) ?? recording.Rate)];
        double lowest = rates.Min(), rate = wanted ?? (RecordingFit.SameRate(lowest, Math.Round(lowest)) ? Math.Round(lowest) : lowest);
        string Holders(Func<double, bool> test) =>
            Prose.List(recordings.Where((_, i) => test(rates[i])).Select(recording => recording.Subject.Id).Distinct());
        if (!RecordingFit.SameRate(lowest, rates.Max()))
        {
            warnings.Add(new("mixed-rates", $"The recordings run at {Prose.List(rates.Order().Select(other => Prose.Number(other)).Distinct())} Hz, "
                + $"and all are brought to {Prose.Number(rate)} Hz. "
                + $"The lowest rate is that of {Holders(other => RecordingFit.SameRate(other, lowest))}."));
        }

        if (rate > lowest && !RecordingFit.SameRate(lowest, rate))
        {
            warnings.Add(new("upsampled", $"The rate of {Prose.Number(rate)} Hz is above that of {Holders(other => other < rate)}. "
                + $"Resampling adds nothing above {Prose.Number(lowest / 2)} Hz, so keep the features below it."));
        }

        return rate;
    }

    private static double EpochSeconds(IReadOnlyList<RecordingHeader> recordings, Preprocessing settings, double rate, List<EegWarning> warnings)
    {
        double seconds = settings.Epochs.Seconds;
        foreach (RecordingHeader recording in recordings.Where(recording => recording.IsEpoched))
        {
            double[] lengths = [.. SignalPlan.Stretches(recording.Segments, true, settings.Crop).Select(trial => trial.Duration).Order()];
            if (lengths.Length > 0)
                seconds = Math.Min(seconds, Math.Floor(lengths[lengths.Length / 2] * rate + 1e-3) / rate);
        }

        if (Math.Round(seconds * rate) == Math.Round(settings.Epochs.Seconds * rate))
            return settings.Epochs.Seconds;
        warnings.Add(new("whole-trials", $"The files hold trials of {Prose.Number(seconds)} s, shorter than an epoch of "
            + $"{Prose.Number(settings.Epochs.Seconds)} s, so each epoch is a whole trial."));
        return seconds;
    }
}
