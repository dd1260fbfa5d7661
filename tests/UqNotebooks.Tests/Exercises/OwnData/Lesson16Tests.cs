using UqNotebooks.Data;
using UqNotebooks.Display;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Exercises.Hints;

namespace UqNotebooks.Tests.Exercises;

public class Lesson16Tests
{
    [Fact]
    public void The_eastward_distance_is_marked()
    {
        static double Projected(double from, double to, double latitude) =>
            new MapProjection(from, latitude).ToKilometres(to, latitude).X;

        Accepted(Lesson16.CheckEastward(Projected));
        Hinted(
            "date line",
            Lesson16.CheckEastward((a, b, latitude) => (b - a) * 111.2 * Math.Cos(latitude * Math.PI / 180))
        );
        Hinted("meridians", Lesson16.CheckEastward((a, b, _) => Projected(a, b, 0)));
        Hinted("radians", Lesson16.CheckEastward((a, b, latitude) => Projected(a, b, 0) * Math.Cos(latitude)));
        Hinted(
            "negative number",
            Lesson16.CheckEastward(
                (a, b, latitude) => ((b - a + 180) % 360 - 180) * 111.2 * Math.Cos(latitude * Math.PI / 180)
            )
        );
        Hinted("sign", Lesson16.CheckEastward((a, b, latitude) => Math.Abs(Projected(a, b, latitude))));
    }

    [Fact]
    public void The_half_width_is_marked()
    {
        static double Upper(double variance) => new Gaussian(0, variance).Quantile(0.975);

        Accepted(Lesson16.CheckHalfWidth((sd, noise, dt) => Upper(sd * dt * sd * dt + noise * noise * dt) / dt));
        Hinted("noise of its own", Lesson16.CheckHalfWidth((sd, _, _) => Upper(1) * sd));
        Hinted(
            "add their variances",
            Lesson16.CheckHalfWidth((sd, noise, dt) => Upper(1) * sd + Upper(noise * noise / dt))
        );
        Hinted("of the displacement", Lesson16.CheckHalfWidth((sd, noise, dt) => Upper(sd * sd + noise * noise * dt)));
        Hinted(
            "one standard deviation",
            Lesson16.CheckHalfWidth((sd, noise, dt) => Math.Sqrt(sd * sd + noise * noise / dt))
        );
        Hinted("averages out", Lesson16.CheckHalfWidth((sd, noise, _) => Upper(sd * sd + noise * noise)));
    }

    [Fact]
    public void The_stretch_is_marked()
    {
        static double Squared(double[] errors, double[] sds)
        {
            var claimed = MultivariateGaussian.Independent(new double[sds.Length], sds.Select(sd => sd * sd));
            return claimed.SquaredMahalanobis(errors) / sds.Length;
        }

        Accepted(Lesson16.CheckStretch((errors, sds) => Math.Sqrt(Squared(errors, sds))));
        Hinted("Take its root", Lesson16.CheckStretch(Squared));
        Hinted(
            "average afterwards",
            Lesson16.CheckStretch((errors, sds) => Math.Sqrt(errors.Sum(e => e * e) / sds.Sum(sd => sd * sd)))
        );
        Hinted(
            "squares",
            Lesson16.CheckStretch((errors, sds) => errors.Select((e, i) => Math.Abs(e) / sds[i]).Average())
        );
    }
}
