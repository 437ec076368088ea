namespace Haversack.Formats.Tables;

/// <summary>Finds the header among the first rows, below any title or export details.</summary>
internal static class HeaderFinder
{
    /// <summary>The score of a header such as "cost". A name, or a word among others, scores 1.</summary>
    public const int OneKnownHeader = 2;

    /// <summary>A score that takes two known headers, or one that the user has named.</summary>
    private const int Convincing = 4;

    /// <summary>The header's position in the sample, or -1 where the table has none.</summary>
    public static int Find(List<StoredRow> sample, ReadOptions options)
    {
        int firstNumbers = sample.FindIndex(row => row.HasNumber);
        int leastFilled = sample.Exists(row => row.HasNumber && row.Filled > 1) ? 2 : 1;
        int best = -1, bestScore = -1;
        bool numbersSinceBest = false;
        for (int i = 0; i < sample.Count; i++)
        {
            StoredRow row = sample[i];
            int score = Score(row, options);
            bool aboveNumbers = firstNumbers < 0 || i < firstNumbers;
            bool possible = aboveNumbers
                ? row.Filled >= leastFilled || score >= OneKnownHeader
                : score > OneKnownHeader && (bestScore < OneKnownHeader || !row.HasNumber);

            // Of equals, the one just above the numbers is the header; a later one is the header repeated.
            if (possible && (score > bestScore || (score == bestScore && firstNumbers >= 0 && !numbersSinceBest)))
            {
                (best, bestScore, numbersSinceBest) = (i, score, false);
            }
            else if (row.HasNumber)
            {
                numbersSinceBest = true;
                if (bestScore >= Convincing)
                {
                    break;
                }
            }
        }

        return best;
    }

    /// <summary>How much the row looks like a header. Each role counts once.</summary>
    public static int Score(StoredRow row, ReadOptions options)
    {
        string?[] named =
        [
            options.ValueColumn, options.WeightColumn, options.NameColumn, options.QuantityColumn,
            .. options.Question?.PossibleHeaders ?? [],
        ];
        int asked = named.Count(name => name is not null
            && !(int.TryParse(name, out int position) && position <= row.Count)
            && Array.Exists(row.Cells, cell => ColumnList.IsSameHeader(cell, name)));
        return (Convincing * asked) + row.Cells.Select(HeaderWords.MeaningOf)
            .Where(meaning => meaning.Role != Role.None)
            .GroupBy(meaning => meaning.Role)
            .Sum(role => role.Key is Role.Name or Role.Key || !role.Any(word => word.IsExact) ? 1 : OneKnownHeader);
    }
}
