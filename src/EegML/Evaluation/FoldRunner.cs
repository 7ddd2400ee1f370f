namespace EegML.Evaluation;

/// <summary>Runs the folds of any pipelines on the workers, whoever wrote their components.</summary>
internal static class FoldRunner
{
    /// <param name="runs">The pipelines, each with its split.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <param name="observe">Receives each fit with the true labels, from any thread.</param>
    public static void Run(PipelineRun[] runs, RunOptions options, Action<FoldFit>? observe = null)
    {
        var pieces = new List<(PipelineRun Run, int Repeat, int[] Folds)>();
        foreach (PipelineRun run in runs)
        {
            for (int repeat = 0; repeat < run.Split.Repeats.Length; repeat++)
                pieces.AddRange(run.Neighbours(repeat).Select(folds => (run, repeat, folds)));
        }

        long done = 0, total = runs.Sum(run => run.FitCount());
        var underWay = new double[pieces.Count];
        options.Map(null, pieces.Count, i =>
        {
            (PipelineRun run, int repeat, int[] folds) = pieces[i];
            var starts = run.Starts(repeat, folds, options.Cancellation);
            foreach (int fold in folds)
            {
                var log = new Learning.FitLog
                {
                    Cancellation = options.Cancellation,
                    OnProgress = share => During(i, share),
                    Starts = starts,
                };
                run.RunFold(repeat, fold, observe, () => AfterFit(i), log);
            }

            return run;
        });

        // A long fit, such as a network's, tells how far it has got.
        void During(int piece, double share)
        {
            underWay[piece] = Math.Max(underWay[piece], share);
            double fits = Interlocked.Read(ref done) + underWay.Sum();
            options.Progress?.Report(new("Training, in percent", (long)(100 * fits / total), 100));
        }

        void AfterFit(int piece)
        {
            underWay[piece] = 0;
            options.Cancellation.ThrowIfCancellationRequested();
            options.Progress?.Report(new("Fitting folds", Interlocked.Increment(ref done), total));
        }
    }
}
