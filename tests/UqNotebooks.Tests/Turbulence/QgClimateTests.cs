using UqNotebooks.Surrogates;
using UqNotebooks.Turbulence;

namespace UqNotebooks.Tests.Turbulence;

/// <summary>
/// The flow is chaotic, so only statistics can be compared. The bands surround the values of two long runs of pyqg.
/// </summary>
public class QgClimateTests
{
    [Fact]
    public void The_turbulent_ocean_has_the_steady_statistics_of_pyqg()
    {
        // One mode's phase scatters by 0.009 a day among records of 1,000 days, too much for its band; among those of
        // 3,500, by 0.005.
        var model = new QgModel();
        QgState turbulent = model.Advance(model.RandomStart(seed: 1), 6000);
        var days = model.Record(turbulent, steps: 42_000, every: 12, state =>
            (Mode: state.Mode(5, 5), Sample: state.Time % (50 * 86_400) == 0 ? state : null)
        );
        QgState[] states = [.. days.Select(day => day.Sample).OfType<QgState>()];
        double Share(Func<int, int, double> weight)
        {
            double Total(int most) =>
                states.Sum(state => FourierField.From(most, (m, n) => weight(m, n) * state.Mode(m, n)).MeanSquare);
            return Total(11) / Total(63);
        }

        Assert.InRange(states.Average(state => state.KineticEnergy()), 2.35e-3, 2.9e-3);
        Assert.InRange(states.Average(state => state.KineticEnergy(Layer.Lower)), 6.7e-5, 9.0e-5);
        Assert.InRange(Share((_, _) => 1), 0.97, 0.98);
        Assert.InRange(Share((m, n) => double.Hypot(m, n)), 0.845, 0.875);

        ComplexOrnsteinUhlenbeck fit = ComplexOrnsteinUhlenbeck
            .Calibrate(days.Select(day => day.Mode), step: 1, DecorrelationRule.OneOverE)
            .Model;
        Assert.InRange(fit.Variance, 4000, 16_000);
        Assert.InRange(fit.DecorrelationTime, 20, 160);
        Assert.InRange(fit.Phase, -0.05, 0);
    }
}
