using EegML.Data.Formats.Eeglab;

namespace EegML.Data.Formats.Matlab;

/// <summary>Opens a MATLAB file: an EEGLAB or FieldTrip dataset, or a matrix with whatever the variables beside it say.</summary>
internal sealed class MatlabReader(RecordingBuilder builder, MatFile file)
{
    private readonly List<Variable> _variables = [];

    public static Recording Open(RecordingBuilder builder)
    {
        MatFile file = MatFile.Open(builder.Path);
        try
        {
            return new MatlabReader(builder, file).Open();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private Recording Open()
    {
        // One --variable may serve a whole cohort, whose .set files have no use for it.
        bool isSet = builder.Path.EndsWith(".set", StringComparison.OrdinalIgnoreCase);
        if ((isSet || builder.Options.Variable is null) && Array.Find([file.Field("EEG"), file], EeglabReader.IsDataset) is { } usual)
            return EeglabReader.Open(builder, file, usual);
        List(file, "", 1);
        Variable chosen = builder.Options.Variable is { } name ? Named(name) : OnlyCandidate();
        return EeglabReader.IsDataset(chosen.Value) ? EeglabReader.Open(builder, file, chosen.Value)
            : FieldTripReader.IsDataset(chosen.Value) ? FieldTripReader.Open(builder, file, chosen.Value)
            : chosen.Key == "data" && EeglabReader.IsDataset(chosen.Parent) ? EeglabReader.Open(builder, file, chosen.Parent)
            : OpenMatrix(chosen);
    }

    private static bool IsDataset(MatValue value) => EeglabReader.IsDataset(value) || FieldTripReader.IsDataset(value);

    private void List(MatValue parent, string prefix, int depth)
    {
        foreach (string field in parent.FieldNames)
        {
            if (parent.Field(field) is not { } value)
                continue;
            _variables.Add(new(prefix + field, Table.Key(field), value, parent));
            Limits.Check(builder.Path, "variables and fields", _variables.Count, 4 * Limits.MatlabVariables);
            if (value is not { Kind: MatKind.Struct, Count: 1 } || FieldTripReader.IsDataset(value))
                continue;
            Limits.Check(builder.Path, "levels of structs within structs", depth, Limits.MatlabNesting);
            List(value, $"{prefix}{field}.", depth + 1);
        }
    }

    private List<Variable> Candidates()
    {
        List<Variable> datasets = _variables.FindAll(variable => IsDataset(variable.Value));
        List<Variable> arrays = _variables.FindAll(variable => variable.Value is { Kind: MatKind.Numbers, Count: > 0 }
            && variable.Value.Dimensions.Max() >= MatrixWords.FewestSamples && !MatrixWords.IsTime(variable.Key));
        List<Variable> matrices = arrays.FindAll(variable => variable.Value.Dimensions.Max() < variable.Value.Count);
        return datasets.Count > 0 ? datasets : matrices.Count > 0 ? matrices : arrays;
    }

    private static string Describe(List<Variable> variables) =>
        Faults.Some(variables.ConvertAll(variable => $"{variable.Name} ({string.Join(" x ", variable.Value.Dimensions)})"));

    private Variable OnlyCandidate() => Candidates() switch
    {
        [var only] => only,
        [] =>
            throw Faults.In(builder.Path, $"holds no matrix of samples. Save them as a real matrix of channels by samples, not in a cell or table."),
        var several => throw Faults.In(builder.Path,
            $"holds several matrices: {Describe(several)}. Name the one with the samples {Faults.HowToGive("variable")}."),
    };

    private Variable Named(string name)
    {
        Variable? found = _variables.Find(variable => variable.Name == name)
            ?? _variables.Find(variable => variable.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (found is not null && (found.Value is { Kind: MatKind.Numbers, Count: > 1 } || IsDataset(found.Value)))
            return found;
        string others = Candidates() is { Count: > 0 } candidates ? $"Its matrices are {Describe(candidates)}." : "It holds no other either.";
        throw Faults.In(builder.Path, $"has no real matrix named '{name}'. {others}");
    }

    private Recording OpenMatrix(Variable matrix)
    {
        builder.Format = "MATLAB " + file.Version;
        long[] size = matrix.Value.Dimensions;
        string[]? labels = Nearby(matrix, MatrixWords.IsLabels)
            .Select(value => value.AsTexts()).FirstOrDefault(texts => texts is not null && size.AsSpan(0, 2).Contains(texts.Length));
        MatrixShape shape = ShapeOf(matrix, labels?.Length ?? builder.Options.ChannelNames?.Count);
        double rate = builder.RateOrOption(
            Nearby(matrix, Rates.IsName).Select(value => value.AsNumber()).FirstOrDefault(number => number is not null));
        string[]? units = Nearby(matrix, MatrixWords.IsUnit).Select(value => value.AsTexts()).FirstOrDefault();
        for (int i = 0; i < shape.Channels; i++)
            builder.Signals.Add(
                new(labels?[i] ?? "", units?.Length == shape.Channels ? units[i] : units is [var one] ? one : "", rate, shape.Samples));
        return builder.Build(matrix.Value.OpenSamples(shape));
    }

    // What describes a matrix lies in the same struct or at the top of the file.
    private IEnumerable<MatValue> Nearby(Variable matrix, Predicate<string> isWanted) => _variables
        .Where(variable => isWanted(variable.Key) && (variable.Parent == matrix.Parent || variable.Parent == file))
        .OrderBy(variable => variable.Parent != matrix.Parent).Select(variable => variable.Value);

    // The number of names tells which way the matrix lies. Without names, time is the longer side.
    private MatrixShape ShapeOf(Variable matrix, int? names)
    {
        long[] size = matrix.Value.Dimensions;
        bool channelsFirst = names == size[0] || (names != size[1] && size[0] <= size[1]);
        if (size.Length > 2 && (size.Length > 3 || !channelsFirst || (names != size[0] && size[2] > size[1])))
            throw Faults.In(builder.Path, $"the layout of {Describe([matrix])} is unclear. Save it as channels by samples by trials, with labels.");
        long channels = size[channelsFirst ? 0 : 1];
        Limits.Check(builder.Path, "channels", channels, Limits.Channels);
        var shape = new MatrixShape((int)channels, matrix.Value.Count / channels, channelsFirst);
        if (size.Length == 3 && size[2] > 1)
        {
            builder.CutIntoTrials(size[1], shape.Samples);
            builder.Warn("matrix-layout", $"{Describe([matrix])} was read as channels by samples by trials. If it is not, permute it.");
        }

        return shape;
    }

    private sealed record Variable(string Name, string Key, MatValue Value, MatValue Parent);
}
