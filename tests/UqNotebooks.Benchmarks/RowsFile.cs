using System.Globalization;
using UqNotebooks.Data;

namespace UqNotebooks.Benchmarks;

/// <summary>
/// A long CSV file of dated values. It is written at the first call, which the best of several timings leaves out.
/// </summary>
internal static class RowsFile
{
    private static string? _path;

    public static double Read(int rows)
    {
        _path ??= Write(rows);
        return TimeSeries.Read(_path).Values.Length;
    }

    private static string Write(int rows)
    {
        string path = Path.GetTempFileName();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => File.Delete(path);

        var random = new SeededRandom(1);
        string Row(int minute) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{DateTime.UnixEpoch.AddMinutes(minute):s},{random.Normal():F3}"
            );
        File.WriteAllLines(path, Enumerable.Range(0, rows).Select(Row).Prepend("time,value"));
        return path;
    }
}
