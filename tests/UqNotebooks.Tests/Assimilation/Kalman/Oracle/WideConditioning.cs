using static UqNotebooks.Tests.Assimilation.RandomSystem;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>
/// Dense conditioning with no rounding to speak of. The readings, and the states at a few times, are one Gaussian
/// vector, and Gaussian elimination conditions it on the readings.
/// </summary>
internal sealed class WideConditioning
{
    // Far above this arithmetic's rounding, and far below any variance that the system has.
    private const double NoVariance = 1e-130;

    private readonly List<Entry> _entries = [];
    private readonly int _readingCount;
    private readonly int _n;
    private readonly Wide[] _mean;
    private readonly Wide[][] _covariance;

    public WideConditioning(RandomSystem system, int[] times)
    {
        _n = system.Dimension;
        Wide[][] g = WideRows(system.G);
        foreach ((int time, Wide?[] row) in system.Readings.Index())
        {
            IEnumerable<int> seen = Enumerable.Range(0, row.Length).Where(number => row[number] is not null);
            _entries.AddRange(seen.Select(number => new Entry(time, g[number], number)));
        }

        _readingCount = _entries.Count;
        Wide[][] identity = WideRows(MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseIdentity(_n));
        _entries.AddRange(times.SelectMany(time => identity.Select(row => new Entry(time, row, Number: null))));

        _mean = new Wide[_entries.Count];
        _covariance = [.. _entries.Select((_, i) => new Wide[i + 1])];
        FillJointPrior(system);
        for (int k = 0; k < _readingCount; k++)
        {
            Condition(k, system.Readings[_entries[k].Time][_entries[k].Number!.Value]!.Value);
        }
    }

    public double LogLikelihood { get; private set; }

    /// <summary>Whether some reading was determined by the others, so that the record has no density.</summary>
    public bool HasRedundantReading { get; private set; }

    /// <summary>The mean of a variable at the time with this place in the list of times.</summary>
    public double Mean(int slot, int variable) => (double)_mean[Place(slot, variable)];

    public double Covariance(int slot, int variable, int otherSlot, int other) =>
        (double)Between(Place(slot, variable), Place(otherSlot, other));

    private int Place(int slot, int variable) => _readingCount + slot * _n + variable;

    private ref Wide Between(int i, int j) => ref _covariance[Math.Max(i, j)][Math.Min(i, j)];

    // Cov(u_t, entry) = F Cov(u_{t−1}, entry) for each earlier entry.
    private void FillJointPrior(RandomSystem system)
    {
        static Wide[][] Square(Wide[][] root) => Wide.TimesTransposed(root, root);
        Wide[][] f = WideRows(system.F);
        Wide[][] modelNoise = Square(WideRows(system.ModelRoot));
        Wide[][] sensorNoise = Square(WideRows(system.SensorRoot));
        Wide[][] covariance = Square(WideRows(system.PriorRoot));
        Wide[] mean = Wide.Of(system.PriorMean);
        List<(int Place, Wide[] WithState)> earlier = [];
        for (int time = 0; time < system.Readings.Length; time++)
        {
            foreach ((int i, Entry entry) in _entries.Index().Where(item => item.Item.Time == time))
            {
                _mean[i] = Wide.Dot(entry.Weights, mean);
                earlier.Add((i, Wide.Times(covariance, entry.Weights)));
                foreach ((int j, Wide[] withState) in earlier)
                {
                    Between(i, j) = Wide.Dot(entry.Weights, withState);
                    if (_entries[j].Time == time && entry.Number is { } a && _entries[j].Number is { } b)
                    {
                        Between(i, j) += sensorNoise[a][b];
                    }
                }
            }

            earlier = earlier.ConvertAll(item => (item.Place, Wide.Times(f, item.WithState)));
            mean = Wide.Sum(Wide.Times(f, mean), Wide.Of(system.Offset));
            covariance = [.. Wide.TimesTransposed(f, Wide.TimesTransposed(f, covariance)).Zip(modelNoise, Wide.Sum)];
        }
    }

    private void Condition(int k, Wide value)
    {
        Wide variance = Between(k, k);
        if ((double)variance < NoVariance)
        {
            HasRedundantReading = true;
            return;
        }

        Wide innovation = value - _mean[k];
        LogLikelihood -= ((double)(innovation * innovation / variance) + Math.Log(2 * Math.PI * (double)variance)) / 2;
        for (int i = k + 1; i < _mean.Length; i++)
        {
            Wide gain = Between(i, k) / variance;
            _mean[i] += gain * innovation;
            for (int j = k + 1; j <= i; j++)
            {
                Between(i, j) -= gain * Between(j, k);
            }
        }
    }

    /// <summary>Weights·u at a time, plus the noise of an observed number if it is one.</summary>
    private sealed record Entry(int Time, Wide[] Weights, int? Number);
}
