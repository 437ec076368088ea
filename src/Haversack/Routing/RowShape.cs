using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.Blocks;

namespace Haversack.Routing;

/// <summary>The shape of a presolved model, which no longer shows how it was typed.</summary>
/// <remarks>What takes a pass over the rows is worked out once, when a route first asks for it.</remarks>
internal sealed class RowShape<T> : Shape
    where T : struct, IBinaryInteger<T>
{
    private readonly Incumbent _best;
    private readonly bool _isLimitAndCount;

    public RowShape(RowModel<T> model, Incumbent best, Route madeBy)
        : base(madeBy)
    {
        (Model, _best) = (model, best);
        Row<T> idle = new(0, 0, null, T.Zero);
        (Row<T>, Row<T>?)? rows = model.Rows switch
        {
            [] => (idle, null),
            [{ Least: not null, Most: not null } only] when CountsAll(only) => (idle, only),
            [var only] => (only, null),
            [var first, var second] when CountsAll(second) => (first, second),
            [var first, var second] when CountsAll(first) => (second, first),
            _ => null,
        };
        _isLimitAndCount = rows is not null;
        (Limit, Count) = rows.GetValueOrDefault();
    }

    public RowModel<T> Model { get; }

    /// <summary>The one row beside <see cref="Count"/>, where there are no others.</summary>
    public Row<T> Limit { get; }

    /// <summary>A limit on the number of all items, beside <see cref="Limit"/>.</summary>
    public Row<T>? Count { get; }

    public bool HasOneLimit => _isLimitAndCount && (Limit.Least is null || Limit.Most is null);

    public bool HasOneRange => _isLimitAndCount && Limit.Least < Limit.Most;

    public bool HasExactTotal => _isLimitAndCount && Limit.Least == Limit.Most;

    /// <summary>Whether it has two or three exact totals, and no other row but perhaps a count of all items.</summary>
    public bool HasSeveralTotals => Model.Rows.Length <= 4
        && Array.FindAll(Model.Rows, row => !JoinedTotals.IsTotal(Model, row)) is var others
        && Model.Rows.Length - others.Length is 2 or 3
        && (others is [] || (others is [var count] && CountsAll(count)));

    public bool WantsFewest => !Model.Profits.AsSpan().ContainsAnyExcept(-T.One);

    public bool IsForExactSearch => _best.Control.IsExact;

    public ChoiceRows<T> Choices => field ??= new(Model);

    /// <summary>The connected components of the rows; none if one row holds every item.</summary>
    public List<Block> Components => field ??= Array.Exists(Model.Rows, row => row.Length == Model.Count)
        ? []
        : Block.Split(Model, Enumerable.Range(0, Model.Rows.Length), _ => true);

    public List<Member<T>[]> Families => field ??= ParallelColumns.Find(Model, _best.Effort);

    /// <summary>Null unless a few long rows couple many short ones.</summary>
    public RowSplit? ShortRows => field ??= RowSplit.Of(Model, _best.Control.Tuning);

    private bool CountsAll(Row<T> row) => row.Length == Model.Count && Model.Counts(row);
}
