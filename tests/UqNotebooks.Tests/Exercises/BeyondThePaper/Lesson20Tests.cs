using UqNotebooks.Assimilation;
using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson20Tests
{
    [Fact]
    public void The_recovered_wave_is_marked()
    {
        static Verdict Mark(Func<double, double, double, double, double> estimate) =>
            Lesson20.CheckRecoverWave(
                (k, t, v, rf, ro) => estimate(Math.Exp(-Math.Pow(k * Math.PI, 2) * t), v, rf, ro)
            );

        static double ByLibrary(double g, double v, double rf, double ro)
        {
            var sensor = new LinearSensor(
                new[,]
                {
                    { g },
                },
                [ro]
            );
            return Bayes.Update(MultivariateGaussian.Independent([0], [rf]), sensor, [v]).Mean[0];
        }

        Accepted(Mark(ByLibrary));
        Accepted(Mark((g, v, rf, ro) => g * v / ro / (1 / rf + g * g / ro)));
        Hinted("plain inversion", Mark((g, v, _, _) => v / g));
        Hinted("G is not 1", Mark((_, v, rf, ro) => rf * v / (rf + ro)));
        Hinted("only one G", Mark((g, v, rf, ro) => g * g * rf * v / (g * g * rf + ro)));
        Hinted("rounds to zero", Mark((g, v, rf, ro) => v / g * rf / (rf + ro / (g * g))));
        Hinted("do not square", Mark((g, v, rf, ro) => ByLibrary(g, v, rf, ro * ro)));
        Hinted("lesson 06's gain", Mark((g, v, rf, ro) => g * rf * v / (g * rf + ro)));
        Hinted(
            "square of k",
            Lesson20.CheckRecoverWave((k, t, v, rf, ro) => ByLibrary(Math.Exp(-k * Math.PI * Math.PI * t), v, rf, ro))
        );
    }

    [Fact]
    public void The_chance_of_acceptance_is_marked()
    {
        Accepted(Lesson20.CheckAcceptanceChance((now, next) => Math.Exp(Math.Min(0, next - now))));
        Accepted(Lesson20.CheckAcceptanceChance((now, next) => next >= now ? 1 : 1 / Math.Exp(now - next)));
        Hinted("more than 1", Lesson20.CheckAcceptanceChance((now, next) => Math.Exp(next - now)));
        Hinted("round to zero", Lesson20.CheckAcceptanceChance((a, b) => Math.Min(1, Math.Exp(b) / Math.Exp(a))));
        Hinted("upside down", Lesson20.CheckAcceptanceChance((now, next) => Math.Min(1, Math.Exp(now - next))));
        Hinted("their difference", Lesson20.CheckAcceptanceChance((now, next) => Math.Min(1, next / now)));
        Hinted("not costs", Lesson20.CheckAcceptanceChance((now, next) => Math.Min(1, Math.Exp((next - now) / 2))));
        Hinted("over the present one", Lesson20.CheckAcceptanceChance((now, next) => next > now ? 1 : 0));
    }

    [Fact]
    public void The_repaired_sampler_is_marked()
    {
        static double Shrink(double beta) => Math.Sqrt(1 - beta * beta);
        static double AboutZero(double u, double mean, double draw, double beta) => Shrink(beta) * u + beta * draw;
        static double Right(double u, double mean, double draw, double beta) =>
            AboutZero(u, mean, draw, beta) + (1 - Shrink(beta) - beta) * mean;

        Accepted(MarkStep(Right));
        Accepted(MarkStep((u, mean, draw, beta) => mean + AboutZero(u - mean, 0, draw - mean, beta)));
        Hinted("Both faults", MarkStep(AboutZero, priorWeight: 1));
        Hinted("counts twice", MarkStep(Right, priorWeight: 1));
        Hinted("the proposal does not", MarkStep(AboutZero));
        Hinted("from it too", MarkStep((u, mean, draw, beta) => mean + AboutZero(u - mean, 0, draw, beta)));
        Hinted("Add it back", MarkStep((u, mean, draw, beta) => AboutZero(u - mean, 0, draw - mean, beta)));
        Hinted("random walk", MarkStep((u, mean, draw, beta) => u + beta * (draw - mean), priorWeight: 1));
        Hinted("no effect", MarkStep(Right, dataWeight: 0));
        Hinted("With no data", MarkStep((u, _, draw, beta) => (1 - beta) * u + beta * draw));
        Hinted("With no data", MarkStep(Right, dataWeight: 2));
        Hinted("With no data", MarkStep(Right, dataWeight: 0.5));
        Hinted("With no data", MarkStep(Right, priorWeight: -1));
    }

    private static Verdict MarkStep(
        Func<double, double, double, double, double> propose,
        double priorWeight = 0,
        double dataWeight = 1
    ) =>
        Lesson20.CheckCrankNicolsonStep(
            (u, prior, draw, beta, uniform, logLikelihood) =>
            {
                double Score(double x) => dataWeight * logLikelihood(x) + priorWeight * prior.LogDensity(x);
                double proposal = propose(u, prior.Mean, draw, beta);
                return Math.Log(uniform) < Score(proposal) - Score(u) ? proposal : u;
            }
        );
}
