using System.Runtime.Intrinsics;

namespace Haversack.Kernels;

/// <summary>Four entries of a column at a time. Without 256-bit vectors the runtime works on two halves.</summary>
internal sealed unsafe class VectorTableauKernel : TableauKernel
{
    public override void AddScaled(double* target, double* source, double factor, int width)
    {
        for (nint i = 0; i < width; i += 4)
        {
            (Vector256.Load(target + i) + (Vector256.Load(source + i) * factor)).Store(target + i);
        }
    }

    public override void Eliminate(in Columns columns, int row, double scale, Column* pivot)
    {
        (nint width, nint stride, nint rowStart) = (columns.Width, columns.Stride, row & ~3);
        double* entries = Column.Entries(columns[0]), end = entries + (stride * columns.Count);
        double* source = Column.Entries(pivot);
        double loss = pivot->Loss;
        Vector256<double> isRow =
            Vector256.Equals(Vector256.Create(0L, 1, 2, 3), Vector256.Create((long)row & 3)).AsDouble();
        for (; entries < end; entries += stride)
        {
            double factor = entries[row] * scale;
            if (factor == 0)
            {
                continue;
            }

            // The row's own vector is written whole, so that no narrow store stalls the next wide load.
            var factors = Vector256.Create(factor);
            Vector256<double> own = Vector256.AndNot(Vector256.Load(entries + rowStart), isRow);
            for (nint i = 0; i < width; i += 4)
            {
                (Vector256.Load(entries + i) + (Vector256.Load(source + i) * factors)).Store(entries + i);
            }

            (own + (Vector256.Load(source + rowStart) * factors)).Store(entries + rowStart);
            ((Column*)entries - 1)->Loss += factor * loss;
        }
    }

    public override void RowNorms(in Columns columns, double* norms)
    {
        nint stride = columns.Stride;
        double* first = Column.Entries(columns[0]), end = first + (stride * columns.Count);
        for (nint i = 0; i < columns.Width; i += 4)
        {
            Vector256<double> sum = Vector256<double>.Zero;
            for (double* entries = first; entries < end; entries += stride)
            {
                var entry = Vector256.Load(entries + i);
                sum += entry * entry;
            }

            sum.Store(norms + i);
        }
    }

    public override void Extremes(in Columns columns, double* weights, double* rises, double* falls)
    {
        (nint stride, nint count) = (columns.Stride, columns.Count);
        for (nint i = 0; i < columns.Width; i += 4)
        {
            Vector256<double> rise = Vector256<double>.Zero, fall = Vector256<double>.Zero;
            double* entries = Column.Entries(columns[0]) + i;
            for (nint j = 0; j < count; j++, entries += stride)
            {
                Vector256<double> change = Vector256.Load(entries) * weights[j];
#if NET10_0_OR_GREATER
                (rise, fall) = (Vector256.MaxNative(change, rise), Vector256.MinNative(change, fall));
#else
                (rise, fall) = (Vector256.Max(change, rise), Vector256.Min(change, fall));
#endif
            }

            rise.Store(rises + i);
            fall.Store(falls + i);
        }
    }

    public override void Products(double* matrix, int width, int* rows, int count, double* vector, double* products)
    {
        for (nint k = 0; k < count; k++)
        {
            double* row = matrix + ((long)rows[k] * width);
            Vector256<double> sum = Vector256.Load(row) * Vector256.Load(vector);
            for (nint i = 4; i < width; i += 4)
            {
                sum += Vector256.Load(row + i) * Vector256.Load(vector + i);
            }

            Vector128<double> halves = sum.GetLower() + sum.GetUpper();
            products[k] = halves[0] + halves[1];
        }
    }
}
