using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

/// <summary>What the tests of reading tracks share.</summary>
public abstract class TrackFolder : ScratchFolder
{
    /// <summary>One of the invented files that have the shapes of real ones.</summary>
    protected static string Shaped(string name) =>
        Path.Combine(AppContext.BaseDirectory, "Data", "Tracks", "Files", name);

    protected static string Names(TrackSet tracks) => string.Join('|', tracks.Select(track => track.Id));

    protected static int Fixes(TrackSet tracks) => tracks.Sum(track => track.Times.Length);

    protected static string[] Warnings(TrackSet tracks) =>
        [.. tracks.Notes.Where(note => note.StartsWith("Warning:", StringComparison.Ordinal))];

    protected static void Noted(TrackSet tracks, string phrase) =>
        Assert.Contains(phrase, tracks.ToString(), StringComparison.Ordinal);

    protected TrackSet Read(string text) => TrackSet.Read(Write(text));
}
