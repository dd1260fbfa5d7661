using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Data;

public class SeveralFilesTests : TrackFolder
{
    private const string January = "time,x,y¶2020-01-01 01:00,1,2¶2020-01-03 01:00,3,4";
    private const string February = "time,x,y¶2020-02-01 01:00,5,6¶2020-02-02 01:00,7,8";

    private static readonly string BuoyA = Shaped("one-buoy-a.csv");
    private static readonly string BuoyB = Shaped("one-buoy-b.csv");

    [Fact]
    public void Every_way_to_gather_two_files_gives_one_clock_and_two_names()
    {
        File.Copy(BuoyA, Path.Combine(Folder, "one-buoy-a.csv"));
        File.Copy(BuoyB, Path.Combine(Folder, "one-buoy-b.csv"));
        TrackSet[] ways =
        [
            new TrackSet(TrackSet.Read(BuoyA).Concat(TrackSet.Read(BuoyB))),
            TrackSet.Read([BuoyA, BuoyB, BuoyA]),
            TrackSet.Read(Folder),
            TrackSet.Read(Path.Combine(Folder, "one-*.CSV")),
            new TrackSet(TrackSet.Read(Folder)),
        ];
        foreach (TrackSet tracks in ways)
        {
            Assert.Equal(("one-buoy-a|one-buoy-b", new DateTime(2022, 3, 1)), (Names(tracks), tracks.Start));
            Assert.Equal([0, 2.75, 10, 12.75], tracks.SelectMany(track => new[] { track.Times[0], track.Times[^1] }));
            Assert.Empty(Warnings(tracks));
        }
    }

    [Fact]
    public void The_clock_and_the_file_outlast_cutting_and_projecting()
    {
        var a = TrackSet.Read(BuoyA);
        var b = TrackSet.Read(BuoyB);
        var map = MapProjection.Around(a);
        var both = new TrackSet(map.ToKilometres(b.Resample(1, 1, 5)).Concat(map.ToKilometres([a[0].Between(2)])));
        Assert.Equal(("one-buoy-b|one-buoy-a", 11, 2), (Names(both), both[0].Times[0], both[1].Times[0]));

        var later = new TrackSet([both[0]]);
        Assert.Equal(("one-buoy-b", a.Start, 11), (Names(later), later.Start, later[0].Times[0]));
        Assert.Equal(("1", 0), (b[0].Id, b[0].Times[0]));
    }

    [Fact]
    public void Two_files_give_exactly_the_times_of_one_that_holds_both()
    {
        TrackSet whole = Read(
            "id,time,x,y¶a,2020-01-01 01:00,1,2¶a,2020-01-03 01:00,3,4¶b,2020-02-01 01:00,5,6¶b,2020-02-02 01:00,7,8"
        );
        Track[] apart = [.. Read(January), .. Read(February)];
        Assert.Equal(whole.SelectMany(track => track.Times), new TrackSet(apart).SelectMany(track => track.Times));

        var filter = new LagrangianFilter(new RandomFlow(1, 1, 1), 1);
        Assert.Equal(filter.Run(whole).Times, filter.Run(apart).Times);
    }

    [Fact]
    public void Only_names_that_clash_take_their_file()
    {
        Save("2003.csv", "id,t,x,y¶1,0,1,1¶1,1,1,2¶a,0,2,2¶a,1,2,3");
        Save("2004.csv", "id,t,x,y¶1,0,5,5¶1,1,5,6¶b,0,6,6¶b,1,6,7");
        Assert.Equal("2003/1|a|2004/1|b", Names(TrackSet.Read(Folder)));
        string[] namesakes = [Save("p/track.csv", January), Save("q/track.csv", February)];
        Assert.Equal("p/track|q/track", Names(TrackSet.Read(namesakes)));
    }

    [Fact]
    public void A_folder_may_mix_formats_and_hold_other_things()
    {
        File.Copy(BuoyA, Path.Combine(Folder, "a.csv"));
        File.Copy(Shaped("two-tracks.gpx"), Path.Combine(Folder, "b.GPX"));
        Array.ForEach(["README.txt", "map.png", "~$a.xlsx", "._a.csv", "old/c.csv"], name => Save(name, "words"));
        var tracks = TrackSet.Read(Folder);
        Assert.Equal("a|float 1|float 2", Names(tracks));
        Assert.Equal(
            new DateTime(2023, 5, 6, 9, 0, 0),
            tracks.Start!.Value.AddHours(Math.Round(24 * tracks[2].Times[0]))
        );
        Noted(tracks, "Left out README.txt, map.png,");
    }

    [Fact]
    public void A_warning_names_its_file_and_comes_first()
    {
        string[] files = [Save("good.csv", January), Save("lone.csv", "time,x,y¶2020-01-01,1,2")];
        string first = TrackSet.Read(files).Notes[0];
        Assert.Matches(@"^Warning: .*one fix.*\(In lone\.csv\.\)$", first);
        Noted(new TrackSet(Read(January).Concat(Read("t,x,y¶0,1,1¶1,2,2"))), "Warning: Only some");
    }

    [Fact]
    public void Faults_name_the_file_and_the_cure()
    {
        Unreadable(() => TrackSet.Read(Folder), "no data file", "*.log");
        Unreadable(() => TrackSet.Read(Path.Combine(Folder, "*.csv")), "No file fits");
        Unreadable(() => TrackSet.Read(Path.Combine(Folder, "absent", "*.csv")), "could not be listed");
        string dated = Save("a.csv", January);
        Unreadable(() => TrackSet.Read([dated, BuoyA]), "a.csv has x and y", "one-buoy-a.csv has degrees");
        Unreadable(() => TrackSet.Read([dated, Save("b.csv", "t,x,y¶0,1,1")]), "b.csv has", "plain numbers");
        Unreadable(() => TrackSet.Read([dated, Save("c.csv", "words")]), "c.csv:", "leave this file out");
        Expect.Refused("sources", () => TrackSet.Read([]), "empty");
        Expect.Refused("sha256", () => TrackSet.Read(Folder, sha256: new string('0', 64)), "several files");
    }

    private string Save(string name, string text)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text.Replace('¶', '\n'));
        return path;
    }
}
