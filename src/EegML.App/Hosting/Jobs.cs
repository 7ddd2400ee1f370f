namespace EegML.App.Hosting;

/// <summary>Where a job stands.</summary>
internal enum JobState
{
    Running,
    Done,
    Cancelled,
    Failed,
}

/// <summary>What a page sees of a job.</summary>
internal sealed record JobStatus(string Name, JobState State, WorkProgress? Progress, object? Result, Failure? Failure);

/// <summary>Long work, which goes on when a page is left or reloaded. One job of each name runs at a time.</summary>
internal sealed class Jobs
{
    private readonly Dictionary<string, Job> _latest = [];
    private readonly Lock _lock = new();

    /// <param name="name">The kind of work, such as <c>evaluate</c>, by which pages ask after it.</param>
    /// <param name="run">How to run it. Progress and cancellation are added.</param>
    /// <param name="work">The work. Its result goes to the page as JSON.</param>
    public JobStatus Start(string name, RunOptions run, Func<RunOptions, object?> work)
    {
        lock (_lock)
        {
            if (_latest.GetValueOrDefault(name) is { Status.State: JobState.Running })
                throw new EegInputException("That work is still running. Wait for it, or cancel it.");
            return (_latest[name] = new(name, run, work)).Status;
        }
    }

    /// <summary>Cancels every job, waits for it to tidy up, and forgets it.</summary>
    public Task StopAll()
    {
        lock (_lock)
        {
            Task[] stopping = [.. _latest.Values.Select(job => job.Stop())];
            _latest.Clear();
            return Task.WhenAll(stopping);
        }
    }

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet(
            "jobs/{name}", (string name) => Find(name) is Job job ? Results.Ok(job.Status) : Results.NoContent());
        api.MapDelete("jobs/{name}", (string name) => Find(name)?.Stop() ?? Task.CompletedTask);
    }

    private Job? Find(string name)
    {
        lock (_lock)
            return _latest.GetValueOrDefault(name);
    }

    private sealed class Job : IProgress<WorkProgress>
    {
        private readonly string _name;
        private readonly Action _cancel;
        private readonly Task<JobStatus> _ended;
        private volatile WorkProgress? _progress;

        public Job(string name, RunOptions run, Func<RunOptions, object?> work)
        {
            var stop = new CancellationTokenSource();
            (_name, _cancel) = (name, stop.Cancel);
            RunOptions watched = run with { Progress = this, Cancellation = stop.Token };
            _ended = Task.Factory.StartNew(
                () => Run(work, watched), CancellationToken.None, TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }

        public JobStatus Status =>
            _ended.IsCompleted ? _ended.Result : new(_name, JobState.Running, _progress, null, null);

        public void Report(WorkProgress value) => _progress = value;

        public Task<JobStatus> Stop()
        {
            _cancel();
            return _ended;
        }

        private JobStatus Run(Func<RunOptions, object?> work, RunOptions run)
        {
            try
            {
                using IDisposable watch = run.Watch();
                return new(_name, JobState.Done, null, work(run), null);
            }
            catch (OperationCanceledException)
            {
                return new(_name, JobState.Cancelled, null, null, null);
            }
            catch (Exception error)
            {
                return new(_name, JobState.Failed, null, null, Failures.Of(error));
            }
        }
    }
}
