using NetMQ;
using UqNotebooks.Kernel.Interactive;
using UqNotebooks.Kernel.Protocol;
using UqNotebooks.Kernel.Requests;

namespace UqNotebooks.Kernel;

/// <summary>The course's Jupyter kernel. It speaks the protocol, and has .NET Interactive run the cells.</summary>
internal static class Program
{
    private static async Task<int> Main(string[] arguments)
    {
        // Some front ends add arguments of their own after the kernelspec's.
        if (arguments is not ["--interactive", string interactive, string connectionFile, ..])
        {
            await Console.Error.WriteLineAsync(
                "Jupyter starts this program, with the arguments: --interactive ASSEMBLY CONNECTION_FILE"
            );
            return 2;
        }

        try
        {
            // .NET Interactive takes longest to start, so it goes first.
            using var session = new InteractiveSession(interactive, Environment.CurrentDirectory);
            using var sockets = new KernelSockets(ConnectionFile.Read(connectionFile));
            var server = new KernelServer(sockets, session);
            await Task.WhenAny(server.RunAsync(), Launcher.WaitForExitAsync()).Unwrap();

            // It also stops first, since a running cell writes to the sockets.
            session.Dispose();
            return 0;
        }
        catch (StartException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 1;
        }
        finally
        {
            // Gives the reply to a shutdown request its time to leave.
            NetMQConfig.Cleanup(block: true);
        }
    }
}
