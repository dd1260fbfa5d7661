using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>Single analyses, against formulae applied to the members that the filter started from.</summary>
public class EnsembleAnalysisTests
{
    private static readonly ForecastModel Still = new((state, _, _, _) => state);

    [Theory]
    [InlineData(10, 3, 2)]
    [InlineData(2, 1, 1)]
    [InlineData(4, 9, 6)]
    [InlineData(5, 2, 40)]
    [InlineData(6, 6, 7)]
    [InlineData(6, 6, 8)]
    [InlineData(30, 12, 12)]
    public void The_analysis_is_the_Kalman_update_of_the_ensembles_own_moments(int members, int dimension, int count)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new SeededRandom(seed);
            Matrix<double> Draw(int rows, int columns) =>
                Matrix<double>.Build.Dense(rows, columns, random.Normals(rows * columns));
            Matrix<double> g = Draw(count, dimension);
            Matrix<double> root = Draw(count, count);
            Matrix<double> noise = root * root.Transpose() + Matrix<double>.Build.DenseIdentity(count);
            double[] reading =
            [
                .. random.Normals(count).Select((value, l) => seed % 2 == 1 && l % 3 == 1 ? double.NaN : value),
            ];
            var problem = new FilteringProblem(
                Standard(dimension),
                Still,
                new(state => [.. g * Vector<double>.Build.Dense(state)], noise)
            );
            (Vector<double> Mean, Matrix<double> Covariance) After(EnsembleFilter filter, double[] row) =>
                MomentsOf(filter.Run(problem, [row], seed).MembersAt(0));

            var (mean, covariance) = After(
                EnsembleKalmanFilter.SquareRoot(members),
                [.. reading.Select(_ => double.NaN)]
            );
            int[] seen = [.. Enumerable.Range(0, count).Where(l => !double.IsNaN(reading[l]))];
            var rows = Matrix<double>.Build.DenseOfRowVectors(seen.Select(g.Row));
            var seenNoise = Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => noise[seen[i], seen[j]]);
            Matrix<double> gain = DenseConditioning.Gain(covariance, rows, seenNoise);
            mean += gain * (Vector<double>.Build.DenseOfEnumerable(seen.Select(l => reading[l])) - rows * mean);
            covariance -= gain * rows * covariance;

            foreach ((double inflation, bool rotate) in new[] { (1, false), (1, true), (1.3, false), (1.3, true) })
            {
                var analysis = After(EnsembleKalmanFilter.SquareRoot(members, inflation, rotate), reading);
                Expect.Close(mean, analysis.Mean, 1e-11);
                Expect.Close((inflation * inflation * covariance).Enumerate(), analysis.Covariance.Enumerate(), 1e-11);
            }

            // Centred perturbations leave the mean exact.
            Expect.Close(mean, After(EnsembleKalmanFilter.PerturbedObservations(members), reading).Mean, 1e-11);
        }
    }

    [Fact]
    public void A_sharp_observation_and_a_large_offset_leave_the_other_variable_accurate()
    {
        var problem = new FilteringProblem(
            MultivariateGaussian.Independent([0, 1e9], [1, 1]),
            Still,
            new(state => state, [1e-12, 1])
        );
        var filter = EnsembleKalmanFilter.SquareRoot(20);
        var prior = MultivariateGaussian.Fit(filter.Run(problem, Rows([double.NaN, double.NaN]), seed: 1).MembersAt(0));
        MultivariateGaussian exact = Bayes.Update(
            prior,
            new LinearSensor(ArrayOf([1, 0], [0, 1]), [1e-12, 1]),
            [0.5, 1e9 + 2]
        );
        EnsembleEstimate estimate = filter.Run(problem, Rows([0.5, 1e9 + 2]), seed: 1);
        for (int i = 0; i < 2; i++)
        {
            Assert.Equal(exact.Mean[i], estimate.Component(i).Mean.At(0), 1e-6);
            Assert.Equal(1, estimate.Component(i).Variance.At(0) / exact.Covariance[i, i], 1e-6);
        }
    }

    [Fact]
    public void The_rotation_favours_no_member()
    {
        // Uniform on the sphere of radius √12 in the three dimensions that sum to zero: each entry has mean 0 and mean
        // square 3.
        var random = new SeededRandom(1);
        double[][] draws =
        [
            .. Enumerable.Range(0, 4000).Select(_ => RandomRotation.Of(Rows([3, -1, -1, -1]), random)[0]),
        ];
        for (int j = 0; j < 4; j++)
        {
            Moments values = Moments.Of(draws.Select(draw => draw[j]));
            Moments squares = Moments.Of(draws.Select(draw => draw[j] * draw[j]));
            Expect.WithinSamplingError(0, values.Mean, values.StandardError);
            Expect.WithinSamplingError(3, squares.Mean, squares.StandardError);
        }
    }

    [Fact]
    public void Many_members_or_many_observations_need_no_square_matrix()
    {
        // A square matrix of either size would take 80 GB.
        const int Many = 100_000;
        EnsembleEstimate crowd = EnsembleKalmanFilter.SquareRoot(Many, rotate: true).Run(Direct(1), Rows([2]), seed: 1);
        Expect.WithinSamplingError(1, crowd.Component(0).Mean.At(0), Math.Sqrt(0.75 / Many));

        var repeated = new FilteringProblem(
            Standard(1),
            Still,
            new(state => [.. Enumerable.Repeat(state[0], Many)], Enumerable.Repeat((double)Many, Many))
        );
        var filter = EnsembleKalmanFilter.SquareRoot(5);
        EnsembleEstimate once = filter.Run(Direct(1), Rows([2]), seed: 1);
        EnsembleEstimate often = filter.Run(repeated, Rows([.. Enumerable.Repeat(2.0, Many)]), seed: 1);
        Expect.Close(Values(once, 0), Values(often, 0), 1e-9);
    }

    [Fact]
    public void Weights_are_the_product_of_the_likelihoods()
    {
        EnsembleEstimate estimate = new ParticleFilter(50, resampleAt: 0).Run(
            Direct(1),
            Rows([0.3], [double.NaN], [-1]),
            seed: 1
        );
        double[] particles = Values(estimate, 2);
        double[] products =
        [
            .. particles.Select(u => new Gaussian(u, 1).Density(0.3) * new Gaussian(u, 1).Density(-1)),
        ];
        double[] weights = [.. products.Select(p => p / products.Sum())];
        Expect.Close(weights, estimate.WeightsAt(2), 1e-14);
        Assert.Equal(1 / weights.Sum(w => w * w), estimate.EffectiveSize.At(2), 1e-10);
        Assert.Equal(weights.Zip(particles, (w, u) => w * u).Sum(), estimate.Component(0).Mean.At(2), 1e-14);
        Assert.Empty(estimate.CollapseTimes);
        Assert.Contains("smallest effective size", estimate.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(1e20)]
    [InlineData(1e99)]
    public void A_far_observation_picks_the_nearest_particle_and_is_reported(double far)
    {
        EnsembleEstimate estimate = new ParticleFilter(100, jitter: 1).Run(
            Direct(1),
            Rows([0], [far], [double.NaN]),
            seed: 1
        );
        Assert.Equal(estimate.MembersAt(1).Max(particle => particle[0]), estimate.Component(0).Mean.At(1), 1e-9);
        Assert.Equal([1.0], estimate.CollapseTimes);
        Assert.Contains(
            "collapsed (effective size below 2) at 1 time(s), first at t = 1",
            estimate.ToString(),
            StringComparison.Ordinal
        );
        Assert.Equal(100, estimate.MembersAt(2).Select(particle => particle[0]).Distinct().Count());
    }

    [Fact]
    public void Resampling_is_systematic_and_jitters_only_the_copies()
    {
        const int Count = 5000;
        EnsembleEstimate Run(double jitter) =>
            new ParticleFilter(Count, jitter, resampleAt: 1).Run(Direct(1), Rows([1], [double.NaN]), seed: 1);
        EnsembleEstimate plain = Run(0);
        ILookup<double, double> copies = Values(plain, 1).ToLookup(value => value);
        Assert.All(Values(plain, 0).Zip(plain.WeightsAt(0)), particle =>
            Assert.InRange(copies[particle.First].Count() - Count * particle.Second, -1, 1)
        );

        var moves = Values(plain, 1)
            .Zip(Values(Run(0.9), 1))
            .ToLookup(pair => copies[pair.First].Count() > 1, pair => Math.Pow(pair.Second - pair.First, 2));
        Assert.Equal(0, moves[false].Max());
        var squares = Moments.Of(moves[true]);
        Expect.WithinSamplingError(
            0.81 * Math.Pow(Count, -2.0 / 5) * plain.Component(0).Variance.At(0),
            squares.Mean,
            squares.StandardError
        );
    }

    private static double[] Values(EnsembleEstimate estimate, double time) =>
        [.. estimate.MembersAt(time).Select(member => member[0])];

    private static MultivariateGaussian Standard(int dimension) =>
        MultivariateGaussian.Independent(new double[dimension], Enumerable.Repeat(1.0, dimension));

    private static FilteringProblem Direct(double noiseVariance) =>
        new(Standard(1), Still, new(state => state, [noiseVariance]));

    private static (Vector<double> Mean, Matrix<double> Covariance) MomentsOf(double[][] members)
    {
        var rows = Matrix<double>.Build.DenseOfRowArrays(members);
        Vector<double> mean = rows.ColumnSums() / members.Length;
        Matrix<double> anomalies = rows.MapIndexed((_, i, value) => value - mean[i]);
        return (mean, anomalies.TransposeThisAndMultiply(anomalies) / (members.Length - 1));
    }
}
