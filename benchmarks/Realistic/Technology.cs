using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Computers, radios, laboratories and furnaces.</summary>
internal static class Technology
{
    // An administrator picks indexes that speed queries up by more than they slow writes; a query uses one plan.
    public static Sheet DatabaseIndexes(Dice dice, int queries)
    {
        int tables = 3 + (queries / 20);
        var sheet = new Sheet("name,table,query,megabytes,saved,uses");
        double[] size = Many(tables, _ => dice.Skewed(dice.OneOf(100, 2000)));
        foreach ((int table, int index) in Pairs(tables, 12))
        {
            sheet.Add(
                $"t{table}i{index}", $"t{table}", "", 8 + Round(size[table] * dice.Real(0.1, 0.6), 8),
                -Digits(dice.Skewed(25), 3), "");
        }

        foreach (int query in Upto(queries))
        {
            int[] joined = [.. Many(dice.Whole(1, 3), _ => dice.Popular(tables)).Distinct()];
            double seconds = dice.Skewed(Math.Sqrt(joined.Sum(table => size[table])) * 3);
            foreach (int plan in Upto(dice.Whole(3, 9)))
            {
                string[] used = [.. joined.Take(dice.Whole(1, 3)).Select(table => $"t{table}i{dice.Popular(12)}")];
                sheet.Add(
                    $"q{query}p{plan}", "", $"q{query}", 0,
                    Digits(seconds * dice.Real(0.5, 1) * used.Length / joined.Length, 3), Names(used));
            }
        }

        return sheet.Ask(
            "--maximize saved --at-most items@query=1 --at-most items@table=5 --needs uses",
            $"--at-most megabytes={Round(0.15 * sheet.Total("megabytes"), 256)}");
    }

    // A regulator moves transmitters to fewer channels, retuning few, with no neighbours on the same one.
    public static Sheet RadioChannels(Dice dice, int stations)
    {
        const int Channels = 8;
        Place[] masts = dice.Settlements(stations, stations / 6, 30 * Math.Sqrt(stations));
        var sheet = new Sheet("name,station,listeners,retunes,interferes");
        foreach (int station in Upto(stations))
        {
            (double listeners, int present) = (dice.Skewed(40_000), dice.Below(Channels + 4));
            foreach (int channel in Upto(Channels))
            {
                sheet.Add(
                    $"s{station}c{channel}", $"s{station}", Round(listeners * (1 - (0.02 * channel)), 100),
                    Bit(channel != present), Names(
                        from other in Upto(station)
                        let km = masts[station].To(masts[other])
                        from near in Upto(Channels)
                        where km < 28 && Math.Abs(near - channel) <= Bit(km < 8)
                        select $"s{other}c{near}"));
            }
        }

        return sheet.Ask(
            $"--maximize listeners --at-most items@station=1 --at-most retunes={stations / 2} --conflicts interferes");
    }

    // An operator picks the pictures that a satellite takes in a day, with time to turn and room to store them.
    public static Sheet SatelliteImages(Dice dice, int targets)
    {
        int orbits = 3 + (targets / 125);
        var sheet = new Sheet("name,target,orbit,customer,gigabits,energy,worth,tooclose");
        List<(int Orbit, double Time, double Roll)> shots = [];
        foreach ((int target, Place spot) in dice.Settlements(targets, 12, 1500).Index())
        {
            (int price, int seconds) = (dice.OneOf(300, 300, 500, 900, 2500), dice.OneOf(3, 3, 5, 8, 12));
            string customer = $"c{dice.Popular(10)}";
            foreach (int orbit in dice.Some(dice.Whole(1, 3), orbits))
            {
                (double time, double roll) = (spot.X + dice.Real(-30, 30), dice.Real(-30, 30));
                sheet.Add(
                    $"i{shots.Count}", $"t{target}", $"o{orbit}", customer, Digits(1.7 * seconds, 1),
                    Round((12 * seconds) + Math.Abs(roll)), Round(price * dice.Real(0.4, 1)),
                    Names(Upto(shots.Count).Where(i => shots[i].Orbit == orbit
                        && Math.Abs(shots[i].Time - time) < 10 + (Math.Abs(shots[i].Roll - roll) / 2))
                        .Select(i => $"i{i}")));
                shots.Add((orbit, time, roll));
            }
        }

        return sheet.Ask(
            "--maximize worth --at-most items@target=1 --at-most gigabits@orbit=256 --at-most energy@orbit=2400",
            $"--at-most items@customer={6 * orbits} --conflicts tooclose");
    }

    // A sequencing lab fills a run's lanes with waiting samples; barcodes in a lane differ, and cases match controls.
    public static Sheet SequencingLanes(Dice dice, int samples)
    {
        int lanes = 2 + (samples / 32);
        var sheet = new Sheet("sample,lane,barcodelane,project,reads,case,urgency");
        foreach (int sample in Upto(samples))
        {
            (int project, int barcode) = (sample / 12, dice.Popular(24));
            int reads = (project % 3 == 0 ? 50 : project % 3 == 1 ? 30 : 20) + (5 * dice.Popular(5));
            int urgency = 5 + (project * 7 % 20) + dice.Popular(15), arm = dice.OneOf(1, -1, 0);
            foreach (int lane in Upto(lanes))
            {
                sheet.Add($"s{sample}", $"l{lane}", $"b{barcode}l{lane}", $"p{project}", reads, arm, urgency);
            }
        }

        return sheet.Ask(
            "--maximize urgency --at-most items@sample=1 --at-most items@barcodelane=1 --at-least items@project=4",
            Between("reads@lane", 560, 625), Between("case@lane", -1, 1));
    }

    // A foundry charges a furnace with bales of scrap, as near to a full melt as the recipe and the budget allow.
    public static Sheet FurnaceCharge(Dice dice, int lots)
    {
        double[] recipe = [0.07, 0.004, 0.002, 0.0035];
        var sheet = new Sheet($"yard,bales,kg,cost,{Series("element", recipe.Length)}");
        foreach (int lot in Upto(lots))
        {
            (long kg, double dirt) = (Round(dice.Bell(650, 160)), dice.Real(0.4, 1.8));
            sheet.Add(
                $"y{lot % 5}", dice.OneOf(1, 1, 2, 3, 6), kg, Cents(kg * dice.Bell(2.1 - (0.35 * dirt), 0.05)),
                Many(recipe.Length, e => Digits(kg * recipe[e] * (e is 1 or 2 ? dirt : 1) * dice.Real(0.5, 1.5), 3)));
        }

        return sheet.Ask(
            "--nearest kg=18000 --quantity bales --at-most cost=31500 --at-most items@yard=8",
            Between("element0", 1215, 1305), "--at-most element1=72 --at-most element2=36",
            Between("element3", 58, 68));
    }
}
