using System.Numerics;
using System.Runtime.InteropServices;
using Haversack.Searches.Lists;

namespace Haversack.Searches.Counted.Lists;

/// <summary>
/// States in rows. A row's states hold the same number of copies of each band, and rise in both weight and profit.
/// Rows are in the dictionary order of those counts.
/// </summary>
internal sealed class StateTable<T>(int bands)
    where T : struct, IBinaryInteger<T>
{
    private readonly List<T> _counts = [];
    private readonly List<int> _rowEnds = [0];
    private State<T>[] _states = [];

    public int Rows => _rowEnds.Count - 1;

    public Span<State<T>> States => _states.AsSpan(0, _rowEnds[^1]);

    public ReadOnlySpan<T> CountsOf(int row) => CollectionsMarshal.AsSpan(_counts).Slice(row * bands, bands);

    public ReadOnlySpan<State<T>> Row(int row) => _states.AsSpan(_rowEnds[row].._rowEnds[row + 1]);

    /// <summary>Empties the table and makes room for so many states, but never for more than the limit.</summary>
    public void Reset(int wanted, int limit)
    {
        _counts.Clear();
        _rowEnds.RemoveRange(1, Rows);
        if (_states.Length < Math.Min(wanted, limit))
        {
            _states = GC.AllocateUninitializedArray<State<T>>(Math.Min(limit, Math.Max(wanted, 2 * _states.Length)));
        }
    }

    /// <summary>Where the next row is to be written.</summary>
    public Span<State<T>> Spare => _states.AsSpan(_rowEnds[^1]);

    /// <summary>Makes a row of the first states of <see cref="Spare"/>, unless there are none.</summary>
    public void AddRow(ReadOnlySpan<T> counts, int length)
    {
        if (length > 0)
        {
            _counts.AddRange(counts);
            _rowEnds.Add(_rowEnds[^1] + length);
        }
    }
}
