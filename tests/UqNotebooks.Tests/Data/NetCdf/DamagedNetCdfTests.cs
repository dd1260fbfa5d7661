using System.Buffers.Binary;
using UqNotebooks.Data;
using UqNotebooks.Diagnostics;

namespace UqNotebooks.Tests.Data;

public class DamagedNetCdfTests : NetCdfFolder
{
    private const int Megabyte = 1 << 20;

    [Theory]
    [InlineData("series-classic")]
    [InlineData("series-records")]
    [InlineData("series-cdf5")]
    [InlineData("series-netcdf4")]
    public void A_file_that_is_cut_short_anywhere_is_refused(string name)
    {
        byte[] whole = File.ReadAllBytes(Sample(name));
        for (int length = whole.Length - 1; length >= 8; length -= 1 + whole.Length / 200)
        {
            Unreadable(() => TimeSeries.Read(Write(whole[..length]), "filled"), "cut short");
        }
    }

    [Theory]
    [InlineData("series-classic")]
    [InlineData("series-records")]
    [InlineData("series-cdf5")]
    [InlineData("times")]
    [InlineData("tracks-contiguous")]
    [InlineData("tracks-indexed")]
    [InlineData("tracks-transposed")]
    [InlineData("tracks-snapshots")]
    [InlineData("tracks-outlined")]
    [InlineData("maps-odd")]
    public void A_mutated_classic_file_is_read_or_refused_in_little_memory(string name)
    {
        const int Mutants = 500;
        int[] extremes = [0, 1, 2, -1, int.MaxValue, int.MinValue, 1 << 24, 9_999];
        byte[] sound = File.ReadAllBytes(Sample(name));
        var random = new Random(1);
        int refused = 0;
        for (int n = 0; n < Mutants; n++)
        {
            // Every field of a header starts on a multiple of four bytes.
            byte[] mutant = [.. sound];
            Span<byte> field = mutant.AsSpan(4 * random.Next(1, sound.Length / 4));
            BinaryPrimitives.WriteInt32BigEndian(field, extremes[random.Next(extremes.Length)]);
            mutant[random.Next(4, sound.Length)] ^= (byte)(random.Next(2) << random.Next(8));

            string path = Write(mutant);
            Exception? error = null;
            long allocated = Allocation(() => error = Record.Exception(() => ReadAs(name, path)));
            Assert.True(error is null or DataFileException, $"Mutant {n}: {error}");
            Assert.True(allocated < 16 * Megabyte, $"Mutant {n} took {allocated} bytes.");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Mutants - 1);
    }

    [Theory]
    [InlineData("hostile-empty", "long_series", "far more than a file")]
    [InlineData("hostile-empty", "endless_series", "limit is 50000000")]
    [InlineData("hostile-empty", "tiny_chunks", "far more than a file")]
    [InlineData("hostile-empty", "huge_chunk", "limit is 50000000")]
    [InlineData("hostile-bomb", "level", "more than its declared size")]
    public void A_bomb_is_refused_before_it_is_unpacked(string name, string variable, string phrase)
    {
        long allocated = Allocation(() => Unreadable(() => TimeSeries.Read(Sample(name), variable), phrase));
        Assert.InRange(allocated, 0, 4 * Megabyte);
    }

    [Fact]
    public void A_header_that_is_continued_in_itself_does_not_overflow_the_stack() =>
        Unreadable(() => TimeSeries.Read(Sample("hostile-loop")), "endless");

    [Fact]
    public void Memory_follows_the_variable_and_not_the_file()
    {
        Assert.InRange(Allocation(() => TimeSeries.Read(Sample("hostile-empty"), "sound")), 0, 4 * Megabyte);

        // Room for more records, which the header does not count, makes this longer than a text file may be.
        string path = Write(File.ReadAllBytes(Sample("series-records")));
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength(1_100_000_000);
        }

        Assert.InRange(Allocation(() => TimeSeries.Read(path, "filled")), 0, Megabyte);
    }

    private static object ReadAs(string name, string path) =>
        name.Split('-')[0] switch
        {
            "series" => TimeSeries.Read(path, "packed"),
            "times" => TimeSeries.Read(path, "monthly_noleap"),
            "tracks" => TrackSet.Read(path),
            _ => VelocityMaps.Read(path, "u_split"),
        };
}
