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
        IEnumerable<JsonNode> targets = notebook["cells"]!.AsArray().Where((_, i) => lesson.Cells[i].IsCode)!;
        bool keepTimings = Freshness.CodeIsUnchanged(lesson) && !Freshness.Differences(run).Any();
        foreach ((JsonNode target, Cell cell, CellResult result) in targets.Zip(lesson.Code, run.Results))
        {
            target["execution_count"] = cell.Number;

            // A picture's bytes vary with the browser, and a timing with the moment: neither is a reason to change a file.
            bool current = Freshness.Matches(cell, result, numbersToo: !(keepTimings && cell.HasTag("timing")));
            if (
                current
                && cell.Outputs.All(output =>
                    Output.Figure(output) is null || output["data"]![Output.Picture] is not null
                )
            )
            {
                continue;
            }

            JsonNode[] outputs = [.. result.Outputs.Select(output => output.DeepClone())];
            foreach (JsonNode output in outputs)
            {
                if (Output.Figure(output) is { } figure)
                {
                    output["data"]![Output.Picture] = await camera.TakeAsync(figure, cancellation);
                }
            }

            target["outputs"] = new JsonArray(outputs);
        }

        (notebook["metadata"] ??= new JsonObject())["uqnotebooks"] = Freshness.Stamp(run);
        return (await File.ReadAllBytesAsync(lesson.Path, cancellation)).SequenceEqual(lesson.Bytes)
            ? AtomicFile.Write(lesson.Path, NotebookJson.Write(notebook))
            : throw new CourseException(
                $"{lesson.Path} was edited while it ran, so it was left alone. Publish it again."
            );
    }
}
