using System.Runtime.InteropServices;

namespace Haversack.Cli.Terminals;

/// <summary>Ctrl-C or SIGTERM asks the command to finish with what it has; a second one ends the process.</summary>
internal sealed class InterruptSignal : IDisposable
{
    // One signal can arrive twice, from the terminal and from a parent such as "dotnet run" or "timeout".
    private const int EchoMilliseconds = 250;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;
    private long _firstAt;
    private int _exitCode;

    public InterruptSignal()
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Whether the first signal was SIGTERM.</summary>
    public bool IsTermination => Volatile.Read(ref _exitCode) == ExitCode.Terminated;

    // The source is left undisposed: it holds no handle, and a signal may be on its way.
    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        var now = Environment.TickCount64;
        var first = Interlocked.CompareExchange(ref _firstAt, now, 0);
        context.Cancel = first == 0 || now - first < EchoMilliseconds;
        var exitCode = context.Signal == PosixSignal.SIGTERM ? ExitCode.Terminated : ExitCode.Interrupted;
        Interlocked.CompareExchange(ref _exitCode, exitCode, 0);
        _source.Cancel();
    }
}
