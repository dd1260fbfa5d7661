using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace UqNotebooks.KernelHook;

/// <summary>
/// A command that succeeds once no cell's code is running. .NET Interactive reports a cancelled cell as ended at once,
/// though its code may go on for ever.
/// </summary>
public sealed class AwaitIdle : KernelCommand
{
    private static int _running;

    internal static void Register(Kernel root)
    {
        root.AddMiddleware(CountRunningCode);
        Kernel.Current.RegisterCommandHandler<AwaitIdle>(
            async (_, _) =>
            {
                while (Volatile.Read(ref _running) > 0)
                {
                    await Task.Delay(TimeSpan.FromMilliseconds(20));
                }
            }
        );
    }

    private static async Task CountRunningCode(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        if (command is AwaitIdle)
        {
            await next(command, context);
            return;
        }

        Interlocked.Increment(ref _running);
        try
        {
            await next(command, context);
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }
    }
}
