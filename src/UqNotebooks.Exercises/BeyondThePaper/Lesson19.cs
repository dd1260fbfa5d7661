using MathNet.Numerics.LinearAlgebra;
using static UqNotebooks.Display.ExerciseMath;

namespace UqNotebooks.Display;

/// <summary>The checks for lesson 19's exercises.</summary>
public static class Lesson19
{
    /// <summary>
    /// Checks a function of (varU, varV, covUV, tracerNoise, duration) that gives a site's expected gain, in nats.
    /// </summary>
    public static Verdict CheckSiteGain(Func<double, double, double, double, double, double> siteGain) =>
        new Exercise<Site>("the gain of a site")
            .Case("variances 1 and 3, covariance 0, σₓ = 0.5 and T = 2", () => new(1, 3, 0, 0.5, 2))
            .Case("variances 2 and 0.5, covariance -0.9, σₓ = 0.1 and T = 0.25", () => new(2, 0.5, -0.9, 0.1, 0.25))
            .Case("variances 4 and 9, covariance 6, σₓ = 3 and T = 0.5", () => new(4, 9, 6, 3, 0.5))
            .Case("a velocity that is known exactly", () => new(0, 0, 0, 0.2, 1))
            .RightAnswer(
                site => site.GainWith(site.R),
                generalHint: "Divide the velocity's 2 × 2 covariance by r, and add 1 to its diagonal. "
                    + "Then take half the natural logarithm of the determinant."
            )
            .Mistake(site => 2 * site.GainWith(site.R), "The gain is half of the logarithm.")
            .Mistake(site => site.GainWith(site.R) / Math.Log(2), "That is in bits. Nats need the natural logarithm.")
            .Mistake(
                site => (site with { CovUV = 0 }).GainWith(site.R),
                "If u and v are correlated, the two readings partly repeat each other. Use the covariance too."
            )
            .Mistake(
                site => site.GainWith(site.Noise * site.Noise * site.Duration),
                "σₓ² T is the variance of a move. The drifter measures a velocity, whose noise variance is σₓ² / T."
            )
            .Mistake(
                site => site.GainWith(site.Noise * site.Noise),
                "A longer time gives a less noisy velocity: r = σₓ² / T."
            )
            .Mistake(site => site.GainWith(site.Noise / site.Duration), "r is a variance, so σₓ must be squared.")
            .Mistake(
                site => Math.Log(1 + (site.VarU + site.VarV) / site.R) / 2,
                "That adds the variances, as the spread does. The gain needs the determinant."
            )
            .Mark(site => siteGain(site.VarU, site.VarV, site.CovUV, site.Noise, site.Duration));

    /// <summary>The covariance of the velocity at a site, and the drifter's σₓ and T.</summary>
    private sealed record Site(double VarU, double VarV, double CovUV, double Noise, double Duration)
    {
        // r = σₓ² / T
        public double R => Noise * Noise / Duration;

        // ½ ln det(I + W / r)
        public double GainWith(double r) => Math.Log((1 + VarU / r) * (1 + VarV / r) - CovUV * CovUV / (r * r)) / 2;
    }

    /// <summary>
    /// Checks a function of (variance, r, earlier) that gives what one more reading of a number is expected to add,
    /// after some earlier readings of the same number.
    /// </summary>
    public static Verdict CheckOneMore(Func<double, double, int, double> oneMore) =>
        new Exercise<Crowd>("one more drifter at the same site")
            .Case("a variance of 2 with r = 0.04, after 1 reading", () => new(2, 0.04, 1))
            .Case("a variance of 3 with r = 0.5, after no readings", () => new(3, 0.5, 0))
            .Case("a variance of 0.2 with r = 4, after 5 readings", () => new(0.2, 4, 5))
            .RightAnswer(
                crowd => crowd.GainAfter(crowd.Earlier),
                generalHint: "Each earlier reading adds 1 / r to the precision. "
                    + "Find the variance that they leave, and then the gain of one reading from there."
            )
            .Mistake(
                crowd => crowd.GainAfter(0),
                "That is the first reading's gain. The earlier readings have already narrowed the variance."
            )
            .Mistake(
                crowd => crowd.Total(crowd.Earlier + 1),
                "That is the gain of all the readings together. Take away what the earlier ones gave."
            )
            .Mistake(
                crowd => crowd.GainAfter(crowd.Earlier + 1),
                "Only the earlier readings narrow the variance that the new one meets. You have counted one too many."
            )
            .Mistake(
                crowd => crowd.GainAfter(crowd.Earlier - 1),
                "That is the gain of the last of the earlier readings. The new one comes after it."
            )
            .Mistake(
                crowd => Math.Log(1 + 1.0 / crowd.Earlier) / 2,
                "That is the limit for a huge variance. Keep the prior's own precision, 1 / variance."
            )
            .Mistake(crowd => 2 * crowd.GainAfter(crowd.Earlier), "The gain is half of the logarithm.")
            .Mark(crowd => oneMore(crowd.Variance, crowd.R, crowd.Earlier));

    /// <summary>A number's variance before any reading, a reading's noise variance, and how many came before.</summary>
    private sealed record Crowd(double Variance, double R, int Earlier)
    {
        public double Total(int readings) => Math.Log(1 + readings * Variance / R) / 2;

        public double GainAfter(int readings) => Total(readings + 1) - Total(readings);
    }

    /// <summary>
    /// Checks a function of (covariance, r, count) that places meters greedily at stations whose currents have that
    /// covariance, and gives the nats that each is expected to add.
    /// </summary>
    public static Verdict CheckPlannedGains(Func<Matrix<double>, double, int, double[]> plannedGains) =>
        new Exercise<Strait>("the planner that promises too much")
            .Case("three stations, the first two much alike, with r = 0.5 and 2 meters", () =>
                new(Rows([4, 3.6, 1], [3.6, 3.8, 1.2], [1, 1.2, 2]), 0.5, 2)
            )
            .Case("four stations, some opposed, with r = 2 and 4 meters", () =>
                new(Rows([3, -2, 1, 0], [-2, 5, -3, 1], [1, -3, 6, 2], [0, 1, 2, 4]), 2, 4)
            )
            .Case("two stations, one far less certain, with r = 3 and 3 meters", () =>
                new(Rows([0.5, 1], [1, 9]), 3, 3)
            )
            .RightAnswer(
                strait => strait.Gains((cov, best) => cov - Learnt(cov, best, strait.R)),
                generalHint: "A meter's G is a row of zeros with a 1 at its station. "
                    + "Put that into R − K G R, and work out the whole correction before you change R."
            )
            .Mistake(
                strait => strait.Gains((cov, best) => cov - OnlyAt(best, Learnt(cov, best, strait.R))),
                "The first gain is right. Compare her update with the lesson's: what does each do to the matrix?"
            )
            .Mistake(
                strait => strait.Gains((cov, best) => cov - OnlyDiagonal(Learnt(cov, best, strait.R))),
                "The variances are right after one meter. But the covariances change too, and later updates use them."
            )
            .Mistake(
                strait => strait.Gains((cov, best) => cov - Learnt(cov, best, noise: 0)),
                "That update is for a perfect meter. The innovation's variance includes the noise r."
            )
            .Mistake(
                strait => strait.Gains((cov, _) => cov),
                "R never changes, so every meter is promised the first one's gain. Update it after each choice."
            )
            .Mistake(
                strait => strait.Gains((cov, best) => cov + Learnt(cov, best, strait.R)),
                "A reading lowers the variances. Subtract the correction."
            )
            .Mark(strait => plannedGains(strait.Covariance, strait.R, strait.Count));

    // K G R = c cᵀ / (R_bb + r), where c is column b of R
    private static Matrix<double> Learnt(Matrix<double> covariance, int station, double noise)
    {
        Vector<double> column = covariance.Column(station);
        return column.OuterProduct(column) / (column[station] + noise);
    }

    private static Matrix<double> OnlyAt(int station, Matrix<double> change) =>
        change.MapIndexed((i, j, entry) => i == station && j == station ? entry : 0);

    private static Matrix<double> OnlyDiagonal(Matrix<double> change) =>
        change.MapIndexed((i, j, entry) => i == j ? entry : 0);

    /// <summary>The covariance of the currents at some stations, a meter's noise variance, and their number.</summary>
    private sealed record Strait(Matrix<double> Covariance, double R, int Count)
    {
        public double[] Gains(Func<Matrix<double>, int, Matrix<double>> update)
        {
            Matrix<double> covariance = Covariance;
            var gains = new double[Count];
            for (int n = 0; n < Count; n++)
            {
                int best = covariance.Diagonal().MaximumIndex();
                gains[n] = Math.Log(1 + covariance[best, best] / R) / 2;
                covariance = update(covariance, best);
            }

            return gains;
        }
    }
}
