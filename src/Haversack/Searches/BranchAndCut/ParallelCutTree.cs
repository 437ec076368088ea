using System.Runtime.ExceptionServices;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>Lets any number of threads take nodes from one tree, each with a relaxation of its own.</summary>
internal sealed class ParallelCutTree(CutContext context, CutTree first, OpenNodes open) : WorkerPool.IJob, IDisposable
{
    private readonly List<CutTree> _trees = [first];
    private readonly WorkerPool _workers = new();
    private long _steps;
    private int _busy;
    private volatile bool _isPaused;
    private Exception? _failure;

    /// <summary>Goes on for about so many steps on each thread, and leaves the first in no node.</summary>
    public void Run(long steps, int threads)
    {
        while (_trees.Count < threads)
        {
            context.Control.Note(Route.ParallelTree);
            _trees.Add(new(context));
        }

        (_steps, _isPaused) = (steps, false);
        (long[] low, long[] high) = (first.Domain.Low, first.Domain.High);
        foreach (CutTree tree in _trees.Skip(1))
        {
            for (int item = 0; item < low.Length; item++)
            {
                tree.Domain.TryNarrow(Bound.AtLeast(item, low[item]));
                tree.Domain.TryNarrow(Bound.AtMost(item, high[item]));
            }
        }

        _workers.Run(this, _trees.Count, _trees.Count);
        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }
    }

    public void Dispose() => _workers.Dismiss();

    void WorkerPool.IJob.RunPart(int part)
    {
        CutTree tree = _trees[part];
        try
        {
            SpinWait wait = default;
            for (long lastStep = tree.Effort.Steps + _steps; !_isPaused && !open.IsDone;)
            {
                Interlocked.Increment(ref _busy);
                bool hadNode = tree.Plunge(open, () => _isPaused || tree.Effort.Steps >= lastStep);
                if ((Interlocked.Decrement(ref _busy) == 0 && open.Count == 0) || tree.Effort.Steps >= lastStep)
                {
                    _isPaused = true;
                }
                else if (!hadNode)
                {
                    wait.SpinOnce(sleep1Threshold: -1);
                }
            }

            tree.Leave();
        }
#pragma warning disable CA1031 // It is thrown again on the calling thread.
        catch (Exception failure)
#pragma warning restore CA1031
        {
            (_failure, _isPaused) = (failure, true);
        }
    }
}
