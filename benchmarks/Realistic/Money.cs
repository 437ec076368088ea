using static Haversack.Benchmarks.Realistic.Sheet;

namespace Haversack.Benchmarks.Realistic;

/// <summary>Ledgers, portfolios and banks.</summary>
internal static class Money
{
    // A bookkeeper explains a customer's three transfers by open invoices and credit notes, the oldest first.
    public static Sheet Remittances(Dice dice, int invoices)
    {
        var sheet = new Sheet("invoice,transfer,amount,age");
        decimal[] paid = new decimal[3];
        foreach (int invoice in Upto(invoices))
        {
            decimal amount = dice.Chance(0.4) ? dice.OneOf(59.5m, 119m, 178.5m, 595m) : Cents(dice.Skewed(420));
            amount = dice.Chance(0.1) ? -amount : amount;
            int due = invoice * 4 / invoices, age = 120 - (120 * invoice / invoices);
            foreach (int transfer in Upto(3).Where(transfer => transfer >= due - 1 && transfer <= due + 1))
            {
                sheet.Add($"i{invoice}", $"t{transfer}", amount, age);
                paid[transfer] += transfer == due && dice.Chance(0.7) ? amount : 0;
            }
        }

        return sheet.Ask(
            "--maximize age --at-most items@invoice=1",
            Each(3, transfer => $"--exactly amount@transfer:t{transfer}={paid[transfer]}"));
    }

    // A small pension fund buys the cheapest bonds whose coupons and repayments meet each year's pensions.
    public static Sheet BondLadder(Dice dice, int bonds)
    {
        int years = 4 + (bonds / 50);
        var sheet = new Sheet($"issuer,rating,lots,price,{Series("year", years)}");
        foreach (int bond in Upto(bonds))
        {
            (int last, int issuer, int face) = (bond % years, dice.Below(bonds / 3), dice.OneOf(1, 5, 10, 10) * 1000);
            double coupon = 0.00125 * dice.Whole(4, 52), price = 0, discount = 1;
            double yield = dice.Bell(0.03 + (0.0008 * last) + (0.004 * (issuer % 3)), 0.001);
            double[] flows = Many(years, year => year > last ? 0 : face * (coupon + Bit(year == last)));
            foreach (double flow in flows)
            {
                discount /= 1 + yield;
                price += flow * discount;
            }

            sheet.Add(
                $"i{issuer}", $"r{issuer % 3}", 5 * dice.Whole(2, 12), Cents(price), Many(years, y => Cents(flows[y])));
        }

        return sheet.Ask(
            $"--minimize price --quantity lots --at-most price@issuer={15_000 * years}",
            $"--at-most price@rating:r2={25_000 * years}",
            Each(years, year => $"--at-least year{year}={Round(dice.Bell(180_000 - (4000 * year), 6000), 500)}"));
    }

    // An adviser buys and sells whole lots to bring each sector back to its target, with little cash or tax.
    public static Sheet Rebalancing(Dice dice, int stocks)
    {
        var sheet = new Sheet("name,sector,lots,cash,turnover,gain,outlook,opposite");
        foreach (int stock in Upto(stocks))
        {
            double lot = 10 * (double)Cents(8 + dice.Skewed(70));
            double view = dice.Bell(0, 0.03), gain = dice.Bell(0.15, 0.2);
            sheet.Add(
                $"buy{stock}", $"s{stock % 8}", 1 + (int)(9000 / lot), Cents(lot), Cents(lot), 0,
                Cents(lot * (view - 0.002)), $"sell{stock}");
            sheet.Add(
                $"sell{stock}", $"s{stock % 8}", 1 + (int)(dice.Skewed(6000) / lot), Cents(-lot), Cents(lot),
                Cents(lot * gain), Cents(-lot * (view + 0.002)), "");
        }

        long[] drift = Many(4, _ => Round(dice.Real(40, 220) * stocks, 100));
        return sheet.Ask(
            $"--maximize outlook --quantity lots --conflicts opposite --at-most turnover={2200 * stocks}",
            $"--at-most gain={40 * stocks}", Between("cash", -500, 0), Each(8, sector =>
            {
                long target = sector < 4 ? drift[sector] : -drift[sector - 4];
                return Between($"cash@sector:s{sector}", target - 1000, target + 1000);
            }));
    }

    // A clearing house settles as much of a jammed queue as it can at once, with no bank overdrawn.
    public static Sheet PaymentNetting(Dice dice, int payments)
    {
        int banks = 6 + (payments / 150);
        var sheet = new Sheet($"name,amount,{Series("bank", banks)},behind");
        string[] lastUrgent = Many(banks, _ => "");
        foreach (int payment in Upto(payments))
        {
            int payer = dice.Popular(banks), payee = (payer + 1 + dice.Below(banks - 1)) % banks;
            double size = dice.Skewed(dice.OneOf(8000, 8000, 40_000, 300_000));
            decimal amount = dice.Chance(0.4) ? 1000 + Round(size, 1000) : Cents(size);
            bool isUrgent = dice.Chance(0.2);
            sheet.Add(
                $"p{payment}", amount, Many(banks, bank => bank == payer ? amount : bank == payee ? -amount : 0),
                isUrgent ? lastUrgent[payer] : "");
            lastUrgent[payer] = isUrgent ? $"p{payment}" : lastUrgent[payer];
        }

        return sheet.Ask(
            "--maximize amount --needs behind",
            Each(banks, bank => $"--at-most bank{bank}={Round(dice.Skewed(200_000), 10_000)}"));
    }

    // A lender fills a pool of mortgages for sale with the lowest rates that still meet the buyer's averages.
    public static Sheet LoanPool(Dice dice, int loans)
    {
        var sheet = new Sheet("state,purpose,balance,interest,scoreover,ltvover");
        foreach (int _ in Upto(loans))
        {
            double balance = 40_000 + dice.Skewed(170_000);
            long score = Round(dice.Bell(725, 40)), ltv = Math.Min(97, Round(dice.Bell(76, 11)));
            double rate = Round(dice.Bell(52 + ((725 - score) / 12.0) + ((ltv - 76) / 6.0), 2)) / 800.0;
            sheet.Add(
                $"s{dice.Popular(30)}", dice.OneOf("home", "home", "refinance", "rental"), Cents(balance),
                Cents(balance * rate), Round(balance * (score - 720) / 1000), Round(balance * (ltv - 78) / 1000));
        }

        long size = Round(0.3 * sheet.Total("balance"), 5_000_000);
        return sheet.Ask(
            "--minimize interest --at-most scoreover=0 --at-least ltvover=0", Between("balance", size, size + 250_000),
            $"--at-most balance@state={size * 8 / 100} --at-most balance@purpose:rental={size / 10}");
    }
}
