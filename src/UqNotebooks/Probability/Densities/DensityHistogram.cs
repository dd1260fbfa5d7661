namespace UqNotebooks.Probability;

/// <summary>A histogram scaled as a density: the areas of its bars sum to one.</summary>
public sealed class DensityHistogram
{
    internal DensityHistogram(double[] edges, double[] heights)
    {
        Edges = edges;
        Centres = [.. edges.Zip(edges.Skip(1), (left, right) => left + (right - left) / 2)];
        Heights = heights;
    }

    /// <summary>The boundaries, one more than there are bins. A bin holds its left edge; the last holds both.</summary>
    public double[] Edges { get; }

    /// <summary>The middle of each bin.</summary>
    public double[] Centres { get; }

    /// <summary>The fraction of the sample in each bin, divided by the bin's width.</summary>
    public double[] Heights { get; }

    /// <summary>The number of bins and their span.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Histogram of {Heights.Length} bins from {TimeLabel.Span(Edges)}");
}
