using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Guests, patients, pupils and officials.</summary>
internal static class People
{
    // A couple seats families at tables of ten, each near its own circle and away from old quarrels.
    public static Sheet WeddingSeats(Dice dice, int parties)
    {
        int[] sizes = Many(parties, _ => dice.OneOf(1, 1, 2, 2, 2, 2, 3, 4, 5));
        int tables = (sizes.Sum() + 8) / 9;
        var sheet = new Sheet("name,party,table,seats,children,joy,with,without");
        foreach (int party in Upto(parties))
        {
            (int circle, int closeness) = (dice.Popular(5), dice.Whole(1, 4));
            int foe = party > 3 && dice.Chance(0.3) ? dice.Below(party - 1) : -1;
            bool isAttached = party > 0 && sizes[party] == 1 && dice.Chance(0.4);
            foreach (int table in Upto(tables))
            {
                sheet.Add(
                    $"p{party}t{table}", $"p{party}", $"t{table}", sizes[party], Math.Max(0, sizes[party] - 2),
                    sizes[party] * ((table % 5 == circle ? 20 : 0) + (closeness * (tables - table))),
                    isAttached ? $"p{party - 1}t{table}" : "", foe < 0 ? "" : $"p{foe}t{table}");
            }
        }

        return sheet.Ask(
            "--maximize joy --one-of party --needs with --conflicts without --at-most children@table=4",
            Between("seats@table", 7, 10), "--require p0t0");
    }

    // A transplant programme picks swaps among two or three pairs of patient and donor, with no pair in two.
    public static Sheet KidneyExchange(Dice dice, int pairs)
    {
        var sheet = new Sheet($"transplants,priority,{Series("pair", pairs)}");

        // A blood group is a set of antigens, as bits.
        (int Donor, int Patient, double Tolerance, int Months)[] pool = Many(pairs, _ => (
            dice.OneOf(0, 0, 1, 1, 1, 2, 3), dice.OneOf(0, 0, 0, 1, 1, 2), dice.OneOf(0.03, 0.1, 0.3, 0.55),
            (int)dice.Skewed(20)));
        bool[][] gives = Many(pairs, a =>
            Many(pairs, b => (pool[a].Donor & ~pool[b].Patient) == 0 && dice.Chance(pool[b].Tolerance)));
        foreach ((int a, int b) in Pairs(pairs, pairs).Where(p => p.Item1 < p.Item2 && gives[p.Item1][p.Item2]))
        {
            foreach (int c in Upto(pairs).Where(c => gives[b][c] && (c == a || (c > a && c != b && gives[c][a]))))
            {
                int[] cycle = c == a ? [a, b] : [a, b, c];
                sheet.Add(
                    cycle.Length, cycle.Sum(pair => pool[pair].Months + Round(2 / pool[pair].Tolerance)),
                    Many(pairs, pair => Bit(cycle.Contains(pair))));
            }
        }

        return sheet.Ask(
            "--maximize transplants --then-maximize priority", Each(pairs, pair => $"--at-most pair{pair}=1"));
    }

    // An exam board draws a paper from its bank that tells most at the pass mark, and covers the syllabus.
    public static Sheet ExamForm(Dice dice, int questions)
    {
        var sheet = new Sheet("name,topic,key,questions,seconds,low,pass,high,passage,enemies");
        foreach (int passage in Upto(questions / 20))
        {
            sheet.Add($"text{passage}", "", "", 0, 30 * dice.Whole(4, 9), 0, 0, 0, "", "");
        }

        foreach (int question in Upto(questions))
        {
            (double slope, double level) = (dice.Bell(1.1, 0.3), dice.Bell(0, 1));
            sheet.Add(
                $"q{question}", $"t{question % 8}", dice.OneOf("A", "B", "C", "D"), 1,
                Round(dice.Bell(70 + (12 * level) + (20 * slope), 10), 5),
                Many(3, k => Digits(slope * slope / (4 + (slope * slope * (k - 1 - level) * (k - 1 - level))), 6)),
                question % 8 < 3 ? $"text{question / 20}" : "",
                question >= 8 && dice.Chance(0.3) ? $"q{question - (8 * dice.Whole(1, question / 8))}" : "");
        }

        return sheet.Ask(
            "--maximize pass --exactly questions=50 --at-most seconds=5400 --at-least low=13 --at-least high=13",
            Between("items@topic", 5, 8), Between("items@key", 11, 14), "--needs passage --conflicts enemies");
    }

    // A caterer plans school lunches of three courses that are cheap, nourishing, liked and varied.
    public static Sheet SchoolLunches(Dice dice, int days)
    {
        var sheet = new Sheet("name,dish,day,week,course,dishweek,cost,kcal,protein,salt,liking,fish,repeats");
        foreach (int dish in Upto(30 + (3 * days)))
        {
            int course = dish % 3;
            double kcal = dice.Bell(course == 0 ? 330 : 150, course == 0 ? 60 : 40);
            double protein = kcal * dice.Real(0.5, 1.5) * (course == 0 ? 0.055 : 0.02), liking = dice.Bell(3.6, 0.45);
            object[] facts =
            [
                Cents(dice.Bell(0.04 * protein, 0.03) + (0.08 * liking) + (dish % 15 == 0 ? 0.3 : 0)), Round(kcal),
                Digits(protein, 1), Round(kcal * dice.Real(0.4, 2.2), 10), Digits(liking, 1), Bit(dish % 15 == 0),
            ];
            foreach (int day in Upto(days))
            {
                sheet.Add(
                    $"m{dish}d{day}", $"m{dish}", $"d{day}", $"w{day / 5}", $"d{day}c{course}", $"m{dish}w{day / 5}",
                    facts, day % 5 == 4 && day + 1 < days ? $"m{dish}d{day + 1}" : "");
            }
        }

        return sheet.Ask(
            "--minimize cost --one-of course --at-most items@dishweek=1 --at-most items@dish=2 --conflicts repeats",
            Between("kcal@day", 580, 680),
            "--at-least protein@day=20 --at-most salt@week=4000 --at-least liking@day=10.5 --at-least fish@week=1");
    }

    // An amateur league sends three officials to each match, one of them senior, for the least mileage.
    public static Sheet MatchOfficials(Dice dice, int matches)
    {
        int officials = matches * 3 / 4, clubs = matches / 3;
        Place[] places = dice.Settlements(officials + clubs, 5, 70);
        int[] host = Many(matches, _ => dice.Below(clubs));
        var sheet = new Sheet("match,official,officialday,officialclub,senior,novice,km,expenses");
        foreach (int official in Upto(officials))
        {
            int away = dice.Below(10);
            foreach (int match in Upto(matches).Where(match => match % 8 != away && host[match] != official))
            {
                long km = 2 * Round(1.3 * places[official].To(places[officials + host[match]]));
                sheet.Add(
                    $"m{match}", $"o{official}", $"o{official}d{match % 8}", $"o{official}c{host[match]}",
                    Bit(official % 3 == 0), Bit(official % 6 == 1), km,
                    Cents((0.3 * km) + (official % 3 == 0 ? 45 : 30)));
            }
        }

        return sheet.Ask(
            "--minimize expenses --exactly items@match=3 --at-least senior@match=1 --at-most novice@match=1",
            "--at-most items@officialday=1 --at-most items@officialclub=2 --at-most km@official=400",
            Between("items@official", 3, 5));
    }

    // A student plans six terms of the courses that they like best; a course counts once it is placed in a term.
    public static Sheet DegreePlan(Dice dice, int courses)
    {
        var sheet = new Sheet("name,course,placed,term,hour,area,credits,workload,interest,after,tooearly");
        foreach (int course in Upto(courses))
        {
            int credits = dice.OneOf(5, 5, 5, 10, 10, 15), hour = dice.Below(8), season = dice.Below(2);
            int before = course >= 10 && dice.Chance(0.7) ? (5 * dice.Below(course / 10)) + (course % 5) : -1;
            long workload = Round(credits * dice.Bell(27, 4), 5);
            sheet.Add(
                $"c{course}", $"c{course}", -1, "", "", $"a{course % 5}", credits, 0,
                credits * dice.Whole(2, 6 + (4 * course / courses)), before < 0 ? "" : $"c{before}", "");
            foreach (int term in Upto(6))
            {
                // Out of its season a course is taught online, which is more work.
                sheet.Add(
                    $"c{course}t{term}", $"c{course}", 1, $"t{term}", term % 2 == season ? $"t{term}h{hour}" : "", "",
                    0, workload + (term % 2 == season ? 0 : 8 * credits), term % 2 == season ? 0 : -credits, "",
                    Names(Upto(before < 0 ? 0 : 6).Skip(term).Select(late => $"c{before}t{late}")));
            }
        }

        return sheet.Ask(
            "--maximize interest --exactly placed@course=0 --exactly credits=180 --at-least credits@area=20",
            "--at-most workload@term=850 --at-most items@hour=1 --needs after --conflicts tooearly",
            "--require c0 --require c1 --require c12");
    }
}
