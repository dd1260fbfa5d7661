using System.Globalization;
using System.Text;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class RandomFileTests : ScratchFolder
{
    private const string Tracks =
        "id,time,lat,lon\n"
        + "a,2020-01-01 10:00,50.1,179.9\n"
        + "a,2020-01-02 10:00,50.2,-179.9\n"
        + "b,2020-01-01 11:00,51,170\n";
    private const string Years =
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"
        + "2001,1,2,3,4,5,6,7,8,9,10,11,12\n"
        + "2002,1,2,3,4,5,6,7,8,9,10,11,12\n";

    private static readonly string[] Pieces =
    [
        "\"",
        ",",
        ";",
        "\n",
        "\t",
        " ",
        "#",
        "-",
        "e308",
        "9999",
        ":",
        "/",
        ".",
        "\0",
        "\u00FF\u00FE",
        "\u00EF\u00BF\u00BE",
        "0",
        "NaN",
        "T",
    ];

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Random_tables_in_random_dialects_read_back(string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        for (int seed = 0; seed < 400; seed++)
        {
            (byte[] content, double[] values, string? column) = RandomTable.Draw(new(seed));
            string path = Write(content);
            Exception? error = Record.Exception(() => Assert.Equal(values, TimeSeries.Read(path, column).Values));
            Assert.True(error is null, $"Seed {seed}: {error?.Message}\n{File.ReadAllText(path)}");
        }
    }

    [Fact]
    public void Mangled_input_gives_a_result_or_the_readers_own_error()
    {
        int results = 0;
        for (int seed = 0; seed < 4000; seed++)
        {
            var random = new SeededRandom(seed);
            List<byte> bytes = [.. SoundFile(seed, random)];
            Mangle(bytes, random);

            string path = Write([.. bytes]);
            Exception? error = Record.Exception(() => ReadAndShow(path, seed));
            Assert.True(error is null or DataFileException, $"Seed {seed}: {error}\n{File.ReadAllText(path)}");
            results += error is null ? 1 : 0;
        }

        Assert.InRange(results, 100, 3900);
    }

    private static bool IsOfTracks(int seed) => seed % 4 == 0;

    private static IEnumerable<byte> SoundFile(int seed, SeededRandom random)
    {
        if (IsOfTracks(seed))
        {
            return Encoding.UTF8.GetBytes(Tracks);
        }

        if (seed % 8 == 1)
        {
            return Encoding.UTF8.GetBytes(Years);
        }

        return RandomTable.Draw(random).Content.Take(random.Next(20, 400));
    }

    private static void Mangle(List<byte> bytes, SeededRandom random)
    {
        for (int edits = random.Next(1, 8); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(6), bytes.Count - at));
            byte[] inserted =
                random.Next(5) == 0
                    ? [(byte)random.Next(256)]
                    : Encoding.Latin1.GetBytes(Pieces[random.Next(Pieces.Length)]);
            bytes.InsertRange(at, inserted);
        }
    }

    private static string ReadAndShow(string path, int seed)
    {
        if (IsOfTracks(seed))
        {
            return TrackSet.Read(path).ToString();
        }

        Column?[] columns = [2, "İndex", null];
        var series = TimeSeries.Read(path, columns[seed % 3]);
        return $"{series} {series.Times[^1]} {series.Dates?[^1]}";
    }
}
