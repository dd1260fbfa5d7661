namespace UqNotebooks.Data.Reading;

/// <summary>An array in a NetCDF file of either format. Its values stay on the disk until they are asked for.</summary>
internal abstract class CdfVariable(DataSource file, string path, CdfType type, CdfDimension[] dimensions)
{
    public DataSource File { get; } = file;

    /// <summary>Its name, after those of any groups that hold it, as in "ocean/temp".</summary>
    public string Path { get; } = path;

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public CdfType Type { get; } = type;

    public CdfDimension[] Dimensions { get; } = dimensions;

    /// <summary>The dimensions along which there are several values. The letters of a word are one value.</summary>
    public CdfDimension[] Axes => [.. ValueDimensions.Where(dimension => dimension.Length != 1)];

    public string Units => Text("units") ?? "";

    public string StandardName => Text("standard_name") ?? "";

    /// <summary>Whether it labels the dimension that has its name.</summary>
    public bool IsCoordinate => ValueDimensions is [var only] && only.Name == Name;

    /// <summary>Whether its numbers are codes, such as those of quality control.</summary>
    public bool IsFlag =>
        Attribute("flag_meanings") is not null
        || Attribute("flag_values") is not null
        || Name.EndsWith("_QC", StringComparison.OrdinalIgnoreCase);

    public Slab Whole => Slab.Whole(Dimensions.Select(dimension => dimension.Length));

    /// <summary>Its dimensions, but for the one that runs along the letters of a word.</summary>
    public CdfDimension[] ValueDimensions => Type == CdfType.Char ? [.. Dimensions.SkipLast(1)] : Dimensions;

    public abstract CdfProperty? Attribute(string name);

    public string? Text(string attribute) => Attribute(attribute)?.Text;

    /// <summary>Numbers as they are stored, with the last index running fastest. See <see cref="CfValues"/>.</summary>
    public double[] ReadStored(Slab slab)
    {
        RequireReadable(slab);
        var numbers = new double[(int)slab.Size];
        if (numbers.Length > 0)
        {
            Fill(slab, numbers);
        }

        return numbers;
    }

    /// <summary>Each value of a variable that holds text.</summary>
    public virtual string[] ReadWords()
    {
        CdfLimits.RequireReadable(this, Slab.Whole(ValueDimensions.Select(dimension => dimension.Length)).Size);
        int length = Dimensions.Length == 0 ? 1 : (int)Dimensions[^1].Length;
        if (length == 0)
        {
            throw File.Error($"{this} has no letters. Choose another variable.");
        }

        IEnumerable<byte> letters = ReadStored(Whole).Select(letter => double.IsNaN(letter) ? (byte)0 : (byte)letter);
        return [.. letters.Chunk(length).Select(word => CdfProperty.Letters(word))];
    }

    /// <summary>Its name and dimensions, for a message.</summary>
    public string WithShape() => $"{this} ({string.Join(", ", Dimensions.AsEnumerable())})";

    /// <summary>Its name and units, for a message.</summary>
    public string WithUnits() => Units == "" ? ToString() : $"{this} ({TextFile.Quote(Units)[1..^1]})";

    public override string ToString() => TextFile.Quote(Path);

    /// <summary>Throws, before any memory is taken, if a slab is beyond the limits.</summary>
    protected virtual void RequireReadable(Slab slab) => CdfLimits.RequireReadable(this, slab.Size);

    /// <summary>Reads a slab that is not empty, and is within the limits.</summary>
    protected abstract void Fill(Slab slab, double[] numbers);
}
