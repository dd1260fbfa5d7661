using UqNotebooks.Dynamics;

namespace UqNotebooks.Tests.Dynamics;

public class EnsembleForecastTests
{
    private static readonly TimeGrid ToTwo = new(end: 2, step: 0.01);

    // Member m is at (m + t, −m).
    private static readonly EnsembleForecast Drifting = new OdeModel(2, (t, x) => [1, 0]).SolveEnsemble(
        [
            [3, -3],
            [0, 0],
            [4, -4],
            [1, -1],
            [2, -2],
        ],
        ToTwo,
        keepEvery: 100
    );

    [Fact]
    public void A_linear_model_carries_a_Gaussian_as_the_closed_form_says()
    {
        const int Members = 1000;
        var starts = new SeededRandom(1).Normals(Members).Select(draw => 2 + 0.3 * draw);
        UncertainSeries x = OdeModel.Scalar((t, x) => -x + 1).SolveEnsemble(starts, ToTwo, keepEvery: 20).Component(0);
        foreach (double t in x.Times)
        {
            double variance = 0.09 * Math.Exp(-2 * t);
            Expect.WithinSamplingError(1 + Math.Exp(-t), x.Mean.At(t), Math.Sqrt(variance / Members));
            Expect.WithinSamplingError(variance, x.Variance.At(t), variance * Math.Sqrt(2.0 / (Members - 1)));
        }
    }

    [Fact]
    public void Statistics_match_those_worked_by_hand()
    {
        Expect.Close([2, 3, 4], Drifting.Component(0).Mean.Values, 1e-12);
        Expect.Close([2.5, 2.5, 2.5], Drifting.Component(1).Variance.Values, 1e-12);
        Expect.Close([0.4, 1.4, 2.4], Drifting.Quantile(0, 0.1).Values, 1e-12);
        Expect.Close([0, 0, 0], Drifting.Quantile(1, 1).Values, 1e-12);
        Expect.Close([-6, -8, -10], Drifting.Average(x => x[0] * x[1]).Values, 1e-12);
        Expect.Close([4, 1, 5, 2, 3], Drifting.ValuesAt(1.2, component: 0), 1e-12);
        Expect.Close([5, -3], Drifting.Final[0], 1e-12);
        Assert.Equal("5 members, each 3 states of 2 variable(s) from t = 0 to 2", Drifting.ToString());
    }

    [Fact]
    public void Changing_a_result_leaves_the_forecast_alone()
    {
        Drifting.At(0)[0][0] = 99;
        Drifting.Average(x => x[0] = 99);
        Assert.Equal([3, -3], Drifting.Members[0].At(0));
    }

    [Fact]
    public void A_large_offset_or_equal_members_cost_no_digits()
    {
        var still = OdeModel.Scalar((t, x) => 0);
        Assert.Equal(1, still.SolveEnsemble([1e9, 1e9 + 1, 1e9 + 2], ToTwo).Component(0).Variance.At(2), 1e-12);
        Assert.Equal(0, still.SolveEnsemble(Enumerable.Repeat(0.1, 50), ToTwo).Component(0).Variance.At(2));
    }

    [Fact]
    public void Bad_questions_are_refused()
    {
        Expect.Refused("component", () => Drifting.Component(2), "0 to 1");
        Expect.Refused("component", () => Drifting.ValuesAt(1, -1));
        Expect.Refused("time", () => Drifting.At(3));
        Expect.Refused("probability", () => Drifting.Quantile(0, 95), "0 to 1");
        Expect.Refused("quantity", () => Drifting.Average(x => 1 / x[0]), "member 1 at t = 0");
    }
}
