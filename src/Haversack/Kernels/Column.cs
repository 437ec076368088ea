using System.Runtime.Intrinsics;

namespace Haversack.Kernels;

/// <summary>
/// The head of a tableau's column: a variable that rests at one end of its range. Its entries follow it.
/// </summary>
internal unsafe struct Column
{
    /// <summary>The doubles that a head takes.</summary>
    public const int Size = 4;

    /// <summary>The profit lost for each step away from <see cref="At"/>.</summary>
    public double Loss;

    /// <summary>The end at which it rests.</summary>
    public double At;

    /// <summary>The other end.</summary>
    public double Far;

    /// <summary>An item from 0, or the total of row i as ~i.</summary>
    public int Variable;

    /// <summary>1 if it rests at the low end, and −1 at the high one.</summary>
    public int Direction;

    public readonly double Range => Math.Abs(Far - At);

    /// <summary>What one step of the column adds to each basic variable.</summary>
    public static double* Entries(Column* column) => (double*)(column + 1);
}

/// <summary>
/// A view of columns that lie one after another. The width is a multiple of four, and spare entries are 0.
/// </summary>
internal readonly unsafe struct Columns(double* first, int count, int width)
{
    public int Count => count;

    public int Width => width;

    public int Stride => Column.Size + width;

    public Column* this[int index] => (Column*)(first + ((long)index * Stride));

    public Column* After(Column* column) => (Column*)((double*)column + Stride);

    /// <summary>Copies a column with its entries, to its own place or an earlier one.</summary>
    public void Copy(Column* source, Column* target)
    {
        for (nint i = 0; i < Stride; i += 4)
        {
            Vector256.Load((double*)source + i).Store((double*)target + i);
        }
    }
}
