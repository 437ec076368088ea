namespace Haversack.Cli.Tests;

/// <summary>Inputs that several tests use.</summary>
internal static class Samples
{
    /// <summary>The best in a capacity of 10 is tent and stove: value 70, weight 9.</summary>
    public const string Camping = "name,value,weight\ntent,40,5\nstove,30,4\nbook,10,3\nkayak,50,9\n";

    /// <summary>With at most 10 kg and 9 litres, the best is tent and book: value 50.</summary>
    public const string Gear = """
        name,kind,value,kg,litres,needs,rivals
        tent,sleep,40,5,7,,
        stove,cook,30,4,3,pot,
        book,,10,3,2,,
        kayak,boat,45,9,9,,tent; book
        pot,cook,5,1,4,,

        """;

    /// <summary>A subset sum of 70 numbers of 17 digits, in the kplib layout, that no search finishes soon.</summary>
    public static string Hard()
    {
        var random = new Random(7);
        long[] weights = [.. Enumerable.Range(0, 70).Select(_ => random.NextInt64(1L << 54, 1L << 55))];
        return $"{weights.Length}\n{weights.Sum() / 2}\n{string.Concat(weights.Select(w => $"{w} {w}\n"))}";
    }

    /// <summary>A file that is copied beside the tests.</summary>
    public static string PathOf(string relative) => Path.Combine(AppContext.BaseDirectory, relative);
}
