namespace EegML.Preparation;

/// <summary>
/// Puts into words what marks did to a person's recordings. It quotes the settings, never a file's text.
/// </summary>
internal static class MarkFindings
{
    public static IEnumerable<(string Code, string Summary, string Detail)> Of(
        MarkSettings settings, MarkTally[] tallies)
    {
        if (Losses(tallies) is { Length: > 0 } losses)
            yield return ("bad-marks", "Stretches marked as bad were left out, and no epoch spans a marked splice",
                losses);

        if (tallies.Sum(tally => tally.CalibrationSeconds) is > 0 and double calibration)
        {
            yield return ("calibration-signal", "A calibration or test signal was left out",
                $"{Prose.Number(calibration, "0.#")} s");
        }

        if (Array.FindAll(tallies, tally => tally.PoolsStates) is [_, ..] pooled)
        {
            string summary = settings.Rest
                ? "Rest is asked for, but MarkSettings.AnyState let other states be used"
                : "Different states were pooled. Use only waking rest with the eyes closed with MarkSettings.Rest, "
                    + "or choose a state with MarkSettings.Keep";
            yield return ("pooled-states", summary, States(pooled.Select(tally => tally.UsedStates)));
        }

        if (States(tallies.Select(tally => tally.NotRest)) is { Length: > 0 } notRest)
            yield return ("not-rest", "What is not waking rest with the eyes closed was left out", notRest);
        if (tallies.Any(tally => tally.AssumesRest))
            yield return ("rest-assumed", "No mark or task says that the eyes were closed, so that was assumed", "");
        if (tallies.Sum(tally => tally.NotUnderstood) is > 0 and int unknown)
        {
            yield return ("marks-not-understood",
                "Many marks were not understood. If they name states, give their words with MarkSettings.Words",
                Prose.Count(unknown, "mark"));
        }

        MarkTally[] unmarked =
            Array.FindAll(tallies, tally => tally.UsedStates.Count > 0 && !settings.Keep.Any(tally.Found.Contains));
        if (settings is { Keep.Count: > 0, Required: false } && unmarked.Length > 0)
        {
            double skipped = unmarked.Sum(tally => tally.SkippedSeconds);
            string but = skipped > 0 ? $", but for {Prose.Number(skipped, "0.#")} s marked as something else" : "";
            yield return ("marks-missing",
                $"No mark says {MarkSettings.Quoted(settings.Keep)}, so the whole recording was used as if it did",
                Prose.Count(unmarked.Length, "recording") + but);
        }

        int unskipped = tallies.Count(tally => !settings.Skip.Any(tally.Found.Contains));
        if (settings.Skip.Count > 0 && unskipped > 0)
        {
            yield return ("nothing-skipped",
                $"No mark says {MarkSettings.Quoted(settings.Skip)}, so nothing was skipped as such",
                Prose.Count(unskipped, "recording"));
        }

        if (tallies.Sum(tally => tally.Remarks) is > 0 and int remarks)
        {
            yield return ("marks-within",
                "Notes lie within the kept stretches. If one begins another task, name it in MarkSettings.Until",
                Prose.Count(remarks, "note"));
        }
    }

    /// <summary>Why the marks left no epoch, or null when they took nothing.</summary>
    public static string? WhyEmpty(SignalPlan plan, MarkTally tally)
    {
        MarkSettings settings = plan.Marks;
        string wanted = MarkSettings.Quoted(settings.Keep);
        if (settings.Required && !settings.Keep.Any(tally.Found.Contains))
            return $"No mark says {wanted}, and one is required. Mark the recording, or do not require marks.";

        string none = $"no stretch of {Prose.Number(plan.Epochs.Seconds)} s";
        if (tally.NotRest.Count > 0)
        {
            return $"It has {none} of waking rest with the eyes closed, but {States([tally.NotRest])}. "
                + "Use a recording at rest, or use it as it is with MarkSettings.AnyState.";
        }

        if (tally.CalibrationSeconds > 0 && tally.SkippedSeconds == 0)
        {
            return $"{Prose.Number(tally.CalibrationSeconds, "0.#")} s are a calibration or test signal, which leaves "
                + $"{none} of EEG. MarkSettings.KeepBad uses it all the same.";
        }

        string losses = Losses([tally]);
        if (tally.SkippedSeconds == 0 && losses.Length == 0)
            return null;
        string skipped = tally.SkippedSeconds > 0
            ? $" The marks to keep or skip leave out {Prose.Number(tally.SkippedSeconds, "0.#")} s."
            : "";
        string bad = losses.Length > 0
            ? $" It is marked as bad or spliced ({losses}); MarkSettings.KeepBad uses that."
            : "";
        return $"Its marks leave {none}.{skipped}{bad}";
    }

    /// <summary>
    /// Checks the names against a whole cohort, where one that no recording has is probably misspelt.
    /// </summary>
    /// <param name="settings">The names.</param>
    /// <param name="tallies">What was found in each recording.</param>
    /// <returns>A fault, or null. A state cannot be misspelt, and a model may need it for other files.</returns>
    public static string? Unknown(MarkSettings settings, IEnumerable<MarkTally> tallies)
    {
        HashSet<string> found = [.. tallies.SelectMany(tally => tally.Found)];
        string[] unknown =
            [.. settings.Keep.Concat(settings.Skip)
                .Where(name => !found.Contains(name) && new MarkName(name).State is null)];
        return unknown.Length == 0
            ? null
            : $"No recording has a mark {MarkSettings.Quoted(unknown)}. Check the spelling: Inspector.Of counts them by kind.";
    }

    /// <summary>Sentences for the methods paragraph, or none when marks played no part.</summary>
    public static IEnumerable<string> Methods(MarkSettings settings, MarkTally[][] people)
    {
        MarkTally[] all = [.. people.SelectMany(person => person)];
        if (settings.KeepsToRest)
        {
            int assumed = all.Count(tally => tally.AssumesRest);
            yield return "Only waking rest with the eyes closed was analysed, without provocations and the "
                + $"{Prose.Number(StateTimeline.RecoverySeconds)} s after hyperventilation"
                + (assumed > 0 ? $"; closed eyes were assumed in {assumed} of the {all.Length} recordings." : ".");
        }

        if (all.Count(tally => tally.CalibrationSeconds > 0) is > 0 and int calibrated)
            yield return $"A calibration or test signal was cut from {Prose.Count(calibrated, "recording")}.";
        if (settings.Keep.Count > 0)
        {
            int unmarked = all.Count(tally => !settings.Keep.Any(tally.Found.Contains));
            string fate = settings.Required ? "not used" : "used throughout, except where marked as another state";
            string others =
                unmarked > 0 ? $"; {unmarked} of the {all.Length} recordings had no such mark and were {fate}" : "";
            yield return unmarked == all.Length
                ? $"No recording had a mark {MarkSettings.Quoted(settings.Keep)}, so all were {fate}."
                : $"Only stretches marked {MarkSettings.Quoted(settings.Keep)} were analysed{others}.";
        }

        if (settings.Skip.Count > 0)
        {
            int marked = all.Count(tally => settings.Skip.Any(tally.Found.Contains));
            string names = MarkSettings.Quoted(settings.Skip);
            yield return marked == 0
                ? $"No recording had a mark {names}, so nothing was left out as such."
                : $"Stretches marked {names} were left out, in {marked} of the {all.Length} recordings.";
        }

        int affected = people.Count(person => Losses(person).Length > 0);
        if (settings.KeepBad)
            yield return "Marks of bad stretches and splices were disregarded.";
        else if (affected > 0)
            yield return "Marked bad stretches and splices were cut out before filtering, "
                + $"in {affected} of the people ({Losses(all)}).";
    }

    /// <summary>The seconds of each state, summed over recordings, as in "eyes open 20 s, asleep 31.5 s".</summary>
    public static string States(IEnumerable<IReadOnlyDictionary<string, double>> recordings) => string.Join(
        ", ",
        recordings.SelectMany(states => states).GroupBy(state => state.Key, state => state.Value)
            .Select(same => $"{same.Key} {Prose.Number(same.Sum(), "0.#")} s"));

    private static string Losses(MarkTally[] tallies)
    {
        int stretches = tallies.Sum(tally => tally.BadStretches);
        int splices = tallies.Sum(tally => tally.Splices);
        string seconds = Prose.Number(tallies.Sum(tally => tally.BadSeconds), "0.##");
        string bad = stretches == 0 ? "" : $"{seconds} s in {stretches} {(stretches == 1 ? "stretch" : "stretches")}";
        string cuts = splices == 0 ? "" : Prose.Count(splices, "splice");
        return bad.Length > 0 && cuts.Length > 0 ? $"{bad}, {cuts}" : bad + cuts;
    }
}
