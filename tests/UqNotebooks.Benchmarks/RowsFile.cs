using System.Globalization;
using UqNotebooks.Data;

namespace UqNotebooks.Benchmarks;

/// <summary>A long CSV file of dated values. It is written at the first call, which the best of several timings leaves out.</summary>
internal static class RowsFile
{
    private static string? _path;

    public static double Read(int rows)
    {
        if (_path is null)
        {
            var random = new SeededRandom(1);
            string path = _path = Path.GetTempFileName();
            AppDomain.CurrentDomain.ProcessExit += (_, _) => File.Delete(path);
            File.WriteAllLines(
                path,
                Enumerable
                    .Range(0, rows)
                    .Select(n =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{DateTime.UnixEpoch.AddMinutes(n):s},{random.Normal():F3}"
                        )
                    )
                    .Prepend("time,value")
            );
        }

        return TimeSeries.Read(_path).Values.Length;
    }
}
