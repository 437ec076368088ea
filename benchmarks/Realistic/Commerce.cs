using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Buying, selling and advertising.</summary>
internal static class Commerce
{
    // A broadcaster fills an evening's breaks, with no two rivals in one and no advertiser over budget.
    public static Sheet AdBreaks(Dice dice, int breaks)
    {
        var sheet = new Sheet("break,advertiser,tradebreak,advertiserhour,seconds,price");
        double[] viewers = Many(breaks, _ => dice.Skewed(300));
        int advertisers = 15 + breaks;
        foreach (int advertiser in Upto(advertisers))
        {
            (int seconds, int trade) = (dice.OneOf(10, 15, 20, 30, 30, 30, 45, 60), dice.Popular(14));
            double rate = dice.Bell(6, 1) * (seconds + 8) / 38;
            foreach (int pause in Upto(breaks).Where(_ => dice.Chance(0.5)))
            {
                sheet.Add(
                    $"b{pause}", $"a{advertiser}", $"t{trade}b{pause}", $"a{advertiser}h{pause / 3}", seconds,
                    Round(rate * viewers[pause], 10));
            }
        }

        return sheet.Ask(
            "--maximize price --at-most seconds@break=150 --at-most items@tradebreak=1",
            "--at-most items@advertiserhour=2",
            Each(advertisers, one => $"--at-most price@advertiser:a{one}={2000 + Round(dice.Skewed(14_000), 1000)}"));
    }

    // A collector buys a list of cards from a marketplace, where each seller charges postage once.
    public static Sheet CardBasket(Dice dice, int cards)
    {
        var sheet = new Sheet("name,card,price,stock,worn,parcels,postage");
        int sellers = 2 * cards;
        double[] markup = Many(sellers, _ => dice.Bell(1, 0.12));
        foreach (int seller in Upto(sellers))
        {
            sheet.Add($"s{seller}", "", dice.OneOf(1.25m, 1.25m, 1.6m, 2.95m, 4.5m), 1, 0, 1, "");
        }

        foreach (int card in Upto(cards))
        {
            double trend = dice.Skewed(dice.OneOf(0.3, 1, 6));
            foreach (int seller in Many(dice.Whole(10, 45), _ => dice.Popular(sellers)).Distinct())
            {
                int worn = Bit(dice.Chance(0.25));
                sheet.Add(
                    $"c{card}s{seller}", $"c{card}",
                    Cents(0.02 + (trend * markup[seller] * dice.Bell(1 - (0.2 * worn), 0.1))),
                    dice.OneOf(1, 1, 1, 2, 3, 4, 8), worn, 0, $"s{seller}");
            }
        }

        return sheet.Ask(
            $"--minimize price --quantity stock --needs postage --at-most worn={cards / 3} --then-minimize parcels",
            Each(cards, card => $"--exactly items@card:c{card}={dice.OneOf(1, 1, 2, 4, 4)}"));
    }

    // An agency books insertions that reach every audience; later ones reach fewer, and an outlet has a set-up fee.
    public static Sheet MediaPlan(Dice dice, int outlets)
    {
        var sheet = new Sheet($"name,channel,owner,available,cost,reach,{Series("audience", 6)},after");
        foreach (int outlet in Upto(outlets))
        {
            (int channel, string owner) = (outlet % 5, $"g{dice.Popular(8)}");
            double reach = dice.Skewed(40 + (60 * channel));
            long price = 50 + Round(reach * dice.Bell(8 + channel, 1.2), 50);
            double[] mix = Many(6, group => dice.Real(0.5, 1.5) / (2 + Math.Abs(group - channel)));
            sheet.Add($"o{outlet}", $"c{channel}", owner, 1, 500 * dice.Whole(1, 3 + channel), 0, new int[6], "");
            foreach (int tier in Upto(3))
            {
                double fresh = reach * (1 - (0.25 * tier));
                sheet.Add(
                    $"o{outlet}t{tier}", $"c{channel}", owner, 4 + (2 * tier), price, Digits(fresh, 1),
                    Many(6, group => Digits(fresh * mix[group] / mix.Sum(), 1)), $"o{outlet}");
            }
        }

        int budget = 6000 * outlets;
        return sheet.Ask(
            $"--maximize reach --quantity available --needs after --at-most cost={budget}",
            Between("cost@channel", budget / 10, budget * 3 / 10), $"--at-most cost@owner={budget * 3 / 10}",
            Each(6, group => $"--at-least audience{group}={budget / (group is 0 or 5 ? 130 : 90)}"));
    }

    // A grocer decides which products to stock, on which shelf and how many abreast.
    public static Sheet ShelfFacings(Dice dice, int products)
    {
        int shelves = 3 + (products / 50);
        var sheet = new Sheet("product,staple,shelf,brand,mm,kg,margin");
        foreach (int product in Upto(products))
        {
            (int width, int brand) = (dice.OneOf(55, 65, 75, 75, 90, 110, 140, 190), product % 6);
            double margin = dice.Skewed(14), kg = width * dice.Real(0.015, 0.05);
            foreach ((int shelf, int more) in Pairs(shelves, 4).Where(pair => kg < 5 || pair.Item1 < 2))
            {
                sheet.Add(
                    $"p{product}", product % 10 == 0 ? $"p{product}" : "", $"s{shelf}", $"b{brand}",
                    width * (more + 1), Digits(kg * (more + 1), 1),
                    Cents(margin * Math.Sqrt(Math.Sqrt(more + 1)) * (1 - (0.1 * Math.Abs(shelf - shelves + 2)))));
            }
        }

        long length = Round(130.0 * products / shelves, 625);
        return sheet.Ask(
            $"--maximize margin --at-most items@product=1 --one-of staple --at-most mm@shelf={length}",
            $"--at-most kg@shelf={length / 28} --at-least mm@brand={length * shelves / 9}");
    }
}
