using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;

namespace EegML.Benchmarks;

/// <summary>
/// How often the same-person check joins one person's files, and how often two people's. Real recordings are cut into
/// files with ids of their own.
/// </summary>
internal static class SamePersonRates
{
    private const int Draws = 20;
    private const int LabelDraws = 3;

    private static readonly int[] SiteSizes = [2, 3, 4, 6];
    private static readonly string[] Eight = ["F3", "F4", "C3", "C4", "T7", "T8", "O1", "O2"];
    private static readonly string[] Four = ["Fp1", "Fp2", "T7", "T8"];
    private static readonly string[] Two = ["O1", "O2"];

    public static int Run(string folder)
    {
        Piece[] ahepa = Read(Path.Combine(folder, "ahepa"), new());
        Piece[] closed = Read(Path.Combine(folder, "mumtaz"), new() { Task = "closed" });
        Piece[] open = Read(Path.Combine(folder, "mumtaz"), new() { Task = "open" });
        Piece[] uci = Read(Path.Combine(folder, "uci40"), new());
        Console.WriteLine("| Files a person | All doubled: pairs found | Wrong joins | With 16 people: found | "
            + "One double: found | No double: cohorts warned | AUC, random labels |\n|---|--:|--:|--:|--:|--:|--:|");
        Measure("ahepa, 3 of 80 s", Cut(ahepa, 3, 80), new());
        Measure("ahepa, 3 of 20 s", Cut(ahepa, 3, 20), new());
        Measure("ahepa, 3 of 5 s", Cut(ahepa, 3, 5), new());
        Measure("ahepa, 12 of 20 s, 24 people", Cut(ahepa[..24], 12, 20), new());
        Measure("mumtaz closed, 3 of 40 s", Cut(closed, 3, 40), new());
        Measure("mumtaz open, 3 of 40 s", Cut(open, 3, 40), new());
        Measure("mumtaz, closed and open", [.. closed, .. open], new());
        Measure("uci40, 2 of 10 s", Cut(uci, 2, 10), new() { Epochs = new() { Seconds = 1 } });
        Measure("ahepa and mumtaz, 3 of 40 s", Cut([.. ahepa[..40], .. closed[..20]], 3, 40), new());
        foreach (string[] channels in (string[][])[Eight, Four, Two])
            Measure($"mumtaz closed, {channels.Length} electrodes", Cut(Keep(closed, channels), 3, 40), new());
        Measure("mumtaz closed, `--clean`", Cut(closed, 3, 40), new() { Clean = true }, labelDraws: 1);
        RunUneven(ahepa, closed);
        return RunSmallSites(folder);
    }

    /// <summary>Only the tables that set small sites against people whose ids are alike.</summary>
    public static int RunSmallSites(string folder)
    {
        Piece[] ahepa = Read(Path.Combine(folder, "ahepa"), new());
        Piece[] closed = Read(Path.Combine(folder, "mumtaz"), new() { Task = "closed" });
        Piece[] open = Read(Path.Combine(folder, "mumtaz"), new() { Task = "open" });
        Piece[] kyiv = Read(Path.Combine(folder, "kyiv"), new()), ancona = Read(Path.Combine(folder, "ancona"), new());
        Piece[][] real = [ahepa[..40], closed, kyiv, ancona];
        Piece[][] simulated = [.. ahepa[40..].Concat(closed[..24]).Chunk(6).Select(Coloured)];
        Console.WriteLine("\n| Sites, with small ones of 2, 3, 4 and 6 people | Ids | Cohorts with a wrong join | "
            + "Warned |\n|---|---|--:|--:|");
        foreach (int seconds in (int[])[20, 55])
            MeasureSites([.. real.Concat(simulated).Select(site => Middle(site, seconds))], seconds);

        Console.WriteLine("\n| Files of 16 people | Ids | Found | Warned |\n|---|---|--:|--:|");
        MeasureNamed("ahepa, 3 of 5 s", Cut(ahepa, 3, 5));
        MeasureNamed("mumtaz, closed and open", [.. closed, .. open]);
        MeasureNamed("mumtaz closed, 2 of 40 s, 4 electrodes", Cut(Keep(closed, Four), 2, 40));
        MeasureNamed("mumtaz closed, 3 of 40 s, 2 electrodes", Cut(Keep(closed, Two), 3, 40));
        return 0;
    }

    // The first four sites are real, and the first of them may be large. The rest have simulated amplifiers.
    private static void MeasureSites(Piece[][] sites, int seconds)
    {
        Piece[] pieces = [.. sites.SelectMany(site => site)];
        int[] siteOf = [.. sites.SelectMany((site, index) => site.Select(_ => index))];
        FeatureTable signatures = Signatures(pieces);
        (string Name, int Large, Range Small)[] shapes =
        [
            ("40 people and 1 small site", 40, 2..3),
            ("40 people and 3 small sites", 40, 1..4),
            ("12 people and 3 small sites", 12, 1..4),
            ("4 small sites", 0, 0..4),
            ("40 people and 12 small simulated sites", 40, 4..16),
            ("12 small simulated sites", 0, 4..16),
        ];
        foreach ((string name, int large, Range small) in shapes)
        {
            foreach (string ids in (string[])["p1", "s1_1", "s1_1, site stated"])
            {
                var random = new Random(0);
                IEnumerable<int> Some(int site, int count) => Enumerable.Range(0, pieces.Length)
                    .Where(file => siteOf[file] == site).OrderBy(_ => random.Next()).Take(count);
                Outcome Draw(int size)
                {
                    IEnumerable<int> others = Enumerable.Range(0, sites.Length).Take(small);
                    int[] files = [.. Some(0, large), .. others.SelectMany(site => Some(site, size))];
                    string Site(int file) => $"s{siteOf[file]}";
                    string Id(int file) => ids == "p1" ? $"p{file}" : $"{Site(file)}_{Array.IndexOf(files, file)}";
                    return Judge(pieces, signatures, files, Id, ids.Contains(',') ? Site : null);
                }

                Outcome[][] draws =
                    [.. SiteSizes.Select(size => Enumerable.Repeat(size, Draws).Select(Draw).ToArray())];
                string Shares(Func<Outcome, bool> holds) =>
                    string.Join(", ", draws.Select(some => $"{(double)some.Count(holds) / Draws:0%}"));
                Console.WriteLine(
                    $"| {name}, {seconds} s | {ids} | {Shares(one => one.Wrong > 0)} | {Shares(one => one.Warned)} |");
            }
        }
    }

    private static void MeasureNamed(string name, Piece[] pieces)
    {
        FeatureTable signatures = Signatures(pieces);
        int[][] people =
        [
            .. Enumerable.Range(0, pieces.Length).GroupBy(file => pieces[file].Person, (_, own) => own.ToArray())
                .Where(own => own.Length > 1),
        ];
        foreach (string[] endings in (string[][])[["1", "2", "3"], ["on", "off", "later"]])
        {
            string Id(int file)
            {
                int person = Array.FindIndex(people, own => own.Contains(file));
                return $"s{person}_{endings[Array.IndexOf(people[person], file)]}";
            }

            var random = new Random(0);
            int[] Files() => [.. people.OrderBy(_ => random.Next()).Take(16).SelectMany(own => own)];
            Outcome[] draws = [.. Enumerable.Range(0, Draws).Select(_ => Judge(pieces, signatures, Files(), Id))];
            Console.WriteLine($"| {name} | s1_{endings[0]} | {draws.Average(draw => draw.Found):0%} | "
                + $"{draws.Average(draw => draw.Warned ? 1 : 0):0%} |");
        }
    }

    private static FeatureTable Signatures(Piece[] pieces)
    {
        var features = new CohortFeatures(Labelled(pieces, 0), new());
        features.Signal(new Preprocessing());
        features.Extract();
        return features.Signatures!;
    }

    // A simulated amplifier, which gives each channel a gain and a tilt of the spectrum.
    private static Piece[] Coloured(Piece[] site)
    {
        var random = new Random(site[0].Person.Sum(letter => letter));
        (float Gain, float Memory)[] channels =
            [.. site[0].Channels.Select(_ => (0.7f + 0.6f * random.NextSingle(), 0.8f * random.NextSingle()))];
        float[] Filter(float[] samples, int channel)
        {
            (float gain, float memory) = channels[channel % channels.Length];
            float last = 0;
            return Array.ConvertAll(samples, value => last = memory * last + (1 - memory) * gain * value);
        }

        return Array.ConvertAll(site, piece => piece with { Samples = [.. piece.Samples.Select(Filter)] });
    }

    /// <summary>Only the table of cohorts whose people have unequal numbers of files.</summary>
    public static int RunUneven(string folder) => RunUneven(
        Read(Path.Combine(folder, "ahepa"), new()), Read(Path.Combine(folder, "mumtaz"), new() { Task = "closed" }));

    private static int RunUneven(Piece[] ahepa, Piece[] closed)
    {
        static int[] Times(int count, params int[] files) =>
            [.. Enumerable.Repeat(files, count).SelectMany(some => some)];
        (string Name, int[] Files)[] shapes =
        [
            ("10 people with 1, 10 with 2 or 3, 10 with 4 to 8", [.. Times(5, 1, 1, 2, 3), .. Times(2, 4, 5, 6, 7, 8)]),
            ("One with 3, 10 with 1", [3, .. Times(10, 1)]),
            ("One with 6, 10 with 1", [6, .. Times(10, 1)]),
            ("One with 6, 50 with 1", [6, .. Times(50, 1)]),
            ("Two with 8, 6 with 1", [8, 8, .. Times(6, 1)]),
            ("6 people with 6", Times(6, 6)),
            ("3 people with 6", Times(3, 6)),
            ("12 people with 1", Times(12, 1)),
            ("40 people with 1", Times(40, 1)),
        ];
        Func<int[], string>[] cohorts = [Uneven(Cut(ahepa, 8, 30)), Uneven(Cut(closed, 8, 15))];
        Console.WriteLine("\n| Files | ahepa, 30 s: found | Wrongly joined | Warned | "
            + "mumtaz closed, 15 s: found | Wrongly joined | Warned |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach ((string name, int[] files) in shapes)
            Console.WriteLine($"| {name} | {string.Join(" | ", cohorts.Select(measure => measure(files)))} |");
        return 0;
    }

    // Extracts once. The result measures cohorts drawn with the given number of files for each person.
    private static Func<int[], string> Uneven(Piece[] pieces)
    {
        FeatureTable signatures = Signatures(pieces);
        var random = new Random(0);
        Outcome Draw(int[] counts)
        {
            int[] files =
            [
                .. Enumerable.Range(0, pieces.Length).GroupBy(file => pieces[file].Person).OrderBy(_ => random.Next())
                    .Zip(counts, (own, count) => own.OrderBy(_ => random.Next()).Take(count)).SelectMany(own => own),
            ];
            random.Shuffle(files);
            return Judge(pieces, signatures, files);
        }

        return counts =>
        {
            Outcome[] draws = [.. Enumerable.Range(0, Draws).Select(_ => Draw(counts))];
            string found = counts.Max() > 1 ? $"{draws.Average(draw => draw.Found):0%}" : "-";
            double warned = draws.Average(draw => draw.Warned ? 1 : 0);
            return $"{found} | {draws.Average(draw => draw.Wrong):0.0#} | {warned:0%}";
        };
    }

    private static void Measure(string name, Piece[] pieces, Preprocessing settings, int labelDraws = LabelDraws)
    {
        var features = new CohortFeatures(Labelled(pieces, 0), new());
        features.Signal(settings);
        features.Extract();
        int[][] people =
            [.. Enumerable.Range(0, pieces.Length).GroupBy(i => pieces[i].Person, (_, own) => own.ToArray())];
        Outcome Check(IEnumerable<int> chosen) => Judge(pieces, features.Signatures!, [.. chosen]);

        var random = new Random(0);
        int[][] Some(int count) => [.. people.OrderBy(_ => random.Next()).Take(count)];
        IEnumerable<int> OneEach(int[][] some) => some.Select(own => own[random.Next(own.Length)]);
        double Mean(Func<double> draw) => Enumerable.Range(0, Draws).Average(_ => draw());
        (double found, int wrong, _) = Check(people.SelectMany(own => own));
        double small = Mean(() => Check(Some(16).SelectMany(own => own)).Found);
        double lone = Mean(() =>
        {
            int[][] all = [.. Some(people.Length).OrderBy(own => own.Length < 2)];
            return Check([all[0][0], all[0][^1], .. OneEach(all[1..])]).Found;
        });
        int[] sizes = [8, 16, 32, people.Length];
        double warned = sizes.Average(size => Mean(() => Check(OneEach(Some(size))).Warned ? 1 : 0));
        double auc = Enumerable.Range(0, labelDraws).Average(seed => Evaluator.Evaluate(
            Labelled(pieces, seed), [Pipeline.Default], settings, new() { Method = EvaluationMethod.KFold })
                .Pipelines[0].Auc);
        Console.WriteLine($"| {name} | {found:0%} | {wrong} | {small:0%} | {lone:0%} | {warned:0%} | {auc:0.00} |");
    }

    private static Outcome Judge(
        Piece[] pieces,
        FeatureTable signatures,
        int[] files,
        Func<int, string>? id = null,
        Func<int, string>? site = null)
    {
        SubjectFeatures Renamed(int file)
        {
            RecordingFeatures own = signatures.Signal.Subjects[file].Recordings[0];
            Subject subject = own.Header.Subject with
            {
                Id = id?.Invoke(file) ?? own.Header.Subject.Id,
                Columns = new Dictionary<string, string> { ["site"] = site?.Invoke(file) ?? "" },
            };
            return new(signatures.Signal, [own with { Header = own.Header with { Subject = subject } }]);
        }

        var identities = new Identities(Array.ConvertAll(files, Renamed), signatures, new(), "site", null);
        string[] people = Array.ConvertAll(files, file => pieces[file].Person);
        int[] units = identities.Units;
        static int Pairs<T>(IEnumerable<T> keys) where T : notnull =>
            keys.CountBy(key => key).Sum(same => same.Value * (same.Value - 1) / 2);
        int wrong = people.Zip(units).Distinct().Count() - units.Distinct().Count();
        return new((double)Pairs(people.Zip(units)) / Pairs(people), wrong, identities.Warnings.Count > 0);
    }

    private static Cohort Labelled(Piece[] pieces, int seed)
    {
        string[] people = [.. pieces.Select(piece => piece.Person).Distinct()];
        new Random(seed).Shuffle(people);
        return Cohort.FromSubjects(pieces.Select((piece, i) => new Subject(
            $"{i:0000}",
            Array.IndexOf(people, piece.Person) % 2 == 0 ? "a" : "b",
            RecordingSource.FromSamples(piece.Channels, piece.Rate, piece.Samples))));
    }

    private static Piece[] Cut(Piece[] recordings, int count, int seconds) =>
    [
        .. recordings.SelectMany(whole => Enumerable.Range(0, count).Select(part =>
        {
            int start = part * (whole.Samples[0].Length / count), end = start + (int)(seconds * whole.Rate);
            return whole with { Samples = Array.ConvertAll(whole.Samples, channel => channel[start..end]) };
        })),
    ];

    private static Piece[] Middle(Piece[] recordings, int seconds) => Array.ConvertAll(recordings, whole =>
    {
        int length = (int)(seconds * whole.Rate), start = (whole.Samples[0].Length - length) / 2;
        return whole with { Samples = Array.ConvertAll(whole.Samples, channel => channel[start..(start + length)]) };
    });

    private static Piece[] Keep(Piece[] recordings, string[] channels) =>
    [
        .. recordings.Select(whole => whole with
        {
            Channels = channels,
            Samples = Array.ConvertAll(channels, name => whole.Samples[Array.IndexOf(whole.Channels, name)]),
        }),
    ];

    // Labels are not needed, and one of the cohorts has a single class.
    private static Piece[] Read(string path, CohortOptions options) =>
    [
        .. Cohort.Scan(path, options, needsLabels: false).Subjects.Select(subject =>
        {
            using Recording recording = subject.Recordings[0].Open();
            float[][] samples = [.. recording.Channels.Select(channel => new float[channel.SampleCount])];
            for (int channel = 0; channel < samples.Length; channel++)
                recording.Read([channel], 0, samples[channel].Length, samples[channel]);
            string[] names = [.. recording.Channels.Select(channel => channel.Name)];
            return new Piece(subject.Id, names, recording.Channels[0].Rate, samples);
        }),
    ];

    // The share of one person's pairs that share a unit, and how many people were joined to someone else.
    private sealed record Outcome(double Found, int Wrong, bool Warned);

    private sealed record Piece(string Person, string[] Channels, double Rate, float[][] Samples);
}
