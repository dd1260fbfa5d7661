using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>Shares a quick succession of short loops between the calling thread and helpers from the pool.</summary>
/// <remarks>
/// <para>
/// A loop here lasts tens of microseconds, which is about what it costs to wake a thread. So a helper stays awake
/// between loops, and goes back to the pool once none has come for a moment. Nobody has to dismiss it, and however a
/// run ends, no thread is left spinning.
/// </para>
/// <para>
/// Each thread has a share of the pieces, the same each time, so that it finds their numbers in its own cache. Then it
/// takes what is left of the other shares. So the caller waits only for pieces that are under way, and never for a
/// helper that is yet to start.
/// </para>
/// </remarks>
internal sealed class Crew
{
    private static readonly TimeSpan Patience = TimeSpan.FromMicroseconds(500);

    // After so long a helper goes to the back of the pool's queue, so that it keeps nothing else waiting for a thread.
    private static readonly TimeSpan LongestVisit = TimeSpan.FromMilliseconds(20);

    private readonly Helper[] _helpers;

    // How many pieces of each thread's share nobody has taken. Whoever counts one down to zero or more owns a piece.
    private readonly Counter[] _untaken;
    private Counter _unfinished;

    // The loop under way. A thread that owns a piece can trust these, since the loop cannot end without that piece.
    private Job? _job;
    private int _pieces;
    private int _threads;
    private Exception? _failure;

    public Crew(int mostThreads)
    {
        _untaken = new Counter[mostThreads];
        _helpers = [.. Enumerable.Range(1, mostThreads - 1).Select(thread => new Helper(this, thread))];
    }

    /// <summary>Does one piece of a loop. No two calls at one time have the same thread.</summary>
    public delegate void Job(int piece, int thread);

    /// <summary>Whether every helper has gone back to the pool.</summary>
    public bool IsAtRest => _helpers.All(helper => !helper.IsCalled);

    /// <summary>Does every piece once. It returns, or throws what a piece threw, when none is under way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Job job, int pieces, int threads)
    {
        if (threads == 1)
        {
            for (int piece = 0; piece < pieces; piece++)
            {
                job(piece, thread: 0);
            }

            return;
        }

        (_job, _pieces, _threads, _failure) = (job, pieces, threads, null);
        _unfinished.Value = pieces;
        for (int share = threads - 1; share >= 0; share--)
        {
            Volatile.Write(ref _untaken[share].Value, ShareStart(share + 1) - ShareStart(share));
        }

        foreach (Helper helper in _helpers.AsSpan(0, threads - 1))
        {
            helper.Call();
        }

        TakePieces(thread: 0);
        var wait = new SpinWait();
        while (Volatile.Read(ref _unfinished.Value) > 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }
    }

    private int ShareStart(int share) => share * _pieces / _threads;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakePieces(int thread)
    {
        int finished = 0;
        for (int turn = 0; turn < _untaken.Length; turn++)
        {
            int share = (thread + turn) % _untaken.Length;
            while (TryTake(share, out int piece))
            {
                try
                {
                    _job!(piece, thread);
                }
                catch (Exception failure)
                {
                    _failure = failure;
                }

                finished++;
            }
        }

        Interlocked.Add(ref _unfinished.Value, -finished);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(int share, out int piece)
    {
        int left = HasPieces(share) ? Interlocked.Decrement(ref _untaken[share].Value) : -1;
        piece = left >= 0 ? ShareStart(share + 1) - 1 - left : -1;
        return left >= 0;
    }

    private bool HasPieces(int share) => Volatile.Read(ref _untaken[share].Value) > 0;

    /// <summary>A count on a cache line of its own, so that changing it slows no thread that reads another.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Counter
    {
        [FieldOffset(128)]
        public int Value;
    }

    private sealed class Helper(Crew crew, int thread) : IThreadPoolWorkItem
    {
        private volatile bool _isCalled;

        public bool IsCalled => _isCalled;

        /// <summary>Asks the pool for a thread, unless one is here or on its way.</summary>
        public void Call()
        {
            if (!_isCalled)
            {
                _isCalled = true;
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Execute()
        {
            long arrival = Stopwatch.GetTimestamp();
            while (Stopwatch.GetElapsedTime(arrival) < LongestVisit && WaitForLoop())
            {
                crew.TakePieces(thread);
            }

            _isCalled = false;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool WaitForLoop()
        {
            long start = Stopwatch.GetTimestamp();
            var wait = new SpinWait();
            while (!crew.HasPieces(thread))
            {
                if (Stopwatch.GetElapsedTime(start) > Patience)
                {
                    return false;
                }

                // After a few turns this offers the core to any other thread, at a time when no piece is held up.
                wait.SpinOnce(sleep1Threshold: -1);
            }

            return true;
        }
    }
}
