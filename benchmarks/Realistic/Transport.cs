using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Moving and storing things.</summary>
internal static class Transport
{
    // A regional airline covers every flight once, from the tours that a crew may legally fly.
    public static Sheet CrewPairing(Dice dice, int flights)
    {
        var sheet = new Sheet($"base,cost,duty,{Series("flight", flights)}");
        (int From, int To, int Leaves, int Takes)[] legs = Many(flights, flight =>
        {
            (int hub, int spoke) = (dice.Below(2), dice.Whole(2, 5));
            (int leaves, int takes) = (5 * dice.Whole(72, 250), 5 * (7 + (3 * spoke) + hub));
            return flight % 2 == 0 ? (hub, spoke, leaves, takes) : (spoke, hub, leaves, takes);
        });
        HashSet<string> seen = [];
        foreach (int draw in Upto(60 * flights))
        {
            // Each flight also stands alone, with the crew sent home as passengers.
            List<int> tour = [draw % flights];
            for (int more = draw < flights ? 0 : dice.Whole(1, 5); more > 0; more--)
            {
                (_, int at, int left, int took) = legs[tour[^1]];
                int[] next = [.. Upto(flights)
                    .Where(leg => legs[leg].From == at && legs[leg].Leaves - left - took is >= 30 and <= 240)];
                tour.AddRange(next is [] ? [] : [dice.OneOf(next)]);
            }

            int duty = legs[tour[^1]].Leaves + legs[tour[^1]].Takes - legs[tour[0]].Leaves + 60;
            if (duty <= 780 && seen.Add(string.Join(' ', tour)))
            {
                int hotel = legs[tour[0]].From == legs[tour[^1]].To ? 0 : 310;
                sheet.Add(
                    $"b{legs[tour[0]].From}", Cents((3.85 * Math.Max(300, duty)) + hotel), duty,
                    Many(flights, flight => Bit(tour.Contains(flight))));
            }
        }

        return sheet.Ask(
            $"--minimize cost --at-most duty@base={55 * flights}", Each(flights, leg => $"--exactly flight{leg}=1"));
    }

    // A warehouse gives each product a pick face, for the least walking, without jamming an aisle or bending a rack.
    public static Sheet WarehouseSlots(Dice dice, int products)
    {
        int aisles = (products / 24) + 1;
        var sheet = new Sheet("product,slot,rack,aisle,kg,picks,seconds");
        double allPicks = 0;
        foreach (int product in Upto(products))
        {
            (long picks, long kg) = (1 + Round(dice.Skewed(40)), 10 + Round(dice.Skewed(90), 5));
            allPicks += picks;
            foreach ((int rack, int level) in Pairs(8 * aisles, 3).Where(slot => kg < 150 || slot.Item2 < 2))
            {
                double walk = 6 + (4.5 * (rack / 8)) + (2.2 * (rack % 8)) + (level == 1 ? 0 : 2 + (kg / 50.0));
                sheet.Add(
                    $"p{product}", $"r{rack}l{level}", $"r{rack}", $"a{rack / 8}", kg, picks, Round(picks * walk));
            }
        }

        return sheet.Ask(
            "--minimize seconds --one-of product --at-most items@slot=1 --at-most kg@rack=550",
            $"--at-most picks@aisle={Round(1.25 * allPicks / aisles, 50)}");
    }

    // A loadmaster picks pallets and their positions in a freighter, which must stay in balance.
    public static Sheet AircraftLoad(Dice dice, int positions)
    {
        var sheet = new Sheet("name,pallet,position,section,kg,pitch,roll,revenue,apart");
        foreach (int pallet in Upto(positions * 4 / 3))
        {
            long kg = Math.Min(4500, 400 + Round(dice.Skewed(1400), 5));
            decimal revenue = Cents(kg * dice.OneOf(1.45, 1.8, 2.1, 3.4) * dice.Bell(1, 0.05));
            foreach (int place in Upto(positions))
            {
                // Every seventh pallet is dangerous goods, which stay away from the first: live animals.
                sheet.Add(
                    $"u{pallet}p{place}", $"u{pallet}", $"p{place}", $"s{place / 4}", kg,
                    Digits(kg * 0.00318 * ((place / 2) - (positions / 4.0) + 0.3), 1), place % 2 == 0 ? kg : -kg,
                    revenue, Names(Upto(positions)
                        .Where(other => pallet % 7 == 6 && Math.Abs((other / 2) - (place / 2)) < 2)
                        .Select(other => $"u0p{other}")));
            }
        }

        return sheet.Ask(
            "--maximize revenue --at-most items@pallet=1 --at-most items@position=1 --at-most kg@section=9500",
            $"--at-most kg={1900 * positions} --exactly items@pallet:u0=1 --conflicts apart",
            Between("pitch", -15, 5), Between("roll", -500, 500));
    }

    // A depot charges its buses overnight on a half-hourly tariff, within its grid connection.
    public static Sheet BusCharging(Dice dice, int buses)
    {
        const int Slots = 22;
        var sheet = new Sheet("bus,slot,busslot,kw,kwh,fast,cost");
        double[] tariff = Many(Slots, slot => dice.Bell(0.11 + (0.0012 * (slot - 13) * (slot - 13)), 0.008));
        foreach (int bus in Upto(buses))
        {
            (int arrives, int leaves, double yield) = (dice.Whole(0, 8), dice.Whole(17, Slots), dice.Real(0.9, 0.96));
            foreach ((int slot, int mode) in Pairs(leaves, 3).Where(pair => pair.Item1 >= arrives))
            {
                int power = mode == 0 ? 22 : mode == 1 ? 50 : 150;
                sheet.Add(
                    $"b{bus}", $"s{slot}", $"b{bus}s{slot}", power, Round(power * (yield - (0.02 * mode)) / 2),
                    Bit(mode == 2), Cents(power * (tariff[slot] + (mode == 2 ? 0.01 : 0)) / 2));
            }
        }

        return sheet.Ask(
            $"--minimize cost --at-most items@busslot=1 --at-most kw@slot={Round(34 * buses, 50)}",
            $"--at-most fast@slot={buses / 6}",
            Each(buses, bus => $"--at-least kwh@bus:b{bus}={10 * dice.Whole(12, 28)}"));
    }

    // A county plans four years of road works, with a budget for each year and a fair share for each district.
    public static Sheet RoadRepairs(Dice dice, int roads)
    {
        (int Price, int Life, int Worst)[] treatments = [(6, 5, 60), (19, 12, 35), (58, 25, 0)];
        var sheet = new Sheet("road,year,district,cost,closure,benefit");
        foreach (int road in Upto(roads))
        {
            (long area, double traffic, double state) =
                (Round(500 + dice.Skewed(4000), 50), dice.Skewed(2.5), dice.Bell(58, 14));
            foreach ((int year, int kind) in Pairs(4, 3))
            {
                (int price, int life, int worst) = treatments[kind];
                if (state - (4 * year) >= worst)
                {
                    sheet.Add(
                        $"r{road}", $"y{year}", $"d{road % 6}", Round(5000 + (area * price * (1 + (0.03 * year))), 100),
                        kind * (1 + (area / 2000)),
                        Round(area * traffic * life * (100 - state) / (1000 + (60 * year))));
                }
            }
        }

        return sheet.Ask(
            $"--maximize benefit --at-most items@road=1 --at-most cost@year={10_000 * roads}",
            $"--at-least cost@district={5500 * roads} --at-most closure@year={roads / 3}");
    }
}
