using static System.FormattableString;

namespace UqNotebooks.Course.Tests;

/// <summary>A file that a learner might bring to a lesson.</summary>
/// <param name="Lesson">The lesson's number.</param>
/// <param name="Name">The file's name.</param>
/// <param name="Lines">What it holds.</param>
/// <param name="DataLine">Given the file's path as a C# literal, the line with which the lesson reads it.</param>
internal sealed record OwnFile(
    string Lesson,
    string Name,
    Func<IEnumerable<string>> Lines,
    Func<string, string> DataLine
);

/// <summary>Invented records, each unlike the one that its lesson ships.</summary>
internal static class OwnFiles
{
    public const string Trending = "trending.csv";
    public const string Skewed = "skewed.csv";
    public const string Buoy = "buoy.csv";
    public const string Rain = "rain.csv";
    public const string Drifters = "drifters.csv";

    private static readonly DateTime Start = new(2001, 1, 1);

    public static OwnFile[] All { get; } =
    [
        new("15", Trending, TrendingLines, ReadSeries),
        new("15", Skewed, SkewedLines, ReadSeries),
        new("15", Buoy, BuoyLines, ReadSeries),
        new("15", Rain, RainLines, ReadSeries),
        new("16", Drifters, DrifterLines, ReadTracks),
    ];

    private static string ReadSeries(string path) => $"var data = TimeSeries.Read({path});";

    private static string ReadTracks(string path) =>
        $"TrackWindow study = new(TrackSet.Read({path}), centre: (10, 60), side: 100, "
        + "from: new(2001, 1, 1), steps: 12, step: 0.5);";

    /// <summary>Monthly values that are level for 80 years, and then rise ever faster.</summary>
    private static IEnumerable<string> TrendingLines()
    {
        static double Trend(int month) => Math.Pow(Math.Max(0, month - 960) / 400.0, 2);

        var values = Anomalies(count: 2400, tau: 4).Select((x, i) => Trend(i) + Math.Cos(Math.Tau * i / 12) + 0.3 * x);
        return Table(values, i => Start.AddYears(-200).AddMonths(i));
    }

    /// <summary>Daily values whose logarithm is Gaussian.</summary>
    private static IEnumerable<string> SkewedLines() =>
        Table(Anomalies(count: 3000, tau: 3).Select(Math.Exp), i => Start.AddDays(i));

    /// <summary>
    /// Hourly values in ten-minute rows. An outage fills the last 30% of the rows, but for the final hour.
    /// </summary>
    private static IEnumerable<string> BuoyLines()
    {
        const int Hours = 5000;
        static bool IsMeasured(int row) => row % 6 == 4 && row / 6 is < Hours * 69 / 100 or Hours - 1;

        double[] heights = [.. Anomalies(Hours, tau: 6).Select(x => 1.5 * Math.Exp(0.4 * x))];
        var rows = Enumerable.Range(0, 6 * Hours).Select(row => IsMeasured(row) ? heights[row / 6] : double.NaN);
        return Table(rows, row => Start.AddMinutes(10 * row));
    }

    /// <summary>Daily values that are zero half of the time, and hardly remember the day before.</summary>
    private static IEnumerable<string> RainLines() =>
        Table(Anomalies(count: 1000, tau: 0.5).Select(x => Math.Pow(Math.Max(0, x), 2)), i => Start.AddDays(i));

    /// <summary>
    /// Drifters in degrees, carried by a steady current and a lattice of eddies, with a fix twice a day.
    /// </summary>
    private static IEnumerable<string> DrifterLines()
    {
        const double Step = 0.5;
        const double KmPerDegree = 111.2;
        const double Wavenumber = Math.Tau / 60;
        var random = new Random(1);
        yield return "id,time,lon,lat";
        for (int id = 1; id <= 30; id++)
        {
            double x = 80 * random.NextDouble() - 45;
            double y = 80 * random.NextDouble() - 40;
            for (int fix = 0; fix <= 12; fix++)
            {
                double longitude = 10 + x / (KmPerDegree / 2);
                double latitude = 60 + y / KmPerDegree;
                yield return Invariant($"d{id},{Start.AddDays(Step * fix):s},{longitude:F5},{latitude:F5}");

                double u = 2 + 4 * Math.Sin(Wavenumber * x) * Math.Cos(Wavenumber * y);
                double v = -4 * Math.Cos(Wavenumber * x) * Math.Sin(Wavenumber * y);
                x += Step * u + 0.3 * Normal(random);
                y += Step * v + 0.3 * Normal(random);
            }
        }
    }

    private static IEnumerable<string> Table(IEnumerable<double> values, Func<int, DateTime> dateOf) =>
        values.Select((value, i) => Invariant($"{dateOf(i):s},{value:G6}")).Prepend("time,value");

    /// <summary>An Ornstein–Uhlenbeck record with variance 1.</summary>
    private static IEnumerable<double> Anomalies(int count, double tau)
    {
        var random = new Random(1);
        double r = Math.Exp(-1 / tau);
        double x = Normal(random);
        for (int i = 0; i < count; i++)
        {
            yield return x;
            x = r * x + Math.Sqrt(1 - r * r) * Normal(random);
        }
    }

    /// <summary>A standard Gaussian draw, by the Box–Muller transform.</summary>
    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
