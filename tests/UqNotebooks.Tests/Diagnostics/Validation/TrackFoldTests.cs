using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Diagnostics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Diagnostics;

public class TrackFoldTests
{
    private static Track Eastward(string id, double speed, params double[] times) =>
        new(id, times, times.Select(time => speed * time), times.Select(_ => 0.0));

    [Fact]
    public void Each_name_is_hidden_once_with_all_its_pieces_and_is_never_visible_then()
    {
        Track[] tracks =
        [
            Eastward("a", 1, 0, 1),
            Eastward("b", 2, 0, 1, 2, 3),
            Eastward("a", 1, 2, 3),
            Eastward("c", 3, 0, 1, 2, 3),
        ];

        TrackFold[] folds = TrackFold.Split(tracks, folds: 2);

        Assert.Equal(["aaccc", "bbb"], folds.Select(fold => string.Concat(fold.Hidden.Select(move => move.Id))));
        Assert.Equal(["b", "aac"], folds.Select(fold => string.Concat(fold.Visible.Select(track => track.Id))));
    }

    [Fact]
    public void With_fewer_tracks_than_folds_each_is_hidden_alone()
    {
        TrackFold[] folds = TrackFold.Split([Eastward("a", 1, 0, 1), Eastward("b", 2, 0, 1)], folds: int.MaxValue);
        Assert.Equal(["a", "b"], folds.Select(fold => Assert.Single(fold.Hidden).Id));
    }

    [Fact]
    public void A_move_is_scored_only_if_a_visible_one_begins_with_it()
    {
        Track[] tracks = [Eastward("a", 1, 0, 1, 2), Eastward("b", 2, 1, 2, 3), Eastward("alone", 3, 7, 8)];
        TrackFold[] folds = TrackFold.Split(tracks, folds: 3);
        Assert.Equal([1, 1], folds.Select(fold => Assert.Single(fold.Hidden).Time));
    }

    [Fact]
    public void A_rules_errors_are_pooled_over_the_folds_and_have_no_error_bars()
    {
        TrackFold[] folds = TrackFold.Split([Eastward("a", 4, 0, 1), Eastward("b", 6, 0, 1)], folds: 2);

        var errors = VelocityErrors.Pool(folds.Select(fold => fold.Errors(_ => (1, 1))));

        Assert.Equal([3, -1, 5, -1], errors.Errors);
        Assert.Equal(3, errors.Rms);
        Assert.Null(errors.Coverage);
    }

    [Fact]
    public void With_only_a_steady_drift_the_filter_and_smoother_follow_Bayes_formula()
    {
        // The drift has variance 4. A move of half a day measures it with a noise of variance 1² / 0.5 = 2.
        var steady = new SeaSettings(eddySpeed: 1e-6, eddyMemory: 1, driftSpeed: 2, driftMemory: 1e12, noise: 1);
        LagrangianFilter filter = steady.Filter(1, domainSize: 100);
        TrackFold fold = TrackFold.Split([Eastward("a", 9, 0, 0.5), Eastward("b", 3, 0, 0.5, 1)], folds: 2)[0];

        // The filter has seen one of b's moves: precision 1/4 + 1/2. The smoother has seen both: 1/4 + 2/2.
        VelocityErrors filtered = fold.FilterErrors(filter);
        VelocityErrors smoothed = fold.SmootherErrors(filter);

        Expect.Close([1.5 / 0.75, 0], filtered.Predicted, 1e-6);
        Expect.Close([3 / 1.25, 0], smoothed.Predicted, 1e-6);
        Expect.Close([1 / 0.75 + 2, 1 / 0.75 + 2], filtered.Sds!.Select(sd => sd * sd), 1e-6);
        Expect.Close([1 / 1.25 + 2, 1 / 1.25 + 2], smoothed.Sds!.Select(sd => sd * sd), 1e-6);
        Assert.Equal(0.5, smoothed.Coverage);
    }

    [Fact]
    public void An_interval_reaches_1_96_standard_deviations_of_its_own_component()
    {
        var belief = MultivariateGaussian.Independent([1, 0], [4, 100]);
        var errors = VelocityErrors.Of([((1 + 3.91, -19.5), belief), ((1 - 3.93, 19.5), belief)]);
        Assert.Equal(0.75, errors.Coverage);
    }

    [Fact]
    public void Tracks_that_cannot_test_one_another_are_refused()
    {
        Track[] apart = [Eastward("a", 1, 0, 1), Eastward("b", 1, 0.5, 1.5)];
        Track[] degrees = [new("a", [0, 1], [0, 1], [0, 1]) { IsGeographic = true }];
        Expect.Refused("tracks", () => TrackFold.Split(apart[..1]), "1 track(s)", "one to hide");
        Expect.Refused("tracks", () => TrackFold.Split(apart, folds: 2), "one clock");
        Expect.Refused("tracks", () => TrackFold.Split(degrees), "degrees");
    }

    [Fact]
    public void A_prediction_that_is_not_a_number_is_refused()
    {
        TrackFold fold = TrackFold.Split([Eastward("a", 1, 0, 1), Eastward("b", 1, 0, 1)], folds: 2)[0];
        Expect.Refused("predict", () => fold.Errors(_ => (double.NaN, 0)));
    }
}
