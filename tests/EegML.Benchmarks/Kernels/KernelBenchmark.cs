using System.Diagnostics;
using System.Runtime;

namespace EegML.Benchmarks;

internal static class KernelBenchmark
{
    private const int LeastRounds = 3, MostRounds = 8;
    private const double RoundSeconds = 0.15;
    private const double TargetRatio = 3;

    public static int Run(string filter)
    {
        (string Topic, KernelCase Case)[] cases =
            [.. Discover().Where(found => $"{found.Topic}/{found.Case.Name}".Contains(filter, StringComparison.OrdinalIgnoreCase))];
        if (cases.Length == 0)
        {
            Console.Error.WriteLine($"No topic or case has '{filter}' in its name.");
            return 1;
        }

        // Taking turns spreads any other load over all the cases. Rounds go on while the runtime is still optimising them.
        double[] best = [.. cases.Select(_ => double.MaxValue)];
        long compiled = 0;
        for (int round = 0; round < LeastRounds || (round < MostRounds && compiled != JitInfo.GetCompiledMethodCount()); round++)
        {
            compiled = JitInfo.GetCompiledMethodCount();
            for (int i = 0; i < cases.Length; i++)
                best[i] = Math.Min(best[i], Microseconds(cases[i].Case, Math.Max(RoundSeconds, 0.6 / cases.Length)));
        }

        Dictionary<string, TwinTime> twins = PythonTwins.Time(cases.Select(found => found.Case.Name));
        Console.WriteLine($"Microseconds for one channel of {KernelData.Samples} samples on one core.\n");
        Console.WriteLine("| Topic | Case | EegML | Python | Library | Ratio | Target | Met |\n|---|---|--:|--:|---|--:|---|---|");
        for (int i = 0; i < cases.Length; i++)
            Console.WriteLine(Row(cases[i].Topic, cases[i].Case, best[i], twins.GetValueOrDefault(cases[i].Case.Name)));
        return 0;
    }

    private static IEnumerable<(string Topic, KernelCase Case)> Discover() =>
        from type in typeof(IKernelCases).Assembly.GetTypes()
        where type.IsClass && type.IsAssignableTo(typeof(IKernelCases))
        orderby type.Name
        from found in ((IKernelCases)Activator.CreateInstance(type)!).Cases()
        select (type.Name.Replace("Cases", "", StringComparison.Ordinal).ToLowerInvariant(), found);

    private static double Microseconds(KernelCase timed, double seconds)
    {
        double best = double.MaxValue;
        for (var round = Stopwatch.StartNew(); round.Elapsed.TotalSeconds < seconds;)
        {
            long start = Stopwatch.GetTimestamp();
            timed.Run();
            best = Math.Min(best, 1e6 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best / timed.Channels;
    }

    private static string Row(string topic, KernelCase timed, double ours, TwinTime? twin)
    {
        var targets = new List<(string Text, bool Met)>();
        if (twin?.Library is "SciPy" or "PyWavelets" or "statsmodels")
            targets.Add(($"{TargetRatio}x", twin.Microseconds / ours >= TargetRatio));
        if (timed.Target is double limit)
            targets.Add(($"{limit} us", ours <= limit));

        string python = twin is null ? " | | " : $"{twin.Microseconds:0.00} | {twin.Library} | {twin.Microseconds / ours:0.0}";
        string met = targets.Count == 0 ? "" : targets.All(target => target.Met) ? "yes" : "NO";
        return $"| {topic} | {timed.Name} | {ours:0.00} | {python} | {string.Join(", ", targets.Select(target => target.Text))} | {met} |";
    }
}
