using System.Globalization;
using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>The three tracks for which <c>oracle.py</c> conditioned one large Gaussian directly.</summary>
internal static class ReferenceTracks
{
    public const double Step = 0.05,
        ProbeX = 0.7,
        ProbeY = -1.3;

    public static LagrangianFilter Filter { get; } =
        new(new RandomFlow(maxWavenumber: 2, damping: 0.5, noise: 0.5), tracerNoise: 0.1);

    public static TrackSet Tracks { get; } =
        new(
            File.ReadLines(ReferenceValues.PathOf("lada-tracks.csv"))
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray()
                )
                .GroupBy(
                    row => row[0],
                    (id, rows) =>
                        new Track(
                            $"{id}",
                            rows.Select(row => row[1]),
                            rows.Select(row => row[2]),
                            rows.Select(row => row[3])
                        )
                )
        );
}
