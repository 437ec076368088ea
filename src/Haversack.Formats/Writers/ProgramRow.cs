using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Formats.Writers;

/// <summary>A row of an <see cref="IntegerProgram"/>.</summary>
/// <param name="Name">What the LP format calls it.</param>
/// <param name="Relation">As in MPS: G for at least, L for at most, E for exactly.</param>
/// <param name="Limit">The right-hand side.</param>
internal sealed record ProgramRow(string Name, char Relation, ExactNumber Limit)
{
    /// <summary>For fixed MPS, which has room for eight characters.</summary>
    public string ShortName { get; init; } = Name;

    /// <summary>The factors of a row over every item, which are not copied; else null.</summary>
    public Measure? Everywhere { get; init; }

    /// <summary>The factors of any other row.</summary>
    public (int Variable, ExactNumber Factor)[] Terms { get; init; } = [];
}
