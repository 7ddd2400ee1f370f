using EegML.Data;
using EegML.Features;
using EegML.Learning;
using static TorchSharp.torch;

namespace EegML.Torch;

/// <summary>
/// Trains networks on the raw epochs of a training set, a batch at a time. It runs for a fixed number of passes, so
/// no one is kept aside.
/// </summary>
internal sealed class NetworkTraining
{
    // A small cohort gets more passes, until it has had this many steps.
    private const int LeastSteps = 600, MostAutoPasses = 100;

    private readonly NetworkClassifier _settings;
    private readonly TrainingSet _training;
    private readonly EpochSampler _sampler;
    private readonly int _batches, _passes;

    public NetworkTraining(NetworkClassifier settings, TrainingSet training, int usualPasses, int leastSamples)
    {
        (_settings, _training) = (settings, training);
        Layout = SampleColumns.Layout(training.Names) ?? throw new EegInputException(
            "A network reads whole raw epochs and nothing else. Give it 'features: [samples]', and no steps.");
        if (Layout.Samples < leastSamples)
        {
            throw new EegInputException(
                $"This network needs epochs of {leastSamples} samples or more, and gets {Layout.Samples}. "
                + "Use longer epochs or a higher rate.");
        }

        _sampler = new(training, settings.EpochsPerPerson, settings.Balanced);
        _batches = (_sampler.PassLength + settings.BatchSize - 1) / settings.BatchSize;
        _passes = settings.Passes ?? Math.Clamp((LeastSteps + _batches - 1) / _batches, usualPasses, MostAutoPasses);
    }

    public EpochLayout Layout { get; }

    public int Outputs => _training.ClassCount == 2 ? 1 : _training.ClassCount;

    public TFitted[] Fit<TFitted>(Func<Random, Network<TFitted>> create)
        where TFitted : FittedNetwork
    {
        Libtorch.Enter();
        using IDisposable wholeFit = NewDisposeScope();
        var epochs = new PreparedEpochs(_training, Layout, _settings.BatchSize);
        var fitted = new TFitted[_settings.Networks];
        for (int member = 0; member < fitted.Length; member++)
        {
            using IDisposable scope = NewDisposeScope();
            var random = new Random(Seeds.For(_training.Seed, ~member));
            Network<TFitted> network = create(random);
            Train(network, epochs, random, member);
            fitted[member] = network.Export();
        }

        return fitted;
    }

    public FittedNetwork Profiled(FittedNetwork network) =>
        network with { Profile = NetworkProfile.Of(network, _training, Layout) };

    private void Train<TFitted>(Network<TFitted> network, PreparedEpochs epochs, Random random, int member)
        where TFitted : FittedNetwork
    {
        var optimizer = new AdamW(network.Weights, _settings.WeightDecay);
        var jitter = new EpochJitter(_settings, Layout, network.UnitNoise, random);
        foreach ((int pass, int[] order) in _sampler.Passes(random).Take(_passes).Index())
        {
            for (int batch = 0; batch < _batches; batch++)
            {
                _training.Cancellation.ThrowIfCancellationRequested();
                using IDisposable scope = NewDisposeScope();
                int[] rows = order[BatchStart(batch)..BatchStart(batch + 1)];
                Tensor inputs = epochs.Batch(rows, network.Prepare);
                jitter.Apply(TensorValues.Of(inputs));
                double done = (pass + (double)batch / _batches) / _passes;
                double rate = _settings.LearningRate * Math.Min(1, 2 * (1 - done));
                optimizer.Step(network.Gradients(inputs, Targets(rows)), rate);
                network.Constrain();
            }

            _training.ReportProgress((member + (pass + 1.0) / _passes) / _settings.Networks);
        }
    }

    // Batches are of nearly equal size, as a small last one would unsettle batch normalisation.
    private int BatchStart(int batch) => (int)((long)batch * _sampler.PassLength / _batches);

    private Tensor Targets(int[] rows)
    {
        int classes = _training.ClassCount;
        var targets = new float[rows.Length * classes];
        for (int i = 0; i < rows.Length; i++)
        {
            int label = _training.Labels[rows[i]];
            targets[i * classes + label] = (float)(_sampler.WeightOf(rows[i]) / rows.Length);
        }

        return Batch.Copy(targets, rows.Length, classes);
    }
}
