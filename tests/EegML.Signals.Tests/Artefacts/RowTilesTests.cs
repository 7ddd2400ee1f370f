namespace EegML.Signals.Tests.Artefacts;

public class RowTilesTests
{
    [Theory]
    [InlineData(1, 4)]
    [InlineData(7, 259)]
    [InlineData(14, 601)]
    public void Products_and_mixtures_equal_the_plain_sums(int count, int length)
    {
        const int start = 3, outputs = 5;
        float[] rows = [.. Noise.White(count * length, 1).Select(value => (float)value)];
        float[] others = [.. Noise.White(count * length, 2).Select(value => (float)value)];
        double[] Plain(float[] right, int from) =>
        [
            .. Enumerable.Range(0, count * count).Select(pair => Enumerable.Range(from, length - from)
                .Sum(i => (double)rows[pair / count * length + i] * right[pair % count * length + i])),
        ];
        double[] own = new double[count * count], cross = new double[count * count];
        RowTiles.AddProducts(rows, count, start.., own);
        RowTiles.AddProducts(rows, others, count, cross);
        Close.Equal(Plain(rows, start), own, 1e-3);
        Close.Equal(Plain(others, 0), cross, 1e-3);

        double[] weights = Noise.White(outputs * count, 3);
        int size = length - start;
        var mixed = new float[outputs * size];
        RowTiles.Mix(weights, rows, count, start.., mixed);
        for (int i = 0; i < mixed.Length; i++)
        {
            double expected = Enumerable.Range(0, count)
                .Sum(row => weights[i / size * count + row] * rows[row * length + start + i % size]);
            Assert.Equal(expected, mixed[i], 1e-5);
        }
    }
}
