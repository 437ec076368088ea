using System.Numerics;
using Haversack.Models;

namespace Haversack.Normalization;

/// <summary>
/// Any problem as: the most profit within the room, in whole numbers of any sign and size. Cover is negated. One copy
/// of each required item is already paid for, so every count here is of further copies, from zero.
/// </summary>
internal sealed class PackForm
{
    /// <summary>Stands in <see cref="Copies"/> for an item that never runs out.</summary>
    public static readonly BigInteger Unlimited = BigInteger.MinusOne;

    public PackForm(Problem problem)
    {
        ItemRules rules = problem.Rules ?? new ItemRules();
        Sign = problem.Sense.Sign();
        Room = Sign * problem.LimitInUnits;
        MaxItems = problem.MaxItems - rules.Required.Count;
        Profits = new BigInteger[problem.Values.Count];
        Weights = new BigInteger[Count];
        Copies = new BigInteger[Count];
        for (int i = 0; i < Count; i++)
        {
            (BigInteger value, BigInteger weight) = (problem.Values.UnitsAt(i), problem.Weights.UnitsAt(i));
            (Profits[i], Weights[i]) = Sign > 0 ? (value, weight) : (-value, -weight);
            long quantity = rules.Excluded.Contains(i) ? 0 : rules.QuantityOf(i);
            IsAllPositive &= quantity == 0 || (value.Sign > 0 && weight.Sign > 0);
            bool unlimited = quantity == Item.Unlimited;
            if (rules.Required.Contains(i))
            {
                RequiredProfit += Profits[i];
                Room -= Weights[i];
                quantity--;
            }

            Copies[i] = RoleOf(i) == ItemRole.Useless ? 0
                : MaxItems is long most ? Math.Min(quantity, most)
                : unlimited ? Unlimited
                : quantity;
        }
    }

    /// <summary>What the user's numbers were multiplied by.</summary>
    public int Sign { get; }

    public BigInteger[] Profits { get; }

    public BigInteger[] Weights { get; }

    /// <summary>The most copies of each item that need be looked at. <see cref="UsefulCopies"/> lowers them.</summary>
    public BigInteger[] Copies { get; }

    public BigInteger Room { get; }

    public BigInteger RequiredProfit { get; }

    public long? MaxItems { get; }

    /// <summary>Whether the user's numbers are positive for every item that can be chosen.</summary>
    public bool IsAllPositive { get; } = true;

    public int Count => Profits.Length;

    public ItemRole RoleOf(int item) => ItemRoles.Of(Profits[item].Sign, Weights[item].Sign);

    public bool IsUnlimited(int item) => Copies[item].Sign < 0;

    public BigInteger ProfitOf(BigInteger[] counts) => Total(Profits, counts);

    public BigInteger WeightOf(BigInteger[] counts) => Total(Weights, counts);

    /// <summary>The least weight that any selection has, or null where there is no end to it.</summary>
    public BigInteger? LeastWeight()
    {
        List<int> lifting = [.. Enumerable.Range(0, Count).Where(i => Weights[i].Sign < 0)];
        if (lifting.Exists(IsUnlimited))
        {
            return null;
        }

        if (MaxItems is not null)
        {
            lifting.Sort((a, b) => Weights[a].CompareTo(Weights[b]));
        }

        BigInteger least = 0, taken = 0;
        foreach (int item in lifting)
        {
            BigInteger copies = MaxItems is long most ? BigInteger.Min(Copies[item], most - taken) : Copies[item];
            least += copies * Weights[item];
            taken += copies;
        }

        return least;
    }

    private static BigInteger Total(BigInteger[] numbers, BigInteger[] counts)
    {
        BigInteger total = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            if (!counts[i].IsZero)
            {
                total += numbers[i] * counts[i];
            }
        }

        return total;
    }
}
