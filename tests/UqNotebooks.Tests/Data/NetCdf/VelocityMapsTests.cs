using UqNotebooks.Data;
using UqNotebooks.Data.Reading;
using UqNotebooks.Diagnostics;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Data;

public class VelocityMapsTests : NetCdfFolder
{
    private const double Radius = 6371;

    // The vortex turns at Ω(θ) = Ω₀ exp(−θ² / 2σ²), where θ is the angle from 180° E, 60° N.
    private const double PeakRate = 0.1;
    private const double Width = 4 * Math.PI / 180;

    private const double SolidRate = 0.02;

    [Fact]
    public void The_axes_ascend_across_the_date_line_and_land_is_missing()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-vortex"));
        Field u = maps.InDegrees(Assert.Single(maps.U));
        Assert.Equal([160, 200, 20, 72], [u.X[0], u.X[^1], u.Y[0], u.Y[^1]], Within(1e-9));
        Assert.Equal((new DateTime(2020, 2, 29), 0.25), (maps.Start, maps.Times[0]));
        Assert.True(double.IsNaN(u[10, 20]));
        Assert.Equal(41 * 105 - 3 * 5, u.Values.Count());
        Assert.Equal(41 * 105 - 3 * 5 - 2 * (3 + 5), maps.Gradient().OkuboWeiss.Values.Count());
        HasNote(maps.Notes, "level 1 of 0 to 1");
        HasNote(maps.Notes, "\"uoa\"");

        (double x, double y) = maps.ToKilometres(-170, 70);
        Assert.Equal([maps.U[0].X[30], maps.U[0].Y[100]], [x, y], Within(1e-9));
    }

    [Fact]
    public void A_vortex_far_from_the_middle_has_its_true_vorticity_and_strain()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-vortex"));
        Field vorticity = maps.InDegrees(maps.Gradient().Vorticity);
        Field strain = maps.InDegrees(maps.Gradient().Strain);

        // Differences over h = σ / 8 are out by about h² / 2σ² of the peak vorticity, 2 Ω₀: 0.0016.
        const double Tolerance = 0.002;
        foreach ((int i, int j) in from i in Enumerable.Range(1, 39) from j in Enumerable.Range(40, 64) select (i, j))
        {
            // strain = |Ω′| sin θ, and vorticity = 2 Ω cos θ + Ω′ sin θ
            double angle = Angle((180, 60), (vorticity.X[i], vorticity.Y[j]));
            double rate = PeakRate * Math.Exp(-angle * angle / (2 * Width * Width));
            double shear = rate * angle / (Width * Width) * Math.Sin(angle);
            Assert.Equal(2 * rate * Math.Cos(angle) - shear, vorticity[i, j], Tolerance);
            Assert.Equal(shear, strain[i, j], Tolerance);
        }

        Field deep = VelocityMaps.Read(Sample("maps-vortex"), level: 0).Gradient().Vorticity;
        Assert.Equal(-PeakRate, deep[20, 80], Tolerance);
    }

    [Fact]
    public void Its_eddy_has_the_true_place_and_area()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-vortex"));
        Eddy eddy = Assert.Single(Eddies.Find(maps.Gradient().OkuboWeiss, threshold: -1e-5, periodic: false));
        Assert.InRange(Angle((180, 60), maps.ToDegrees(eddy.Centre.X, eddy.Centre.Y)), 0, Width / 20);

        // Rotation wins out to θ tan θ = σ², or nearly θ = σ. About 50 of its 200 cells are on the rim, and each adds a
        // variance of 1/12 of a cell, so the standard error is 1%.
        double cap = 2 * Math.PI * Radius * Radius * (1 - Math.Cos(Width));
        Assert.Equal(1, eddy.Area / cap, 0.04);
    }

    [Fact]
    public void A_globe_that_turns_as_a_solid_has_no_strain()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-solid"), latitudes: (-70, 70));
        Assert.Equal([0, 400], maps.Times);
        Assert.Equal(60, maps.U[0].X.Length);

        // Without the terms in tan φ the strain would exceed the rate itself.
        Assert.InRange(maps.Gradient(1).Strain.Values.Max(), 0, 0.02 * SolidRate);
        Field vorticity = maps.InDegrees(maps.Gradient().Vorticity);
        double expected = 2 * SolidRate * Math.Cos(Angle((30, 50), (vorticity.X[7], vorticity.Y[26])));
        Assert.Equal(expected, vorticity[7, 26], 0.01 * SolidRate);
    }

    [Fact]
    public void A_tracer_goes_round_a_circle_on_the_globe_across_the_seam_of_the_file()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-solid"), longitudes: (-30, 90));
        Assert.Equal(35, maps.U[0].Y.Length);
        (double x, double y) = maps.ToKilometres(30, 25);
        double period = 2 * Math.PI / SolidRate;
        Track track = maps.Flow().Carry("a", x, y, [0, period / 2, period]);

        // Straight lines between points 0.1 radians apart are out by 0.1² / 8 for each of 2π radians: under 0.01.
        Assert.InRange(Angle((30, 75), maps.ToDegrees(track.X[1], track.Y[1])), 0, 0.01);
        Assert.InRange(Angle((30, 25), maps.ToDegrees(track.X[2], track.Y[2])), 0, 0.01);
    }

    [Fact]
    public void A_part_has_the_values_of_the_whole()
    {
        Field whole = VelocityMaps.Read(Sample("maps-vortex")).V[0];
        Field part = VelocityMaps.Read(Sample("maps-vortex"), longitudes: (175, -175), latitudes: (45, 62)).V[0];
        Assert.Equal(
            from i in Enumerable.Range(15, 11)
            from j in Enumerable.Range(50, 35)
            select whole[i, j],
            part.Values
        );
        Assert.Equal(new DateTime(2000, 1, 1), VelocityMaps.Read(Sample("maps-solid"), maps: ^1..).Start);
    }

    [Fact]
    public void A_region_that_was_sorted_into_two_halves_is_joined()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-odd"), u: "u_split");
        Field u = maps.InDegrees(maps.U[0]);
        Assert.Equal([177, 178, 179, 180, 181, 182], u.X, Within(1e-9));
        Assert.Equal([0, 1, 2, 3, 4, 5], u.X.Select((_, i) => u[i, 0]), Within(1e-9));
    }

    [Fact]
    public void A_flat_grid_is_put_in_kilometres()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-odd"), v: "v_flat");
        Assert.False(maps.IsGeographic);
        Assert.Equal([0, 2, 4], maps.U[0].Y);
        Assert.Equal(7 * 1.852 * 24, maps.U[0][1, 0], 1e-9);
        Assert.Throws<InvalidOperationException>(() => maps.ToDegrees(0, 0));
        Assert.Throws<InvalidOperationException>(maps.Flow);
    }

    [Fact]
    public void Maps_with_no_times_are_counted_with_a_warning()
    {
        VelocityMaps maps = VelocityMaps.Read(Sample("maps-odd"), u: "u_monthly", level: 1);
        Assert.Equal([9, 27], maps.U.Select(u => u[0, 2]));
        HasNote(maps.Notes, "Warning: Its times have no known unit");
    }

    [Theory]
    [InlineData(null, null, "u: and v:")]
    [InlineData("u_members", null, "level:")]
    [InlineData("u_curved", null, "curvilinear")]
    [InlineData("u_staggered", "v_flat", "different grids")]
    [InlineData("u_unitless", "v_unitless", "no speed")]
    [InlineData("u_undeclared", null, "-9999")]
    public void What_could_be_misread_is_refused(string? u, string? v, string phrase) =>
        Unreadable(() => VelocityMaps.Read(Sample("maps-odd"), u, v), phrase);

    [Fact]
    public void Bad_arguments_are_named()
    {
        string file = Sample("maps-vortex");
        Unreadable(() => VelocityMaps.Read(file, level: 2), "level is 2");
        Unreadable(() => VelocityMaps.Read(file, maps: 0..5), "maps is 0..5");
        Unreadable(() => VelocityMaps.Read(file, longitudes: (0, 10)), "wider region");
        Unreadable(() => VelocityMaps.Read(file, longitudes: (190, 170)), "no points between 200 and 520");
        Unreadable(() => VelocityMaps.Read(Write("x,y¶1,2")), "not a NetCDF file");
        Expect.Refused("latitudes", () => VelocityMaps.Read(file, latitudes: (50, 40)));
        Expect.Refused("map", () => VelocityMaps.Read(file).Gradient(1));
    }

    [Theory]
    [InlineData(
        86.4,
        "m/s",
        "m s-1",
        "m.s-1",
        "m s**-1",
        "m s^-1",
        "ms-1",
        "meter second-1",
        "metres per second",
        "M/SEC"
    )]
    [InlineData(0.864, "cm/s", "cm s-1", "centimeter/s", "cms-1")]
    [InlineData(24.0, "km/h", "km hr-1")]
    [InlineData(null, "m", "m2/s", "m s-2", "Sv", "")]
    public void Speeds_have_many_spellings(double? kilometresPerDay, params string[] spellings) =>
        Assert.All(spellings, unit => Assert.Equal(kilometresPerDay ?? 0, CfUnits.KilometresPerDay(unit) ?? 0, 1e-12));

    [Fact]
    public void A_track_ends_at_the_coast()
    {
        double[,] eastward =
        {
            { 1, 1 },
            { 1, 1 },
            { 1, 1 },
            { double.NaN, 1 },
            { 1, 1 },
        };
        Field u = Field.WithMissing([0, 1, 2, 3, 4], [0, 1], eastward);
        Field v = u.Map(_ => 0);
        var flow = new GriddedFlow([0, 9], [u, u], [v, v]);
        Assert.Equal([0.5, 1.5], flow.Carry("a", 0.5, 0.5, [0, 1, 2, 3]).X, Within(1e-12));
        Assert.True(double.IsNaN(flow.Velocity(0, 2.5, 0.5).U));
        Expect.Refused("x", () => flow.Carry("a", 2.5, 0.5, [0, 1]), "land");
    }

    [Fact]
    public void Only_what_was_missing_may_stay_so()
    {
        Field coast = Field.WithMissing(
            [0, 1],
            [0, 1],
            new[,]
            {
                { 1, double.NaN },
                { 3, 4 },
            }
        );
        Field sea = Field.From([0, 1], [0, 1], (_, _) => 1);
        Assert.Equal((true, false), (coast.HasMissing, sea.HasMissing));
        Assert.Equal([2, 4, 5], sea.Zip(coast, (a, b) => a + b).Values);
        Expect.Refused("values", () => coast.Map(_ => double.NaN));
    }

    private static EqualityComparer<double> Within(double tolerance) =>
        EqualityComparer<double>.Create((a, b) => Math.Abs(a - b) <= tolerance);

    /// <summary>The angle in radians between two places, by the spherical law of cosines.</summary>
    private static double Angle((double Longitude, double Latitude) a, (double Longitude, double Latitude) b)
    {
        (double sinA, double cosA) = double.SinCosPi(a.Latitude / 180);
        (double sinB, double cosB) = double.SinCosPi(b.Latitude / 180);
        return Math.Acos(Math.Min(1, sinA * sinB + cosA * cosB * double.CosPi((a.Longitude - b.Longitude) / 180)));
    }
}
