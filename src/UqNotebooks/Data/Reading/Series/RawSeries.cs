namespace UqNotebooks.Data.Reading;

/// <summary>A series as the file has it: in any order, with any repeats and fill numbers.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Origin">Where in the table it came from, for messages.</param>
/// <param name="Times">The time of each value.</param>
/// <param name="IsDated">Whether the times are seconds since the year 1, rather than the file's own numbers.</param>
/// <param name="Values">The values, with NaN where a cell is missing.</param>
internal sealed record RawSeries(string Name, string Origin, double[] Times, bool IsDated, List<double> Values);
