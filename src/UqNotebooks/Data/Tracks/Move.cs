namespace UqNotebooks.Data;

/// <summary>One step of a track, from a fix to the next, in the track's own units.</summary>
public sealed record Move
{
    internal Move(string id, double time, double duration, double x, double y, double u, double v)
    {
        Id = id;
        Time = time;
        Duration = duration;
        X = x;
        Y = y;
        U = u;
        V = v;
    }

    /// <summary>The track's name.</summary>
    public string Id { get; }

    /// <summary>When the move begins.</summary>
    public double Time { get; }

    /// <summary>How long it takes.</summary>
    public double Duration { get; }

    /// <summary>The x coordinate at which it begins.</summary>
    public double X { get; }

    /// <summary>The y coordinate at which it begins.</summary>
    public double Y { get; }

    /// <summary>The change in x, divided by the duration.</summary>
    public double U { get; }

    /// <summary>The change in y, divided by the duration.</summary>
    public double V { get; }
}
