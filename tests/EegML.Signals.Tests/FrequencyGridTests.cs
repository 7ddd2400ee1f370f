namespace EegML.Signals.Tests;

public class FrequencyGridTests
{
    [Fact]
    public void A_band_holds_its_low_edge_and_not_its_high_one() => Assert.Equal(20..40, new FrequencyGrid(95, 475).Band(4, 8));

    [Fact]
    public void A_band_stops_at_the_last_bin() => Assert.Equal(40..51, new FrequencyGrid(100, 100).Band(40, 80));
}
