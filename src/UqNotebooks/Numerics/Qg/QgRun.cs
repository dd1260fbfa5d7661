using System.Diagnostics;
using System.Numerics;

namespace UqNotebooks.Numerics;

/// <summary>One run of the QG kernel, on the widest vectors there are and on as many threads as are of use.</summary>
internal sealed class QgRun : IDisposable
{
    // Runs side by side divide the cores between them.
    private static int _runsUnderWay;

    private readonly IQgKernel _kernel;
    private readonly HelperTrial _trial = new();

    /// <summary>Starts from amplitudes [m][n] of q̂₁ + i q̂₂.</summary>
    public QgRun(QgConstants constants, Complex[][] spectrum)
    {
        _kernel = Lanes.Width switch
        {
            8 => new QgKernel<EightLanes>(constants, spectrum),
            4 => new QgKernel<FourLanes>(constants, spectrum),
            _ => new QgKernel<TwoLanes>(constants, spectrum),
        };
        Interlocked.Increment(ref _runsUnderWay);
    }

    /// <inheritdoc cref="IQgKernel.Spectrum"/>
    public Complex[][] Spectrum() => _kernel.Spectrum();

    /// <inheritdoc cref="IQgKernel.Step"/>
    public double Step()
    {
        int cores = Environment.ProcessorCount / Volatile.Read(ref _runsUnderWay);
        int threads = Math.Min(cores, _kernel.MostThreads);
        if (threads <= 1)
        {
            return _kernel.Step(threads: 1);
        }

        long start = Stopwatch.GetTimestamp();
        double courant = _kernel.Step(_trial.WantsHelpers ? threads : 1);
        _trial.Note(Stopwatch.GetElapsedTime(start).TotalSeconds);
        return courant;
    }

    public void Dispose() => Interlocked.Decrement(ref _runsUnderWay);
}
