using EegML.Data;

namespace EegML.Learning;

/// <summary>One fact as numbers, centred on the training people: a quantity, or each category's indicator.</summary>
internal sealed record FactCoding
{
    public required string Name { get; init; }

    /// <summary>The categories that training met; none for a quantity.</summary>
    public string[] Categories { get; init; } = [];

    /// <summary>The training mean of the quantity, or of each indicator.</summary>
    public required double[] Means { get; init; }

    /// <summary>The least and the greatest training value of a quantity, by which a code such as 999 is told.</summary>
    public double[] Range { get; init; } = [];

    /// <exception cref="EegInputException">Someone lacks the fact, or it cannot be read.</exception>
    public static FactCoding Of(string name, IReadOnlyList<PersonFacts> people)
    {
        string[] cells = [.. people.SelectMany(person => person.Values(name))];
        ColumnType type = PersonFacts.Named(people[0].Columns, name)?.Type ?? ColumnValues.TypeOf(name, cells);
        if (type == ColumnType.Date)
            throw new EegInputException($"The column '{name}' holds dates. Give a number, such as an age, instead.");
        FactCoding raw = new() { Name = name, Means = [0] };
        if (type == ColumnType.Category)
        {
            string[] categories = ColumnValues.Distinct(cells);
            raw = raw with { Categories = categories, Means = new double[categories.Length] };
        }
        else if (Array.FindAll(ColumnValues.Quantities(cells), double.IsFinite) is { Length: > 0 } numbers)
        {
            raw = raw with { Range = [numbers.Min(), numbers.Max()] };
        }

        return raw with { Means = FeatureMatrix.Of([.. people.Select(raw.Code)]).Moments().Means };
    }

    /// <summary>The coding by those who have the fact, for <see cref="CodeOrMean"/>.</summary>
    public static FactCoding OfKnown(string name, IReadOnlyList<PersonFacts> people)
    {
        string[] cells = [.. people.SelectMany(person => person.Find(name))];
        ColumnType type = PersonFacts.Named(people[0].Columns, name)?.Type ?? ColumnValues.TypeOf(name, cells);
        double[] numbers = ColumnValues.Quantities(cells);
        HashSet<string> unknown =
        [
            .. cells.Where((cell, i) =>
                type == ColumnType.Quantity ? double.IsNaN(numbers[i]) : MissingCodes.IsSure(cell)),
        ];
        bool HasIt(PersonFacts one) => one.Find(name).Length is int count
            && (count == 1 || (count > 1 && type != ColumnType.Category));
        PersonFacts[] known = [.. people.Select(one => one.Only(cell => !unknown.Contains(cell))).Where(HasIt)];
        return known.Length > 0 ? Of(name, known) : new() { Name = name, Means = [0] };
    }

    /// <summary>One person's numbers for several facts, end to end.</summary>
    public static double[] Code(FactCoding[] facts, PersonFacts person) =>
        [.. facts.SelectMany(fact => fact.Code(person))];

    /// <summary>Whether saved facts fit together, with one row of slopes for each of their numbers.</summary>
    public static bool Fit(FactCoding[] facts, double[][] slopes, int width) =>
        Array.TrueForAll(facts, fact => fact.Means.Length == Math.Max(1, fact.Categories.Length))
        && slopes.Length == facts.Sum(fact => fact.Means.Length)
        && Array.TrueForAll(slopes, row => row.Length == width);

    /// <exception cref="EegInputException">The person lacks the fact, or it cannot be read.</exception>
    public double[] Code(PersonFacts person)
    {
        if (Categories.Length == 0)
            return [person.Values(Name).Average(cell => Quantity(cell, person)) - Means[0]];
        string own = person.Category(Name);
        int place = Array.FindIndex(Categories, category => PersonFacts.AreSame(category, own));
        if (place >= 0)
            return [.. Means.Select((mean, i) => (i == place ? 1 : 0) - mean)];

        // A fold may hold out all of a rare category. In a new cohort it is more likely another spelling.
        return person.Columns is not null
            ? new double[Means.Length]
            : throw new EegInputException($"The {Name} of {person.Who} is '{own}', and the model knows only "
                + $"{Prose.List(Categories)}. Write it as one of those.");
    }

    /// <summary>Whether the person has a number for a quantity, or just one category.</summary>
    public bool Knows(PersonFacts person) => person.Only(IsKnown).Find(Name).Length is int count
        && (count == 1 || (count > 1 && Categories.Length == 0));

    /// <summary>As <see cref="Code(PersonFacts)"/>, with the training mean for one who lacks the fact.</summary>
    public double[] CodeOrMean(PersonFacts person) =>
        Knows(person) ? Code(person.Only(IsKnown)) : new double[Means.Length];

    private bool IsKnown(string cell) => Categories.Length > 0 ? !MissingCodes.IsSure(cell) : IsQuantity(cell);

    private bool IsQuantity(string cell)
    {
        double number = ColumnValues.NumberIn(cell);
        bool isInRange = Range is [double low, double high] && number >= low && number <= high;
        return isInRange || double.IsFinite(MissingCodes.Without([.. Range, number])[^1]);
    }

    private double Quantity(string cell, PersonFacts person) => IsQuantity(cell)
        ? ColumnValues.NumberIn(cell)
        : throw new EegInputException($"The pipeline needs each person's {Name}, and that of {person.Who} is "
            + $"'{cell}', which is no number or stands for a missing one. Give the real value.");
}
