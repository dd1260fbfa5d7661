namespace UqNotebooks.Data.Reading;

/// <summary>
/// CF's two ways to put the samples of many instances, such as tracks, along one dimension. A contiguous array counts
/// each instance's samples, and an indexed array gives each sample's instance.
/// </summary>
/// <param name="Key">The variable of counts or of indices.</param>
/// <param name="Samples">The dimension along which all samples lie.</param>
/// <param name="Instances">The dimension along which the instances lie.</param>
internal sealed record RaggedArray(CdfVariable Key, CdfDimension Samples, CdfDimension Instances)
{
    /// <summary>Stands for the instance of a sample that has none, as it is only room for later ones.</summary>
    public const int Unused = -1;

    public static RaggedArray? Find(CdfFile cdf, CdfDimension samples)
    {
        CdfVariable[] lists = [.. cdf.Numeric.Where(variable => variable.Dimensions.Length == 1)];
        foreach (CdfVariable key in lists.Where(list => list.Dimensions[0] == samples))
        {
            if (key.Text("instance_dimension") is { } name)
            {
                IEnumerable<CdfDimension> all = cdf.Variables.SelectMany(variable => variable.Dimensions);
                return new(key, samples, all.FirstOrDefault(each => each.Name == name) ?? Unlabelled(key, name));
            }
        }

        // Some writers omit or mistake the attribute, and keep only the name that CF's examples give the counts.
        CdfVariable[] others = [.. lists.Where(list => list.Dimensions[0] != samples)];
        CdfVariable? counts = Array.Find(others, list => list.Text("sample_dimension") == samples.Name)
            ?? Array.Find(others, list => IsCalledRowSize(list) && !NamesItsSamples(list));
        return counts is null ? null : new(counts, samples, counts.Dimensions[0]);
    }

    /// <summary>Particle models turn the array round: each instance is a time, with its count of particles.</summary>
    public static RaggedArray? FindSnapshots(CdfFile cdf, CdfDimension samples)
    {
        bool CountsParticles(CdfVariable variable) =>
            variable.Name == "particle_count" || variable.Attribute("ragged_row_count") is not null;

        IEnumerable<CdfVariable> others = cdf.Numeric.Where(each => each.Dimensions is [var only] && only != samples);
        return others.FirstOrDefault(CountsParticles) is { } counts ? new(counts, samples, counts.Dimensions[0]) : null;
    }

    /// <summary>The instance of each sample, counted from 0, or <see cref="Unused"/>.</summary>
    public int[] ReadOwners() => Key.Dimensions[0] == Samples ? FromIndices() : FromCounts();

    private static bool IsCalledRowSize(CdfVariable variable) =>
        variable.Name.ToLowerInvariant() is "rowsize" or "row_size";

    private static bool NamesItsSamples(CdfVariable counts) =>
        counts.Text("sample_dimension") is { } name && name != counts.Dimensions[0].Name;

    /// <summary>A dimension that no variable uses is known only from the indices.</summary>
    private static CdfDimension Unlabelled(CdfVariable indices, string name)
    {
        double last = CfValues.Of(indices).Where(double.IsFinite).DefaultIfEmpty().Max();
        return new(name, (long)Math.Clamp(last + 1, 1, int.MaxValue));
    }

    private int[] FromIndices() =>
        Array.ConvertAll(CfValues.Of(Key), index => double.IsNaN(index) ? Unused : Checked(index));

    private int Checked(double index) =>
        double.IsInteger(index) && index >= 0 && index < Math.Min(Instances.Length, int.MaxValue)
            ? (int)index
            : throw Key.File.Error(
                $"{Key} holds {index}, which is no index from 0 along {Instances}. Mend that variable."
            );

    private int[] FromCounts()
    {
        double[] counts = Array.ConvertAll(CfValues.Of(Key), count => double.IsNaN(count) ? 0 : count);
        if (counts.Any(count => count < 0 || !double.IsInteger(count)) || counts.Sum() > Samples.Length)
        {
            throw Key.File.Error(
                $"The counts in {Key} add up to {counts.Sum()}, and do not share out {Samples}.",
                $"If the file was cut from a larger one, cut the counts to match."
            );
        }

        var owners = new int[Samples.Length];
        Array.Fill(owners, Unused);
        int start = 0;
        for (int instance = 0; instance < counts.Length; instance++)
        {
            Array.Fill(owners, instance, start, (int)counts[instance]);
            start += (int)counts[instance];
        }

        return owners;
    }
}
