namespace UqNotebooks.Assimilation;

/// <summary>
/// Which readings may correct each variable, and how strongly, for <see cref="EnsembleKalmanFilter.Local"/> (lesson
/// 17). It asks for the distances once, when it is made, and can then serve any number of runs.
/// </summary>
public sealed class Localisation
{
    // Progress and memory are looked at once in this many pairs.
    private const int PairsPerCheck = 1 << 16;

    private readonly Neighbour[][] _neighbours;
    private readonly int _readings;
    private readonly double _radius;

    /// <summary>
    /// Takes your own distances, as in <c>new Localisation(40, 40, radius: 10, (i, l) => Math.Abs(i - l))</c>.
    /// </summary>
    /// <param name="variables">How many numbers make a state.</param>
    /// <param name="readings">How many numbers the sensor reads at once.</param>
    /// <param name="radius">The distance at which <see cref="Taper"/> reaches zero. It may be infinite.</param>
    /// <param name="distance">
    /// From variable i to reading l, both counted from 0, in the radius's unit. Infinity keeps the two apart.
    /// </param>
    /// <param name="nearby">
    /// For a large problem: lists the readings that may lie within the radius of variable i, so that only those are
    /// measured. Repeats and further ones do no harm, but one that is left out is ignored. By default all are measured.
    /// </param>
    public Localisation(
        int variables,
        int readings,
        double radius,
        Func<int, int, double> distance,
        Func<int, IEnumerable<int>>? nearby = null
    )
    {
        Guard.AtLeast(variables, 1);
        Guard.FitsInMemory(4.0 * variables, nameof(variables), "Use fewer variables.");
        _readings = Guard.AtLeast(readings, 1);
        _radius = CheckedRadius(radius);
        Guard.NotNull(distance);
        _neighbours = Measure(variables, distance, nearby ?? (_ => Enumerable.Range(0, readings)));
        if (Array.TrueForAll(_neighbours, found => found.Length == 0))
        {
            throw Guard.Error(
                nameof(radius),
                $"radius is {radius}, and no reading lies within that distance of any variable.",
                $"Pass a larger radius, in the same unit as the distances."
            );
        }
    }

    /// <summary>
    /// The weight ρ of a reading, by Gaspari and Cohn's bell-shaped function: 1 at no distance, 0.21 at half the
    /// radius, and 0 from the radius on.
    /// </summary>
    public static double Taper(double distance, double radius)
    {
        CheckedRadius(radius);
        if (!(distance >= 0))
        {
            throw Guard.Error(nameof(distance), $"distance is {distance}. Pass zero or more.");
        }

        if (distance >= radius)
        {
            return 0;
        }

        double z = 2 * (distance / radius);
        if (z <= 1)
        {
            // ρ = 1 − 5z²/3 + 5z³/8 + z⁴/2 − z⁵/4
            return 1 + z * z * (-5.0 / 3 + z * (5.0 / 8 + z * (0.5 - z / 4)));
        }

        // ρ = (2 − z)⁴ (2z² + 4z − 1) / (24z). In this factored form, rounding cannot make it negative.
        double square = (2 - z) * (2 - z);
        return square * square * (2 * z * z + 4 * z - 1) / (24 * z);
    }

    /// <summary>The radius, and how many readings the variables use.</summary>
    public override string ToString()
    {
        int[] counts = Array.ConvertAll(_neighbours, found => found.Length);
        return FormattableString.Invariant(
            $"radius {_radius:G6}, with {counts.Min()} to {counts.Max()} of {_readings} reading(s) a variable"
        );
    }

    /// <summary>The readings within the radius of one variable, in the sensor's order.</summary>
    internal ReadOnlySpan<Neighbour> Near(int variable) => _neighbours[variable];

    /// <summary>Refuses a problem that these distances do not describe.</summary>
    internal void RequireFits(FilteringProblem problem)
    {
        if (problem.Prior.Dimension != _neighbours.Length || problem.Sensor.Count != _readings)
        {
            throw Guard.Error(
                nameof(problem),
                $"problem has {problem.Prior.Dimension} variable(s) and {problem.Sensor.Count} reading(s), but the",
                $"localisation has {_neighbours.Length} and {_readings}. Make a Localisation of the problem's sizes."
            );
        }

        // The sensor would mix such readings to make their noises independent, and a mixture has no one place.
        if (problem.Sensor.HasCorrelatedNoises)
        {
            throw Guard.Error(
                nameof(problem),
                $"problem has a sensor whose noises are correlated, but a local filter weighs each reading alone.",
                $"Give the sensor independent noises, or use a filter that is not local."
            );
        }
    }

    private static double CheckedRadius(double radius) =>
        radius > 0
            ? radius
            : throw Guard.Error(nameof(radius), $"radius is {radius}. Pass a number above zero, or infinity.");

    private Neighbour[][] Measure(int variables, Func<int, int, double> distance, Func<int, IEnumerable<int>> nearby)
    {
        var neighbours = new Neighbour[variables][];
        long measured = 0;
        long kept = 0;
        using var work = Work.Begin("Measuring distances", variables);
        for (int i = 0; i < variables; i++)
        {
            List<Neighbour> found = [];
            foreach (int l in Candidates(nearby, i))
            {
                double weight = Taper(CheckedDistance(distance, i, l), _radius);
                if (weight > 0)
                {
                    found.Add(new Neighbour(l, Math.Sqrt(weight)));
                }

                if (++measured % PairsPerCheck == 0)
                {
                    work.Advance(steps: 0);
                    Guard.FitsInMemory(2.0 * (kept + found.Count), "radius", "Pass a smaller radius.");
                }
            }

            // The order and the repeats of the user's list must not change the result.
            neighbours[i] = [.. found.Distinct().OrderBy(neighbour => neighbour.Reading)];
            kept += neighbours[i].Length;
            work.Advance();
        }

        return neighbours;
    }

    private IEnumerable<int> Candidates(Func<int, IEnumerable<int>> nearby, int i)
    {
        IEnumerable<int> listed = nearby(i)
            ?? throw Guard.Error(nameof(nearby), $"nearby({i}) is null. Return a list, even if empty.");
        foreach (int l in listed)
        {
            if (l < 0 || l >= _readings)
            {
                throw Guard.Error(nameof(nearby), $"nearby({i}) holds {l}. List readings from 0 to {_readings - 1}.");
            }

            yield return l;
        }
    }

    private static double CheckedDistance(Func<int, int, double> distance, int i, int l)
    {
        double apart = distance(i, l);
        return apart >= 0
            ? apart
            : throw Guard.Error(nameof(distance), $"distance({i}, {l}) is {apart}. Return zero or more.");
    }

    /// <summary>A reading that a variable uses.</summary>
    /// <param name="Reading">Its place in a full row of observations.</param>
    /// <param name="RootWeight">√ρ.</param>
    internal readonly record struct Neighbour(int Reading, double RootWeight);
}
