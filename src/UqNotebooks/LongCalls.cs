using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace UqNotebooks;

/// <summary>
/// Progress, cancellation and parallel runs. In a notebook, progress and Interrupt work without this class.
/// </summary>
public static class LongCalls
{
    /// <summary>
    /// Watches every long library call made until the result is disposed, on this thread or those it starts.
    /// </summary>
    /// <param name="progress">Receives the name of the outermost call and the fraction of it that is done.</param>
    /// <param name="cancellation">Stops the call with an <see cref="OperationCanceledException"/>.</param>
    public static IDisposable Watch(
        Action<string, double>? progress = null,
        CancellationToken cancellation = default
    ) => Work.Watch(new(progress, cancellation));

    /// <summary>
    /// Runs one independent experiment for each input, on all cores. The results keep the order of the inputs.
    /// </summary>
    public static TResult[] InParallel<TInput, TResult>(this IEnumerable<TInput> inputs, Func<TInput, TResult> run)
    {
        TInput[] cases = [.. Guard.NotNull(inputs)];
        Guard.NotNull(run);
        var results = new TResult[cases.Length];
        using var work = Work.Begin("Independent runs", cases.Length);
        For(cases.Length, index =>
        {
            results[index] = run(cases[index]);
            work.Advance();
        });
        return results;
    }

    /// <summary>
    /// A parallel loop that throws the failure with the lowest index, unwrapped, whatever the thread count.
    /// </summary>
    internal static void For(int count, Action<int> body)
    {
        var failures = new ConcurrentDictionary<int, Exception>();

        // Indices are handed out singly and in order, and Break lets every lower one finish.
        var indices = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(indices, options, (index, loop) =>
        {
            try
            {
                body(index);
            }
            catch (Exception failure)
            {
                failures[index] = failure;
                loop.Break();
            }
        });
        if (!failures.IsEmpty)
        {
            int lowestIndex = failures.Keys.Min();
            ExceptionDispatchInfo.Throw(failures[lowestIndex]);
        }
    }
}
