namespace UqNotebooks.Display;

/// <summary>The checks for lesson 16's exercises.</summary>
public static class Lesson16
{
    private const double KilometresPerDegree = 111.2,
        Z95 = 1.96;

    /// <summary>Checks a function of (from, to, latitude), all in degrees, that gives the kilometres moved east between two longitudes.</summary>
    public static Verdict CheckEastward(Func<double, double, double, double> eastward) =>
        new Exercise<(double From, double To, double Latitude)>(
            "the distance moved east",
            c => ShortWay(c.To - c.From) * Degree(c.Latitude),
            "Take the change of longitude the short way round, and multiply by 111.2 cos(latitude)."
        )
        {
            Tolerance = 1e-3,
        }
            .Case("longitude -18 to -17.5 at latitude 73", () => (-18, -17.5, 73))
            .Case("longitude 11 to 10.8 at latitude -54", () => (11, 10.8, -54))
            .Case("longitude 179.9 to -179.7 at latitude 60", () => (179.9, -179.7, 60))
            .Case("longitude -179.5 to 179.5 at latitude 10", () => (-179.5, 179.5, 10))
            .Mistake(
                c => (c.To - c.From) * Degree(c.Latitude),
                "Across the date line, that goes the long way round. Bring the change of longitude between −180 and 180."
            )
            .Mistake(
                c => ShortWay(c.To - c.From) * KilometresPerDegree,
                "The meridians close up towards the poles. Multiply by the cosine of the latitude."
            )
            .Mistake(
                c => ShortWay(c.To - c.From) * KilometresPerDegree * Math.Cos(c.Latitude),
                "Math.Cos takes radians. Multiply the latitude by π/180."
            )
            .Mistake(
                c => Math.Abs(ShortWay(c.To - c.From)) * Degree(c.Latitude),
                "Keep the sign: a move to the west is negative."
            )
            .Mistake(
                c => ((c.To - c.From + 180) % 360 - 180) * Degree(c.Latitude),
                "In C#, % leaves a negative number negative. Add 540 instead of 180 before it, or use Math.IEEERemainder."
            )
            .Mark(c => eastward(c.From, c.To, c.Latitude));

    /// <summary>Checks a function of (mapSd, noise, duration) that gives the half-width of the 95% interval for one component of a move's velocity.</summary>
    public static Verdict CheckHalfWidth(Func<double, double, double, double> halfWidth) =>
        new Exercise<(double Sd, double Noise, double Duration)>(
            "the interval for a new floe",
            c => Z95 * double.Hypot(c.Sd, c.Noise / Math.Sqrt(c.Duration)),
            "Add the map's variance to σₓ²/Δt, take the root, and multiply by 1.96."
        )
        {
            Tolerance = 1e-3,
        }
            .Case("mapSd 3, noise 2 and duration 0.25", () => (3, 2, 0.25))
            .Case("mapSd 1.5, noise 2.5 and duration 1", () => (1.5, 2.5, 1))
            .Case("mapSd 0, noise 3 and duration 4", () => (0, 3, 4))
            .Mistake(c => Z95 * c.Sd, "That is the interval for the current. A floe has noise of its own as well.")
            .Mistake(
                c => Z95 * (c.Sd + c.Noise / Math.Sqrt(c.Duration)),
                "Independent errors add their variances, not their standard deviations."
            )
            .Mistake(
                c => Z95 * double.Hypot(c.Sd, c.Noise * Math.Sqrt(c.Duration)),
                "σₓ² Δt is the variance of the displacement. A velocity is that displacement over Δt, so its variance is σₓ²/Δt."
            )
            .Mistake(
                c => Z95 * double.Hypot(c.Sd, c.Noise),
                "The noise averages out over a long move. Divide its variance by the duration."
            )
            .Mistake(
                c => double.Hypot(c.Sd, c.Noise / Math.Sqrt(c.Duration)),
                "That is one standard deviation. A 95% interval reaches 1.96 of them each way."
            )
            .Mark(c => halfWidth(c.Sd, c.Noise, c.Duration));

    /// <summary>Checks a function of (errors, sds) that gives the factor on every standard deviation that gives the errors, each divided by its own, a root mean square of 1.</summary>
    public static Verdict CheckStretch(Func<double[], double[], double> stretch) =>
        new Exercise<(double[] Errors, double[] Sds)>(
            "the stretch of the error bars",
            c => Rms(Scores(c)),
            "Divide each error by its own standard deviation, and take the root mean square."
        )
            .Case("the errors [2, -6] and sds [1, 2]", () => ([2, -6], [1, 2]))
            .Case("the errors [0.5, 1, -1, 3] and sds [2, 0.5, 4, 3]", () => ([0.5, 1, -1, 3], [2, 0.5, 4, 3]))
            .Case("the errors [3, 3, 3] and sds [1, 1, 1]", () => ([3, 3, 3], [1, 1, 1]))
            .Mistake(c => Scores(c).Average(z => z * z), "That is the factor for the variances. Take its root.")
            .Mistake(
                c => Rms(c.Errors) / Rms(c.Sds),
                "Divide each error by its own standard deviation first, and average afterwards."
            )
            .Mistake(
                c => Scores(c).Average(Math.Abs),
                "That is the mean size. An RMS averages the squares, and then takes the root."
            )
            .Mark(c => stretch(c.Errors, c.Sds));

    private static double ShortWay(double degrees) => Math.IEEERemainder(degrees, 360);

    private static double Degree(double latitude) => KilometresPerDegree * double.CosPi(latitude / 180);

    private static IEnumerable<double> Scores((double[] Errors, double[] Sds) c) =>
        c.Errors.Zip(c.Sds, (error, sd) => error / sd);

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));
}
