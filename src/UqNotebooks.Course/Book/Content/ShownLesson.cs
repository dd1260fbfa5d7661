using System.Buffers.Text;
using System.Text.Json.Nodes;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;
using UqNotebooks.Course.Publishing;

namespace UqNotebooks.Course.Book;

/// <summary>
/// A lesson with the outputs that the book shows: those of its run if it had one, else the stored ones.
/// </summary>
internal sealed class ShownLesson(Lesson lesson, LessonRun? run)
{
    private readonly bool _hasPublishedCode = Freshness.HasPublishedCode(lesson);

    public Lesson Lesson => lesson;

    public string Address => BookFiles.AddressOf(lesson);

    public string Number => lesson.Number;

    public IReadOnlyList<JsonObject> Outputs(Cell cell) =>
        run is null ? cell.Outputs : run.Results[cell.Number - 1].Outputs;

    /// <summary>Puts the stored picture of one of a cell's outputs in the book.</summary>
    /// <returns>Its address, or null if the notebook has no picture that is true of that output.</returns>
    public string? SavePicture(Cell cell, int output, BookFiles files)
    {
        JsonObject? stored = cell.Outputs.ElementAtOrDefault(output);
        string picture = stored is null ? "" : Output.Form(stored, Output.Picture);
        if (picture == "" || !Base64.IsValid(picture) || !IsTrueOf(stored!, Outputs(cell)[output]))
        {
            return null;
        }

        string name = FormattableString.Invariant($"{Lesson.Name}-{cell.Number}-{output}.png");
        string address = $"pictures/{Uri.EscapeDataString(name)}";
        files.Save(address, Convert.FromBase64String(picture));
        return address;
    }

    /// <summary>
    /// Unchanged code may give other last digits on another machine. Changed code must give the same figure.
    /// </summary>
    private bool IsTrueOf(JsonObject stored, JsonObject shown) =>
        _hasPublishedCode || JsonNode.DeepEquals(Output.Figure(stored), Output.Figure(shown));
}
