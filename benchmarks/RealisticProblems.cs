using System.CommandLine;
using System.Text.RegularExpressions;
using Haversack.Benchmarks.Limits;
using Haversack.Benchmarks.Realistic;
using Haversack.Benchmarks.Support;
using Haversack.Numbers;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks;

/// <summary>Writes problems as people bring them, sized by what general solvers make of them and not by ours.</summary>
internal sealed class RealisticProblems : Benchmark
{
    private static readonly Kind[] First =
    [
        new("nurse-roster", Schedules.NurseRoster, 14, 40),
        new("school-timetable", Schedules.SchoolTimetable, 4, 7),
        new("plant-outages", Schedules.PlantOutages, 12, 22),
        new("crew-pairing", Transport.CrewPairing, 50, 140),
        new("warehouse-slots", Transport.WarehouseSlots, 36, 72),
        new("wedding-seats", People.WeddingSeats, 30, 60),
        new("kidney-exchange", People.KidneyExchange, 60, 180),
        new("exam-form", People.ExamForm, 300, 3000),
        new("school-lunches", People.SchoolLunches, 5, 10),
        new("ad-breaks", Commerce.AdBreaks, 12, 22),
        new("card-basket", Commerce.CardBasket, 25, 70),
        new("remittances", Money.Remittances, 30, 36),
        new("bond-ladder", Money.BondLadder, 50, 150),
        new("rebalancing", Money.Rebalancing, 40, 120),
        new("wind-farm", Land.WindFarm, 60, 130),
        new("forest-harvest", Land.ForestHarvest, 24, 120),
        new("database-indexes", Technology.DatabaseIndexes, 60, 130),
        new("radio-channels", Technology.RadioChannels, 40, 200),
        new("armour-build", Games.ArmourBuild, 15, 60),
        new("cycling-team", Games.CyclingTeam, 90, 184),
    ];

    private static readonly Kind[] Second =
    [
        new("league-fixtures", Schedules.LeagueFixtures, 6, 8),
        new("cinema-day", Schedules.CinemaDay, 2, 4),
        new("conference-programme", Schedules.ConferenceProgramme, 28, 56),
        new("summer-leave", Schedules.SummerLeave, 40, 500),
        new("aircraft-load", Transport.AircraftLoad, 8, 12),
        new("bus-charging", Transport.BusCharging, 5, 10),
        new("road-repairs", Transport.RoadRepairs, 24, 400),
        new("match-officials", People.MatchOfficials, 24, 160),
        new("degree-plan", People.DegreePlan, 50, 160),
        new("media-plan", Commerce.MediaPlan, 25, 200),
        new("shelf-facings", Commerce.ShelfFacings, 16, 40),
        new("payment-netting", Money.PaymentNetting, 60, 400),
        new("loan-pool", Money.LoanPool, 200, 20_000),
        new("crop-rotation", Land.CropRotation, 6, 14),
        new("herd-matings", Land.HerdMatings, 60, 350),
        new("satellite-images", Technology.SatelliteImages, 120, 500),
        new("sequencing-lanes", Technology.SequencingLanes, 48, 96),
        new("furnace-charge", Technology.FurnaceCharge, 50, 400),
        new("card-deck", Games.CardDeck, 80, 900),
        new("trade-circle", Games.TradeCircle, 80, 160),
    ];

    private readonly Argument<string> _folder;
    private readonly Option<int> _batch;
    private readonly Option<int> _seed;
    private readonly Option<string> _check;

    public RealisticProblems()
        : base("realistic", "Writes 40 seeded problems of 20 everyday kinds, for `limits`.")
    {
        _folder = Operand<string>("folder", "Where to write them.");
        _batch = Flag("--batch", "Which 20 kinds.", 1).AcceptOnlyFromAmong("1", "2");
        _seed = Flag("--seed", "Another seed gives other numbers.", 1);
        _check =
            Flag<string>("--check", "A regular expression for names to give each peer for 3 s. Ours never runs.");
    }

    protected override int Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_folder);
        (string set, Kind[] kinds) = arguments.GetValue(_batch) == 1 ? ("first", First) : ("second", Second);
        using (var folder = new ProblemFolder(path))
        {
            foreach (Kind kind in kinds)
            {
                foreach (int size in (int[])[kind.Small, kind.Large])
                {
                    string name = $"{kind.Name}-{size}";
                    Sheet sheet = kind.Draw(new(name, arguments.GetValue(_seed)), size);
                    folder.Add(set, name, sheet.Header, sheet.Rows, sheet.Flags);
                }
            }
        }

        if (arguments.GetValue(_check) is { } pattern)
        {
            Check(ListedProblem.In(path).Where(problem => Regex.IsMatch(problem.Name, pattern)));
        }

        return 0;
    }

    private static void Check(IEnumerable<ListedProblem> problems)
    {
        Table("problem", "items", "peer", "objective", "time", "gap");
        foreach (ListedProblem problem in problems)
        {
            foreach (string peer in GeneralSolvers.Names.Reverse())
            {
                var claim = Claim.Of(peer, problem.Model, cutoff: 3);
                (ExactNumber? objective, double gap) = claim.Standing(problem.Model);
                Row(
                    problem.Name, problem.Model.Count, peer, objective?.ToString() ?? "none", Time(claim.Seconds),
                    claim.IsProven ? "proven" : Percent(gap));
                if (claim.IsProven)
                {
                    break;
                }
            }
        }
    }

    private sealed record Kind(string Name, Func<Dice, int, Sheet> Draw, int Small, int Large);
}
