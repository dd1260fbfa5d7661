using UqNotebooks.Display;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson02Tests
{
    private const double TwoPiE = 2 * Math.PI * Math.E;

    [Fact]
    public void Entropy_in_bits_is_marked()
    {
        static Verdict Summing(Func<double, double> term) => Lesson02.CheckBits(p => p.Sum(term));

        Accepted(Summing(p => -Math.Log2(Math.Pow(p, p))));
        Hinted("divide by Math.Log", Summing(p => -Math.Log(Math.Pow(p, p))));
        Hinted("Then skip", Summing(p => -p * Math.Log(p)));
        Hinted("its limit is 0", Summing(p => -p * Math.Log2(p)));
        Hinted("sign is wrong", Summing(p => Math.Log2(Math.Pow(p, p))));
        Hinted("Weight each", Summing(p => p > 0 ? Math.Log2(1 / p) : 0));
    }

    [Fact]
    public void The_entropy_of_a_pair_is_marked()
    {
        Accepted(Lesson02.CheckPairEntropy((x, y, rho) => Math.Log(TwoPiE * x * y * Math.Sqrt(1 - rho * rho))));
        Hinted(
            "Square them",
            Lesson02.CheckPairEntropy((x, y, rho) => Math.Log(TwoPiE * Math.Sqrt(x * y * (1 - rho * rho))))
        );
        Hinted("correlation lowers", Lesson02.CheckPairEntropy((x, y, _) => Math.Log(TwoPiE * x * y)));
        Hinted(
            "not the correlation itself",
            Lesson02.CheckPairEntropy((x, y, rho) => Math.Log(TwoPiE * Math.Sqrt((x * y - rho) * (x * y + rho))))
        );
        Hinted(
            "there are two",
            Lesson02.CheckPairEntropy((x, y, rho) => Math.Log(x * y * Math.Sqrt(TwoPiE * (1 - rho * rho))))
        );
        Hinted(
            "needs its factor",
            Lesson02.CheckPairEntropy((x, y, rho) => Math.Log(TwoPiE * x * x * y * y * (1 - rho * rho)))
        );
        Hinted(
            "write 0.5",
            Lesson02.CheckPairEntropy(
                (x, y, rho) => Math.Log(TwoPiE) + 1 / 2 * Math.Log(x * x * y * y * (1 - rho * rho))
            )
        );
    }

    [Fact]
    public void The_equivalent_spread_is_marked()
    {
        Accepted(Lesson02.CheckEquivalentSpread(s => Math.Exp(s) / Math.Sqrt(TwoPiE)));
        Hinted("That is the variance", Lesson02.CheckEquivalentSpread(s => Math.Exp(2 * s) / TwoPiE));
        Hinted("in nats", Lesson02.CheckEquivalentSpread(s => Math.Pow(2, s) / Math.Sqrt(TwoPiE)));
        Hinted("lost the 1", Lesson02.CheckEquivalentSpread(s => Math.Exp(s) / Math.Sqrt(2 * Math.PI)));
        Hinted("flat density", Lesson02.CheckEquivalentSpread(Math.Exp));
    }
}
