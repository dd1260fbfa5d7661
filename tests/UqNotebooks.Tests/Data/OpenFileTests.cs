using System.Security.Cryptography;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

/// <summary>
/// Excel holds a file for writing, and lets others only read it. Windows enforces that; Linux enforces only a lock that
/// shares nothing.
/// </summary>
public class OpenFileTests : ScratchFolder
{
    private static readonly string[] Headings = ["t", "x", "y"];
    private static readonly object?[][] Rows =
    [
        [0, 1, 2],
        [1, 3, 4],
    ];

    [Fact]
    public void A_file_that_is_held_open_is_read_and_saved_beside()
    {
        string path = Csv.Save(Path.Combine(Folder, "a.csv"), Headings, Rows);
        string checksum = Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)));
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Equal([1, 3], TimeSeries.Read(path, "x", sha256: checksum).Values);
        Assert.Equal([2, 4], TrackSet.Read(path, sha256: checksum)[0].Y);
        Assert.Equal(path, Csv.Save(path, Headings, Rows));
        Assert.Equal(Path.Combine(Folder, "a-2.csv"), Csv.Save(path, Headings, [Rows[1], Rows[0]]));
    }

    [Fact]
    public void A_file_that_is_locked_outright_is_explained_and_saved_beside()
    {
        string path = Csv.Save(Path.Combine(Folder, "a.csv"), Headings, Rows);
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Unreadable(() => TrackSet.Read(path), "a.csv could not be opened", "Close any program");
        Assert.Equal(Path.Combine(Folder, "a-2.csv"), Csv.Save(path, Headings, Rows));
    }

    [Fact]
    public void Every_kind_of_NaN_is_saved_as_empty_and_every_date_as_ISO()
    {
        var instant = new DateTimeOffset(2020, 1, 2, 3, 0, 0, TimeSpan.FromHours(2));
        object?[] row = [double.NaN, float.NaN, Half.NaN, new DateOnly(2020, 1, 2), instant];
        string path = Csv.Save(Path.Combine(Folder, "a.csv"), ["a", "b", "c", "d", "e"], [row]);
        Assert.Equal(",,,2020-01-02,2020-01-02 03:00:00+02:00", File.ReadAllLines(path)[1]);
    }
}
