using UqNotebooks.Assimilation;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>The test that every filter shares, on made-up misfits.</summary>
public class InnovationRecordTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 1)]
    [InlineData(1000, 1)]
    [InlineData(100, 3)]
    [InlineData(3, 300)]
    public void Chi_square_misfits_give_under_one_false_alarm_in_a_hundred(int length, int count)
    {
        var random = new SeededRandom(1);
        string? Run() => WarningOf(length, count, _ => random.Normals(count).Sum(z => z * z));
        Assert.InRange(Enumerable.Range(0, 1000).Count(_ => Run() is not null), 0, 9);
    }

    [Theory]
    [InlineData(0, 4999, 4, 30, "from t = 0 to 4999")]
    [InlineData(2000, 2049, 20, 30, "from t = 2000 to 2049")]
    [InlineData(4997, 4999, 100, 30, "from t = 4997 to 4999")]
    [InlineData(70, 70, 400, 30, "at t = 70")]
    [InlineData(70, 79, 50, 0, "from t = 70 to 79")]
    public void A_bad_stretch_is_named(int first, int last, double size, int longestSlip, string when)
    {
        string? warning = WarningOf(5000, 1, n => n >= first && n <= last ? size : 1, longestSlip);
        Assert.StartsWith($"Warning: {when} the readings were far further", warning, StringComparison.Ordinal);
        Assert.Contains(FormattableString.Invariant($"average {size},"), warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_slip_is_excused_but_does_not_hide_a_loss_at_the_end()
    {
        static double Slip(int n) => n is >= 70 and < 90 ? 100 : 1;
        Assert.Null(WarningOf(200, 1, Slip, longestSlip: 30));
        Assert.NotNull(WarningOf(200, 1, n => n >= 197 ? 60 : Slip(n), longestSlip: 30));
    }

    [Fact]
    public void Small_innovations_are_worded_differently_and_a_few_are_no_fault()
    {
        string? warning = WarningOf(100, 1, _ => 0.01);
        Assert.Contains("far closer", warning, StringComparison.Ordinal);
        Assert.DoesNotContain("lost", warning, StringComparison.Ordinal);
        Assert.Null(WarningOf(10, 1, _ => 0));
    }

    [Fact]
    public void An_overflowed_misfit_is_a_warning() =>
        Assert.NotNull(WarningOf(3, 1, n => n == 1 ? double.PositiveInfinity : 1));

    private static string? WarningOf(int length, int count, Func<int, double> misfit, int longestSlip = 0)
    {
        var record = new InnovationRecord([.. Enumerable.Range(0, length).Select(n => (double)n)], longestSlip);
        for (int n = 0; n < length; n++)
        {
            record.Add(n, misfit(n), count);
        }

        return record.Warning("Try again.");
    }
}
