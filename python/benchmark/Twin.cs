// The C# side of compare.py. The arguments are a file of int64 values and weights, and the items in each problem.
// For each line of input, "objective" or "items", it packs every problem, and prints the seconds and the sum of those.
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Haversack;

var numbers = MemoryMarshal.Cast<byte, long>(File.ReadAllBytes(args[0])).ToArray();
var count = int.Parse(args[1], CultureInfo.InvariantCulture);
var problems = numbers.Chunk(count).Chunk(2).Select(pair => (pair[0], pair[1], pair[1].Sum() / 2)).ToArray();
while (Console.ReadLine() is { } reading)
{
    var (start, total) = (Stopwatch.GetTimestamp(), 0m);
    foreach (var (values, weights, capacity) in problems)
    {
        var solution = Knapsack.Pack(values, weights, capacity);
        total += reading == "items" ? solution.Selection.ToArray().Length : solution.Objective!.Value;
    }

    Console.WriteLine(FormattableString.Invariant($"{Stopwatch.GetElapsedTime(start).TotalSeconds} {total}"));
}
