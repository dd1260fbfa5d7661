using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>
/// A few thousand values that stand for a record in the search for a cycle, which therefore stays cheap however long
/// the record is. A close view shows the short periods in a part of it, and a coarse view the long ones in all of it.
/// </summary>
/// <param name="Values">The means of neighbouring blocks of the record, less their own mean, with NaN in gaps.</param>
/// <param name="Block">The number of the record's steps in a block.</param>
/// <param name="IsWhole">Whether the blocks cover the whole record.</param>
/// <param name="IsComplex">Whether the record is complex.</param>
internal sealed record RecordView(Complex[] Values, int Block, bool IsWhole, bool IsComplex)
{
    private const int MostValues = 4096;
    private const int FewestValues = 20;
    private const int Zoom = 16;

    /// <summary>The number of values that are not gaps.</summary>
    public int Count { get; } = Values.Count(Complex.IsFinite);

    /// <summary>The longest period to look for, in blocks. A part leaves long ones to the next view.</summary>
    public double LongestPeriod => IsWhole ? 2.0 * Values.Length : 8 * Zoom;

    /// <summary>The views from the closest to the coarsest. Values are in units of the record's spread, √R.</summary>
    public static IEnumerable<RecordView> AllOf(Anomalies record)
    {
        var (first, end) = record.Extent;
        int coarsest = (end - first - 1) / MostValues + 1;

        var views = new List<RecordView>();
        for (int block = 1; block < coarsest; block *= Zoom)
        {
            int length = block * MostValues;
            int start = FullestPart(record, first, end, length);
            views.Add(Of(record, start, start + length, block, isWhole: false));
        }

        views.Add(Of(record, first, end, coarsest, isWhole: true));
        return views.Where(view => view.Count >= FewestValues);
    }

    /// <summary>The start of the part of this length that has the fewest gaps.</summary>
    private static int FullestPart(Anomalies record, int first, int end, int length)
    {
        IEnumerable<int> starts = Enumerable.Range(0, (end - first) / length).Select(part => first + part * length);
        return starts.MaxBy(start => record.CountBetween(start, start + length));
    }

    private static RecordView Of(Anomalies record, int from, int to, int block, bool isWhole)
    {
        double spread = Math.Sqrt(record.Variance);
        var values = new Complex[(to - from) / block];
        for (int i = 0; i < values.Length; i++)
        {
            int start = from + i * block;
            int count = record.CountBetween(start, start + block);
            values[i] = count > 0 ? record.Sum(start, start + block) / (count * spread) : Complex.NaN;
        }

        Complex[] known = Array.FindAll(values, Complex.IsFinite);
        Complex mean = known.Aggregate(Complex.Zero, Complex.Add) / known.Length;
        return new RecordView(Array.ConvertAll(values, value => value - mean), block, isWhole, record.IsComplex);
    }
}
