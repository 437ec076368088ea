using System.CommandLine;
using System.ComponentModel;
using Haversack.Benchmarks;
using Haversack.Benchmarks.Contenders;
using Haversack.Benchmarks.Support;
using Haversack.Formats;

var root = new RootCommand("Measures Haversack, checks its answers, and prints Markdown tables.")
{
    new FolderBenchmark(),
    new LimitsBenchmark(),
    new AgreementBenchmark(),
    new AwkwardLimits(),
    new RealisticProblems(),
    new AnswersBenchmark(),
    new GreedyBenchmark(),
    new ScaleBenchmark(),
    new FeatureBenchmark(),
    new StopBenchmark(),
    new CsvBenchmark(),
    new MaxItemsBenchmark(),
    new SmallBenchmark(),
    new AwkwardFamilies(),
    new OrToolsWorker(),
    new ScaleWorker(),
    new FeatureWorker(),
};

try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (WrongAnswerException exception)
{
    Console.Error.WriteLine($"wrong answer: {exception.Message}");
    return 1;
}
catch (Exception exception) when (
    exception is InputException or IOException or UnauthorizedAccessException or Win32Exception or ArgumentException)
{
    Console.Error.WriteLine($"error: {exception.Message}");
    return 2;
}
