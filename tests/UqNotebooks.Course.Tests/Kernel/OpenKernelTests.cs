using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

public class OpenKernelTests
{
    [Fact]
    public async Task A_kernel_survives_a_huge_request_a_failing_model_and_a_new_library()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        using var limit = new CancellationTokenSource(Wait.Limit);
        using var kernel = new KernelProcess((await Repository.RunnerAsync()).Tool, course.Folder.Notebooks);
        Task<CellResult> Run(string code) => kernel.SubmitAsync(code, limit.Token);
        Assert.Null((await Run(ScratchCourse.Setup)).Error);
        await Run("var kept = new Gaussian(42, 1);");

        Assert.Matches(
            @"asks for .* GB",
            (
                await Run(
                    "new Lorenz63().SolveEnsemble(Enumerable.Repeat(new[] { 1.0, 1, 1 }, 100_000), "
                        + "new TimeGrid(10_000, 0.001))"
                )
            ).Error
        );
        Assert.Matches(
            @"at t = 0\.5.* in member 2: mine",
            (
                await Run(
                    "OdeModel.Scalar((t, x) => x > 2.5 && t > 0.52 ? throw new Exception(\"mine\") : 0)"
                        + ".SolveEnsemble([1.0, 2, 3, 4], new TimeGrid(1, 0.1))"
                )
            ).Error
        );

        // What "setup" does after a change to the library: each file is replaced while the kernel has it loaded.
        foreach (string file in Directory.GetFiles(course.Folder.Library, "UqNotebooks*.dll"))
        {
            Assert.True(AtomicFile.Write(file, [.. await File.ReadAllBytesAsync(file), 0]));
        }

        await Wait.ForSuccessAsync(course.Command("setup"));
        Assert.Null((await Run(ScratchCourse.Setup)).Error);
        CellResult after = await Run("Figure.Axes(\"x\", $\"{kept.Mean + Entropy.Of([1.0])}\").Line([0, 1], [0, 1])");
        Assert.Contains("42 against x", Output.PlainText(Assert.Single(after.Outputs)), StringComparison.Ordinal);
    }
}
