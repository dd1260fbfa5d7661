namespace UqNotebooks.Display;

/// <summary>The result of an exercise's function for one input, as a list of numbers.</summary>
internal readonly record struct Answer(double[] Values)
{
    public static implicit operator Answer(double value) => new([value]);

    public static implicit operator Answer(double[]? values) => new(values ?? []);

    public static implicit operator Answer((double, double) pair) => new([pair.Item1, pair.Item2]);

    public static implicit operator Answer((double, double, double) triple) =>
        new([triple.Item1, triple.Item2, triple.Item3]);
}
