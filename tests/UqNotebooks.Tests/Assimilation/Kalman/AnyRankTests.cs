using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>The filter, smoother and sampler against dense conditioning, for covariances of every rank.</summary>
public class AnyRankTests
{
    private const double Tolerance = 1e-9;

    public static TheoryData<TransitionKind, bool> Kinds =>
        Enum.GetValues<TransitionKind>()
            .Aggregate(new TheoryData<TransitionKind, bool>(), (kinds, kind) =>
            {
                kinds.Add(kind, false);
                kinds.Add(kind, true);
                return kinds;
            });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Short_records_match_dense_conditioning(TransitionKind kind, bool allowExactReadings)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            AssertMatches(new RandomSystem(kind, allowExactReadings, steps: 12, seed));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Covariances_of_very_different_sizes_match_dense_conditioning(
        TransitionKind kind,
        bool allowExactReadings
    )
    {
        for (int seed = 0; seed < 30; seed++)
        {
            AssertMatches(new RandomSystem(kind, allowExactReadings, steps: 12, seed, varySizes: true));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Records_of_hundreds_of_steps_match_dense_conditioning(TransitionKind kind, bool allowExactReadings)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            AssertMatches(new RandomSystem(kind, allowExactReadings, steps: 300, seed));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Sampled_paths_have_the_dense_mean_and_covariance(TransitionKind kind, bool allowExactReadings)
    {
        const int Count = 2000;
        for (int seed = 0; seed < 5; seed++)
        {
            var system = new RandomSystem(kind, allowExactReadings, steps: 10, seed);
            var dense = new WideConditioning(system, [0, 6]);
            Trajectory[] paths = system.Filter.SamplePaths(system.Observations, Count, seed);

            // The first variable at one time, plus the last at another, tests the joint distribution.
            int last = system.Dimension - 1;
            double a = 1 / system.Unit(0);
            double b = 1 / system.Unit(last);
            double mean = a * dense.Mean(0, 0) + b * dense.Mean(1, last);
            double variance =
                a * a * dense.Covariance(0, 0, 0, 0)
                + 2 * a * b * dense.Covariance(0, 0, 1, last)
                + b * b * dense.Covariance(1, last, 1, last);
            double[] errors = [.. paths.Select(path => a * path.At(0)[0] + b * path.At(6)[last] - mean)];

            Expect.WithinSamplingError(0, errors.Average(), Math.Sqrt(Math.Abs(variance) / Count) + Tolerance);
            double meanSquare = errors.Average(error => error * error);
            Expect.WithinSamplingError(variance, meanSquare, variance * Math.Sqrt(2.0 / Count) + Tolerance);
        }
    }

    // Errors are measured against a variable's unit, or its own mean and spread where those have grown larger.
    private static void AssertMatches(RandomSystem system)
    {
        int steps = system.Readings.Length;
        int[] times = [0, 1, steps / 2, steps - 1];
        var dense = new WideConditioning(system, times);
        double Scale(int slot, int i) => system.Unit(i) + Math.Sqrt(Math.Abs(dense.Covariance(slot, i, slot, i)));

        void AssertCovariance(int slot, int other, Matrix<double> actual)
        {
            foreach ((int i, int j, double entry) in actual.EnumerateIndexed())
            {
                Assert.Equal(dense.Covariance(slot, i, other, j), entry, Tolerance * Scale(slot, i) * Scale(other, j));
            }
        }

        void AssertBelief(int slot, MultivariateGaussian actual)
        {
            AssertCovariance(slot, slot, actual.Covariance);
            foreach ((int i, double entry) in actual.Mean.EnumerateIndexed())
            {
                double expected = dense.Mean(slot, i);
                Assert.Equal(expected, entry, Tolerance * (Scale(slot, i) + Math.Abs(expected)));
            }
        }

        StateEstimate smoothed = system.Filter.Smooth(system.Observations);
        foreach ((int slot, int time) in times.Index())
        {
            AssertBelief(slot, smoothed.At(time));
        }

        AssertCovariance(0, 1, smoothed.CovarianceWithNext(0));
        AssertBelief(times.Length - 1, system.Filter.Run(system.Observations).At(steps - 1));
        if (!dense.HasRedundantReading)
        {
            Assert.Equal(dense.LogLikelihood, smoothed.LogLikelihood, Tolerance * (1 + Math.Abs(dense.LogLikelihood)));
        }
    }
}
