using UqNotebooks.Numerics;

namespace UqNotebooks.Tests.Numerics;

public class CrewTests
{
    // Only a hang takes this long.
    private static readonly TimeSpan Forever = TimeSpan.FromMinutes(2);

    [Fact]
    public void Each_piece_is_done_once_before_the_loop_returns_whatever_the_threads()
    {
        const int MostThreads = 5;
        var crew = new Crew(MostThreads);
        var atWork = new int[MostThreads];
        for (int loop = 0; loop < 5000; loop++)
        {
            var times = new int[loop % 13];
            void Count(int piece, int thread)
            {
                Assert.Equal(1, Interlocked.Increment(ref atWork[thread]));
                Thread.SpinWait(20);
                Interlocked.Increment(ref times[piece]);
                Interlocked.Decrement(ref atWork[thread]);
            }

            crew.Run(Count, times.Length, threads: 1 + loop % MostThreads);
            Assert.All(times, count => Assert.Equal(1, count));
        }

        Assert.True(SpinWait.SpinUntil(() => crew.IsAtRest, Forever));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_failure_on_either_thread_reaches_the_caller_and_leaves_no_helper_behind(int failingThread)
    {
        var crew = new Crew(mostThreads: 2);
        using var bothAtWork = new Barrier(2);
        void Fail(int piece, int thread)
        {
            Assert.True(bothAtWork.SignalAndWait(Forever));
            if (thread == failingThread)
            {
                throw new FormatException();
            }
        }

        Assert.Throws<FormatException>(() => crew.Run(Fail, pieces: 2, threads: 2));
        Assert.True(SpinWait.SpinUntil(() => crew.IsAtRest, Forever));
    }

    [Theory]
    [InlineData(0.55, 0.95, 1)]
    [InlineData(1, 0, 0.05)]
    [InlineData(30, 0, 0.05)]
    public void Helpers_are_kept_only_if_they_save_time(double costWithHelpers, double leastShare, double mostShare) =>
        Assert.InRange(ShareOfStepsHelped(new HelperTrial(), costWithHelpers), leastShare, mostShare);

    [Fact]
    public void Helpers_go_when_the_machine_gets_busy_and_return_when_it_is_free()
    {
        var trial = new HelperTrial();
        Assert.InRange(ShareOfStepsHelped(trial, costWithHelpers: 0.55), 0.95, 1);
        Assert.InRange(ShareOfStepsHelped(trial, costWithHelpers: 3), 0, 0.05);
        Assert.InRange(ShareOfStepsHelped(trial, costWithHelpers: 0.55), 0.9, 1);
    }

    /// <summary>Feeds a trial made-up times: 200 µs for a step alone, and this multiple of that with helpers.</summary>
    private static double ShareOfStepsHelped(HelperTrial trial, double costWithHelpers)
    {
        const int Steps = 50_000;
        int helped = 0;
        for (int step = 0; step < Steps; step++)
        {
            helped += trial.WantsHelpers ? 1 : 0;
            trial.Note(200e-6 * (trial.WantsHelpers ? costWithHelpers : 1));
        }

        return (double)helped / Steps;
    }
}
