using System.Text.Json.Nodes;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Publishing;

/// <summary>Stores the outputs of a clean run in its notebook.</summary>
internal static class Publisher
{
    /// <returns>Whether the notebook changed.</returns>
    public static async Task<bool> StoreAsync(LessonRun run, FigureCamera camera, CancellationToken cancellation)
    {
        Lesson lesson = run.Lesson;
        JsonObject notebook = lesson.Json.DeepClone().AsObject();

        // A picture's bytes vary with the browser, and a timing with the moment: neither is a reason to change a file.
        bool keepTimings = !Freshness.Differences(run).Any();
        foreach ((Cell cell, CellResult result) in run.Cells)
        {
            JsonNode target = notebook["cells"]![cell.Json.GetElementIndex()]!;
            target["execution_count"] = cell.Number;

            bool ignoreNumbers = keepTimings && cell.HasTag("timing");
            bool isCurrent = Freshness.Matches(cell, result, numbersToo: !ignoreNumbers);
            if (!isCurrent || cell.Outputs.Any(LacksPicture))
            {
                target["outputs"] = await WithPicturesAsync(result.Outputs, camera, cancellation);
            }
        }

        notebook["metadata"] ??= new JsonObject();
        notebook["metadata"]!["uqnotebooks"] = Freshness.Stamp(run);

        byte[] onDisk = await File.ReadAllBytesAsync(lesson.Path, cancellation);
        if (!onDisk.SequenceEqual(lesson.Bytes))
        {
            throw new CourseException(
                $"{lesson.Path} was edited while it ran, so it was left alone. Publish it again."
            );
        }

        return AtomicFile.Write(lesson.Path, NotebookJson.Write(notebook));
    }

    private static bool LacksPicture(JsonObject output) =>
        Output.Figure(output) is not null && output["data"]![Output.Picture] is null;

    private static async Task<JsonArray> WithPicturesAsync(
        List<JsonObject> outputs,
        FigureCamera camera,
        CancellationToken cancellation
    )
    {
        var stored = new JsonArray();
        foreach (JsonObject output in outputs)
        {
            JsonNode copy = output.DeepClone();
            if (Output.Figure(copy) is { } figure)
            {
                copy["data"]![Output.Picture] = await camera.TakeAsync(figure, cancellation);
            }

            stored.Add(copy);
        }

        return stored;
    }
}
