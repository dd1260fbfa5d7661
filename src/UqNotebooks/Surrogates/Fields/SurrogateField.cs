using System.Numerics;
using UqNotebooks.Flows;

namespace UqNotebooks.Surrogates;

/// <summary>
/// A cheap stand-in for a turbulent field, from lesson 14: every Fourier mode follows its own complex
/// Ornstein–Uhlenbeck process, dû = ((−d + iω) û + f) dt + σ dW. Opposite waves are conjugates, so that the field is
/// real, and all others are independent.
/// </summary>
public sealed class SurrogateField
{
    private readonly ComplexOrnsteinUhlenbeck[] _processes;

    private SurrogateField(int maxWavenumber, ComplexCalibration[] fits)
    {
        MaxWavenumber = maxWavenumber;
        _processes = Array.ConvertAll(fits, fit => fit.Model);
        Warnings = WarningsOf(fits, maxWavenumber);
    }

    /// <summary>The most cycles that a wave makes along either side.</summary>
    public int MaxWavenumber { get; }

    /// <summary>
    /// The field's variance at equilibrium, averaged over the domain: the sum of the variances of all its modes.
    /// </summary>
    public double Variance => 2 * _processes.Sum(process => process.Variance);

    /// <summary>Reasons to distrust the surrogate, such as periodic modes, each with its cure. Usually empty.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Matches each mode's mean, variance, decorrelation time and phase to a record from any model.</summary>
    /// <param name="record">
    /// The field at evenly spaced times. It should span many of its longest decorrelation times.
    /// </param>
    /// <param name="step">The time from one field to the next, in the unit that the surrogate is to use.</param>
    /// <param name="rule">How each decorrelation time is read from the autocorrelation.</param>
    public static SurrogateField Calibrate(
        IEnumerable<FourierField> record,
        double step,
        DecorrelationRule rule = DecorrelationRule.OneOverE
    )
    {
        FourierField[] fields = [.. Guard.NotNull(record)];
        Guard.Positive(step);
        CheckAllOneSize(fields, nameof(record));

        // The modes are independent, so each is calibrated alone.
        var fits = new ComplexCalibration[fields[0].Amplitudes.Length];
        using var work = Work.Begin("Calibrating the modes", fits.Length);
        LongCalls.For(fits.Length, slot =>
        {
            fits[slot] = CalibrateMode(fields, slot, step, rule);
            work.Advance();
        });
        return new SurrogateField(fields[0].MaxWavenumber, fits);
    }

    /// <summary>The model of the wave with m cycles along x and n along y.</summary>
    public ComplexOrnsteinUhlenbeck Process(int m, int n)
    {
        int place = FourierField.SignedPlace(m, n, MaxWavenumber);
        if (place == 0)
        {
            throw Guard.Error(
                nameof(m),
                $"m and n are both 0, which is the field's mean and always zero. Ask for another mode."
            );
        }

        ComplexOrnsteinUhlenbeck stored = _processes[Math.Abs(place) - 1];
        if (place > 0)
        {
            return stored;
        }

        // The opposite wave obeys the conjugate equation.
        return new ComplexOrnsteinUhlenbeck(
            stored.Damping,
            -stored.Phase,
            Complex.Conjugate(stored.Forcing),
            stored.Noise
        );
    }

    /// <summary>
    /// One run from a start drawn from the equilibrium: the field at each time of the grid. A step of any length is
    /// exact.
    /// </summary>
    public FourierField[] Simulate(TimeGrid timeGrid, int seed)
    {
        using Work work = Begin(timeGrid, members: 1);
        var random = SeededRandom.For(nameof(SurrogateField), seed);
        Complex[] amplitudes = Array.ConvertAll(_processes, process => process.DrawFromEquilibrium(random));
        var start = new FourierField(MaxWavenumber, amplitudes);
        return Run(start, timeGrid, random, work);
    }

    /// <summary>
    /// An ensemble forecast from a known start. Entry [i][t] is member i at the t-th time of the grid.
    /// </summary>
    public FourierField[][] Forecast(FourierField start, TimeGrid timeGrid, int members, int seed)
    {
        Guard.NotNull(start);
        if (start.MaxWavenumber != MaxWavenumber)
        {
            FormattableString cure = $"Make it with the surrogate's, which is {MaxWavenumber}.";
            throw Guard.Error(nameof(start), $"start has maxWavenumber {start.MaxWavenumber}. {cure}");
        }

        Guard.AtLeast(members, 1);
        using Work work = Begin(timeGrid, members);
        var runs = new FourierField[members][];
        LongCalls.For(members, member =>
        {
            var random = SeededRandom.For("SurrogateField.Forecast", seed, member);
            runs[member] = Run(start, timeGrid, random, work);
        });
        return runs;
    }

    /// <summary>
    /// The random flow whose stream function is this surrogate, which can be a Lagrangian filter's model (lesson 18).
    /// </summary>
    /// <param name="domainSize">
    /// The side of the square. Units are not converted: a ψ in km² a day, calibrated with a step in days, needs a side
    /// in km, and gives velocities in km a day.
    /// </param>
    /// <param name="drift">A uniform current, which a periodic stream function cannot hold.</param>
    public RandomFlow ToFlow(double domainSize, FlowMode? drift = null)
    {
        Guard.Positive(domainSize);
        if (MaxWavenumber > RandomFlow.LargestWavenumber)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"The surrogate's MaxWavenumber is {MaxWavenumber}, too many for a flow. ")
                    + FormattableString.Invariant($"Calibrate it on fields of {RandomFlow.LargestWavenumber} or less.")
            );
        }

        // û = s ψ̂, where s = (2π/L) √(|k|² + 1)
        FlowMode Mode(int kx, int ky) => FlowScale.Apply(Process(kx, ky), kx, ky, domainSize);
        return new RandomFlow(MaxWavenumber, Mode, domainSize, drift);
    }

    /// <summary>The number of modes and of processes, then each warning on a line of its own.</summary>
    public override string ToString()
    {
        int side = 2 * MaxWavenumber + 1;
        string size = FormattableString.Invariant(
            $"A surrogate of {side} × {side} Fourier modes, driven by {_processes.Length} independent processes"
        );
        return string.Join('\n', Warnings.Prepend(size));
    }

    /// <summary>One warning for all the periodic modes, which names the one with the most variance.</summary>
    private static IReadOnlyList<string> WarningsOf(ComplexCalibration[] fits, int maxWavenumber)
    {
        // Every mode is one more chance of a false alarm, so each needs that much more evidence.
        double enough = Cycle.EnoughEvidence + Math.Log(fits.Length);
        Cycle? CycleOf(int slot) => fits[slot].DecorrelationTime.Cycle;
        int[] periodic = [.. Enumerable.Range(0, fits.Length).Where(slot => CycleOf(slot)?.Evidence > enough)];
        if (periodic.Length == 0)
        {
            return [];
        }

        int largest = periodic.MaxBy(slot => fits[slot].Variance.Value);
        Cycle cycle = CycleOf(largest)!;
        var (m, n) = FourierField.Wave(largest, maxWavenumber);
        FormattableString count = $"{periodic.Length} of the {fits.Length} processes cannot follow their modes";
        FormattableString example = $"The largest such mode, ({m}, {n}), {cycle.Finding}";
        return [FormattableString.Invariant($"Warning: {count}. {example}. {cycle.Cure}")];
    }

    private static void CheckAllOneSize(FourierField[] fields, string name)
    {
        bool IsUnlikeTheFirst(FourierField field) => field is null || field.MaxWavenumber != fields[0].MaxWavenumber;

        if (fields.Length == 0 || fields.Any(IsUnlikeTheFirst))
        {
            const string Cure = "Pass many fields, all with one maxWavenumber.";
            throw Guard.Error(name, $"{name} is empty, or its fields are null or differ in size. {Cure}");
        }
    }

    /// <summary>Chooses d, ω, f and σ for one mode, by lesson 13's calibration of its series.</summary>
    private static ComplexCalibration CalibrateMode(
        FourierField[] record,
        int slot,
        double step,
        DecorrelationRule rule
    )
    {
        IEnumerable<Complex> series = record.Select(field => field.Amplitudes[slot]);
        try
        {
            return ComplexOrnsteinUhlenbeck.Calibrate(series, step, rule);
        }
        catch (ArgumentException failure) when (failure.ParamName != nameof(rule))
        {
            // The failure names an argument that the caller never passed, so it is retold as one of the record's.
            string reason = failure.Message.Replace(
                $" (Parameter '{failure.ParamName}')",
                "",
                StringComparison.Ordinal
            );
            var wave = FourierField.Wave(slot, record[0].MaxWavenumber);
            throw Guard.Error(nameof(record), $"Mode {wave} of record cannot be calibrated. Its series of {reason}");
        }
    }

    /// <summary>Checks that the runs fit in memory, and starts to report their progress.</summary>
    private Work Begin(TimeGrid timeGrid, int members)
    {
        Guard.NotNull(timeGrid);

        // Two numbers for each amplitude, and about eight for the objects that hold them.
        double numbersPerField = 2.0 * _processes.Length + 8;
        Guard.FitsInMemory(
            numbersPerField * (timeGrid.Steps + 1.0) * members,
            nameof(timeGrid),
            "Use a longer step, which is just as exact, or fewer members."
        );
        return Work.Begin("Running the surrogate", (long)timeGrid.Steps * members);
    }

    private FourierField[] Run(FourierField start, TimeGrid timeGrid, SeededRandom random, Work work)
    {
        var steps = Array.ConvertAll(_processes, process => process.Mode.Step(timeGrid.Step));
        var path = new FourierField[timeGrid.Steps + 1];
        path[0] = start;
        for (int t = 1; t < path.Length; t++, work.Advance())
        {
            Complex[] now = path[t - 1].Amplitudes;
            var next = new Complex[now.Length];
            for (int slot = 0; slot < next.Length; slot++)
            {
                // dû = ((−d + iω) û + f) dt + σ dW, solved exactly over one step
                var (factor, offset, spread) = steps[slot];
                var kick = new Complex(random.Normal(), random.Normal());
                next[slot] = factor * now[slot] + offset + spread * kick;
            }

            path[t] = new FourierField(MaxWavenumber, next);
        }

        return path;
    }
}
