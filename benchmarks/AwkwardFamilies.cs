using System.CommandLine;
using Haversack.Benchmarks.Support;
using Haversack.Generation;

namespace Haversack.Benchmarks;

/// <summary>Writes seeded instances of kinds that the public sets lack, for the folder benchmark.</summary>
internal sealed class AwkwardFamilies : Benchmark
{
    private const long Huge = 1_000_000_000_000_000;

    private static readonly (string Name, Func<int, SplitMix64, Arrays> Draw)[] Families =
    [
        ("tiers", Tiers),
        ("catalogue", Catalogue),
        ("fee", (count, random) => Correlated(count, random.Coin, () => 1000)),
        ("some-fee", (count, random) => Correlated(count, random.Coin, () => 1000 * random.Between(0, 1))),
        ("spread-weak", (count, random) => Arrays.Draw(count, _ => WithinATenth(random.Coin(), random))),
        ("even-sum", (count, random) => EvenWithOddLimit(count, random, fee: 0)),
        ("even-fee", (count, random) => EvenWithOddLimit(count, random, fee: 200_000)),
        ("huge-weak", (count, random) => WithHugeCapacity(count, random, most => random.Between(0, most / 5))),
        ("huge-strong", (count, random) => WithHugeCapacity(count, random, most => most / 10)),
        ("huge-sum", (count, random) => WithHugeCapacity(count, random, _ => 0)),
        ("prices", (count, random) => Prices(count, random, 100, 99)),
        ("two-endings", (count, random) => Prices(count, random, 100, 99, 49)),
        ("blocks", (count, random) => Prices(count, random, 4096, 1187)),
        ("file-sizes", (count, random) => Clusters(count, random, 10_000_000, 350, 700, 1400, 4400)),
        ("durations", (count, random) => Clusters(count, random, 120_000, 1.32, 2.64, 5.4)),
        ("root", (count, random) => Arrays.Draw(count, _ => SquareRoot(random.Between(1, 100_000)))),
    ];

    private readonly Argument<string> _folder;
    private readonly Option<int[]> _sizes;
    private readonly Option<int> _seeds;

    public AwkwardFamilies()
        : base("awkward", "Writes awkward families of instances as kplib files.")
    {
        _folder = Operand<string>("folder", "Where to write them.");
        _sizes = Sizes(100, 1000, 10_000);
        _seeds = Positive("--seeds", "Instances of each family and size.", 2);
    }

    protected override int Run(ParseResult arguments)
    {
        string folder = Directory.CreateDirectory(arguments.GetRequiredValue(_folder)).FullName;
        Markdown.Table("file", "items", "capacity");
        foreach ((string family, Func<int, SplitMix64, Arrays> draw) in Families)
        {
            foreach (int count in arguments.GetRequiredValue(_sizes))
            {
                for (int seed = 1; seed <= arguments.GetValue(_seeds); seed++)
                {
                    string name = $"{family}_{count}_{seed}.kp";
                    Arrays items = draw(count, new SplitMix64(seed));
                    items.WriteKplib(Path.Combine(folder, name));
                    Markdown.Row(name, count, items.Limit);
                }
            }
        }

        return 0;
    }

    /// <summary>Near-equal items in ten tiers, each 1.7 to 3.3 times smaller than the last, and tiny ones.</summary>
    private static Arrays Tiers(int count, SplitMix64 random)
    {
        const long Capacity = 10_000_000_000;
        long[] sizes = new long[11];
        for (long tier = 0, size = Capacity; tier < 10; tier++)
        {
            size = size * 100 / random.Between(170, 330);
            sizes[tier] = size + (Capacity / 100_000);
        }

        (long, long) Near(long size) => (size + random.Between(1, 300), size + random.Between(1, 300));
        return Arrays.Draw(count, i => Near(sizes[i % sizes.Length])) with { Limit = Capacity };
    }

    /// <summary>Six sizes at one price for each unit of weight; each number is off by up to a thousandth.</summary>
    private static Arrays Catalogue(int count, SplitMix64 random)
    {
        long[] sizes = [.. Enumerable.Range(0, 6).Select(_ => random.Between(100_000, 10_000_000))];
        long Noisy(long size) => size + random.Between(0, size / 1000);
        return Arrays.Draw(count, i => (Noisy(3 * sizes[i % sizes.Length]), Noisy(sizes[i % sizes.Length])));
    }

    /// <summary>A shopping list whose prices have few endings, and a round budget for about twenty of them.</summary>
    private static Arrays Prices(int count, SplitMix64 random, long unit, params long[] endings)
    {
        long Price() => (unit * random.Between(1, 10_000)) + endings[random.Between(0, endings.Length - 1)];
        return Correlated(count, Price, () => 0) with { Limit = unit * 100_000 };
    }

    /// <summary>Sizes near a few numbers of millions, to fill a space that holds about twenty.</summary>
    private static Arrays Clusters(int count, SplitMix64 random, long noise, params double[] millions)
    {
        long Size() => (long)(1e6 * millions[random.Between(0, millions.Length - 1)]) + random.Between(-noise, noise);
        return Correlated(
            count, Size, () => 0) with
        { Limit = (long)(millions.Average() * random.Between(8_000_000, 25_000_000)) };
    }

    /// <summary>No selection can meet the limit exactly, so the linear bound is never reached.</summary>
    private static Arrays EvenWithOddLimit(int count, SplitMix64 random, long fee)
    {
        Arrays items = Correlated(count, () => 2 * random.Between(1, 1_000_000), () => fee);
        return items with { Limit = items.Limit | 1 };
    }

    private static Arrays WithHugeCapacity(int count, SplitMix64 random, Func<long, long> extra)
    {
        long most = 4 * Huge / count;
        return Correlated(count, () => random.Between(1, most), () => extra(most)) with { Limit = Huge };
    }

    /// <summary>
    /// Value grows ever more slowly with weight, so items near the critical one are all nearly alike.
    /// </summary>
    private static (long Value, long Weight) SquareRoot(long weight) => ((long)Math.Sqrt(weight * 100_000), weight);

    private static (long Value, long Weight) WithinATenth(long weight, SplitMix64 random) =>
        (weight - (weight / 10) + random.Between(0, weight / 5), weight);

    private static Arrays Correlated(int count, Func<long> drawWeight, Func<long> drawExtra) => Arrays.Draw(count, _ =>
    {
        long weight = drawWeight();
        return (weight + drawExtra(), weight);
    });
}
