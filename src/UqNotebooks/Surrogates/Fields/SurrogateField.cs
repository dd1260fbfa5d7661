using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>
/// A cheap stand-in for a turbulent field: every Fourier mode follows its own complex Ornstein–Uhlenbeck process.
/// Opposite waves are conjugates, so that the field is real, and all others are independent.
/// </summary>
public sealed class SurrogateField
{
    private readonly ComplexOrnsteinUhlenbeck[] _processes;

    private SurrogateField(int maxWavenumber, ComplexOrnsteinUhlenbeck[] processes) =>
        (MaxWavenumber, _processes) = (maxWavenumber, processes);

    /// <summary>The most cycles that a wave makes along either side.</summary>
    public int MaxWavenumber { get; }

    /// <summary>The field's variance at equilibrium, averaged over the domain: the sum of the variances of all its modes.</summary>
    public double Variance => 2 * _processes.Sum(process => process.Variance);

    /// <summary>Matches each mode's mean, variance, decorrelation time and phase to a record from any model.</summary>
    /// <param name="record">The field at evenly spaced times. It should span many of its longest decorrelation times.</param>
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
        if (fields.Length == 0 || fields.Any(field => field is null || field.MaxWavenumber != fields[0].MaxWavenumber))
        {
            throw Guard.Error(
                nameof(record),
                $"record is empty, or its fields are null or differ in size. Pass many fields, all with one maxWavenumber."
            );
        }

        var processes = new ComplexOrnsteinUhlenbeck[fields[0].Amplitudes.Length];
        using var work = Work.Begin("Calibrating the modes", processes.Length);
        LongCalls.For(processes.Length, slot =>
        {
            try
            {
                processes[slot] = ComplexOrnsteinUhlenbeck
                    .Calibrate(fields.Select(field => field.Amplitudes[slot]), step, rule)
                    .Model;
            }
            catch (ArgumentException failure) when (failure.ParamName != nameof(rule))
            {
                string reason = failure.Message.Replace(
                    $" (Parameter '{failure.ParamName}')",
                    "",
                    StringComparison.Ordinal
                );
                throw Guard.Error(
                    nameof(record),
                    $"Mode {FourierField.Wave(slot, fields[0].MaxWavenumber)} of record cannot be calibrated. Its series of {reason}"
                );
            }

            work.Advance();
        });
        return new(fields[0].MaxWavenumber, processes);
    }

    /// <summary>The model of the wave with m cycles along x and n along y.</summary>
    public ComplexOrnsteinUhlenbeck Process(int m, int n)
    {
        int slot = FourierField.Slot(m, n, MaxWavenumber);
        ComplexOrnsteinUhlenbeck stored =
            slot != 0
                ? _processes[Math.Abs(slot) - 1]
                : throw Guard.Error(
                    nameof(m),
                    $"m and n are both 0, which is the field's mean and always zero. Ask for another mode."
                );
        return slot > 0 ? stored : new(stored.Damping, -stored.Phase, Complex.Conjugate(stored.Forcing), stored.Noise);
    }

    /// <summary>One run from a start drawn from the equilibrium: the field at each time of the grid. A step of any length is exact.</summary>
    public FourierField[] Simulate(TimeGrid timeGrid, int seed)
    {
        using Work work = Begin(timeGrid, members: 1);
        var random = SeededRandom.For(nameof(SurrogateField), seed);
        Complex[] start = Array.ConvertAll(_processes, process =>
            process.Mean + Math.Sqrt(process.Variance / 2) * new Complex(random.Normal(), random.Normal())
        );
        return Run(new(MaxWavenumber, start), timeGrid, random, work);
    }

    /// <summary>An ensemble forecast from a known start. Entry [i][t] is member i at the t-th time of the grid.</summary>
    public FourierField[][] Forecast(FourierField start, TimeGrid timeGrid, int members, int seed)
    {
        if (Guard.NotNull(start).MaxWavenumber != MaxWavenumber)
        {
            throw Guard.Error(
                nameof(start),
                $"start has maxWavenumber {start.MaxWavenumber}. Make it with the surrogate's, which is {MaxWavenumber}."
            );
        }

        using Work work = Begin(timeGrid, Guard.AtLeast(members, 1));
        var runs = new FourierField[members][];
        LongCalls.For(members, member =>
            runs[member] = Run(start, timeGrid, SeededRandom.For("SurrogateField.Forecast", seed, member), work)
        );
        return runs;
    }

    /// <summary>The number of modes and of processes.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A surrogate of {2 * MaxWavenumber + 1} × {2 * MaxWavenumber + 1} Fourier modes, driven by {_processes.Length} independent processes"
        );

    private Work Begin(TimeGrid timeGrid, int members)
    {
        Guard.FitsInMemory(
            (2.0 * _processes.Length + 8) * (Guard.NotNull(timeGrid).Steps + 1.0) * members,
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
            Complex[] now = path[t - 1].Amplitudes,
                next = new Complex[now.Length];
            for (int slot = 0; slot < next.Length; slot++)
            {
                var (factor, offset, spread) = steps[slot];
                next[slot] = factor * now[slot] + offset + spread * new Complex(random.Normal(), random.Normal());
            }

            path[t] = new(MaxWavenumber, next);
        }

        return path;
    }
}
