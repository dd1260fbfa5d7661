namespace UqNotebooks.Data.Reading;

/// <summary>Takes CF trajectories from a NetCDF file: a padded table, a ragged array, or a single track.</summary>
internal static class NetCdfTracks
{
    public static TrackSet Read(
        DataSource file,
        Column? id,
        Column? time,
        Column? x,
        Column? y,
        bool? geographic,
        double[]? missing
    )
    {
        using var cdf = new CdfFile(file);
        var fixes = TrackVariables.Find(cdf, time, x, y);
        var names = new TrackNames(cdf, fixes, id);
        bool inDegrees = geographic ?? CfAxis.AreDegrees(fixes.X, fixes.Y);
        file.Note($"{Describe(fixes, names.Id, inDegrees)}");

        double[] xs = CfValues.WithoutFillNumbers(fixes.X, missing);
        double[] ys = CfValues.WithoutFillNumbers(fixes.Y, missing);
        CfTimes times = CfTimes.Read(fixes.Time);
        Func<int, double> timeOf = fixes.TimeOfFix(times.Values);
        Func<int, string?> nameOf = names.Read();
        var builder = new TrackBuilder(file, times.IsDated, inDegrees)
        {
            KeepsZeros = missing is [],
            MayHideTracks = names.MayHideTracks,
            NamingCure = names.Cure,
        };

        // Where tracks share a clock, a track that has ended still has times, and only its positions are blank.
        bool sharesClock = times.Values.Length < xs.Length;
        for (int fix = 0; fix < xs.Length; fix++)
        {
            double when = timeOf(fix);
            bool isPadding = double.IsNaN(xs[fix]) && double.IsNaN(ys[fix]) && (sharesClock || double.IsNaN(when));
            if (!isPadding)
            {
                builder.Add(nameOf(fix), when, xs[fix], ys[fix]);
            }
        }

        return builder.Build();
    }

    private static string Describe(TrackVariables fixes, CdfVariable? id, bool inDegrees)
    {
        string kind = inDegrees ? "longitude and latitude" : "x and y";
        string named = id is null ? "" : $" Tracks are named by {id}.";
        string position = $"The {kind} are {fixes.X.WithUnits()} and {fixes.Y.WithUnits()}";
        return $"{position}, and the time is {fixes.Time.WithUnits()}.{named}";
    }
}
