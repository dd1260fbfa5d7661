namespace UqNotebooks.Diagnostics;

/// <summary>Draws a candidate u′ for the next point of a chain that is at u. It leaves u as it is.</summary>
internal delegate double[] Proposal(double[] u, SeededRandom random);

/// <summary>The loop that both of <see cref="Metropolis"/>'s samplers share: propose, then accept or stay.</summary>
internal sealed class MetropolisRun
{
    private readonly LogScore _score;
    private readonly double[][] _starts;
    private readonly int _draws;
    private readonly int _keepEvery;

    public MetropolisRun(LogScore score, IEnumerable<double[]> starts, int draws, int keepEvery)
    {
        _score = score;
        _starts = CopyOf(starts);
        _draws = Guard.AtLeast(draws, MarkovChains.LeastDraws);
        _keepEvery = Guard.AtLeast(keepEvery, 1);

        // The result copies each draw, and a draw also costs an array header, a reference, a score and a rate.
        double numbers = 2.0 * _starts.Length * draws * (Dimension + 6);
        Guard.FitsInMemory(numbers, nameof(draws), "Ask for fewer, with a larger keepEvery.");
    }

    public int Dimension => _starts[0].Length;

    /// <summary>Runs one chain from each start. The method's name gives it random numbers of its own.</summary>
    public MarkovChains Sample(Proposal propose, string method, int seed)
    {
        using var work = Work.Begin("Running Markov chains", (long)_starts.Length * _draws * _keepEvery);
        double[] firstScores = [.. _starts.Select(_score.AtStart)];

        var chains = new Draw[_starts.Length][];
        LongCalls.For(chains.Length, chain =>
        {
            var random = SeededRandom.For(method, seed, chain);
            chains[chain] = RunChain(_starts[chain], firstScores[chain], propose, random, work);
        });

        RequireRepeatable(chains, work);
        double[][] shares = [.. chains.Select(chain => Array.ConvertAll(chain, draw => draw.AcceptedShare))];
        return new(chains.Select(chain => chain.Select(draw => draw.Point)), new Acceptances(shares));
    }

    private static double[][] CopyOf(IEnumerable<double[]> starts)
    {
        double[][] copies = [.. Guard.NotNull(starts).Select(start => Guard.Numbers(start, name: nameof(starts)))];
        if (copies.Length == 0)
        {
            throw Guard.Error(nameof(starts), $"starts is empty. Pass a first point for each chain.");
        }

        foreach (double[] start in copies)
        {
            Guard.SameLength(start.Length, nameof(starts), copies[0].Length, "the first start");
        }

        return copies;
    }

    private Draw[] RunChain(double[] u, double score, Proposal propose, SeededRandom random, Work work)
    {
        var chain = new Draw[_draws];
        for (int draw = 0; draw < _draws; draw++)
        {
            int accepted = 0;
            for (int step = 0; step < _keepEvery; step++)
            {
                double[] proposal = propose(u, random);
                double proposedScore = _score.At(proposal);

                // Accept u′ with the probability min(1, p(u′) / p(u)), where the score is ln p.
                double ratio = Math.Exp(proposedScore - score);
                if (random.NextDouble() < ratio)
                {
                    u = proposal;
                    score = proposedScore;
                    accepted++;
                }

                work.Advance();
            }

            // A chain that has stayed where it was counts that point again.
            chain[draw] = new(u, score, (double)accepted / _keepEvery);
        }

        return chain;
    }

    /// <summary>
    /// Scores a few draws of each chain again, on one thread. A function that shares a work array between the chains
    /// would otherwise give wrong draws with no sign of it.
    /// </summary>
    private void RequireRepeatable(Draw[][] chains, Work work)
    {
        int spacing = _draws / MarkovChains.LeastDraws;
        foreach (Draw[] chain in chains)
        {
            for (int draw = spacing - 1; draw < _draws; draw += spacing)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                _score.RequireAgain(chain[draw].Point, chain[draw].Score);
            }
        }
    }

    /// <summary>A kept point, its score, and the share accepted of the proposals that led to it.</summary>
    private readonly record struct Draw(double[] Point, double Score, double AcceptedShare);
}
