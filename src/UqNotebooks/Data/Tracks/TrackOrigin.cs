using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>What a track keeps of its file, so that it can be put beside the tracks of another.</summary>
/// <param name="File">The file's name and notes.</param>
/// <param name="Start">The midnight from which the track's times count in days, or null if it has no dates.</param>
/// <param name="IsNamed">False if the track's name is only a stand-in, as the file gave it none.</param>
internal sealed record TrackOrigin(DataSource File, DateTime? Start, bool IsNamed);
