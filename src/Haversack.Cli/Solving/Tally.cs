using Haversack.Cli.Rendering;

namespace Haversack.Cli.Solving;

/// <summary>Counts the outcomes of a run.</summary>
internal sealed class Tally
{
    private long _proven;
    private long _unproven;
    private long _withoutSelection;
    private long _unknown;
    private long _failed;

    public long Total => _proven + _unproven + _withoutSelection + _unknown + _failed;

    /// <summary>The exit code for the worst outcome.</summary>
    public int Worst => _unknown > 0 ? ExitCode.Unknown
        : _failed > 0 ? ExitCode.BadInput
        : _withoutSelection > 0 ? ExitCode.NoAnswer
        : ExitCode.Success;

    public void Add(Outcome outcome) => _ = outcome switch
    {
        Solved { Solution.Status: SolutionStatus.Optimal } => ++_proven,
        Solved { HasSelection: true } => ++_unproven,
        Solved { Solution.Status: SolutionStatus.Unknown } => ++_unknown,
        Solved => ++_withoutSelection,
        _ => ++_failed,
    };

    public override string ToString()
    {
        (long Count, string Label)[] kinds =
        [
            (_proven, "proven best"),
            (_unproven, "not proven best"),
            (_withoutSelection, "infeasible or unbounded"),
            (_unknown, "stopped without a selection"),
            (_failed, "with an error"),
        ];
        var counts = kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.Label}");
        return $"{Words.Count(Total, "instance")}: {string.Join(", ", counts)}";
    }
}
