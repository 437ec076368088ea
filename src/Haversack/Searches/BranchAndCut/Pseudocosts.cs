namespace Haversack.Searches.BranchAndCut;

/// <summary>What moving each item by one copy has cost the bound so far, down and up.</summary>
/// <remarks>Threads may lose each other's updates, which only steer.</remarks>
internal sealed class Pseudocosts(int count)
{
    private readonly (double Sum, int Count)[] _losses = new (double, int)[2 * count];
    private readonly (double Sum, int Count)[] _all = new (double, int)[2];

    public void Record(int item, bool up, double lossPerCopy)
    {
        Add(ref _losses[(2 * item) + (up ? 1 : 0)]);
        Add(ref _all[up ? 1 : 0]);

        void Add(ref (double Sum, int Count) mean) => mean = (mean.Sum + lossPerCopy, mean.Count + 1);
    }

    /// <summary>The mean loss; for an item that was never moved, that of all the others.</summary>
    public double Of(int item, bool up)
    {
        (double sum, int samples) = _losses[(2 * item) + (up ? 1 : 0)];
        (sum, samples) = samples > 0 ? (sum, samples) : _all[up ? 1 : 0];
        return samples > 0 ? sum / samples : 1;
    }

    /// <summary>Takes over what a larger model has learnt of an item, as one sample of each side.</summary>
    public void Inherit(int item, Pseudocosts earlier, int itemThere)
    {
        if (earlier.Samples(itemThere) > 0)
        {
            Record(item, up: false, earlier.Of(itemThere, up: false));
            Record(item, up: true, earlier.Of(itemThere, up: true));
        }
    }

    public int Samples(int item) => Math.Min(_losses[2 * item].Count, _losses[(2 * item) + 1].Count);
}
