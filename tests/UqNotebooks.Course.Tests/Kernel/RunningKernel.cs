namespace UqNotebooks.Course.Tests;

/// <summary>One registered kernel with the library loaded, for the tests that leave it as they found it.</summary>
public sealed class RunningKernel : IAsyncLifetime
{
    public const string Shared = "A running kernel";

    public JupyterClient Client { get; private set; } = null!;

    internal ScratchCourse Course { get; private set; } = null!;

    /// <summary>Another kernel, for a test that harms it.</summary>
    public JupyterClient StartAnother(params (string Name, string Value)[] environment) => new(Course, environment);

    public async Task InitializeAsync()
    {
        Course = await ScratchCourse.CreateWithKernelAsync();
        Client = StartAnother();
        Assert.Equal("ok", Client.Run(ScratchCourse.Setup).Status);
    }

    public Task DisposeAsync()
    {
        Client.Dispose();
        Course.Dispose();
        return Task.CompletedTask;
    }
}

[CollectionDefinition(RunningKernel.Shared)]
public sealed class RunningKernelUsers : ICollectionFixture<RunningKernel>;
