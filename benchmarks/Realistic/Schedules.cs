using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Who or what goes when.</summary>
internal static class Schedules
{
    // A ward manager fills two weeks of early, late and night shifts, against the fewest wishes.
    public static Sheet NurseRoster(Dice dice, int nurses)
    {
        var sheet = new Sheet("name,nurse,nurseday,day,night,hours,senior,weekend,dislike,rest");
        foreach (int nurse in Upto(nurses))
        {
            int[] taste = [dice.Whole(0, 3), dice.Whole(0, 4), dice.OneOf(1, 6, 9)], off = dice.Some(3, 14);
            foreach ((int day, int shift) in Pairs(14, 3))
            {
                int weekend = Bit(day % 7 >= 5);
                string slot = $"d{day}s{shift}";
                sheet.Add(
                    $"n{nurse}{slot}", $"n{nurse}", $"n{nurse}d{day}", shift < 2 ? slot : "", shift < 2 ? "" : slot,
                    shift < 2 ? 7.5m : 10, Bit(nurse % 5 < 2), weekend,
                    taste[shift] + (2 * weekend) + (off.Contains(day) ? 20 : 0),
                    Names(Many(day < 13 ? shift : 0, earlier => $"n{nurse}d{day + 1}s{earlier}")));
            }
        }

        return sheet.Ask(
            $"--minimize dislike --exactly items@day={nurses / 4} --exactly items@night={nurses / 7}",
            "--at-most items@nurseday=1 --at-least senior@day=1 --at-least senior@night=1 --at-most weekend@nurse=3",
            Between("hours@nurse", 60, 80), "--conflicts rest");
    }

    // A deputy head places each class's lessons in the week, where teachers and labs are shared.
    public static Sheet SchoolTimetable(Dice dice, int classes)
    {
        int[] weekly = [5, 5, 4, 3, 3, 3, 2, 2];
        var sheet = new Sheet("course,share,courseday,classperiod,teacherperiod,teacherday,labperiod,liking");
        int[][] liking = Many(classes * weekly.Length, _ => Many(5, _ => dice.OneOf(0, 3, 4, 5, 5)));
        foreach ((int form, int subject) in Pairs(classes, weekly.Length))
        {
            int teacher = (subject * classes) + ((form + subject) % classes * weekly[subject] / 18);
            foreach ((int day, int hour) in Pairs(5, 6))
            {
                (string course, string period) = ($"c{form}s{subject}", $"d{day}h{hour}");
                sheet.Add(
                    course, 60 / weekly[subject], $"{course}d{day}", $"c{form}{period}", $"t{teacher}{period}",
                    $"t{teacher}d{day}", subject == 2 ? period : "",
                    (liking[teacher][day] * (hour is 0 or 5 ? 1 : 2)) + (subject < 3 ? 5 - hour : 0));
            }
        }

        return sheet.Ask(
            "--maximize liking --exactly share@course=60 --at-most items@courseday=1 --at-most items@classperiod=1",
            "--at-most items@teacherperiod=1 --at-most items@teacherday=5",
            $"--at-most items@labperiod={(classes + 5) / 6}");
    }

    // A utility gives each generator its overhaul when power is cheap, and keeps enough of them running.
    public static Sheet PlantOutages(Dice dice, int units)
    {
        const int Weeks = 26;
        var sheet = new Sheet($"unit,lost,{Series("mw", Weeks)},{Series("crew", Weeks)}");
        double[] price = Many(Weeks, week => dice.Bell(40 + (0.2 * (week - 12) * (week - 12)), 2));
        double outage = 0;
        foreach (int unit in Upto(units))
        {
            int power = dice.OneOf(50, 80, 120, 150, 220, 350, 400, 660), weeks = dice.Whole(1, 3) + (power / 200);
            (int crew, double fuel) = (5 * (dice.Whole(2, 4) + (power / 150)), dice.Real(10, 34));
            outage += power * weeks;
            foreach (int start in Upto(Weeks - weeks + 1).Skip(dice.Below(12)).Take(dice.Whole(10, 20)))
            {
                int[] down = Many(Weeks, week => Bit(week >= start && week < start + weeks));
                sheet.Add(
                    $"u{unit}", Round(0.168 * power * Upto(Weeks).Sum(week => down[week] * (price[week] - fuel))),
                    Many(Weeks, week => down[week] * power), Many(Weeks, week => down[week] * crew));
            }
        }

        return sheet.Ask("--minimize lost --one-of unit", Each(Weeks, week =>
            $"--at-most mw{week}={Math.Max(700, Round(outage / Weeks * 70 / price[week], 50))} "
            + $"--at-most crew{week}={20 + (3 * units)}"));
    }

    // A league secretary plans a double round robin for the largest crowds; neighbours share a ground.
    public static Sheet LeagueFixtures(Dice dice, int teams)
    {
        int rounds = 2 * (teams - 1);
        var sheet = new Sheet($"name,fixture,round,pairhalf,ground,homerun,crowd,rematch,{Series("team", teams)}");
        double[] fans = Many(teams, _ => dice.Skewed(900)), date = Many(teams * rounds, _ => dice.Bell(1, 0.15));
        foreach ((int home, int away) in Pairs(teams, teams).Where(pair => pair.Item1 != pair.Item2))
        {
            foreach (int round in Upto(rounds))
            {
                double crowd = (fans[home] + (0.3 * fans[away])) * date[(home * rounds) + round];
                sheet.Add(
                    $"h{home}a{away}r{round}", $"h{home}a{away}", $"r{round}",
                    $"t{Math.Min(home, away)}t{Math.Max(home, away)}h{2 * round / rounds}", home < 2 ? $"r{round}" : "",
                    $"h{home}b{round / 3}", Round(crowd, 10), round + 1 < rounds ? $"h{away}a{home}r{round + 1}" : "",
                    Many(teams, team => Bit(team == home || team == away)));
            }
        }

        return sheet.Ask(
            "--maximize crowd --one-of fixture --one-of pairhalf --at-most items@ground=1 --at-most items@homerun=2",
            "--conflicts rematch", Each(teams, team => $"--exactly team{team}@round=1"));
    }

    // A cinema manager fills the screens for a Saturday, without crowding the foyer.
    public static Sheet CinemaDay(Dice dice, int screens)
    {
        const int Starts = 22;
        int films = screens + 3;
        int[] length = Many(films, _ => dice.OneOf(4, 4, 5, 5, 6, 7));
        var sheet = new Sheet("name,film,start,filmwindow,seats,takings,overlaps");
        (double Draw, int Peak)[] appeal = Many(films, _ => (dice.Skewed(130), dice.OneOf(5, 16, 17, 18)));
        foreach (int screen in Upto(screens))
        {
            int seats = dice.OneOf(80, 120, 160, 240, 320);
            foreach ((int film, int start) in Pairs(films, Starts))
            {
                double visitors = appeal[film].Draw / (1 + (0.15 * Math.Abs(start - appeal[film].Peak)));
                sheet.Add(
                    $"s{screen}f{film}t{start}", $"f{film}", $"t{start}", $"f{film}w{start / 4}", seats,
                    Cents(Math.Min(seats, Round(visitors)) * (start < 12 ? 8.5 : 11.95)),
                    Names(
                        from other in Upto(films)
                        from later in Upto(Starts).Skip(start + Bit(other <= film))
                        where later < start + length[film]
                        select $"s{screen}f{other}t{later}"));
            }
        }

        return sheet.Ask(
            "--maximize takings --conflicts overlaps --at-most items@filmwindow=1 --at-most seats@start=400",
            Between("items@film", 1, 5));
    }

    // A programme chair puts talks into slots, so that those with the same audience do not run side by side.
    public static Sheet ConferenceProgramme(Dice dice, int talks)
    {
        const int Rooms = 4;
        int slots = (talks / Rooms) + 1;
        var sheet = new Sheet("name,talk,slot,trackslot,speakerday,large,audience,attendance,clashes");
        double[] turnout = Many(slots, slot => dice.Bell(1 - (0.3 * slot / slots) - (slot % 5 == 0 ? 0.15 : 0), 0.03));
        foreach (int talk in Upto(talks))
        {
            long fans = Math.Min(200, Round(dice.Skewed(50)));
            (int speaker, int away) = (dice.Below(2 * talks), dice.Below(slots));
            int[] rivals = dice.Some(Math.Min(talk, fans > 60 ? 4 : 1), talk);
            foreach (int slot in Upto(slots))
            {
                sheet.Add(
                    $"t{talk}s{slot}", $"t{talk}", $"s{slot}", $"k{talk % 7}s{slot}", $"p{speaker}d{slot / 5}",
                    Bit(fans > 110), fans, slot / 5 == away / 5 && talk % 4 == 0 ? -100 : Round(fans * turnout[slot]),
                    Names(rivals.Select(rival => $"t{rival}s{slot}")));
            }
        }

        return sheet.Ask(
            $"--maximize attendance --one-of talk --at-most items@slot={Rooms} --at-most items@trackslot=1",
            "--at-most large@slot=1 --at-most items@speakerday=2 --at-most audience@slot=360 --conflicts clashes");
    }

    // A call centre grants each person one of their holiday wishes at most, and keeps every team staffed.
    public static Sheet SummerLeave(Dice dice, int staff)
    {
        const int Weeks = 13;
        var sheet = new Sheet($"person,team,language,points,days,{Series("week", Weeks)}");
        foreach (int person in Upto(staff))
        {
            (int years, int weeks, int language) = (dice.Popular(20), dice.OneOf(1, 2, 2, 2, 3), dice.Popular(5));
            foreach (int rank in Upto(dice.Whole(2, 5)))
            {
                int start = Math.Clamp((int)dice.Bell(6, 2.5), 0, Weeks - weeks);
                sheet.Add(
                    $"p{person}", $"t{person / 10}", language == 0 ? "" : $"l{language}", (5 - rank) * (10 + years),
                    5 * weeks, Many(Weeks, week => Bit(week >= start && week < start + weeks)));
            }
        }

        return sheet.Ask("--maximize points --then-maximize days --at-most items@person=1", Each(Weeks, week =>
            $"--at-most week{week}@team=3 --at-most week{week}={staff / 5} "
            + $"--at-most week{week}@language={staff / 20}"));
    }
}
