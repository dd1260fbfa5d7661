using System.Globalization;
using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>The three tracks for which <c>oracle.py</c> conditioned one large Gaussian directly.</summary>
internal static class ReferenceTracks
{
    public const double Step = 0.05;
    public const double ProbeX = 0.7;
    public const double ProbeY = -1.3;

    public static LagrangianFilter Filter { get; } =
        new(new RandomFlow(maxWavenumber: 2, damping: 0.5, noise: 0.5), tracerNoise: 0.1);

    public static TrackSet Tracks { get; } = Read();

    /// <summary>Each pass and step for which there are reference values.</summary>
    public static TheoryData<string, int> Steps =>
        new()
        {
            { "filter", 0 },
            { "filter", 20 },
            { "filter", 39 },
            { "smoother", 0 },
            { "smoother", 20 },
        };

    public static FlowEstimate EstimateBy(string pass) => pass == "filter" ? Filter.Run(Tracks) : Filter.Smooth(Tracks);

    // After its heading, each line holds a track's number, a time, x and y.
    private static TrackSet Read()
    {
        IEnumerable<double[]> rows = File.ReadLines(ReferenceValues.PathOf("lada-tracks.csv")).Skip(1).Select(Numbers);
        return new TrackSet(rows.GroupBy(row => row[0], TrackOf));
    }

    private static double[] Numbers(string line) =>
        [.. line.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    private static Track TrackOf(double id, IEnumerable<double[]> rows) =>
        new($"{id}", rows.Select(row => row[1]), rows.Select(row => row[2]), rows.Select(row => row[3]));
}
