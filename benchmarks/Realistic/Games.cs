using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>What people optimise for fun.</summary>
internal static class Games
{
    // A player wants the three hardest-hitting outfits that cap every resistance; two pieces of a set give a bonus.
    public static Sheet ArmourBuild(Dice dice, int pieces)
    {
        const int Slots = 8;
        var sheet = new Sheet($"name,slot,damage,load,exotic,{Series("resist", 4)},set");
        foreach ((int slot, int piece) in Pairs(Slots, pieces))
        {
            int level = dice.Whole(20, 60), exotic = Bit(dice.Chance(0.1));
            double offence = dice.Real(0, 1);
            sheet.Add(
                $"s{slot}p{piece}", $"s{slot}", Round(level * (offence + (0.5 * exotic))),
                Digits(dice.Bell(2 + (level / 10.0), 1), 1), exotic,
                Many(4, _ => dice.Chance(0.1) ? -10
                    : dice.Chance(0.6) ? Round(level * (1.1 - offence) * dice.Real(0.4, 1)) : 0),
                "");
        }

        foreach (int set in Upto(pieces))
        {
            sheet.Add(
                $"bonus{set}", "", 5 * dice.Whole(2, 6), 0, 0, Many(4, _ => dice.OneOf(0, 0, 10)),
                Names(dice.Some(dice.OneOf(2, 2, 3), Slots).Select(slot => $"s{slot}p{set}")));
        }

        return sheet.Ask(
            "--maximize damage --one-of slot --needs set --at-most load=52 --at-most exotic=1 --best 3",
            Each(4, kind => $"--at-least resist{kind}=60"));
    }

    // A fan picks nine riders and a captain who scores double, with few changes from the team they have.
    public static Sheet CyclingTeam(Dice dice, int riders)
    {
        var sheet = new Sheet("name,role,team,riders,credits,transfers,points,rider");
        foreach (int rider in Upto(riders))
        {
            int credits = rider < 9 ? 10 : 4 + (2 * dice.Popular(rider % 8 == 0 ? 12 : 6));
            decimal points = Digits(credits * dice.Bell(55 + credits, 12), 1);
            string role = (rider % 4) switch { 0 => "leader", 1 => "climber", 2 => "sprinter", _ => "helper" };
            sheet.Add($"r{rider}", role, $"t{rider / 8}", 1, credits, Bit(rider % 11 != 0), points, "");
            sheet.Add($"captain{rider}", "captain", "", 0, 0, 0, points, $"r{rider}");
        }

        return sheet.Ask(
            "--maximize points --exactly riders=9 --at-most credits=100 --at-most items@team=2 --at-most transfers=6",
            "--exactly items@role:captain=1 --at-most items@role=3 --at-least items@role=1 --needs rider --best 10");
    }

    // A player builds a deck of sixty with a sound curve of costs, from a purse of wildcards and some money.
    public static Sheet CardDeck(Dice dice, int cards)
    {
        var sheet = new Sheet("name,type,mana,copies,price,rares,removal,draw,strength,combo,clash");
        sheet.Add("land", "land", "", 26, 0.05m, 0, 0, 0, 0, "", "");
        foreach (int card in Upto(cards))
        {
            (int rarity, bool isCreature) = (dice.OneOf(0, 0, 0, 1, 1, 2, 3), dice.Chance(0.55));
            bool hasCombo = card > 0 && dice.Chance(0.15);
            double strength = dice.Bell(53 + (1.5 * rarity) + (hasCombo ? 3 : 0), 2);
            sheet.Add(
                $"c{card}", isCreature ? "creature" : "spell", $"m{1 + (card % 6)}",
                dice.OneOf(1, 2, 4, 4, 4), Cents(0.05 + dice.Skewed((1 + (rarity * rarity)) * (strength - 46) / 20)),
                Bit(rarity > 1), Bit(!isCreature && dice.Chance(0.4)), dice.OneOf(0, 0, 0, 0, 1, 2),
                Digits(strength, 1), hasCombo ? $"c{dice.Below(card)}" : "",
                card > 0 && !hasCombo && dice.Chance(0.2) ? $"c{dice.Below(card)}" : "");
        }

        return sheet.Ask(
            "--maximize strength --quantity copies --exactly items=60 --exactly items@type:land=24 --at-most price=45",
            "--at-most rares=12 --at-least removal=8 --at-least draw=10 --needs combo --conflicts clash --best 3",
            Between("items@type:creature", 16, 22), Between("items@mana", 2, 10), "--at-most items@mana:m6=3");
    }

    // A board-game club swaps games in circles: a game leaves its owner only if another comes in its place.
    public static Sheet TradeCircle(Dice dice, int games)
    {
        int members = games / 5;
        Place[] homes = dice.Settlements(members, 6, 600);
        int[] owner = Many(games, game => game % members);
        var sheet = new Sheet("wish,game,side,member,trades,postage,name,partner");
        foreach (int game in Upto(games))
        {
            foreach (int wanted in Many(dice.Whole(1, 7), _ => dice.Popular(games)).Distinct()
                .Where(wanted => owner[wanted] != owner[game]))
            {
                // A swap is a row for each of its ends, and each row needs the other.
                string wish = $"g{game}g{wanted}";
                decimal postage =
                    homes[owner[game]].To(homes[owner[wanted]]) switch { < 40 => 0, < 250 => 6.5m, _ => 11.9m };
                sheet.Add($"g{game}", $"g{game}", 1, $"m{owner[game]}", 1, 0, $"get{wish}", $"send{wish}");
                sheet.Add("", $"g{wanted}", -1, $"m{owner[wanted]}", 0, postage, $"send{wish}", $"get{wish}");
            }
        }

        return sheet.Ask(
            "--maximize trades --then-minimize postage --at-most items@wish=1 --exactly side@game=0 --needs partner",
            "--at-most postage@member=25");
    }
}
