namespace UqNotebooks.Data;

/// <summary>What a track keeps of its file, so that it can be put beside the tracks of another.</summary>
/// <param name="Path">Where the file is, which tells it from others of its name.</param>
/// <param name="FileName">The file's name.</param>
/// <param name="Start">The midnight from which the track's times count in days, or null if it has no dates.</param>
/// <param name="IsNamed">False if the track's name is only a stand-in, as the file gave it none.</param>
internal sealed record TrackOrigin(string Path, string FileName, DateTime? Start, bool IsNamed);
