namespace UqNotebooks.Tests;

public class LongCallsTests
{
    [Fact]
    public void Results_keep_their_order_and_only_the_outer_call_reports()
    {
        var reports = new List<double>();
        using var watch = LongCalls.Watch((_, fraction) => reports.Add(fraction));
        int[] sums = Enumerable.Range(1, 4).InParallel(n => Enumerable.Range(1, n).InParallel(k => k).Sum());
        Assert.Equal([1, 3, 6, 10], sums);
        Assert.Equal(reports.Order().Distinct(), reports);
        Assert.Equal(1, reports[^1]);
    }

    [Fact]
    public void The_first_failure_is_thrown_unwrapped()
    {
        var error = Assert.Throws<InvalidOperationException>(() =>
            Enumerable.Range(0, 100).InParallel(n => n < 7 ? n : throw new InvalidOperationException($"run {n}"))
        );
        Assert.Equal("run 7", error.Message);
    }

    [Fact]
    public void Cancelling_stops_a_call_midway()
    {
        using var source = new CancellationTokenSource();
        using var watch = LongCalls.Watch((_, _) => source.Cancel(), source.Token);
        int runs = 0;
        Assert.Throws<OperationCanceledException>(() =>
            Enumerable.Range(0, 10_000).InParallel(_ => Interlocked.Increment(ref runs))
        );
        Assert.InRange(runs, 100, 9_999);
    }
}
