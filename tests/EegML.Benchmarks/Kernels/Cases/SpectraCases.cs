using System.Numerics;
using EegML.Features;
using EegML.Signals;

namespace EegML.Benchmarks;

internal sealed class SpectraCases : IKernelCases
{
    public IEnumerable<KernelCase> Cases()
    {
        var spectrum = new Complex[KernelData.Samples / 2 + 1];
        yield return KernelCase.OfSignal("FFT, one signal in double precision", signal => Fft.ForwardReal(signal, spectrum));
        yield return KernelCase.OfExtractor("DFT magnitude", new DftExtractor());
        yield return KernelCase.OfExtractor("Periodogram", new PowerSpectrumExtractor { Estimator = new PeriodogramEstimator() });
        yield return KernelCase.OfExtractor("Welch", new PowerSpectrumExtractor());
        yield return KernelCase.OfExtractor("Blackman-Tukey", new PowerSpectrumExtractor { Estimator = new BlackmanTukeyEstimator() });
        yield return KernelCase.OfExtractor("Burg spectrum", new PowerSpectrumExtractor { Estimator = new BurgEstimator() });
        yield return KernelCase.OfExtractor("Pisarenko", new PowerSpectrumExtractor { Estimator = new PisarenkoEstimator() });
        yield return KernelCase.OfExtractor("MUSIC", new PowerSpectrumExtractor { Estimator = new MusicEstimator() });
        yield return KernelCase.OfExtractor("Short-time band power", new StftExtractor());
        yield return KernelCase.OfExtractor("Fourteen spectral features", new SpectralExtractor()) with { Target = 31 / 5.0 };
        yield return KernelCase.OfExtractor("Band scan", new BandScanExtractor());
    }
}
