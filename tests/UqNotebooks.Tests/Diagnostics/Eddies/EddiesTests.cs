using UqNotebooks.Diagnostics;

namespace UqNotebooks.Tests.Diagnostics;

public class EddiesTests
{
    [Fact]
    public void A_vortex_that_crosses_the_corner_is_counted_once_with_its_size_and_lifetime()
    {
        // ψ = exp(−r²/2a²) has OW = −(4/a⁴)(1 − r²/a²) exp(−r²/a²), which passes this threshold at r = 0.8 a.
        const double side = 10;
        const double a = 1;
        const double radius = 0.8 * a;
        double threshold = -4 * (1 - 0.64) * Math.Exp(-0.64);
        double[] axis = Grid.Between(0.04, side - 0.04, 125);
        (double Dx, double Dy) FromVortex(double t, double x, double y) =>
            (Math.IEEERemainder(x - (8 + t), side), Math.IEEERemainder(y - (1 - t / 2), side));

        (double U, double V) Velocity(double t, double x, double y)
        {
            (double dx, double dy) = FromVortex(t, x, y);
            double psi = Math.Exp(-(dx * dx + dy * dy) / 2);
            return t is > 0.5 and < 3.5 ? (dy * psi, -dx * psi) : (0, 0);
        }

        Field Map(double t)
        {
            Field u = Field.From(axis, axis, (x, y) => Velocity(t, x, y).U);
            Field v = Field.From(axis, axis, (x, y) => Velocity(t, x, y).V);
            return GradientField.Of(u, v, periodic: true).OkuboWeiss;
        }

        EddyLife life = Assert.Single(Eddies.Follow(Grid.Between(0, 4, 21), Map, threshold, periodic: true));
        Expect.Close([0.5, 3.5, 3], [life.Birth, life.Death, life.Lifetime], 1e-12);
        Assert.False(life.IsCutShort);
        Assert.Null(life.At(0.4));
        Assert.Null(life.At(4));
        Assert.Equal(15, life.Times.Length);
        Assert.All(life.Times, t =>
        {
            Eddy eddy = life.At(t)!;
            Assert.InRange(eddy.Area / (Math.PI * radius * radius), 0.97, 1.03);
            (double dx, double dy) = FromVortex(t, eddy.Centre.X, eddy.Centre.Y);
            Expect.Close([0, 0], [dx, dy], 0.02);
            Assert.All([eddy.Centre.X, eddy.Centre.Y], coordinate => Assert.InRange(coordinate, 0, side));
            Assert.True(eddy.Contains(8 + t + 0.7, 1 - t / 2));
            Assert.False(eddy.Contains(8 + t + 0.9, 1 - t / 2));
        });
        Assert.Equal(4, Eddies.Find(Map(2), threshold, periodic: false).Length);
    }

    [Fact]
    public void In_a_merger_and_a_split_the_larger_overlap_lives_on()
    {
        EddyLife[] lives = Follow("..........", ".##.####..", ".#######..", ".####.##..", "......##..", "..........");
        Assert.Equal([(0.5, 3.5), (0.5, 1.5), (2.5, 4.5)], lives.Select(life => (life.Birth, life.Death)));
        Assert.Equal([5.5, 4, 2.5], lives[0].Times.Select(t => lives[0].At(t)!.Centre.X));
    }

    [Fact]
    public void A_jump_ends_a_life_and_the_records_ends_cut_it_short()
    {
        EddyLife[] lives = Follow("##......", "..##....", "....##..");
        Assert.Equal([(0.5, true), (1, false), (0.5, true)], lives.Select(life => (life.Lifetime, life.IsCutShort)));
    }

    [Fact]
    public void Corners_do_not_connect_and_uneven_cells_have_their_own_areas()
    {
        var map = new Field(
            [0, 1, 4],
            [0, 2],
            new double[,]
            {
                { -1, 0 },
                { 0, -1 },
                { 0, -1 },
            }
        );
        Eddy[] eddies = Eddies.Find(map, threshold: 0, periodic: false);
        Assert.Equal([(10, (2.8, 2)), (2, (0, 0))], eddies.Select(eddy => (eddy.Area, eddy.Centre)));
        Assert.True(eddies[0].Contains(5.4, 2.9));
        Assert.False(eddies[0].Contains(5.6, 2));
        Assert.Single(Eddies.Find(map, 0, periodic: false, leastArea: 3));
        Assert.Empty(Eddies.Find(map, -1, periodic: false));
    }

    [Fact]
    public void Shifting_a_periodic_map_keeps_every_area()
    {
        var random = new SeededRandom(1);
        double[] across = Grid.Between(0, 11, 12);
        double[] up = Grid.Between(0, 8, 9);
        for (int trial = 0; trial < 100; trial++)
        {
            Field map = Field.From(across, up, (_, _) => random.Normal());
            int dx = random.Next(12);
            int dy = random.Next(9);
            Field shifted = Field.From(across, up, (x, y) => map[((int)x + dx) % 12, ((int)y + dy) % 9]);
            double[] areas = [.. Eddies.Find(map, -0.1, periodic: true).Select(eddy => eddy.Area)];
            Assert.Equal(areas, Eddies.Find(shifted, -0.1, periodic: true).Select(eddy => eddy.Area));
            Assert.Equal(map.Values.Count(value => value < -0.1), areas.Sum());
        }
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Field map = Strip("#..");
        Expect.Refused("threshold", () => Eddies.Find(map, 0.2, true), "zero or less");
        Expect.Refused("threshold", () => Eddies.Find(map, double.NaN, true));
        Expect.Refused("leastArea", () => Eddies.Find(map, 0, true, leastArea: -1));
        Expect.Refused("okuboWeiss", () => Eddies.Find(null!, 0, true));
        Expect.Refused("times", () => Eddies.Follow([1, 0], _ => map, 0, true));
        Expect.Refused("okuboWeiss", () => Follow("#..", "#..."), "one grid");
        Expect.Refused(
            "okuboWeiss",
            () => Eddies.Follow([0, 1.5], t => t > 1 ? null! : map, 0, true),
            "t = 1.5",
            "null"
        );
        Expect.Refused(
            "okuboWeiss",
            () => Eddies.Follow([0, 1.5], t => map.Map(value => value / t), 0, true),
            "t = 0",
            "finite"
        );
        Expect.Refused("time", () => Follow("#..", "#..")[0].At(3));
    }

    private static Field Strip(string cells) =>
        Field.From(cells.Select((_, i) => (double)i), [0, 1], (x, _) => cells[(int)x] == '#' ? -1 : 1);

    private static EddyLife[] Follow(params string[] frames) =>
        Eddies.Follow(frames.Select((_, n) => (double)n), t => Strip(frames[(int)t]), threshold: 0, periodic: true);
}
