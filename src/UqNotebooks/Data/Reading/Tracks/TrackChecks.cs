namespace UqNotebooks.Data.Reading;

/// <summary>
/// The last check on tracks that were read: each sign of a misreading gets a warning. None is an error, since a sound
/// file can show any of them.
/// </summary>
/// <param name="file">Takes the warnings.</param>
/// <param name="tracks">What was read from it.</param>
/// <param name="namingCure">What to do if the fixes seem to be given to the wrong tracks.</param>
internal sealed class TrackChecks(DataSource file, Track[] tracks, string namingCure)
{
    /// <summary>A receiver now and then gives two positions for one time. A larger share is no accident.</summary>
    public const double MostConflictingShare = 0.05;

    private const double MostDroppedShare = 0.25;
    private const double KilometresPerDegree = EqualAreaMap.Radius * Math.PI / 180;

    /// <summary>In metres a second. No current, storm or animal is as fast.</summary>
    private const double TopSpeed = 100;

    /// <summary>In kilometres. A shorter move may be only the noise or the rounding of two fixes.</summary>
    private const double ShortestJump = 2;

    /// <summary>A pause is long if it lasts over this many days, and over this many of the usual gaps.</summary>
    private const double LongPause = 180;

    /// <param name="rows">How many fixes the file offered.</param>
    /// <param name="dropped">How many lacked a name, a time or a position.</param>
    /// <param name="conflicts">How many repeated a track and a time, at another position.</param>
    public void Run(int rows, int dropped, int conflicts)
    {
        WarnOfLoneFixes();
        WarnOfManyDropped(rows, dropped);
        WarnOfManyConflicts(rows, conflicts);
        if (tracks[0].Start is null)
        {
            return;
        }

        WarnOfLongPauses();
        if (tracks[0].IsGeographic)
        {
            WarnOfImpossibleSpeeds();
        }
    }

    private static Fix FixOf(Track track, int i) => new(track.Times[i], track.X[i], track.Y[i]);

    private void WarnOfLoneFixes()
    {
        int lone = tracks.Count(track => track.Times.Length == 1);
        int fixes = tracks.Sum(track => track.Times.Length);
        if (2 * lone > fixes)
        {
            file.Warn(
                $"{lone} of the {tracks.Length} track(s) have one fix each, and show no motion.",
                $"{namingCure}"
            );
        }
    }

    private void WarnOfManyDropped(int rows, int dropped)
    {
        if (dropped > MostDroppedShare * rows)
        {
            file.Warn(
                $"{dropped} of the {rows} fixes were dropped for lack of a name, a time or a position.",
                $"The notes say why; check that the right data were read."
            );
        }
    }

    /// <summary>Exact repeats lose nothing, however many they are.</summary>
    private void WarnOfManyConflicts(int rows, int conflicts)
    {
        if (conflicts > MostConflictingShare * rows)
        {
            FormattableString cause = $"Several objects may share a name, or the times may lack their hours.";
            file.Warn(
                $"{conflicts} of the {rows} fixes were dropped as their track is elsewhere at that time. {cause}",
                $"{namingCure}"
            );
        }
    }

    /// <summary>Storms are numbered afresh each year, and a tag may be put on a second animal.</summary>
    private void WarnOfLongPauses()
    {
        Leg[] pauses = [.. tracks.SelectMany(LongPausesOf)];
        if (pauses.Length > 0)
        {
            Leg longest = pauses.MaxBy(leg => leg.Days);
            FormattableString example = $"The longest is {longest.Days:F0} days, in {longest}.";
            file.Warn(
                $"{pauses.Length} long pause(s) suggest that a name was used again for another object. {example}",
                $"{namingCure}"
            );
        }
    }

    private void WarnOfImpossibleSpeeds()
    {
        IEnumerable<Leg> legs = tracks.SelectMany(LegsOf);
        Leg[] jumps = [.. legs.Where(leg => leg.Kilometres > ShortestJump && leg.MetresPerSecond > TopSpeed)];
        if (jumps.Length > 0)
        {
            Leg worst = jumps.MaxBy(leg => leg.MetresPerSecond);
            FormattableString example = $"The highest is {worst.MetresPerSecond:F0} m/s, in {worst}.";
            file.Warn(
                $"{jumps.Length} move(s) have an impossible speed, over {TopSpeed} m/s. {example}",
                $"Check the times and the tracks' names, or drop bad fixes with KeepMoves."
            );
        }
    }

    private static IEnumerable<Leg> LegsOf(Track track) =>
        Enumerable.Range(0, track.Times.Length - 1).Select(i => new Leg(track, i));

    private static IEnumerable<Leg> LongPausesOf(Track track)
    {
        Leg[] pauses = [.. LegsOf(track).Where(leg => leg.Days > LongPause)];
        if (pauses.Length == 0)
        {
            return [];
        }

        double[] gaps = [.. LegsOf(track).Select(leg => leg.Days).Order()];
        double usualGap = gaps[(gaps.Length - 1) / 2];
        return pauses.Where(leg => leg.Days > LongPause * usualGap);
    }

    /// <summary>The way from one fix of a dated track to the next.</summary>
    private readonly record struct Leg(Track Track, int From)
    {
        public double Days => Track.Times[From + 1] - Track.Times[From];

        public double Kilometres =>
            KilometresPerDegree * FixOf(Track, From).DistanceTo(FixOf(Track, From + 1), inDegrees: true);

        public double MetresPerSecond => 1000 * Kilometres / (Days * CalendarTime.SecondsPerDay);

        public override string ToString()
        {
            double midnight = (Track.Start!.Value - DateTime.MinValue).TotalSeconds;
            DateTime begins = CalendarTime.ToDate(midnight + Track.Times[From] * CalendarTime.SecondsPerDay);
            return $"track {TextFile.Quote(Track.Id)} after {RegularClock.Show(begins)}";
        }
    }
}
