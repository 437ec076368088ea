using System.Numerics;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches;
using Haversack.Searches.Blocks;
using Haversack.Searches.Components;
using Haversack.Searches.Copies;
using Haversack.Searches.General;
using Haversack.Searches.Groups;
using Haversack.Searches.SampledCores;
using Haversack.Searches.Totals;

namespace Haversack.Routing;

/// <summary>The table of routes: which search each shape of model gets.</summary>
/// <typeparam name="T">The type of number in the rows. A model that is not yet in rows has none.</typeparam>
internal static class Routes<T>
    where T : struct, IBinaryInteger<T>
{
    // The first line whose shape fits runs. One that can only try passes the model on, with what it has found.
    private static readonly Func<Shape, Incumbent, bool>[] Table =
    [
        Try<ModelShape>(
            shape => shape.HasSingleCopies,
            (shape, best) => SingleCopySearch.TryRun(shape.Model, shape.OneLimit!.Value, best)),
        Try<ModelShape>(
            shape => shape.HasManyItems && shape.MadeBy != Route.SampledCores,
            (shape, best) => new SampledCoreSearch(shape.Model, Router.ForModels(Route.SampledCores), best).TryRun()),
        Run<ModelShape>(
            shape => shape.OneLimit is not null,
            (shape, best) => WholeNumbers.SearchCopies(shape.Model, shape.OneLimit!.Value, best)),
        Try<ModelShape>(
            shape => shape.HasLinksAndLimits && shape.IsLarge,
            (shape, best) => Router.TryWithoutLinks(shape.Model, best.Control, best)),
        Run<ModelShape>(
            _ => true,
            (shape, best) => WholeNumbers.SearchRows(shape.Model, best)),
        Run<RowShape<T>>(
            shape => shape.HasOneLimit && shape.Count?.Least is null,
            (shape, best) =>
                Router.ForModels()(shape.Model.AsModel(shape.Model.Profits, shape.Limit, shape.Count), best)),
        Run<RowShape<T>>(
            shape => !shape.IsForExactSearch,
            (_, best) => best.Control.Options.RequireExactFor("several limits, groups or an exact total")),
        Run<RowShape<T>>(
            shape => shape.Choices.HasOneOtherLimit,
            (shape, best) => GroupSearch.Run(shape.Model, shape.Choices, best)),
        Run<RowShape<T>>(
            shape => shape.HasOneLimit,
            (shape, best) => CopySearch.Run(shape.Model, shape.Limit, shape.Count!.Value, Router.ForModels(), best)),
        Run<RowShape<T>>(
            shape => shape.HasExactTotal,
            (shape, best) => TotalSearch.Run(shape.Model, shape.Limit, shape.Count, Router.ForModels(), best)),
        Try<RowShape<T>>(
            shape => shape.HasSeveralTotals && shape.WantsFewest,
            (shape, best) => TotalSearch.TryJoined(shape.Model, best)),
        Try<RowShape<T>>(
            shape => shape.HasOneRange,
            (shape, best) => CopySearch.TryOneEnd(shape.Model, shape.Limit, shape.Count, Router.ForModels(), best)),
        Run<RowShape<T>>(
            shape => shape.Components.Count > 1,
            (shape, best) => new ComponentSearch<T>(shape.Model, shape.Components, Router.ForRows<T>(), best).Run()),
        Try<RowShape<T>>(
            _ => true,
            (shape, best) => TrySolve(shape, Route.Followers, Followers.Merge(shape.Model, best))),
        Try<RowShape<T>>(
            shape => shape.Families.Count > 0,
            (shape, best) =>
                TrySolve(shape, Route.ParallelColumns, ParallelColumns.Merge(shape.Model, shape.Families, best))),
        Try<RowShape<T>>(
            shape => !shape.MadeBy.HasFlag(Route.ListedTotals),
            (shape, best) => TrySolve(shape, Route.ListedTotals, ListedTotals.Of(shape.Model, best))),
        Try<RowShape<T>>(
            shape => !shape.MadeBy.HasFlag(Route.Blocks) && shape.ShortRows is not null,
            (shape, best) => BlockSearch<T>.TryRun(
                shape.Model, shape.ShortRows!, shape.Families, Router.ForRows<T>(shape.MadeBy | Route.Blocks), best)),
        Run<RowShape<T>>(
            _ => true,
            (shape, best) => GeneralSearch<T>.Run(shape.Model, shape.Families, Router.ForRows<long>(), best)),
    ];

    /// <inheritdoc cref="ModelSolver"/>
    public static void Follow(Shape shape, Incumbent best)
    {
        int line = 0;
        while (!Table[line](shape, best))
        {
            line++;
        }
    }

    private static Func<Shape, Incumbent, bool> Try<TShape>(
        Func<TShape, bool> fits, Func<TShape, Incumbent, bool> search)
        where TShape : Shape => (shape, best) => shape is TShape own && fits(own) && search(own, best);

    private static Func<Shape, Incumbent, bool> Run<TShape>(Func<TShape, bool> fits, Action<TShape, Incumbent> search)
        where TShape : Shape => Try(fits, (shape, best) =>
    {
        search(shape, best);
        return true;
    });

    // Routes a smaller model, if there is one.
    private static bool TrySolve(RowShape<T> shape, Route reduction, (RowDraft<T> Draft, Incumbent Best)? reduced)
    {
        if (reduced is not var (draft, best))
        {
            return false;
        }

        best.Control.Note(reduction);
        Router.ForRows<T>(shape.MadeBy | reduction)(draft, shape.Model.Count, best);
        return true;
    }
}
