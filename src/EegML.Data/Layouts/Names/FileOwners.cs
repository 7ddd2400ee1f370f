namespace EegML.Data;

/// <summary>Gives files their owners by their names, and tells the user how the names were read.</summary>
internal sealed class FileOwners(string where, CohortBuilder builder)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private static string Overrule =>
        $"{Wording.CorrectTheTable} Or give {Wording.PatternOption}.";

    public void Assign(List<OwnedFile> files)
    {
        if (builder.Pattern is { } pattern)
        {
            ByPattern(files, pattern);
            return;
        }

        if (ByColumnInFiles(files))
            return;

        // A BIDS or UCI id means the same person wherever it stands.
        List<OwnedFile> unstated = [];
        foreach (OwnedFile file in files)
        {
            // The levels have no extension, so each gets an empty one that keeps its own dots whole.
            IEnumerable<string?> stated = file.OwnLevels.Select(level => FileNames.StatedSubject(level + "."));
            if (stated.LastOrDefault(id => id is not null) is { } id)
                file.Id = id;
            else
                unstated.Add(file);
        }

        if (unstated.Count > 0)
            ByRule(unstated, files, keepsApart: builder.IsForScoring || files.TrueForAll(file => file.Label is null));
    }

    // Only where it joins files, and leaves each class several people: a recorder may write one name into them all.
    private bool ByColumnInFiles(List<OwnedFile> files)
    {
        if (ColumnsInFiles.People(files, builder.Options) is not { } ids)
            return false;
        (string? Label, string Id)[] people = [.. files.Zip(ids, (file, id) => (file.Label, id)).Distinct()];
        bool joinsNone = ids.Distinct().Count() == files.Count;
        if (joinsNone || people.CountBy(person => person.Label ?? "").Any(same => same.Value < 2))
            return false;
        foreach ((OwnedFile file, string id) in files.Zip(ids))
            file.Id = id;
        int count = builder.Options.WithinSubject ? ids.Distinct().Count() : people.Length;
        Warn("grouped-files", $"by the column of ids inside them, {files.Count} files were taken for those of "
            + $"{count} people. {Overrule}");
        if (!builder.Options.WithinSubject)
            SeparateNamesakes(files, []);
        return true;
    }

    private void ByPattern(List<OwnedFile> files, SubjectPattern pattern)
    {
        var unmatched = new List<string>();
        foreach (OwnedFile file in files)
        {
            string extension = Path.GetFileName(file.Path)[FileNames.Stem(file.Path).Length..];
            if (pattern.FindInPath(file.Levels, extension) is { } found)
                (file.Id, file.Label) = (found.Person, pattern.GivesLabels ? found.Label : file.Label);
            else
                unmatched.Add(Shown(file));
        }

        if (unmatched.Count > 0)
            builder.Refuse($"{where}: {pattern.Mismatch(unmatched)}");
        if (!builder.Options.WithinSubject)
            SeparateNamesakes(files, [.. InSeveralClasses(files, file => file.Id).Select(same => same.Key)]);
    }

    private void ByRule(List<OwnedFile> files, List<OwnedFile> all, bool keepsApart)
    {
        Dictionary<OwnedFile, RecordingName> names = all.ToDictionary(
            file => file, file => new RecordingName(file.Label?.ToUpperInvariant(), file.OwnLevels));
        var reading = new PeopleByName([.. names.Values], keepsApart);
        Dictionary<OwnedFile, NamedPerson> people = files.ToDictionary(file => file, file => reading[names[file]]);
        string Key(OwnedFile file) => $"{file.Label}\0{people[file].Key}";
        string Anywhere(OwnedFile file) => $"{people[file].Tag}\0{people[file].Core}";

        // Where the rule only confirms that each file or folder is a person, its whole name stays the id.
        int found = files.DistinctBy(Key, AnyCase).Count();
        bool isPlain = found == files.DistinctBy(file => $"{file.Label}\0{file.Id}", AnyCase).Count()
            && found == files.DistinctBy(file => $"{Key(file)}\0{file.Id}", AnyCase).Count();
        List<IGrouping<string, OwnedFile>> namesakes = InSeveralClasses(files, Anywhere);
        if (builder.Options.WithinSubject)
        {
            // With a tag of its own in each class, as in maths_01 and music_01, the number alone is the person.
            string Across(OwnedFile file) => namesakes.Count > 0 ? Anywhere(file) : people[file].Core;
            NameEach(files.GroupBy(Across, AnyCase), people);
        }
        else if (!isPlain)
        {
            NameEach(files.GroupBy(Key, AnyCase), people);
        }

        if (!isPlain)
            SayHowGrouped(files, Key, found);
        if (files.FindAll(file => reading.Doubtful.Contains(names[file])) is { Count: > 1 } doubtful)
            SayDoubt(doubtful, keepsApart);
        if (!builder.Options.WithinSubject)
            SeparateNamesakes(files, namesakes.ConvertAll(same => people[same.First()].Id));
    }

    private void NameEach(IEnumerable<IGrouping<string, OwnedFile>> groups, Dictionary<OwnedFile, NamedPerson> people)
    {
        var taken = new HashSet<string>(AnyCase);
        foreach (IGrouping<string, OwnedFile> own in groups)
        {
            NamedPerson person = people[own.First()];
            bool isTagged = own.DistinctBy(file => people[file].Tag).Skip(1).Any() && builder.Options.WithinSubject;
            string name = isTagged ? person.Core : person.Id;
            string scope = builder.Options.WithinSubject ? "" : own.First().Label ?? "";
            string id = name;
            for (int copy = 2; !taken.Add($"{scope}\0{id}"); copy++)
                id = $"{name}#{copy}";
            foreach (OwnedFile file in own)
                file.Id = id;
        }
    }

    private void SayHowGrouped(List<OwnedFile> files, Func<OwnedFile, string> keyOf, int peopleInClasses)
    {
        List<OwnedFile> example = [.. files.GroupBy(keyOf, AnyCase).MaxBy(own => Math.Min(own.Count(), 3))!];
        int people =
            builder.Options.WithinSubject ? files.DistinctBy(file => file.Id, AnyCase).Count() : peopleInClasses;
        Warn("grouped-files", $"by their names, {files.Count} files were taken for those of {people} people. "
            + $"For example, '{example[0].Id}' has {Wording.List(example.ConvertAll(Shown), 3)}. {Overrule}");
    }

    private void SayDoubt(List<OwnedFile> files, bool keepsApart)
    {
        string harm = keepsApart ? "" : " If they are, that person is both trained and tested on.";
        Warn("possibly-one-subject", $"{Wording.List(files.ConvertAll(Shown))} were taken for different people's, "
            + $"but may be one person's.{harm} {Overrule}");
    }

    // Each class often numbers its own people from 1.
    private void SeparateNamesakes(List<OwnedFile> files, List<string> shared)
    {
        List<IGrouping<string, OwnedFile>> clashes = InSeveralClasses(files, file => file.Id);
        if (shared.Count == 0)
            shared = clashes.ConvertAll(same => same.Key);
        if (shared.Count == 0)
            return;
        Warn("shared-names", "these names occur in more than one class, and were taken for different people: "
            + $"{Wording.List(shared, 8)}. If they are the same people, the results will mislead: "
            + $"use {Wording.WithinOption}.");
        foreach (OwnedFile file in clashes.SelectMany(same => same).Where(file => file.Label is not null))
            file.Id = $"{file.Label}/{file.Id}";
    }

    private static List<IGrouping<string, OwnedFile>> InSeveralClasses(
        List<OwnedFile> files, Func<OwnedFile, string> keyOf) =>
        [.. files.GroupBy(keyOf, AnyCase).Where(same => same.DistinctBy(file => file.Label, AnyCase).Skip(1).Any())];

    private static string Shown(OwnedFile file) =>
        string.Join('/', [.. file.OwnLevels[..^1], Path.GetFileName(file.Path)]);

    private void Warn(string code, string message) => builder.Warnings.Add(new(code, $"{where}: {message}"));
}
