namespace EegML.Tests.Models;

/// <summary>The default recipe, trained once for a test class.</summary>
public sealed class TrainedModel : IDisposable
{
    public TrainedModel()
    {
        Model = EegModel.Train(Cohort.Load());
        Model.Save(Zip);
    }

    public EegModel Model { get; }

    public string Zip => Cohort.Folder.File("model.zip");

    internal TestCohort Cohort { get; } = new(perClass: 10, effect: 2, seconds: 60);

    public void Dispose() => Cohort.Dispose();
}
