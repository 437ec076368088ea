using Haversack.Runtime;
using Haversack.Tests.Searches.OneLimit;

namespace Haversack.Tests.Routing;

/// <summary>Thresholds under which a model of a dozen items takes the paths of a large one.</summary>
internal static class SmallSizes
{
    /// <summary>Each threshold is lowered half of the time, so that the routes behind it are reached too.</summary>
    public static Tuning Draw(Random random)
    {
        Tuning usual = Tuning.Default;
        return new()
        {
            Engine = random.Next(2) == 0 ? usual.Engine : Forcing.Only(usual.Engine.Techniques, random),
            Counted = random.Next(2) == 0 ? usual.Counted : new() { FirstBudget = 1, FirstCore = 1 },
            ShortCutItems = (int)Either(usual.ShortCutItems, 0, 1),
            NegligibleBytes = Either(usual.NegligibleBytes, 0, 1),
            BlockSteps = (int)Either(usual.BlockSteps, 0, 60),
            ListingRows = (int)Either(usual.ListingRows, 0, 1),
            RoughWindowItems = (int)Either(usual.RoughWindowItems, 0, 1),
            SampledCoreItems = (int)Either(usual.SampledCoreItems, 1, 4),
            CoreItemsPerLimit = (int)Either(usual.CoreItemsPerLimit, 0, 3),
            FirstCoreSteps = Either(usual.FirstCoreSteps, 1, 200),
            WideFirstBytes = Either(usual.WideFirstBytes, 1, 400),
            MeetFromStates = (int)Either(usual.MeetFromStates, 1, 4),
            FirstTurnSteps = random.Next(4) == 0 ? usual.FirstTurnSteps : random.Next(30) * random.Next(2) + 1,
            FirstTotalSteps = Either(usual.FirstTotalSteps, 1, 60),
            MostPicks = (int)Either(usual.MostPicks, 1, 4),
            ManyCopies = (int)Either(usual.ManyCopies, 0, 2),
            FirstCountedSteps = Either(usual.FirstCountedSteps, 1, 300),
            BlockRows = (int)Either(usual.BlockRows, 1, 3),
            FirstBlockItems = (int)Either(usual.FirstBlockItems, 0, 3),
            MostConfigurations = (int)Either(usual.MostConfigurations, 1, 5),
            LargeTableau = Either(usual.LargeTableau, 0, 1),
            SlowTableau = Either(usual.SlowTableau, 0, 1),
            HasDenseTree = random.Next(2) == 0,
            MostCutRounds = (int)Either(usual.MostCutRounds, 0, 2),
            NeighbourhoodItems = (int)Either(usual.NeighbourhoodItems, 1, 6),
            NodesBeforeAggregates = Either(usual.NodesBeforeAggregates, 0, 2),
            SlowRootSize = (int)Either(usual.SlowRootSize, 0, 1),
            FoldedSteps = Either(usual.FoldedSteps, 1, 30),
            JoinedSteps = Either(usual.JoinedSteps, 1, 60),
            FineTotal = (int)Either(usual.FineTotal, 0, 2),
            MostHalfSums = (int)Either(usual.MostHalfSums, 0, 30),
            SparseFromRows = (int)Either(usual.SparseFromRows, 0, 3),
            TreeWorkAlone = Either(usual.TreeWorkAlone, 1, 300),
            TreeWorkAtOnce = Either(usual.TreeWorkAtOnce, 1, 100),
            EnumeratedCopies = (int)Either(usual.EnumeratedCopies, 0, 4),
            ListingTableau = Either(usual.ListingTableau, 0, 1),
            CurveTableCells = (int)Either(usual.CurveTableCells, 0, 30),
            CurveBlockCells = (int)Either(usual.CurveBlockCells, 1, 5),
        };

        long Either(long ordinary, int least, int end) => random.Next(2) == 0 ? ordinary : random.Next(least, end);
    }
}
