namespace UqNotebooks.Data.Reading;

/// <summary>
/// A receiver that finds no position often reports (0, 0). That is also a real place, so such a fix counts as missing
/// only if the rest of its track keeps away from there.
/// </summary>
internal static class ZeroFixes
{
    /// <summary>A track in degrees comes near a place if it is within this many of its usual moves, or 1°.</summary>
    private const double NearInDegrees = 3;

    /// <summary>Simulated tracks often begin at (0, 0), so in x and y nearly any distance counts as near.</summary>
    private const double NearInXAndY = 1000;

    public static bool IsZero(Fix fix) => fix is { X: 0, Y: 0 };

    /// <summary>Removes a track's fixes at (0, 0) unless it comes near there, and returns how many went.</summary>
    public static int Remove(List<Fix> track, bool inDegrees)
    {
        if (!track.Exists(IsZero))
        {
            return 0;
        }

        Fix[] others = [.. track.Where(fix => !IsZero(fix)).OrderBy(fix => fix.Time)];
        double reach = Reach(others, inDegrees);
        bool comesNear = others.Any(fix => fix.DistanceTo(default, inDegrees) <= reach);
        bool isAtRestThere = others.Length == 0 && !inDegrees;
        return comesNear || isAtRestThere ? 0 : track.RemoveAll(IsZero);
    }

    /// <summary>How far from its fixes a track may well have been.</summary>
    private static double Reach(Fix[] track, bool inDegrees)
    {
        IEnumerable<double> lengths = track.Zip(track.Skip(1), (from, to) => from.DistanceTo(to, inDegrees));
        double[] moves = [.. lengths.Where(length => length > 0).Order()];
        if (moves.Length == 0)
        {
            return inDegrees ? NearInDegrees : double.PositiveInfinity;
        }

        double usualMove = moves[(moves.Length - 1) / 2];
        return inDegrees ? Math.Max(1, NearInDegrees * usualMove) : NearInXAndY * usualMove;
    }
}
