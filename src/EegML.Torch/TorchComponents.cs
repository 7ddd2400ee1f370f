namespace EegML.Torch;

internal static class TorchComponents
{
    public static Type[] All => [typeof(MlpClassifier)];
}
