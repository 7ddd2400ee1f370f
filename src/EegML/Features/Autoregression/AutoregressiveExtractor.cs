using EegML.Settings;
using EegML.Signals;

namespace EegML.Features;

/// <summary>How the order of each autoregressive model is chosen.</summary>
public enum ArOrderRule
{
    /// <summary>Always the stated order.</summary>
    Fixed,

    /// <summary>The order with the least Akaike information criterion.</summary>
    Aic,

    /// <summary>Two for each peak of the smoothed spectrum.</summary>
    SpectralPeaks,
}

/// <summary>A feature of the autoregressive model of each channel.</summary>
public abstract record AutoregressiveExtractor : ChannelExtractor
{
    internal const int HighestOrder = 200;

    private protected AutoregressiveExtractor()
    {
    }

    /// <summary>The order of the model, or the highest one when a rule chooses it.</summary>
    [Within(1, HighestOrder)]
    public int Order { get; init; } = 10;

    /// <summary>How the order is chosen for each epoch of each channel; coefficients past the chosen order are 0.</summary>
    public ArOrderRule OrderRule { get; init; }

    /// <summary>The share of the highest peak's power that a peak must reach to count in the spectral-peaks rule.</summary>
    [Within(0, 1)]
    public double PeakThreshold { get; init; } = 0.1;

    /// <summary>How the model is fitted.</summary>
    public ArMethod Method { get; init; }

    /// <summary>A kernel that fits the model, and passes its <see cref="Order"/> coefficients to <paramref name="describe"/>.</summary>
    private protected SignalKernel OfModel(EpochLayout layout, IEnumerable<string> outputs, SignalFunction describe)
    {
        RequireSamples(layout, Order + 2);
        return FiniteKernel.Of([.. outputs], (signal, values) =>
        {
            using var coefficients = new Pooled<double>(Order);
            coefficients.Span.Clear();
            Autoregression.Fit(signal, coefficients.Span[..ChooseOrder(signal, layout.Rate)], Method);
            describe(coefficients.Span, values);
        });
    }

    private int ChooseOrder(ReadOnlySpan<double> signal, double rate) => OrderRule switch
    {
        ArOrderRule.Aic => Autoregression.OrderByAic(signal, Order, Method),
        ArOrderRule.SpectralPeaks => Autoregression.OrderByPeaks(signal, rate, Order, PeakThreshold),
        _ => Order,
    };
}
