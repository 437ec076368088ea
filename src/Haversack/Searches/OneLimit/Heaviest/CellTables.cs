using Haversack.Kernels;
using Haversack.Searches.Memory;

namespace Haversack.Searches.OneLimit.Heaviest;

/// <summary>
/// The cells that one relaxed pass had at each checkpoint, for the passes that come from the other end.
/// </summary>
internal sealed class CellTables(SearchContext context) : Crew.IJob
{
    private const int PartSize = 2048;

    private readonly RowStore _store = new(context.Memory);
    private Scratch<(int Start, int Count)> _tables;
    private int _used;
    private Rows _source;

    /// <summary>False until a pass has filled every table.</summary>
    public bool IsComplete { get; set; }

    public Rows this[int checkpoint] => _store.First(_used).Slice(_tables[checkpoint].Start, _tables[checkpoint].Count);

    private int PartsPerColumn => (_source.Count + PartSize - 1) / PartSize;

    public void Start(int checkpoints)
    {
        _tables.Take(checkpoints);
        _used = 0;
        IsComplete = false;
    }

    public void Save(int checkpoint, in Rows cells)
    {
        // The first touch of fresh memory makes this copy slow enough to share.
        _store.Reserve((long)_used + cells.Count);
        _source = cells;
        context.Crew.Run(this, 3 * PartsPerColumn, PartsPerColumn > 1 ? context.Control.Threads : 1);
        _tables[checkpoint] = (_used, cells.Count);
        _used += cells.Count;
    }

    // Column by column, so that two threads seldom wait for the same fresh page.
    unsafe void Crew.IJob.RunPart(int part)
    {
        (int column, int start) = Math.DivRem(part, PartsPerColumn);
        start *= PartSize;
        int count = Math.Min(PartSize, _source.Count - start);
        new Span<long>(_source.Column(column) + start, count)
            .CopyTo(new Span<long>(_store.First(0).Column(column) + _used + start, count));
    }

    public void Free()
    {
        _store.Free();
        IsComplete = false;
    }
}
