namespace Haversack.Kernels;

/// <summary>
/// A view of states in three columns, by strictly rising profit and rising weight. The tag is the state's history, or
/// for a cell the depths of its roof, which take several words.
/// </summary>
internal readonly unsafe struct Rows(long* weight, long* profit, long* tag, int count, int tagWords = 1)
{
    public readonly long* Weight = weight;
    public readonly long* Profit = profit;
    public readonly long* Tag = tag;
    public readonly int Count = count;
    public readonly int TagWords = tagWords;

    public Rows Slice(int start, int count) =>
        new(Weight + start, Profit + start, Tag + ((nint)start * TagWords), count, TagWords);

    public Rows From(int start) => Slice(start, Count - start);

    public void Set(nint row, long weight, long profit, long tag)
    {
        Weight[row] = weight;
        Profit[row] = profit;
        Tag[row] = tag;
    }

    public void CopyTo(in Rows target)
    {
        long bytes = (long)Count * sizeof(long);
        Buffer.MemoryCopy(Weight, target.Weight, bytes, bytes);
        Buffer.MemoryCopy(Profit, target.Profit, bytes, bytes);
        Buffer.MemoryCopy(Tag, target.Tag, bytes * TagWords, bytes * TagWords);
    }

    /// <summary>The last row whose weight is at most <paramref name="limit"/>, or −1.</summary>
    public int LastWithin(long limit)
    {
        int last = -1;
        for (int size = Count + 1; size > 1; size -= size >> 1)
        {
            int half = size >> 1;
            last += half & -(Weight[last + half] <= limit ? 1 : 0);
        }

        return last;
    }
}
