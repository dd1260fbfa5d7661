namespace UqNotebooks.Data;

/// <summary>The positions of one drifting object, on its own clock.</summary>
public sealed class Track
{
    /// <summary>Pairs increasing times with finite positions, and keeps a copy of each.</summary>
    public Track(string id, IEnumerable<double> times, IEnumerable<double> x, IEnumerable<double> y)
        : this(Guard.Increasing(times), Guard.Numbers(x), Guard.Numbers(y), Guard.NotNull(id))
    {
        Guard.SameLength(X.Length, nameof(x), Times.Length, nameof(times));
        Guard.SameLength(Y.Length, nameof(y), Times.Length, nameof(times));
    }

    /// <summary>Takes the arrays as they are, so that simulated tracks can share one clock.</summary>
    internal Track(double[] times, double[] x, double[] y, string id)
    {
        Id = id;
        Times = times;
        X = x;
        Y = y;
    }

    /// <summary>The object's name.</summary>
    public string Id { get; }

    /// <summary>The time of each fix, in increasing order.</summary>
    public double[] Times { get; }

    /// <summary>The x coordinate of each fix.</summary>
    public double[] X { get; }

    /// <summary>The y coordinate of each fix.</summary>
    public double[] Y { get; }

    /// <summary>
    /// Whether X and Y are longitude and latitude in degrees. Longitudes run on past ±180 rather than jumping.
    /// </summary>
    public bool IsGeographic { get; init; }

    /// <summary>The file that the track was read from, if any.</summary>
    internal TrackOrigin? Origin { get; init; }

    /// <summary>The midnight from which the times count in days, if they came from dates.</summary>
    internal DateTime? Start => Origin?.Start;

    /// <summary>The position at the fix nearest to <paramref name="time"/>.</summary>
    public (double X, double Y) At(double time)
    {
        int fix = TimeGrid.Nearest(Times, time);
        return (X[fix], Y[fix]);
    }

    /// <summary>The part from one time to another, both included.</summary>
    public Track Between(double from, double to = double.PositiveInfinity)
    {
        Range kept = Series.Window(Times, from, to);
        return new(Times[kept], X[kept], Y[kept], Id) { IsGeographic = IsGeographic, Origin = Origin };
    }

    /// <summary>The name, the span and the number of fixes.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Track {Id}: {Times.Length} fixes from t = {TimeLabel.Span(Times)}");

    /// <summary>The same positions with another origin, and perhaps another name or clock.</summary>
    internal Track With(TrackOrigin? origin, string? id = null, double[]? times = null) =>
        new(times ?? Times, X, Y, id ?? Id) { IsGeographic = IsGeographic, Origin = origin };
}
