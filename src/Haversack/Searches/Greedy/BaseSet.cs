using System.Numerics;
using Haversack.Numbers;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>
/// The base set that a2 to a5 grow, always short of the demand, and the cheapest candidate so far. A candidate is the
/// base plus one item that completes it; of equally cheap candidates the first is kept.
/// </summary>
internal ref struct BaseSet<T>
    where T : IBinaryInteger<T>
{
    private const int None = -1;

    private readonly LazyOrder<T> _order;
    private readonly ulong[] _members;

    // Members stand before position _end of the order. The best candidate is _bestItem with the members before
    // _bestEnd, so recording one copies nothing.
    private int _end;
    private int _bestEnd;
    private int _bestItem = None;

    /// <summary>Starts from the items before the critical one, none of which can complete.</summary>
    public BaseSet(LazyOrder<T> order, CriticalItem<T> critical)
    {
        _order = order;
        _members = new ulong[Bitset.Words(order.Costs.Length)];
        _end = critical.Position;
        (Cost, Open, BestCost) = (critical.PrefixCost, critical.Open, T.Zero);
        foreach (int item in order.Items[.._end])
        {
            order.Effort.Spend();
            Bitset.Set(_members, item);
        }
    }

    public T Cost { get; private set; }

    /// <summary>The demand still open.</summary>
    public T Open { get; private set; }

    /// <summary>The cost of the best candidate, once there is one.</summary>
    public T BestCost { get; private set; }

    /// <summary>The number of positions of the order, from the first, that the members are drawn from.</summary>
    public readonly int End => _end;

    public readonly bool Contains(int item) => Bitset.Get(_members, item);

    public readonly bool IsCompletedBy(int item) => _order.Weights[item] >= Open;

    /// <summary>Adds an item that does not complete, and that stands at or before the given position.</summary>
    public void Add(int item, int position)
    {
        Bitset.Set(_members, item);
        Cost += _order.Costs[item];
        Open -= _order.Weights[item];
        _end = position + 1;
    }

    /// <summary>Takes a member out, before any candidate has been offered.</summary>
    public void Remove(int item)
    {
        Bitset.Clear(_members, item);
        Cost -= _order.Costs[item];
        Open += _order.Weights[item];
    }

    /// <summary>Considers the base plus an item that completes it.</summary>
    public void Offer(int item)
    {
        T cost = Cost + _order.Costs[item];
        if (_bestItem == None || cost < BestCost)
        {
            (BestCost, _bestEnd, _bestItem) = (cost, _end, item);
        }
    }

    /// <summary>The position of the next item that can still matter, once there is a candidate.</summary>
    /// <remarks>
    /// Let g be the best cost less the cost of the base. An item that costs g or more is in no better candidate. If
    /// it completes, it leaves without a trace. If it does not, its ratio is above g / <see cref="Open"/>, and so is
    /// that of every later item, so no later candidate is better whether it joins or not.
    /// </remarks>
    public readonly int NextAfter(int position) => _order.NextCheaperThan(BestCost - Cost, position);

    /// <summary>Whether the items from this position on can still give a better candidate.</summary>
    /// <remarks>They must weigh <see cref="Open"/> or more, at this item's ratio or worse.</remarks>
    public readonly bool CanImproveFrom(int position)
    {
        if (position == _order.Count || Cost >= BestCost)
        {
            return false;
        }

        int item = _order[position];
        return WideRatio.CompareProducts(Open, _order.Costs[item], BestCost - Cost, _order.Weights[item]) < 0;
    }

    /// <summary>Turns the base into the best candidate. This ends its use.</summary>
    public readonly Cover<T> ToBest() => ToCandidate(_bestEnd, _bestItem, BestCost);

    /// <summary>Turns the base into its members before a position plus one item. This ends its use.</summary>
    public readonly Cover<T> ToCandidate(int end, int completing, T cost)
    {
        foreach (int item in _order.Items[end.._end])
        {
            Bitset.Clear(_members, item);
        }

        Bitset.Set(_members, completing);
        return new Cover<T>(cost, _members);
    }
}
