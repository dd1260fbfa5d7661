using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class TrackCheckTests : TrackFolder
{
    [Theory]
    [InlineData("id,t,x,y¶1,0,1,1¶2,0,2,2¶3,0,3,3", "3 of the 3 track(s) have one fix")]
    [InlineData("id,t,x,y¶a,0,1,1¶a,1,,¶a,,2,2¶a,3,-999,-999¶a,4,3,3", "3 of the 5 fixes were dropped")]
    [InlineData("id,date,x,y¶a,2020-01-01,1,1¶a,2020-01-01,2,2¶a,2020-01-02,3,3", "elsewhere at that time")]
    // A degree of the equator is 111.195 km, so 10° in an hour is 309 m/s.
    [InlineData("time,lon,lat¶2020-01-01 00:00,175,0¶2020-01-01 01:00,-175,0", "309 m/s, in track \"1\"")]
    [InlineData(
        "name,time,lon,lat¶ANA,2020-06-01 00:00,1,9¶ANA,2020-06-01 06:00,2,9¶ANA,2021-06-01 06:00,5,9",
        "365 days, in track \"ANA\" after 2020-06-01 06:00"
    )]
    [InlineData("id,step,date,x,y¶a,0,3 janv. 2020,1,1¶a,1,4 janv. 2020,2,2", "column 3 \"date\" were ignored")]
    public void A_sign_of_misreading_is_the_first_note(string text, string phrase)
    {
        TrackSet tracks = Read(text);
        Assert.Equal(tracks.Notes[0], Assert.Single(Warnings(tracks)));
        Assert.Contains(phrase, tracks.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Choices_that_misread_a_file_are_warned_of()
    {
        Noted(TrackSet.Read(Shaped("row-counter-as-id.csv"), id: "capture_id"), "Warning: 12 of the 12");
        Noted(TrackSet.Read(Shaped("storms-ibtracs.csv"), id: "NUMBER"), "used again");
        Noted(TrackSet.Read(Shaped("row-counter-as-id.csv"), time: "capture_id"), "Warning: The dates in column 2");
    }

    [Theory]
    [InlineData("id,t,x,y¶a,0,1,1¶a,0,1,1¶a,0,1,1¶a,1,2,2¶b,0,3,3")]
    [InlineData("time,lon,lat¶2020-01-01 00:00:00,10.00,50¶2020-01-01 00:00:01,10.01,50")]
    [InlineData("time,lon,lat¶2020-01-01 00:00,30,89.99¶2020-01-01 00:01,-150,89.99")]
    [InlineData("time,lon,lat¶2020-01-01,1,2¶2021-01-01,1,3¶2022-01-01,1,4")]
    public void Repeats_rounding_poles_and_yearly_fixes_raise_no_alarm(string text) =>
        Assert.Empty(Warnings(Read(text)));

    [Theory]
    [InlineData("179", "-179", "-179")]
    [InlineData("359.8", "359.9", "359.9")]
    [InlineData("359.8", "359.9", "-0.1")]
    public void A_repeat_beyond_the_date_line_is_no_conflict(string first, string second, string repeat) =>
        Noted(Read($"t,lon,lat¶0,{first},5¶1,{second},5¶1,{repeat},5"), "0 of them gave another position");

    [Theory]
    [InlineData("lon,lat", "24,-57¶1,0,0¶2,24.1,-57", 2)]
    [InlineData("lon,lat", "0,0¶1,0,0¶2,24.1,-57", 1)]
    [InlineData("lon,lat", "-0.5,0¶1,0,0¶2,0.5,0", 3)]
    [InlineData("lon,lat", "0,0¶1,4,3¶2,8,6", 3)]
    [InlineData("lon,lat", "0,0¶1,0,0¶2,0,0", 3)]
    [InlineData("lon,lat", "359.5,0.1¶1,0,0¶2,359.4,0.1", 3)]
    [InlineData("x,y", "0,0¶1,5,5¶2,5.1,5", 3)]
    [InlineData("x,y", "500000,6100000¶1,0,0¶2,500040,6100030", 2)]
    public void Zero_zero_is_missing_unless_the_track_comes_near(string headings, string rows, int kept) =>
        Assert.Equal(kept, Fixes(Read($"t,{headings}¶0,{rows}")));

    [Fact]
    public void Dropped_zeros_are_noted_and_can_be_kept()
    {
        Noted(TrackSet.Read(Shaped("zero-zero-fixes.csv")), "Dropped 4 row(s) at (0, 0)");
        Assert.Equal(20, Fixes(TrackSet.Read(Shaped("zero-zero-fixes.csv"), missing: [])));
    }
}
