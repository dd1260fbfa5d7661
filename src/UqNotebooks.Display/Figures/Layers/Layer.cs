using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>The steps that every kind of layer shares: reading its coordinates, and adding it to a chart.</summary>
internal static class Layer
{
    /// <summary>
    /// Copies one coordinate of a layer, which must be as long as its x. NaN is allowed, and leaves a gap.
    /// </summary>
    public static double[] Coordinates(IEnumerable<double> values, string name, double[]? x = null)
    {
        double[] copy = [.. Guard.NotNull(values, name)];
        if (copy.Length == 0)
        {
            throw Guard.Error(name, $"{name} is empty, so there is nothing to draw. Pass at least one value.");
        }

        if (x is not null)
        {
            Guard.SameLength(copy.Length, name, x.Length, nameof(x));
        }

        return copy;
    }

    /// <summary>A new chart, with one more trace.</summary>
    public static GenericChart Add(GenericChart chart, Node trace, string? name, Ink? ink)
    {
        Draft draft = Draft.Of(chart);
        draft.Add(trace, name, ink);
        return draft.ToChart();
    }

    /// <summary>Gives a trace its three coordinates, thinned alike.</summary>
    public static void PlaceInSpace(Node trace, IEnumerable<double> x, IEnumerable<double> y, IEnumerable<double> z)
    {
        double[] xs = Coordinates(x, nameof(x));
        double[] ys = Coordinates(y, nameof(y), xs);
        double[] zs = Coordinates(z, nameof(z), xs);
        int[] kept = Thinning.Evenly(xs.Length, Thinning.PathPoints);
        trace["type"] = "scatter3d";
        trace["x"] = xs.Pick(kept);
        trace["y"] = ys.Pick(kept);
        trace["z"] = zs.Pick(kept);
    }

    /// <summary>Like <see cref="Add"/>, for a chart that must have three axes.</summary>
    public static GenericChart AddInSpace(GenericChart chart, Node trace, string? name, Ink? ink)
    {
        Draft draft = Draft.Of(chart);
        if (!draft.IsSpace)
        {
            throw Guard.Error(nameof(chart), $"chart has two axes. Begin it with Figure.Space.");
        }

        draft.Add(trace, name, ink);
        return draft.ToChart();
    }
}
