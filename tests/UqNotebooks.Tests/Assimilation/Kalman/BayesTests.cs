using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Information;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

public class BayesTests
{
    private static readonly Gaussian Prior = new(-1, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(500)]
    [InlineData(1_000_000)]
    public void Repeated_observations_follow_the_closed_form(int count)
    {
        double[] seen = [.. new SeededRandom(1).Normals(count).Select(noise => 1 + noise)];
        Gaussian posterior = Bayes.Update(Prior, seen, noiseVariance: 1);
        Assert.Equal((seen.Sum() - 1) / (count + 1), posterior.Mean, 1e-11);
        Assert.Equal(1, posterior.Variance * (count + 1), 1e-11);
    }

    [Fact]
    public void Ten_observations_give_the_known_dispersion() =>
        Assert.Equal(0.7444, RelativeEntropy.Split(Bayes.Update(Prior, new double[10], 1), Prior).Dispersion, 5e-5);

    [Fact]
    public void The_gain_and_the_update_are_the_textbook_ones()
    {
        var prior = new MultivariateGaussian([1, 2, 3], ArrayOf([2, 0.5, 0], [0.5, 1, -0.3], [0, -0.3, 4]));
        Matrix<double> g = MatrixOf([1, 1, 0], [0, 2, -1.0]);
        Matrix<double> correlated = MatrixOf([1, 0.4], [0.4, 2]);
        (LinearSensor Sensor, Matrix<double> Noise)[] cases =
        [
            (new LinearSensor(g, correlated), correlated),
            (new LinearSensor(g, [1, 2]), Matrix<double>.Build.DenseOfDiagonalArray([1, 2])),
        ];
        foreach ((LinearSensor sensor, Matrix<double> noise) in cases)
        {
            Matrix<double> gain = DenseConditioning.Gain(prior.Covariance, g, noise);
            Vector<double> innovation = Vector<double>.Build.Dense([4, 0]) - g * prior.Mean;
            Expect.Close(gain.Enumerate(), Bayes.Gain(prior, sensor).Enumerate(), 1e-13);
            Expect.Close(prior.Mean + gain * innovation, Bayes.Update(prior, sensor, [4, 0]).Mean, 1e-13);
        }
    }
}
