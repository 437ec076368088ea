namespace Haversack.Tests.Searches.Greedy.Reference;

/// <summary>An item that sorts by rising cost/weight, equal ratios in input order.</summary>
internal readonly record struct PlainItem(long Cost, long Weight, int Index) : IComparable<PlainItem>
{
    public int CompareRatios(PlainItem other) =>
        ((Int128)Cost * other.Weight).CompareTo((Int128)other.Cost * Weight);

    public int CompareTo(PlainItem other) => CompareRatios(other) is var sign and not 0 ? sign : Index - other.Index;
}
