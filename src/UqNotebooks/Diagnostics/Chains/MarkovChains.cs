namespace UqNotebooks.Diagnostics;

/// <summary>Draws from several Markov chains, and the checks of whether to trust them (lessons 11 and 20).</summary>
public sealed class MarkovChains
{
    internal const int LeastDraws = 8;

    // The summary warns beyond these. A mean of 100 effective draws is good to a tenth of a standard deviation.
    private const double LargestRHat = 1.05;
    private const double LeastEffectiveSize = 100;

    // Indexed by chain, then draw, then parameter.
    private readonly double[][][] _chains;
    private readonly Acceptances _acceptances;

    /// <summary>
    /// Keeps a copy of chains of equal length. Each is a row for each draw, with a number for each parameter.
    /// </summary>
    public MarkovChains(IEnumerable<IEnumerable<double[]>> chains)
        : this(chains, Acceptances.Unknown) { }

    internal MarkovChains(IEnumerable<IEnumerable<double[]>> chains, Acceptances acceptances)
    {
        Guard.NotNull(chains);
        _acceptances = acceptances;
        _chains = [.. chains.Select(chain => CopyOf(chain, nameof(chains)))];
        if (_chains.Length == 0 || !_chains.All(IsLongEnoughAndLikeTheFirst))
        {
            string lengths = string.Join(", ", _chains.Select(chain => chain.Length));
            string cure = $"Pass equally long chains of at least {LeastDraws} draws, all of the same parameters.";
            throw Guard.Error(nameof(chains), $"chains has lengths [{lengths}]. {cure}");
        }
    }

    /// <summary>The number of chains.</summary>
    public int Count => _chains.Length;

    /// <summary>The number of draws in each chain.</summary>
    public int Length => _chains[0].Length;

    /// <summary>
    /// The share of its proposals that each chain accepted on the way to these draws. It is empty unless the chains
    /// come from <see cref="Metropolis"/>.
    /// </summary>
    public double[] AcceptanceRates => _acceptances.Rates;

    /// <summary>
    /// Why the draws cannot be trusted yet: a chain is stuck, the chains disagree, or few draws are effective. The
    /// summary shows these too.
    /// </summary>
    public IReadOnlyList<string> Warnings => field ??= FindWarnings();

    /// <summary>The chains without their first draws, which still remember where they began.</summary>
    public MarkovChains After(int burnIn)
    {
        Guard.Between(burnIn, 0, Length - LeastDraws);
        return new(_chains.Select(chain => chain[burnIn..]), _acceptances.After(burnIn));
    }

    /// <summary>One parameter along one chain, both counted from 0, against the draw's number from 1.</summary>
    public Series Trace(int chain, int parameter)
    {
        Guard.Index(chain, Count);
        IEnumerable<double> drawNumbers = Enumerable.Range(1, Length).Select(draw => (double)draw);
        return new(drawNumbers, Column(_chains[chain], parameter));
    }

    /// <summary>Every draw of one parameter, chain after chain.</summary>
    public double[] Draws(int parameter) => [.. _chains.SelectMany(chain => Column(chain, parameter))];

    /// <summary>
    /// Rank-normalised split R-hat (Vehtari et al., 2021): with each chain cut in two, the spread of all the draws over
    /// the spread within a half. It is worked on ranks, for the draws and for their distances from the median, and the
    /// larger counts. Above about 1.05, the chains have not yet found the same distribution.
    /// </summary>
    public double RHat(int parameter) => LargerRHat(MovingHalves(parameter), parameter);

    /// <summary>
    /// How many independent draws would locate the distribution's centre as accurately: the bulk effective sample size
    /// of Vehtari et al. (2021). It is worked on ranks, so for a heavy tail it flatters the accuracy of the mean.
    /// </summary>
    public double EffectiveSampleSize(int parameter) => MovingHalves(parameter).EffectiveSampleSize();

    /// <summary>The number and length of the chains, their acceptance rate if known, and any warnings.</summary>
    public override string ToString()
    {
        int parameters = _chains[0][0].Length;
        string size = FormattableString.Invariant($"{Count} chain(s) of {Length} draws of {parameters} parameter(s)");
        double[] rates = AcceptanceRates;
        string accepted = rates.Length == 0 ? "" : FormattableString.Invariant($", {rates.Average():0%} accepted");
        string warnings = string.Join("\n  Warning: ", Warnings);
        return Warnings.Count == 0 ? size + accepted : $"{size}{accepted}. Warning: {warnings}";
    }

    private static double[][] CopyOf(IEnumerable<double[]> chain, string name) =>
        [.. Guard.NotNull(chain, name).Select(draw => Guard.Numbers(draw, name: name))];

    private static double[] Column(double[][] chain, int parameter)
    {
        Guard.Index(parameter, chain[0].Length);
        return Array.ConvertAll(chain, draw => draw[parameter]);
    }

    private static double MiddleOf(double[] draws)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        return sorted[(sorted.Length - 1) / 2] / 2 + sorted[sorted.Length / 2] / 2;
    }

    private static string NeverMoves(int parameter) =>
        FormattableString.Invariant($"parameter {parameter} never moves within a chain, ")
        + "so the chains say nothing of its spread. Check the sampler's steps.";

    private bool IsLongEnoughAndLikeTheFirst(double[][] chain) =>
        chain.Length >= LeastDraws && chain.Length == Length && chain.All(draw => draw.Length == _chains[0][0].Length);

    private double[][] Columns(int parameter) => Array.ConvertAll(_chains, chain => Column(chain, parameter));

    private SplitChains MovingHalves(int parameter)
    {
        var halves = new SplitChains(Columns(parameter));
        return halves.Moves ? halves : throw Guard.Error(nameof(parameter), $"{NeverMoves(parameter)}");
    }

    private double LargerRHat(SplitChains bulk, int parameter)
    {
        // Chains with one centre but different spreads disagree once they are folded: ζ = |θ − median|.
        double median = MiddleOf(Draws(parameter));
        double[] Fold(double[] chain) => Array.ConvertAll(chain, draw => Math.Abs(draw - median));
        var folded = new SplitChains(Array.ConvertAll(Columns(parameter), Fold));
        return Math.Max(bulk.RHat, folded.RHat);
    }

    private string[] FindWarnings()
    {
        int parameters = _chains[0][0].Length;
        using var work = Work.Begin("Checking the chains", parameters);
        string? mixingFault = null;
        for (int parameter = 0; parameter < parameters && mixingFault is null; parameter++)
        {
            mixingFault = FaultOf(parameter);
            work.Advance();
        }

        string?[] faults = [mixingFault, _acceptances.Fault(haveMixed: mixingFault is null)];
        return [.. faults.OfType<string>()];
    }

    /// <summary>Why the draws of one parameter cannot be trusted yet, or null.</summary>
    private string? FaultOf(int parameter)
    {
        var halves = new SplitChains(Columns(parameter));
        if (!halves.Moves)
        {
            return $"the chains have not mixed: {NeverMoves(parameter)}";
        }

        double rHat = LargerRHat(halves, parameter);
        if (rHat > LargestRHat)
        {
            FormattableString found = $"R-hat is {rHat:F3} for parameter {parameter}, above {LargestRHat}";
            const string cure = "Drop the burn-in with After, or run them for longer.";
            return FormattableString.Invariant($"the chains have not mixed: {found}. {cure}");
        }

        double effectiveSize = halves.EffectiveSampleSize();
        if (effectiveSize < LeastEffectiveSize)
        {
            FormattableString found = $"parameter {parameter} has only {Math.Floor(effectiveSize)} effective draws";
            return FormattableString.Invariant($"{found}, too few to show that the chains have mixed. Draw more.");
        }

        return null;
    }
}
