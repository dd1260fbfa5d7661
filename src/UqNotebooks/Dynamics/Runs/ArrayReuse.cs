namespace UqNotebooks.Dynamics;

/// <summary>
/// A learner's function may fill and return the same array at every call. That is sound on one thread, but two would
/// overwrite each other's results. This finds out whether a model does so, and if it does, makes its runs take turns.
/// </summary>
/// <param name="arraysPerCall">How many arrays the model's functions return for one state.</param>
internal sealed class ArrayReuse(int arraysPerCall)
{
    private const int CallsOnTrial = 16;

    private readonly Lock _turn = new();

    // The arrays of the first calls, which are made in turns. Null once the trial is over.
    private volatile HashSet<double[]>? _seen = [];
    private volatile bool _found;
    private volatile bool _foundLate;

    /// <summary>Waits, if need be, until no other thread is calling the model. Dispose of the result after.</summary>
    public Turn TakeTurn()
    {
        bool mustWait = _seen is not null || _found;
        return new(mustWait ? _turn : null);
    }

    /// <summary>Takes note, during a turn, of an array that the model returned.</summary>
    /// <param name="result">The array.</param>
    /// <param name="argument">What the function was given, which belongs to one run and so may be returned.</param>
    /// <param name="previous">What it returned to this run before, which shows reuse after the trial.</param>
    public void Note(double[] result, double[] argument, double[]? previous)
    {
        if (_seen is { } seen)
        {
            // The argument counts towards the trial's end, as a new array does.
            _found = !seen.Add(result == argument ? new double[1] : result);
            if (_found || seen.Count / CallsOnTrial >= arraysPerCall)
            {
                _seen = null;
            }
        }
        else if (result == previous && result != argument && !_found)
        {
            _found = true;
            _foundLate = true;
        }
    }

    /// <summary>Runs an ensemble's members on all cores, and again in turns if they may have shared an array.</summary>
    public void ForEach(int count, Action<int> run)
    {
        bool tookTurns = _found;
        try
        {
            LongCalls.For(count, run);
        }
        catch (ModelFailedException) when (_foundLate && !tookTurns)
        {
            // The failure may come from the sharing. If it does not, it will come again.
        }

        if (_foundLate && !tookTurns)
        {
            LongCalls.For(count, run);
        }
    }

    /// <summary>The right to call the model.</summary>
    public readonly ref struct Turn
    {
        private readonly Lock? _held;

        public Turn(Lock? needed)
        {
            _held = needed;
            _held?.Enter();
        }

        public void Dispose() => _held?.Exit();
    }
}
