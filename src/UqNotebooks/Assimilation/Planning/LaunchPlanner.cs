using UqNotebooks.Flows;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Says what new drifters would teach us about a flow, before they are launched (lesson 19). A site's expected gain is
/// the relative entropy of the new belief from the present one, in nats, averaged over all that the drifter may report.
/// </summary>
/// <remarks>
/// A drifter counts as one reading of the velocity at its site: v = P(x) û + ε, where Rᵒ = (σₓ² / T) I. So the plan
/// ignores where the drifter goes next, and how the flow changes meanwhile.
/// </remarks>
public sealed class LaunchPlanner
{
    // Gains this close differ only by rounding, which should not decide a plan.
    private const double Tie = 1e-10;

    private readonly RandomFlow _flow;
    private readonly PlannedCovariance _covariance;

    /// <summary>Sets what is known now, and how well a new drifter measures the velocity.</summary>
    /// <param name="belief">The belief at the time of the launch. Only its covariance matters.</param>
    /// <param name="tracerNoise">σₓ, as for <see cref="LagrangianFilter"/>.</param>
    /// <param name="duration">
    /// T, the time for which a drifter stays near its site. Its u and v then each have an error of σₓ / √T. If you know
    /// that velocity error itself, pass it as <paramref name="tracerNoise"/>, with a duration of 1.
    /// </param>
    public LaunchPlanner(FlowBelief belief, double tracerNoise, double duration)
    {
        _flow = Guard.NotNull(belief).Mean.Flow;
        _covariance = PlannedCovariance.Of(belief, Guard.Positive(tracerNoise), Guard.Positive(duration));
    }

    private LaunchPlanner(RandomFlow flow, PlannedCovariance covariance)
    {
        _flow = flow;
        _covariance = covariance;
    }

    /// <summary>The expected gain of one drifter at a site.</summary>
    public double ExpectedGain(double x, double y)
    {
        RequireInSea(x, nameof(x));
        RequireInSea(y, nameof(y));
        return _covariance.GainOfEach([(x, y)])[0];
    }

    /// <summary>
    /// The expected gain of a drifter at each site, all together. It is at most the sum of their separate gains.
    /// </summary>
    public double ExpectedGain(IEnumerable<(double X, double Y)> sites) =>
        _covariance.GainOfAll(InSea(sites, nameof(sites)));

    /// <summary>The expected gain of one drifter, at every point of a grid with these increasing coordinates.</summary>
    public Field GainMap(IEnumerable<double> x, IEnumerable<double> y)
    {
        double[] across = Guard.Increasing(x, least: 2);
        double[] up = Guard.Increasing(y, least: 2);
        Array.ForEach(across, value => RequireInSea(value, nameof(x)));
        Array.ForEach(up, value => RequireInSea(value, nameof(y)));
        Guard.FitsInMemory(6.0 * across.Length * up.Length, nameof(x), "Use a coarser grid.");

        (double X, double Y)[] sites = [.. from east in across from north in up select (east, north)];
        double[] gains = _covariance.GainOfEach(sites);
        return new Field(across, up, (i, j) => gains[i * up.Length + j]);
    }

    /// <summary>The planner for further drifters, once a drifter has been promised to each of these sites.</summary>
    public LaunchPlanner After(IEnumerable<(double X, double Y)> sites) =>
        new(_flow, _covariance.After(InSea(sites, nameof(sites))));

    /// <summary>
    /// Takes the best candidate, updates the covariance, and repeats. The plan gains at least 1 − 1/e, or 63%, of what
    /// the best choice of as many candidates would.
    /// </summary>
    /// <param name="candidates">
    /// The sites that can be reached. Each is used once at most, so list a site twice to allow it two drifters. A tie
    /// goes to the earlier.
    /// </param>
    /// <param name="count">How many drifters to launch.</param>
    public LaunchPlan Greedy(IEnumerable<(double X, double Y)> candidates, int count)
    {
        List<(double X, double Y)> unused = [.. InSea(candidates, nameof(candidates))];
        RequireEnough(unused.Count, count);

        var sites = new (double X, double Y)[count];
        var gains = new double[count];
        PlannedCovariance covariance = _covariance;
        using var work = Work.Begin("Choosing launch sites", count);
        for (int n = 0; n < count; n++)
        {
            // gain(x) = ½ ln det(I + P(x) R P(x)ᵀ T / σₓ²), for each candidate x
            double[] offers = covariance.GainOfEach([.. unused]);

            // x_n = the x with the largest gain(x)
            int best = FirstOfLargest(offers);
            sites[n] = unused[best];
            gains[n] = offers[best];
            unused.RemoveAt(best);

            // R ← (I − K G) R, with G = P(x_n)
            covariance = covariance.After([sites[n]]);
            work.Advance();
        }

        return new LaunchPlan(sites, gains);
    }

    /// <summary>The flow, and the error of a new drifter's velocity.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A launch planner for drifters with a velocity error of {_covariance.VelocityError:G4}. {_flow}"
        );

    private static int FirstOfLargest(double[] gains)
    {
        double enough = gains.Max() * (1 - Tie);
        return Array.FindIndex(gains, gain => gain >= enough);
    }

    private static void RequireEnough(int candidates, int count)
    {
        Guard.AtLeast(count, 1);
        if (candidates == 0)
        {
            throw Guard.Error(nameof(candidates), $"candidates holds no sites. Pass at least {count}.");
        }

        if (count > candidates)
        {
            throw Guard.Error(
                nameof(count),
                $"count is {count}, but candidates holds {candidates} site(s), and each is used once at most.",
                $"Launch fewer drifters, or list more sites."
            );
        }
    }

    private (double X, double Y)[] InSea(IEnumerable<(double X, double Y)> sites, string name)
    {
        (double X, double Y)[] copy = [.. Guard.NotNull(sites, name)];
        int bad = Array.FindIndex(copy, site => !IsInSea(site.X) || !IsInSea(site.Y));
        if (bad >= 0)
        {
            throw NotInSea(name, $"{name}[{bad}] is ({copy[bad].X}, {copy[bad].Y}).");
        }

        return copy;
    }

    private void RequireInSea(double coordinate, string name)
    {
        if (!IsInSea(coordinate))
        {
            throw NotInSea(name, $"{name} has the value {coordinate}.");
        }
    }

    // The square may be counted from its centre or from a corner. A site beyond both is probably in other units, and
    // the periodic waves would give it the gain of some quite different place.
    private bool IsInSea(double coordinate) => Math.Abs(coordinate) <= _flow.DomainSize;

    private ArgumentException NotInSea(string name, FormattableString problem) =>
        Guard.Error(
            name,
            problem,
            $"Pass finite coordinates in the flow's own units, within one side ({_flow.DomainSize:G6}) of its origin."
        );
}
