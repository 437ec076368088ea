using System.Runtime.InteropServices;

namespace Haversack.Native;

/// <summary>Turns the caller's flag into a token, and its callback into a listener, during one call.</summary>
internal sealed unsafe class Watcher : IProgress<SolveProgress>, IDisposable
{
    private const int MillisecondsBetweenLooks = 5;

    private readonly Hooks _hooks;
    private readonly CancellationTokenSource _cancellation = new();
    private readonly ManualResetEventSlim _finished = new(initialState: false, spinCount: 0);
    private readonly Lock _reporting = new();
    private readonly Thread? _poller;
    private bool _isOver;

    private Watcher(Hooks hooks)
    {
        _hooks = hooks;
        if (hooks.Cancel is not null && !PassOnCancel())
        {
            _poller = new Thread(Poll) { IsBackground = true };
            _poller.Start();
        }
    }

    public CancellationToken Token => _cancellation.Token;

    public IProgress<SolveProgress>? Listener => _hooks.Progress is null ? null : this;

    public static Watcher? Start(Hooks* hooks) => hooks is null ? null : new(*hooks);

    public void Report(SolveProgress value)
    {
        lock (_reporting)
        {
            if (!_isOver)
            {
                var (objective, bound) = (value.ExactObjective.ToDouble(), value.ExactBound.ToDouble());
                _hooks.Progress(_hooks.Context, value.Elapsed.TotalSeconds, objective, bound);
                PassOnCancel();
            }
        }
    }

    public void Dispose()
    {
        // After an error, the search of another instance may outlive the call; it must not reach the caller.
        lock (_reporting)
        {
            _isOver = true;
        }

        _finished.Set();
        _poller?.Join();
        _finished.Dispose();
        _cancellation.Dispose();
    }

    private void Poll()
    {
        while (!_finished.Wait(MillisecondsBetweenLooks))
        {
            PassOnCancel();
        }
    }

    private bool PassOnCancel()
    {
        if (_hooks.Cancel is not null && Volatile.Read(ref *_hooks.Cancel) != 0)
        {
            _cancellation.Cancel();
        }

        return _cancellation.IsCancellationRequested;
    }

    /// <summary><c>haversack_monitor</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Hooks
    {
        public int* Cancel;
        public delegate* unmanaged<void*, double, double, double, void> Progress;
        public void* Context;
    }
}
