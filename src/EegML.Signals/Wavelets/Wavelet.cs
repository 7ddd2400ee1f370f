namespace EegML.Signals;

/// <summary>An orthogonal wavelet, named and oriented as in PyWavelets and MATLAB.</summary>
public enum Wavelet
{
    /// <summary>Haar's wavelet of 2 taps.</summary>
    Haar,

    /// <summary>Daubechies' wavelet of 4 taps.</summary>
    Db2,

    /// <summary>Daubechies' wavelet of 6 taps.</summary>
    Db3,

    /// <summary>Daubechies' wavelet of 8 taps.</summary>
    Db4,

    /// <summary>Daubechies' wavelet of 10 taps.</summary>
    Db5,

    /// <summary>Daubechies' wavelet of 12 taps.</summary>
    Db6,

    /// <summary>Daubechies' wavelet of 14 taps.</summary>
    Db7,

    /// <summary>Daubechies' wavelet of 16 taps.</summary>
    Db8,

    /// <summary>Daubechies' wavelet of 18 taps.</summary>
    Db9,

    /// <summary>Daubechies' wavelet of 20 taps.</summary>
    Db10,

    /// <summary>The symlet of 4 taps.</summary>
    Sym2,

    /// <summary>The symlet of 6 taps.</summary>
    Sym3,

    /// <summary>The symlet of 8 taps.</summary>
    Sym4,

    /// <summary>The symlet of 10 taps.</summary>
    Sym5,

    /// <summary>The symlet of 12 taps.</summary>
    Sym6,

    /// <summary>The symlet of 14 taps.</summary>
    Sym7,

    /// <summary>The symlet of 16 taps.</summary>
    Sym8,

    /// <summary>The symlet of 18 taps.</summary>
    Sym9,

    /// <summary>The symlet of 20 taps.</summary>
    Sym10,

    /// <summary>The coiflet of 6 taps.</summary>
    Coif1,

    /// <summary>The coiflet of 12 taps.</summary>
    Coif2,

    /// <summary>The coiflet of 18 taps.</summary>
    Coif3,

    /// <summary>The coiflet of 24 taps.</summary>
    Coif4,

    /// <summary>The coiflet of 30 taps.</summary>
    Coif5,
}
