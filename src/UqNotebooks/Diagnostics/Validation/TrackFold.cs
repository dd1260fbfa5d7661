using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// One round of lesson 16's cross-validation: some whole tracks are hidden, and their moves are predicted from the
/// rest.
/// </summary>
public sealed class TrackFold
{
    private readonly Move[] _hidden;

    private TrackFold(TrackSet tracks, HashSet<string> hiddenNames)
    {
        Visible = tracks.KeepMoves(move => !hiddenNames.Contains(move.Id));
        HashSet<double> watched = [.. Visible.Moves().Select(move => move.Time)];
        _hidden = [.. tracks.Moves().Where(move => hiddenNames.Contains(move.Id) && watched.Contains(move.Time))];
    }

    /// <summary>The tracks that a prediction may use.</summary>
    public TrackSet Visible { get; }

    /// <summary>The moves to predict: those of the hidden tracks that begin when some visible move does.</summary>
    public IReadOnlyList<Move> Hidden => _hidden;

    /// <summary>
    /// Deals the tracks' names into groups, in turn, and hides each group once. The pieces of a broken track share a
    /// name, and so are hidden together. A group that has no move to predict makes no fold.
    /// </summary>
    /// <param name="tracks">Flat tracks on one clock, such as a <see cref="TrackWindow"/>'s.</param>
    /// <param name="folds">The number of groups. With fewer names than this, each name is a group.</param>
    public static TrackFold[] Split(IEnumerable<Track> tracks, int folds = 5)
    {
        TrackSet all = MoveBaselines.RequireFlat(tracks, nameof(tracks));
        Guard.AtLeast(folds, 2);
        string[] names = [.. all.Moves().Select(move => move.Id).Distinct()];
        if (names.Length < 2)
        {
            throw Guard.Error(
                nameof(tracks),
                $"tracks has {names.Length} track(s) that move, and a test needs one to hide and one to keep.",
                $"Use more tracks, as a larger box or a longer period may give."
            );
        }

        TrackFold Hide(int group) => new(all, [.. names.Where((_, i) => i % folds == group)]);
        IEnumerable<int> groups = Enumerable.Range(0, Math.Min(folds, names.Length));
        TrackFold[] usable = [.. groups.Select(Hide).Where(fold => fold.Hidden.Count > 0)];
        if (usable.Length == 0)
        {
            throw Guard.Error(
                nameof(tracks),
                $"tracks has no hidden move that begins when a visible one does, so none can be predicted.",
                $"Use tracks that overlap in time, and put them on one clock with Resample."
            );
        }

        return usable;
    }

    /// <summary>The errors of a rule that predicts the velocity of a hidden move. It states no error bars.</summary>
    /// <param name="predict">Given a move, it should look only at when and where that move begins.</param>
    public VelocityErrors Errors(Func<Move, (double U, double V)> predict)
    {
        Guard.NotNull(predict);
        double[] predicted = Guard.Numbers(VelocityErrors.Components(_hidden.Select(predict)), name: nameof(predict));
        return new(Observed(), predicted, sds: null);
    }

    /// <summary>The errors of the filter, which uses the visible moves begun so far.</summary>
    public VelocityErrors FilterErrors(LagrangianFilter filter) => ErrorsOf(Guard.NotNull(filter).Run(Visible), filter);

    /// <summary>The errors of the smoother, which uses all the visible moves.</summary>
    public VelocityErrors SmootherErrors(LagrangianFilter filter) =>
        ErrorsOf(Guard.NotNull(filter).Smooth(Visible), filter);

    /// <summary>How much is hidden, and how much visible.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A fold of {_hidden.Length} hidden and {Visible.Moves().Length} visible moves");

    private double[] Observed() => VelocityErrors.Components(_hidden.Select(move => (move.U, move.V)));

    private VelocityErrors ErrorsOf(FlowEstimate estimate, LagrangianFilter filter)
    {
        IEnumerable<double> times = _hidden.Select(move => move.Time).Distinct();
        Dictionary<double, FlowBelief> beliefs = times.ToDictionary(time => time, estimate.At);
        List<double> predicted = [];
        List<double> sds = [];
        foreach (Move move in _hidden)
        {
            MultivariateGaussian current = beliefs[move.Time].Velocity(move.X, move.Y);
            predicted.AddRange(current.Mean);

            // sd² = the map's variance + σₓ² / Δt, since the tracer's own noise is independent of the map's error
            double noiseVariance = filter.NoiseVariance(move);
            sds.AddRange(current.Covariance.Diagonal().Select(mapVariance => Math.Sqrt(mapVariance + noiseVariance)));
        }

        return new(Observed(), [.. predicted], [.. sds]);
    }
}
