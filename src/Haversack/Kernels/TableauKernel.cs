namespace Haversack.Kernels;

/// <summary>The passes over a simplex tableau. This class is scalar, and defines the results bit for bit.</summary>
internal unsafe class TableauKernel
{
    /// <summary>Adds a multiple of one column's entries to another's.</summary>
    public virtual void AddScaled(double* target, double* source, double factor, int width)
    {
        for (int i = 0; i < width; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>
    /// With f a column's entry in a row times <paramref name="scale"/>: clears that entry, then adds f times the pivot
    /// column to its entries and to its loss.
    /// </summary>
    public virtual void Eliminate(in Columns columns, int row, double scale, Column* pivot)
    {
        for (int j = 0; j < columns.Count; j++)
        {
            double* entries = Column.Entries(columns[j]);
            double factor = entries[row] * scale;
            if (factor != 0)
            {
                entries[row] = 0;
                columns[j]->Loss += factor * pivot->Loss;
                AddScaled(entries, Column.Entries(pivot), factor, columns.Width);
            }
        }
    }

    /// <summary>Writes the sum of the squares of each row.</summary>
    public virtual void RowNorms(in Columns columns, double* norms)
    {
        for (int i = 0; i < columns.Width; i++)
        {
            norms[i] = 0;
            for (int j = 0; j < columns.Count; j++)
            {
                norms[i] += Column.Entries(columns[j])[i] * Column.Entries(columns[j])[i];
            }
        }
    }

    /// <summary>
    /// Writes, for each row, the most that any column raises and lowers it, each times its own weight.
    /// </summary>
    public virtual void Extremes(in Columns columns, double* weights, double* rises, double* falls)
    {
        for (int i = 0; i < columns.Width; i++)
        {
            rises[i] = falls[i] = 0;
            for (int j = 0; j < columns.Count; j++)
            {
                double change = Column.Entries(columns[j])[i] * weights[j];
                rises[i] = change > rises[i] ? change : rises[i];
                falls[i] = change < falls[i] ? change : falls[i];
            }
        }
    }

    /// <summary>Writes the product of a vector with each of some rows of a matrix, added up in four lanes.</summary>
    public virtual void Products(double* matrix, int width, int* rows, int count, double* vector, double* products)
    {
        for (int k = 0; k < count; k++)
        {
            double* row = matrix + ((long)rows[k] * width);
            (double a, double b, double c, double d) = (0, 0, 0, 0);
            for (int i = 0; i < width; i += 4)
            {
                (a, b) = (a + (row[i] * vector[i]), b + (row[i + 1] * vector[i + 1]));
                (c, d) = (c + (row[i + 2] * vector[i + 2]), d + (row[i + 3] * vector[i + 3]));
            }

            products[k] = (a + c) + (b + d);
        }
    }
}
