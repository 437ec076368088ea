using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Farms, forests and sites.</summary>
internal static class Land
{
    // A developer places turbines of two sizes, well apart, within the noise allowed at each house.
    public static Sheet WindFarm(Dice dice, int sites)
    {
        double side = 220 * Math.Sqrt(sites);
        Place[] spots = Many(sites, _ => dice.Anywhere(side)), hills = Many(4, _ => dice.Anywhere(side));
        Place[] houses = dice.Settlements(8, 4, side);
        var sheet = new Sheet($"name,site,owner,mw,capital,mwh,{Series("noise", houses.Length)},wake");
        foreach ((int site, int model) in Pairs(sites, 2))
        {
            (Place spot, double power) = (spots[site], model == 0 ? 2.3 : 4.2);
            double wind = dice.Bell(2300, 40) + hills.Max(hill => 1100 / (1 + (spot.To(hill) / 700)));
            sheet.Add(
                $"s{site}m{model}", $"s{site}", $"o{(int)(spot.X / 900)}x{(int)(spot.Y / 900)}", Digits(power, 1),
                Round(700 + (1050 * power) + (0.12 * spot.X), 10), Round(power * wind),
                houses.Select(spot.To).Select(metres => Digits(power * 2e5 / (1 + (metres * metres)), 3)).ToArray(),
                Names(
                    from other in Upto(sites)
                    where other != site && spot.To(spots[other]) < 300 + (150 * model)
                    from size in Upto(2)
                    select $"s{other}m{size}"));
        }

        return sheet.Ask(
            $"--maximize mwh --at-most items@site=1 --at-most items@owner=3 --at-most mw={sites * 2 / 5}",
            $"--at-most capital={520 * sites} --conflicts wake",
            Each(houses.Length, house => $"--at-most noise{house}=10"));
    }

    // A forester times the felling of stands for an even flow of timber, never two neighbours in one period.
    public static Sheet ForestHarvest(Dice dice, int stands)
    {
        const int Periods = 5;
        Place[] spots = Many(stands, _ => dice.Anywhere(Math.Sqrt(stands)));
        var sheet = new Sheet("name,stand,period,volume,oldgrowth,value,neighbours");
        foreach (int stand in Upto(stands))
        {
            (double hectares, int age, double soil) = (2 + dice.Skewed(9), 5 * dice.Whole(8, 24), dice.Bell(1, 0.15));
            foreach (int period in Upto(Periods))
            {
                double years = age + (10 * period);
                double volume = hectares * soil * 600 * years * years / (5000 + (years * years));
                sheet.Add(
                    $"s{stand}p{period}", $"s{stand}", $"p{period}", Round(volume), age > 100 ? Digits(hectares, 1) : 0,
                    Round(((volume * (25 + (years / 5))) - (1800 * hectares)) / (1 + (0.35 * period))),
                    Names(Upto(stand).Where(s => spots[s].To(spots[stand]) < 1.3).Select(s => $"s{s}p{period}")));
            }
        }

        long flow = Round(0.18 * sheet.Total("volume") / Periods, 500);
        return sheet.Ask(
            "--maximize value --at-most items@stand=1 --conflicts neighbours",
            Between("volume@period", flow * 7 / 10, flow * 13 / 10),
            $"--at-most oldgrowth={Round(0.4 * sheet.Total("oldgrowth") / Periods)}");
    }

    // A farmer plans four years of crops, with breaks between like ones, within water and contracts.
    public static Sheet CropRotation(Dice dice, int fields)
    {
        (string Name, int Margin, int Water, int Nitrogen, int Break)[] crops =
        [
            ("wheat", 900, 0, 190, 1), ("barley", 680, 0, 130, 1), ("rape", 850, 0, 200, 3), ("beans", 430, 0, -40, 3),
            ("potatoes", 2400, 1800, 170, 3), ("beet", 1300, 700, 110, 2), ("fallow", -60, 0, -20, 0),
        ];
        var sheet = new Sheet("name,fieldyear,year,cropyear,hectares,wheat,water,nitrogen,margin,toosoon");
        double farm = 0;
        foreach (int field in Upto(fields))
        {
            double hectares = 3 + dice.Skewed(10);
            farm += hectares;
            foreach ((string crop, int margin, int water, int nitrogen, int pause) in crops)
            {
                double soil = dice.Bell(1, 0.12);
                foreach (int year in Upto(4))
                {
                    sheet.Add(
                        $"f{field}{crop}{year}", $"f{field}y{year}", $"y{year}", $"{crop}{year}", Digits(hectares, 1),
                        crop == "wheat" ? Round(8.5 * soil * hectares) : 0, Round(water * hectares, 10),
                        Round(nitrogen * hectares), Round(margin * soil * hectares),
                        Names(Upto(4).Skip(year + 1).Take(pause).Select(next => $"f{field}{crop}{next}")));
                }
            }
        }

        return sheet.Ask(
            "--maximize margin --one-of fieldyear --conflicts toosoon",
            $"--at-most hectares@cropyear={Round(0.6 * farm)}",
            $"--at-most water@year={Round(420 * farm, 1000)} --at-most nitrogen@year={Round(140 * farm, 500)}",
            $"--at-least wheat@year={Round(2 * farm, 25)}");
    }

    // A dairy farmer picks a bull for each cow, for the best calves with little inbreeding.
    public static Sheet HerdMatings(Dice dice, int cows)
    {
        int bulls = 8 + (cows / 50);
        (double Merit, int Line, double Risk)[] sires =
            Many(bulls, _ => (dice.Bell(600, 120), dice.Popular(6), dice.Bell(2.2, 0.5)));
        var sheet = new Sheet("cow,bull,line,price,inbreeding,calving,merit");
        foreach (int cow in Upto(cows))
        {
            (double merit, int line, bool isHeifer) = (dice.Bell(250, 130), dice.Popular(6), dice.Chance(0.3));
            foreach ((int bull, var sire) in sires.Index())
            {
                double kinship = dice.Skewed(sire.Line == line ? 0.06 : 0.025);
                sheet.Add(
                    $"c{cow}", $"b{bull}", $"l{sire.Line}", Round(sire.Merit * sire.Merit / 14_000) + 4,
                    Digits(kinship, 7), Digits(sire.Risk * (isHeifer ? 2 : 1), 1),
                    Digits(((merit + sire.Merit) / 2) - (1200 * kinship), 4));
            }
        }

        return sheet.Ask(
            $"--maximize merit --one-of cow --at-most items@bull={cows / 5} --at-most items@line={cows * 3 / 5}",
            $"--at-most price={31 * cows} --at-most inbreeding={0.022m * cows} --at-most calving={2.8m * cows}");
    }
}
