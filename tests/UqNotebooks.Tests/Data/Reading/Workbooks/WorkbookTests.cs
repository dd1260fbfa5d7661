using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

/// <summary>The workbooks are written by make_workbooks.py.</summary>
public class WorkbookTests : ScratchFolder
{
    private const string SheetPart = "xl/worksheets/sheet1.xml";
    private static readonly double[] Values = [1.234, -2, double.NaN, 4.25];
    private static readonly string Sheets = PathOf("sheets.xlsx");

    [Theory]
    [InlineData("sheets.xlsx", null, "2020-01-30", "1 day")]
    [InlineData("sheets.xlsx", "mixed", "2020-01-30", "1 day")]
    [InlineData("sheets.xlsx", "Fill", "2020-01-30", "1 day")]
    [InlineData("sheets.xlsx", "Pasted", "2020-01-30", "1 day")]
    [InlineData("sheets.xlsx", "Months", "2020-01-01", "1 month")]
    [InlineData("sheets.xlsx", "Drifting", "2020-01-30", "6 hours")]
    [InlineData("sheets.xlsx", "Clock", "2020-01-30", "6 hours")]
    [InlineData("from-1904.xlsx", null, "2020-01-30", "6 hours")]
    [InlineData("iso-dates.xlsx", null, "2020-01-30", "6 hours")]
    public void Sheets_give_one_result(string file, string? sheet, string first, string step)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var series = TimeSeries.Read(PathOf(file), sheet: sheet);
        Assert.Equal(Values, series.Values);
        Assert.Equal((DateTime.Parse(first, CultureInfo.InvariantCulture), step), (series.Dates![0], series.StepName));
        Assert.Equal(0, series.Dates[^1].Ticks % TimeSpan.TicksPerHour);
        Assert.Equal("de-DE", CultureInfo.CurrentCulture.Name);
    }

    [Fact]
    public void The_first_sheet_with_a_table_is_read_whatever_the_file_is_called()
    {
        var series = TimeSeries.Read(Write(File.ReadAllBytes(Sheets)));
        Assert.Equal("Sea temperature", series.Name);
        Assert.Contains("Read the sheet \"Daily\"", series.ToString(), StringComparison.Ordinal);
        Assert.Equal([7, 8], TimeSeries.Read(Sheets, sheet: "Hidden").Values);
    }

    [Fact]
    public void An_empty_cell_in_a_lone_column_is_a_gap() =>
        Assert.Equal(Values, TimeSeries.Read(Sheets, sheet: "Lone").Values);

    [Fact]
    public void Tracks_are_read()
    {
        var tracks = TrackSet.Read(Sheets, sheet: "Tracks");
        Assert.Equal(["300234060000010", "b"], tracks.Select(track => track.Id));
        Assert.Equal([0, 0.25, 60.125, 61.125], tracks[0].Times.Concat(tracks[0].Y));
        Assert.Equal((new DateTime(2020, 1, 30), true), (tracks.Start, tracks.IsGeographic));
    }

    [Fact]
    public void Faults_are_explained()
    {
        Unreadable(() => TimeSeries.Read(Sheets, sheet: "Weekly"), "\"Weekly\"", "\"About\", \"Empty\"");
        Unreadable(() => TimeSeries.Read(Sheets, sheet: "Empty"), "No numbers", "sheet:");
        Unreadable(() => TimeSeries.Read(Sheets, sheet: "Faulty"), "sheet \"Faulty\"", "Line 4 has \"1.2.3\"");
        Unreadable(() => TimeSeries.Read(Sheets, sheet: "Text"), "Row 2", "two ways");
        Unreadable(() => TimeSeries.Read(Write("t,v¶0,1"), sheet: "Daily"), "not a workbook");
    }

    [Theory]
    [InlineData("<row r='2000000000'><c><v>1</v></c></row>", "rows in a sheet")]
    [InlineData("<row r='1'><c r='XFD1'><v>1</v></c></row>", "columns in a sheet")]
    [InlineData("<row r='1000000'><c r='ZZ1000000'><v>1</v></c></row>", "cells")]
    [InlineData("<row><c><v>&nothing;</v></c></row>", "damaged")]
    public void An_absurd_sheet_is_refused(string rows, string phrase) =>
        Unreadable(() => TimeSeries.Read(Write(WithRows(rows))), phrase);

    [Fact]
    public void A_compression_bomb_is_refused_before_it_is_unpacked()
    {
        byte[] bomb = WithRows($"<row><c t='str'><v>{new string('a', 20_000_000)}</v></c></row>");
        string[] paths = [Write(bomb), Write(Declaring(bomb, 2_000_000_000)), Write(Declaring(bomb, 1000))];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Unreadable(() => TimeSeries.Read(paths[0]), "20 MB", "compression bomb");
        Unreadable(() => TimeSeries.Read(paths[1]), "2000 MB", "400 MB");
        Unreadable(() => TimeSeries.Read(paths[2]), "damaged");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    [Fact]
    public void A_cut_or_damaged_workbook_never_gives_other_values()
    {
        byte[] sound = File.ReadAllBytes(PathOf("from-1904.xlsx"));
        Unreadable(() => TimeSeries.Read(Write(sound[..(sound.Length / 2)])), "cut short");
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new SeededRandom(seed);
            byte[] damaged = [.. sound];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            string path = Write(damaged);
            Exception? error = Record.Exception(() => ReadSoundly(path));
            Assert.True(error is null or DataFileException, $"Seed {seed}: {error}");
        }

        static void ReadSoundly(string path)
        {
            var series = TimeSeries.Read(path);
            Assert.Equal(Values, series.Values);
            Assert.Equal(new DateTime(2020, 1, 30), series.Dates![0]);
        }
    }

    private static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Data/Reading/Workbooks", file);

    /// <summary>A sound workbook with other rows in its sheet, which becomes the archive's last part.</summary>
    private static byte[] WithRows(string rows)
    {
        using var bytes = new MemoryStream();
        bytes.Write(File.ReadAllBytes(PathOf("from-1904.xlsx")));
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            const string Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
            archive.GetEntry(SheetPart)!.Delete();
            using Stream part = archive.CreateEntry(SheetPart, CompressionLevel.SmallestSize).Open();
            part.Write(
                Encoding.UTF8.GetBytes($"<worksheet xmlns='{Namespace}'><sheetData>{rows}</sheetData></worksheet>")
            );
        }

        return bytes.ToArray();
    }

    /// <summary>An archive whose directory gives a false length for its last part.</summary>
    private static byte[] Declaring(byte[] archive, int length)
    {
        const int PlaceOfLength = 24;
        byte[] changed = [.. archive];
        int lastEntry = changed.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(changed.AsSpan(lastEntry + PlaceOfLength), length);
        return changed;
    }
}
