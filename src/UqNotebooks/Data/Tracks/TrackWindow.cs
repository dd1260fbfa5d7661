namespace UqNotebooks.Data;

/// <summary>
/// What some tracks did in a square box and a period, made ready for a filter as in lesson 16: on one clock, in days
/// from the period's start, and in kilometres from the box's centre.
/// </summary>
public sealed class TrackWindow
{
    // In kilometres. A move of under a micrometre is only rounding.
    private const double LeastMove = 1e-9;

    private readonly TrackSet _source;
    private readonly (double X, double Y) _centre;
    private readonly double _kmPerUnit;

    // Null if the source is flat already.
    private readonly MapProjection? _map;

    /// <summary>Resamples the tracks, projects them, and keeps the moves that begin in the box.</summary>
    /// <param name="tracks">The tracks as they were read. Times with no dates count as days from 1970-01-01.</param>
    /// <param name="centre">The box's centre, as (longitude, latitude) or in the tracks' own x and y.</param>
    /// <param name="side">The box's side, in kilometres.</param>
    /// <param name="from">When the period starts.</param>
    /// <param name="steps">How many steps it has.</param>
    /// <param name="step">The days in a step. Make it no shorter than the usual time between fixes.</param>
    /// <param name="kmPerUnit">The kilometres in a unit of x and y: 0.001 for metres. Leave it out for degrees.</param>
    public TrackWindow(
        TrackSet tracks,
        (double X, double Y) centre,
        double side,
        DateTime from,
        int steps,
        double step = 1,
        double kmPerUnit = 1
    )
    {
        _source = Guard.NotNull(tracks);
        _centre = (Guard.Finite(centre.X, nameof(centre)), Guard.Finite(centre.Y, nameof(centre)));
        _kmPerUnit = Guard.Positive(kmPerUnit);
        _map = tracks.IsGeographic ? MapAbout(centre, kmPerUnit) : null;
        Side = Guard.Positive(side);
        From = from;
        Steps = Guard.AtLeast(steps, 1);
        Step = Guard.Positive(step);

        double start = (from - Epoch).TotalDays;
        if (!tracks.Any(track => track.Times[0] < start + steps * step && track.Times[^1] > start))
        {
            throw NothingInPeriod(nameof(from));
        }

        TrackSet onClock = tracks.Resample(start, step, steps);
        Move[] moves = onClock.Moves();
        if (!moves.Any(BeginsInBox))
        {
            throw NothingInBox(moves, nameof(centre));
        }

        Tracks = new(onClock.KeepMoves(BeginsInBox).Select(track => InWindowUnits(track, start)));
        Move[] movesInBox = Tracks.Moves();
        if (movesInBox.All(move => double.Hypot(move.U, move.V) * step < LeastMove))
        {
            throw Guard.Error(
                nameof(tracks),
                $"tracks never change position in the box and period, so they show no current.",
                $"Check the columns read as x and y, and use tracks of things that drift, not of moored ones."
            );
        }

        Times = [.. movesInBox.Select(move => move.Time).Distinct().Order()];
    }

    /// <summary>The tracks, in kilometres from the centre and days since <see cref="From"/>.</summary>
    public TrackSet Tracks { get; }

    /// <summary>The times at which some move begins, in days since <see cref="From"/>, in increasing order.</summary>
    public double[] Times { get; }

    /// <summary>The box's side, in kilometres.</summary>
    public double Side { get; }

    /// <summary>When the period starts.</summary>
    public DateTime From { get; }

    /// <summary>How many steps the period has.</summary>
    public int Steps { get; }

    /// <summary>The days in a step.</summary>
    public double Step { get; }

    /// <summary>Whether the tracks were given in degrees.</summary>
    public bool IsGeographic => _source.IsGeographic;

    private DateTime Epoch => _source.Start ?? DateTime.UnixEpoch;

    /// <summary>Whether a point, in kilometres from the centre, lies in the box.</summary>
    public bool Contains(double x, double y) =>
        Math.Abs(Guard.Finite(x)) <= Side / 2 && Math.Abs(Guard.Finite(y)) <= Side / 2;

    /// <summary>Turns kilometres from the centre back into the coordinates that the tracks were given in.</summary>
    public (double X, double Y) ToSource(double x, double y) =>
        _map?.ToDegrees(x, y) ?? (_centre.X + Guard.Finite(x) / _kmPerUnit, _centre.Y + Guard.Finite(y) / _kmPerUnit);

    /// <summary>How the tracks were read, and how much of them the box and the period hold.</summary>
    public override string ToString()
    {
        int moves = Tracks.Sum(track => track.Times.Length - 1);
        int names = Tracks.DistinctBy(track => track.Id).Count();
        return FormattableString.Invariant(
            $"{_source}\nThe box and period hold {moves} moves by {names} track(s), beginning at {Times.Length} times."
        );
    }

    private static MapProjection MapAbout((double X, double Y) centre, double kmPerUnit)
    {
        if (kmPerUnit != 1)
        {
            throw Guard.Error(
                nameof(kmPerUnit),
                $"kmPerUnit is {kmPerUnit}, but the tracks are in degrees.",
                $"Leave it out, or read the file's flat columns with x: and y:."
            );
        }

        if (Math.Abs(centre.Y) > 90)
        {
            throw Guard.Error(
                nameof(centre),
                $"centre is ({centre.X}, {centre.Y}), but the tracks are in degrees.",
                $"Pass (longitude, latitude), with a latitude from -90 to 90."
            );
        }

        return new(longitude: centre.X, latitude: centre.Y);
    }

    private bool BeginsInBox(Move move)
    {
        // A file may cover the globe, and a map shows only half of it.
        if (_map?.Shows(move.X, move.Y) == false)
        {
            return false;
        }

        (double x, double y) = ToKilometres(move.X, move.Y);
        return Contains(x, y);
    }

    private (double X, double Y) ToKilometres(double x, double y) =>
        _map?.ToKilometres(x, y) ?? (_kmPerUnit * (x - _centre.X), _kmPerUnit * (y - _centre.Y));

    private Track InWindowUnits(Track track, double start)
    {
        // Counting whole steps sheds the rounding that the start brought in.
        IEnumerable<double> days = track.Times.Select(time => Math.Round((time - start) / Step) * Step);
        (double X, double Y)[] points = [.. track.X.Zip(track.Y, ToKilometres)];
        return new(track.Id, days, points.Select(point => point.X), points.Select(point => point.Y));
    }

    private ArgumentException NothingInPeriod(string name)
    {
        double first = _source.Min(track => track.Times[0]);
        double last = _source.Max(track => track.Times[^1]);
        FormattableString span = $"from {TimeLabel.Span(first, last)} days after {Epoch:yyyy-MM-dd}";
        return Guard.Error(
            name,
            $"{name} is {From:yyyy-MM-dd HH:mm}, and no track is under way in the {Steps * Step} days that follow.",
            $"The fixes run {span}. Choose a period that holds some."
        );
    }

    private ArgumentException NothingInBox(Move[] moves, string name)
    {
        // A real position, since the middle of scattered tracks may be far from them all.
        Move example = moves.OrderBy(move => move.X).ElementAt(moves.Length / 2);
        string units = IsGeographic ? "that longitude comes first" : "kmPerUnit";
        return Guard.Error(
            name,
            $"{name} is ({_centre.X}, {_centre.Y}), and no move of the period begins in the {Side} km box about it.",
            $"One begins at ({example.X:G7}, {example.Y:G7}). Move the centre, raise side, or check {units}."
        );
    }
}
