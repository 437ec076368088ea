namespace Haversack.Tests.Searches.Greedy.Reference;

/// <summary>A base set, and the first of the cheapest candidates made from it.</summary>
internal sealed class PlainBase(long demand)
{
    private readonly List<PlainItem> _members = [];
    private long _cost;
    private long _open = demand;
    private (long Cost, int Members, PlainItem Item)? _best;

    public bool HasCandidate => _best is not null;

    public List<PlainItem> Best => [.. _members[.._best!.Value.Members], _best.Value.Item];

    public bool IsCompletedBy(PlainItem item) => item.Weight >= _open;

    /// <summary>The item gives a candidate if it completes, and else joins.</summary>
    public void Take(PlainItem item)
    {
        if (!IsCompletedBy(item))
        {
            _members.Add(item);
            _cost += item.Cost;
            _open -= item.Weight;
        }
        else if (_best is null || _cost + item.Cost < _best.Value.Cost)
        {
            _best = (_cost + item.Cost, _members.Count, item);
        }
    }
}
