namespace EegML.Cli.Tests;

public sealed class LongWorkTests
{
    [Fact]
    public async Task Work_that_does_not_heed_a_stop_is_ended()
    {
        using var stop = new CancellationTokenSource();
        using var errors = new StringWriter();
        var status = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        using (new Supervisor(new(TextWriter.Null, errors, isInteractive: false, stop.Token), status.SetResult))
        {
            await stop.CancelAsync();
            Assert.Equal(CommandLine.Interrupted, await status.Task);
        }

        Assert.Contains(Supervisor.Stopped, errors.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Advice_on_memory_names_the_work_that_ran_out()
    {
        static string AdviceIn(params Type[] callers) =>
            MemoryAdvice.For(string.Join('\n', callers.Select(type => $"   at {type.FullName}.Run()")));

        Assert.Contains("fewer columns", AdviceIn(typeof(Data.FeatureTableLayout)), StringComparison.Ordinal);
        Assert.Contains("file of their own", AdviceIn(typeof(Data.SampleTable)), StringComparison.Ordinal);
        Assert.Contains("fit the model", AdviceIn(typeof(Learning.FeatureMatrix)), StringComparison.Ordinal);
        Assert.Contains(
            "--trust-ids",
            AdviceIn(typeof(Learning.FeatureMatrix), typeof(Evaluation.Identities)),
            StringComparison.Ordinal);
        Assert.Contains("fit the model", MemoryAdvice.For(null, "Fitting folds"), StringComparison.Ordinal);
        Assert.DoesNotContain("--jobs", MemoryAdvice.For(null), StringComparison.Ordinal);
    }
}
