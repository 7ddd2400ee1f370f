namespace EegML.Evaluation;

/// <summary>
/// People's classes and held-out probabilities. Each metric can count a person any number of times, which is how they are resampled.
/// </summary>
/// <param name="labels">Each person's class.</param>
/// <param name="probabilities">By person, then class.</param>
/// <param name="verdicts">Each person's predicted class, where a limit decides it. By default the likeliest.</param>
internal sealed class HeldOutScores(int[] labels, double[][] probabilities, int[]? verdicts = null)
{
    private int[][]? _orders;

    public int[] Labels => labels;

    public double[][] Probabilities => probabilities;

    public int ClassCount => probabilities[0].Length;

    public int[] Predicted { get; } =
        verdicts ?? Array.ConvertAll(probabilities, person => Learning.Probabilities.Likeliest(person));

    /// <summary>Rows are true classes and columns predicted ones.</summary>
    public int[][] Confusion(int[]? counts = null)
    {
        var table = new int[ClassCount][];
        for (int label = 0; label < table.Length; label++)
            table[label] = new int[ClassCount];
        for (int person = 0; person < labels.Length; person++)
            table[labels[person]][Predicted[person]] += counts?[person] ?? 1;
        return table;
    }

    public double BalancedAccuracy() => ConfusionRates.Of(Confusion()).BalancedAccuracy;

    /// <summary>The area under the ROC curve; with more than two classes, the mean of each against the rest.</summary>
    public double Auc(int[]? counts = null)
    {
        _orders ??= [.. Enumerable.Range(0, ClassCount == 2 ? 1 : ClassCount).Select(Ascending)];
        double sum = 0;
        for (int label = 0; label < _orders.Length; label++)
            sum += AucOf(label, _orders[label], counts);
        return sum / _orders.Length;
    }

    /// <summary>The mean squared error of the positive class's probability; with more classes, half the sum over them all.</summary>
    public double Brier(int[]? counts = null)
    {
        double sum = 0, people = 0;
        for (int person = 0; person < labels.Length; person++)
        {
            int count = counts?[person] ?? 1;
            people += count;
            for (int label = 0; label < probabilities[person].Length; label++)
            {
                double error = probabilities[person][label] - (label == labels[person] ? 1 : 0);
                sum += count * error * error / 2;
            }
        }

        return sum / people;
    }

    public int[] Ascending(int label)
    {
        int[] order = [.. Enumerable.Range(0, labels.Length)];
        Array.Sort(Array.ConvertAll(probabilities, person => person[label]), order);
        return order;
    }

    private double AucOf(int label, int[] order, int[]? counts)
    {
        double wins = 0, positives = 0, negatives = 0;
        for (int i = 0; i < order.Length;)
        {
            double tiedPositives = 0, tiedNegatives = 0, score = probabilities[order[i]][label];
            do
            {
                if (labels[order[i]] == label)
                    tiedPositives += counts?[order[i]] ?? 1;
                else
                    tiedNegatives += counts?[order[i]] ?? 1;
            }
            while (++i < order.Length && probabilities[order[i]][label] == score);
            wins += tiedPositives * (negatives + tiedNegatives / 2);
            (positives, negatives) = (positives + tiedPositives, negatives + tiedNegatives);
        }

        return wins / (positives * negatives);
    }
}
