namespace Haversack.Formats.Tables;

/// <summary>What a row seems to be.</summary>
internal enum RowKind
{
    /// <summary>Part of the table, though it may lack a number.</summary>
    Item,

    /// <summary>An item whose name starts or ends like a total, such as "Total Recall".</summary>
    ItemLikeTotal,

    /// <summary>An item such as someone called Max.</summary>
    ItemLikeSummary,

    /// <summary>Called "Total" but not the sum of the rows above: a total if no item follows, else an item.</summary>
    TotalIfLast,

    /// <summary>A result or a setting, if no item follows.</summary>
    SummaryIfLast,

    /// <summary>The same, but only if its numbers bear that out.</summary>
    SummaryIfTrue,

    /// <summary>A footnote if no item follows, else an item that lacks its numbers.</summary>
    TextIfLast,
    Total,
    Summary,

    /// <summary>A title, or the header once more or continued.</summary>
    Header,

    /// <summary>Has cells only to the right of the table.</summary>
    Beside,

    /// <summary>The header of another table, which ends this one.</summary>
    OtherTable,

    /// <summary>A comment or a line of dashes, which needs no note.</summary>
    Silent,
}
