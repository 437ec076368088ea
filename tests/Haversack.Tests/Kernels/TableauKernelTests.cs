using Haversack.Kernels;

namespace Haversack.Tests.Kernels;

public unsafe class TableauKernelTests
{
    [Fact]
    public void Vectors_give_the_scalar_results_bit_for_bit()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Assert.Equal(Results(new TableauKernel(), new(seed)), Results(new VectorTableauKernel(), new(seed)));
        }
    }

    private static double[] Results(TableauKernel kernel, Random random)
    {
        (int width, int count) = (4 * random.Next(1, 9), random.Next(1, 20));
        int size = (count + 1) * (Column.Size + width);
        double[] all = [.. Enumerable.Range(0, size + (3 * width) + count)
            .Select(_ => random.Next(4) * (random.NextDouble() - 0.5))];
        int[] rows = [.. Enumerable.Range(0, count).Select(_ => random.Next(count))];
        fixed (double* first = all)
        fixed (int* chosen = rows)
        {
            var columns = new Columns(first, count, width);
            double* norms = first + size, rises = norms + width, falls = rises + width, weights = falls + width;
            kernel.AddScaled(Column.Entries(columns[0]), norms, random.NextDouble(), width);
            kernel.Eliminate(columns, random.Next(width), random.NextDouble(), columns[count]);
            kernel.RowNorms(columns, norms);
            kernel.Extremes(columns, weights, rises, falls);
            kernel.Products(first, width, chosen, count, norms, weights);
        }

        return all;
    }
}
